// One model's page. Every change of the form makes a new state, and every panel shows that one state.

import { Latest, Problem, post } from "./api.js";
import { button, card, fileButton, fill, h, notice } from "./dom.js";
import { Draft, requestOf } from "./form/draft.js";
import { Form } from "./form/form.js";
import { Pictures } from "./pictures/panel.js";
import { RequestPanel, openRequest, saveRequest, validRequest } from "./request.js";
import { Results } from "./results.js";
import { Spreadsheet } from "./spreadsheet.js";
import { labelAt, translator } from "./words.js";

const TYPING_MS = 150;
const MARGIN_PIXELS = 32;

export class Workbench {
  #answers = new Latest();
  #files = new Latest();

  /** `figures` are links to the paper's figures that this model draws. */
  constructor(model, figures) {
    this.model = model;
    this.say = translator(model);
    const actions = { say: this.say, retry: () => this.#calculate(0), visit: (path) => this.#visit(path) };
    const [results, pictures] = [new Results(model, actions), new Pictures(model, this.say, figures)];
    const spreadsheet = model.operations.includes("table") && new Spreadsheet(model, (request) => this.#adopt(request));
    const request = new RequestPanel(model);
    this.panels = [results, pictures, request, spreadsheet].filter(Boolean);

    [this.tables, this.fields, this.fileNotice] = [h("div.stack"), h("div"), h("div", { role: "status" })];
    this.saver = button("Save", () => saveRequest(model, this.state.request));
    const tools = h(
      "div.actions",
      fileButton("Open…", ".json,application/json", (file) => this.#open(file)),
      this.saver,
      button("Reset to the example", () => this.#load(model.example)),
    );
    const jump = h(
      "div.jump",
      button("See the results", () => results.element.scrollIntoView(), { class: "primary" }),
    );
    const answers = keptInView(h("div.stack.following", results.element, pictures.element));
    const exchange = h("div.stack", spreadsheet?.element, request.element);
    this.element = h(
      "div.stack",
      h(
        "div.heading",
        h("div", h("h1", { tabindex: -1 }, model.question), h("p.hint", `${model.title}. Source: ${model.source}.`)),
        tools,
      ),
      this.fileNotice,
      this.tables,
      h("div.columns", card("Inputs", this.fields, jump), answers, exchange),
    );
    this.#load(model.example);
  }

  #load(request) {
    this.#files.cancel();
    this.draft = new Draft(this.model.request, request);
    this.form = new Form(this.draft, { say: this.say, changed: () => this.#changed() });
    fill(this.fields, this.form.element);
    fill(this.tables, this.form.tables);
    fill(this.fileNotice);
    this.#calculate(0);
  }

  #adopt(request) {
    this.#load(request);
    this.element.querySelector("h1").focus();
  }

  #changed() {
    fill(this.fileNotice);
    const { request, faults } = requestOf(this.draft);
    const isSame = !faults.length && JSON.stringify(request) === JSON.stringify(validRequest(this.state));
    if (isSame) this.form.refresh(this.state.notes);
    else this.#calculate(TYPING_MS);
  }

  #calculate(delay) {
    const { request, faults } = requestOf(this.draft);
    const label = (field) => labelAt(this.model.request, request, field);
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
      entries.map(({ field, message }) => {
        const [words, place] = [this.say(message, request), field && label(field)];
        // Where a list has many entries, the message alone may not say which one it is about.
        const isPlaced = !field?.includes(".") || words.toLowerCase().includes(place?.toLowerCase());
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

  #show(state) {
    this.state = state;
    this.saver.disabled = !validRequest(state);
    for (const panel of this.panels) panel.show(state);
    this.form.refresh(state.notes);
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
        this.#load(request);
        const left = dropped.map(({ message }) => h("p", this.say(message, request)));
        fill(this.fileNotice, notice(left.length ? "warning" : "note", `Opened ${file.name}.`, left));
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
  return column;
}
