// One model's page. Every change of the form makes a new state, and every panel shows that one state.

import { Latest, Problem, post } from "./api.js";
import { ScenarioBar } from "./case/bar.js";
import { receipt } from "./case/carry.js";
import { Handover } from "./case/handover.js";
import { addressOf, pack } from "./case/link.js";
import { printout } from "./case/printout.js";
import { Scenarios, changesOf } from "./case/scenarios.js";
import { Settings } from "./case/settings.js";
import { Charts } from "./charts/panel.js";
import { button, card, fileButton, fill, h, notice } from "./dom.js";
import { Workbook } from "./files/workbook.js";
import { Draft, requestOf } from "./form/draft.js";
import { Form } from "./form/form.js";
import { RequestPanel, openRequest, saveRequest, validRequest } from "./request.js";
import { Bridge } from "./results/bridge.js";
import { Comparison } from "./results/comparison.js";
import { Results } from "./results/panel.js";
import { TwoWay } from "./results/twoway.js";
import { same } from "./values.js";
import { labelAt, sentence, translator } from "./words.js";

const TYPING_MS = 150;
const MARGIN_PIXELS = 32;

export class Workbench {
  #answers = new Latest();
  #files = new Latest();
  #links = new Latest();
  /** Whether the form holds a reading of a workbook that is incomplete or in doubt, and so gives no results. */
  #held = false;

