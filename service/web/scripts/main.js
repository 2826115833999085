// Starts the page: the key if the service needs one, the catalog, and the view that the address names.

import { Problem, setKey, usesKey } from "./api.js";
import { loadCatalog } from "./catalog.js";
import { button, card, fill, h, labelled, notice } from "./dom.js";
import { FIGURES, figurePage } from "./pictures/papers.js";
import { Workbench } from "./workbench.js";

const main = document.querySelector("main");
/** Models that have been opened, which keep their inputs until the page is left. */
const benches = new Map();
let catalog;

function show(title, view) {
  document.title = [title, "Aftertax"].filter(Boolean).join(" · ");
  fill(main, view);
  scrollTo(0, 0);
  main.querySelector("h1")?.focus({ preventScroll: true });
}

const figures = () => FIGURES.filter((figure) => figure.models.every((name) => catalog.models.has(name)));
const figureAddress = (figure) => `#/figures/${figure.name}`;

function home() {
  const tile = (href, lead, rest) => h("li", h("a.tile", { href }, h("strong", lead), h("span", rest)));
  return h(
    "div.stack",
    h(
      "div",
      h("h1", { tabindex: -1 }, "What do you want to know?"),
      h("p.hint", "Valuation and the cost of capital after tax. Each question opens on a worked example to change."),
    ),
    h(
      "ul.tiles",
      [...catalog.models.values()].map((model) => tile(`#/${model.name}`, model.question, model.title)),
    ),
    h("h2", "The papers' figures, recomputed"),
    h(
      "ul.tiles",
      figures().map((figure) => tile(figureAddress(figure), figure.title, figure.source)),
    ),
  );
}

function route() {
  if (!catalog) return;
  const model = catalog.models.get(location.hash.slice(2));
  const figure = figures().find((figure) => figureAddress(figure) === location.hash);
  if (figure) return show(figure.source, figurePage(figure, catalog.models.get(figure.models[0])));
  if (!model) return show("", home());
  if (!benches.has(model.name)) {
    const own = figures().filter(({ models }) => models.includes(model.name));
    benches.set(
      model.name,
      new Workbench(
        model,
        own.map((own) => h("a", { href: figureAddress(own) }, own.source)),
      ),
    );
  }
  show(model.title, benches.get(model.name).element);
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

addEventListener("keyrefused", askForKey);
addEventListener("hashchange", route);
// A file that is dropped beside its target would otherwise take the place of the page, and of the inputs in it.
for (const name of ["dragover", "drop"]) {
  addEventListener(name, (event) => event.dataTransfer.types.includes("Files") && event.preventDefault());
}
start();
