// Starts the page: the key if the service needs one, the catalog, and the view that the address names.

import { Problem, setKey, usesKey } from "./api.js";
import { loadCatalog } from "./catalog.js";
import { addressOf, partsOf, unpack } from "./case/link.js";
import { printWith } from "./case/printout.js";
import { blankCase, exampleCase, isExample } from "./case/saved.js";
import { Shelf } from "./case/shelf.js";
import { FIGURES, figurePage } from "./charts/papers.js";
import { ask, button, card, fill, h, labelled, notice } from "./dom.js";
import { callOffPastes } from "./form/paste.js";
import { home } from "./home.js";
import { Workbench } from "./workbench.js";

const main = document.querySelector("main");
const shelf = new Shelf();
/** The page of each model that has been opened. */
const benches = new Map();
let catalog;

function show(title, view) {
  document.title = [title, "Aftertax"].filter(Boolean).join(" · ");
  callOffPastes();
  fill(main, view);
  scrollTo(0, 0);
  main.querySelector("h1")?.focus({ preventScroll: true });
}

const figures = FIGURES.map((figure) => ({ ...figure, address: `#/figures/${figure.name}` }));

function benchOf(model) {
  if (!benches.has(model.name)) {
    const own = figures.filter(({ models }) => models.includes(model.name));
    const links = own.map(({ address, source }) => h("a", { href: address }, source));
    benches.set(model.name, new Workbench(model, shelf, { figures: links, carry, visit }));
  }
  return benches.get(model.name);
}

function visit(journal) {
  shelf.makeCurrent(journal);
  location.hash = addressOf({ name: journal.model });
}

/** The user's own case of a model. If this tab has none, the user chooses one, or cancels. */
async function caseToFeed(model) {
  const current = shelf.currentOf(model);
  if (current && !isExample(model, current.present)) return current;
  const elsewhere = (await shelf.inOtherTabs(model)).filter((saved) => !isExample(model, saved));
  const named = (saved) => [
    saved,
    `A copy of ${saved.settings.title ? `“${saved.settings.title}”` : "the case"} from another tab`,
  ];
  const saved = await ask("Which case takes this figure?", `This tab has no case of yours for “${model.title}”.`, [
    ...elsewhere.map(named),
    [blankCase(model), "A blank form"],
    [exampleCase(model), "The example"],
  ]);
  return saved && shelf.add(model.name, saved);
}

async function carry(handover, feed) {
  const journal = await caseToFeed(handover.to);
  if (!journal) return;
  await benchOf(handover.to).open(journal).receive(handover, feed);
  visit(journal);
}

/** No form is shown, since its figures would pass for those of the link. */
function brokenLink(model, reason) {
  const onward = h("a", { href: addressOf(model) }, `Open “${model.title}” without it`);
  return h("div.stack", h("h1", { tabindex: -1 }, "This link cannot be opened"), notice("error", reason, onward));
}

async function route() {
  if (!catalog) return;
  const { hash } = location;
  const [name, token] = partsOf(hash);
  const [model, figure] = [catalog.models.get(name), figures.find(({ address }) => address === hash.split("?")[0])];
  if (figure) return show(figure.source, figurePage(figure, catalog.models.get(figure.models[0])));
  if (!model) return show("", home(catalog.models, figures));
  // An entry of the browser's history stands for a case as it is now, so that Back never replaces newer edits.
  let journal = shelf.get(history.state?.case);
  if (!journal && token !== undefined) {
    fill(main);
    const saved = await unpack(model, token).catch((error) =>
      error instanceof Problem ? error : Promise.reject(error),
    );
    if (location.hash !== hash) return;
    if (saved instanceof Problem) return show(model.title, brokenLink(model, saved.message));
    journal = shelf.add(name, saved);
  }
  journal ??= shelf.currentOf(model) ?? shelf.add(name, exampleCase(model));
  shelf.makeCurrent(journal);
  history.replaceState({ case: journal.id }, "");
  const bench = benchOf(model).open(journal);
  show(model.title, bench.element);
  bench.enter();
}

function askForKey() {
  if (main.querySelector(".key")) return;
  const input = h("input", { type: "password", required: true, pattern: "\\s*[!-~]+\\s*", autocomplete: "off" });
  const onsubmit = (event) => {
    event.preventDefault();
    setKey(input.value.trim());
    fill(main);
    start();
  };
  const form = h(
    "form.key",
    { onsubmit },
    h("p.hint", "Whoever runs this service can give you one. It is kept in this tab only."),
    usesKey() && notice("error", "That key was not accepted."),
    labelled("API key", input),
    h("button.primary", "Continue"),
  );
  setKey(null);
  show("API key", card("This service needs a key", form));
  input.focus();
}

function forgetKey() {
  setKey(null);
  location.reload();
}

async function start() {
  try {
    catalog = await loadCatalog();
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    if (error.code !== "unauthorized") show("", notice("error", h("p", error.message), button("Try again", start)));
    return;
  }
  const forget = usesKey() && button("Forget the API key", forgetKey, { class: "link" });
  fill(document.querySelector("footer"), h("span", `Aftertax ${catalog.version}`), forget);
  route();
}

printWith(() => [...benches.values()].find(({ element }) => element.isConnected)?.printout());
addEventListener("keyrefused", askForKey);
addEventListener("hashchange", route);
// A file that is dropped beside its target would otherwise take the place of the page, and of the inputs in it.
for (const name of ["dragover", "drop"]) {
  addEventListener(name, (event) => event.dataTransfer.types.includes("Files") && event.preventDefault());
}
start();