  /** `figures` are links to the paper's figures that this model draws. `carry` takes changes to another model. */
  constructor(model, figures, carry) {
    this.model = model;
    this.say = translator(model);
    this.settings = new Settings(() => {
      this.handover.withdraw();
      this.publish();
    });
    const actions = { say: this.say, retry: () => this.#calculate(0), visit: (path) => this.#visit(path), carry };
    this.results = new Results(model, actions);
    [this.comparison, this.bridge] = [new Comparison(model), new Bridge()];
    [this.grid, this.charts] = [new TwoWay(model, this.settings), new Charts(model, this.settings, figures)];
    const renamed = () => this.#show(this.state);
    const bar = new ScenarioBar(model, { choose: (index) => this.#choose(index), renamed });
    const gridOf = (answer) => this.grid.around(answer);
    this.handover = new Handover(model, this.settings, { saved: () => this.#saved(), gridOf });
    const adopt = (draft, held) => {
      this.#edit(draft, held);
      if (this.scenarios.others.length) fill(this.fileNotice, notice("note", this.#reach()));
    };
    this.workbook = model.operations.includes("read") ? new Workbook(model, adopt) : undefined;
    const request = new RequestPanel(model);
    const outputs = [this.results, this.comparison, this.bridge, this.grid, this.charts];
    this.panels = [...outputs, bar, this.handover, request, this.workbook].filter(Boolean);

    [this.tables, this.fields, this.fileNotice] = [h("div"), h("div"), h("div", { role: "status" })];
    this.saver = button("Save inputs", () => saveRequest(model, this.state.request));
    const tools = h(
      "div.actions",
      this.workbook?.opener,
      fileButton("Open saved inputs…", ".json,application/json", (file) => this.#open(file)),
      this.saver,
      button("Reset to the example", () => this.restore({ base: model.example })),
    );
    const jump = h(
      "div.jump",
      button("See the results", () => this.results.element.scrollIntoView(), { class: "primary" }),
    );
    const answers = keptInView(h("div.stack.following", ...outputs.map(({ element }) => element)));
    const exchange = h("div.stack", this.workbook?.invitation, request.element);
    this.element = h(
      "div.stack",
      h("div", h("h1", { tabindex: -1 }, model.question), h("p.hint", `${model.title}. Source: ${model.source}.`)),
      h("div.toolbar", tools, this.handover.element),
      this.handover.status,
      this.fileNotice,
      this.workbook?.element,
      this.tables,
      h("div.columns", card("Inputs", bar.elements, this.fields, jump), answers, exchange),
    );
    this.restore({ base: model.example });
  }

  /** Replaces the whole case, scenarios and all. */
  restore({ settings, ...saved }) {
    this.settings.restore(settings);
    this.scenarios = new Scenarios(this.model.request, saved);
    this.#choose(this.scenarios.shown);
  }

  /** Results of the `source` model become inputs of the base. */
  receive(source, changes) {
    if (this.scenarios.shown) this.#choose(0);
    const before = requestOf(this.draft).request;
    this.draft.take(changes);
    this.#edit(this.draft, this.#held);
    const said = receipt(source, this.model.request, before, changes, this.scenarios.unmovedBy(changes));
    fill(this.fileNotice, notice("note", said));
  }

  /** Puts the case into the page's address, as it last stood without a fault. The example needs no `token`. */
  publish() {
    const [saved, { hash }] = [this.#saved(), location];
    const isExample = same(saved, { base: this.model.example, scenarios: [], shown: 0, settings: {} });
    const done = (token) => {
      if (!this.element.isConnected || location.hash !== hash) return;
      this.token = token;
      if (addressOf(this.model, token) !== hash) history.replaceState(null, "", addressOf(this.model, token));
    };
    this.#links.run(() => (isExample ? undefined : pack(saved)), { done, failed: reportError });
  }

  printout() {
    const { results, comparison, bridge, grid, charts, model } = this;
    const [wide, narrow] = [
      [results, comparison],
      [bridge, grid, charts],
    ].map((panels) => panels.map(({ element }) => element));
    return printout(model, this.state, { title: this.settings.get("title"), version: model.version, wide, narrow });
  }

  /** What a file's inputs did to a case that has scenarios. */
  #reach() {
    const { names, shown } = this.scenarios;
    return shown
      ? `The file's inputs went into the scenario “${names[shown]}”. The base case is as it was.`
      : `The file's inputs are now the base case. These keep their earlier changes: ${names.slice(1).join(", ")}.`;
  }

  #saved() {
    return { ...this.scenarios.saved, settings: this.settings.saved };
  }

  #choose(index) {
    this.scenarios.shown = index;
    this.#load(this.scenarios.draftOf(index));
  }

  #load(draft) {
    this.workbook?.close();
    this.#edit(draft, false);
  }

  #edit(draft, held) {
    this.#files.cancel();
    [this.draft, this.#held] = [draft, held];
    this.form = new Form(this.model, draft, { say: this.say, changed: () => this.#changed() });
    fill(this.fields, this.form.element);
    fill(this.tables, this.form.tables.children.length && this.form.tables);
    fill(this.fileNotice);
    this.#calculate(0);
  }

  /** The form lacks what could not be read, so its results would be wrong without a word. */
  #hold() {
    const release = () => {
      this.#held = false;
      this.#calculate(0);
    };
    const doubt = "An input from the workbook may be wrong or missing. See “To settle first” above.";
    const notes = [{ kind: "error", sentence: doubt }];
    const remedy = button("Calculate from the form as it stands", release);
    this.#answers.cancel();
    this.#show({ phase: "failed", problem: new Problem({ code: "invalid_input" }), notes, remedy });
  }

  #changed() {
    fill(this.fileNotice);
    const { request, faults } = requestOf(this.draft);
    const isSame = !faults.length && JSON.stringify(request) === JSON.stringify(validRequest(this.state));
    if (isSame) this.#refreshForm();
    else this.#calculate(TYPING_MS);
  }

  #calculate(delay) {
    const { request, faults } = requestOf(this.draft);
    const label = (field) => labelAt(this.model.request, request, field);
    this.scenarios.record(this.draft, faults.length || this.#held ? null : request);
    if (this.#held && !faults.length) return this.#hold();
    if (faults.length) {
      this.#answers.cancel();
      const notes = faults.map((fault) => ({
        ...fault,
        kind: "error",
        sentence: `${label(fault.field)}: ${fault.message}`,
      }));
      return this.#show({ phase: "failed", problem: new Problem({ code: "invalid_input" }), notes });
    }
    const noted = (kind, entries) =>
      entries.map((entry) => {
        const { field, parts = [] } = entry;
        const [words, place] = [sentence(this.model, entry, { request }), field && label(field)];
        // Where a list has many entries, the message alone may not say which one it is about.
        const isPlaced = !field?.includes(".") || parts.some(({ unit, text }) => unit === "field" && text === field);
        return {
          kind,
          field: place && field,
          message: words,
          sentence: isPlaced || !place ? words : `${place}: ${words}`,
        };
      });
    this.#show({ phase: "pending", request, notes: [] });
    this.#answers.run((signal) => post(this.model.path, request, signal), {
      delay,
      done: (answer) =>
        this.#show({ phase: "answered", request, answer, notes: noted("warning", answer.diagnostics.warnings) }),
      failed: (problem) => this.#show({ phase: "failed", request, problem, notes: noted("error", problem.errors) }),
    });
  }

  /** A state has a `request` unless the form cannot be read. */
  #show(state) {
    this.state = { ...state, scenarios: this.scenarios };
    this.saver.disabled = !validRequest(state);
    for (const panel of this.panels) panel.show(this.state);
    this.#refreshForm();
    this.publish();
  }

  #refreshForm() {
    const { request, notes } = this.state;
    const changed = request && this.scenarios.shown ? changesOf(this.scenarios.base, request) : null;
    this.form.refresh(notes, Object.keys(changed ?? {}));
    if (!changed) return;
    for (const control of this.element.querySelectorAll("[name]")) {
      control.classList.toggle("differs", control.name.split(".")[0] in changed);
    }
  }

  #visit(path) {
    const controls = [...this.element.querySelectorAll("[name]")].filter((control) => control.offsetParent);
    for (const steps = path.split("."); steps.length; steps.pop()) {
      const found = controls.find(({ name }) => `${name}.`.startsWith(`${steps.join(".")}.`));
      if (found) return found.focus();
    }
  }

  #open(file) {
    this.#files.run((signal) => openRequest(this.model, file, signal), {
      done: ({ request, dropped }) => {
        this.#load(new Draft(this.model.request, request));
        const reach = this.scenarios.others.length && h("p", this.#reach());
        const left = dropped.map((warning) => h("p", sentence(this.model, warning, { request })));
        fill(this.fileNotice, notice(left.length ? "warning" : "note", h("p", `Opened ${file.name}.`), reach, left));
      },
      failed: (problem) => {
        const heading = h("strong", `${file.name} was not opened, and the inputs below are unchanged.`);
        fill(
          this.fileNotice,
          notice(
            "error",
            heading,
            h(
              "ul",
              problem.errors.map(({ message }) => h("li", message)),
            ),
          ),
        );
      },
    });
  }
}

/**
 * The results stay in view beside a long form. Where their column is taller than the window, it moves down with the
 * page only while the pointer or the focus is in it.
 */
function keptInView(column) {
  let [slid, before] = [0, scrollY];
  addEventListener("scroll", () => {
    const step = scrollY - before;
    before = scrollY;
    if (step > 0 && !column.matches(":hover, :focus-within")) return;
    slid = Math.max(0, Math.min(slid + step, column.offsetHeight - innerHeight + MARGIN_PIXELS));
    column.style.setProperty("--slid", `${slid}px`);
  });
  const makeRoom = () => column.parentElement.style.setProperty("--following", `${column.offsetHeight}px`);
  new ResizeObserver(() => requestAnimationFrame(makeRoom)).observe(column);
  return column;
}
