// The results, with their warnings and the evidence for them. No figure is ever shown for other inputs than the form's.

import { carriers } from "../case/carry.js";
import { fieldsOf } from "../catalog.js";
import { button, card, fill, h, notice, shortList } from "../dom.js";
import { counted } from "../numbers.js";
import { recordTable, table, valueOf } from "../tables.js";
import { inWords } from "../words.js";
import { applies, leads } from "./relevance.js";

const MOST_NOTES = 6;
const PASSING = ["unreachable", "overloaded", "not_ready", "internal_error", "unauthorized"];

const isTabular = (field) => field.isList && (field.record || field.firstYear !== undefined);

export class Results {
  /** The sections that the user has opened, which stay open as the results change. */
  #opened = new Set();

  /** `retry` asks again. `visit` moves the cursor to the field at a path. `carry` takes a result to another model. */
  constructor(model, { say, retry, visit, carry }) {
    Object.assign(this, { model, say, retry, visit, carry });
    this.messages = h("div.messages", { "aria-live": "polite" });
    this.body = h("div.figures-and-evidence");
    const explain = button("Explain", () =>
      explain.setAttribute("aria-pressed", this.body.classList.toggle("explained")),
    );
    explain.setAttribute("aria-pressed", false);
    this.scenario = h("span.badge");
    const corner = h("div.corner", h("span.working", "Calculating…"), this.scenario, explain);
    this.element = card("Results", corner, this.messages, this.body);
    this.element.classList.add("results");
  }

  show({ phase, answer, problem, notes, remedy, scenarios }) {
    fill(this.scenario, scenarios.others.length && scenarios.names[scenarios.shown]);
    this.element.dataset.phase = phase;
    this.element.setAttribute("aria-busy", phase === "pending");
    if (phase === "pending") return; // The style sheet hides the old figures, and keeps their place.
    if (phase === "failed") {
      const again = PASSING.includes(problem.code) && button("Try again", this.retry);
      const id = problem.code === "internal_error" && h("p", `Request id: ${problem.requestId}`);
      fill(this.messages, notice("error", h("strong", "There are no results."), this.#list(notes), id, again, remedy));
      return void fill(this.body);
    }
    fill(
      this.messages,
      notes.length && notice("warning", h("strong", counted(notes.length, "warning")), this.#list(notes)),
    );
    const fields = fieldsOf(this.model.results);
    const lists = fields.filter((field) => isTabular(field) && answer.results[field.name]?.length);
    const single = fields.filter((field) => !isTabular(field));
    const blank = single.filter(({ name }) => answer.results[name] == null).map(({ title }) => title);
    const figures = (wanted) =>
      single
        .filter((field) => applies(field, answer) && wanted(field))
        .map((field) => this.#figure(field, answer.results));
    const headlines = figures((field) => leads(field, answer));
    const others = figures((field) => !leads(field, answer));
    fill(
      this.body,
      h("dl.figures.headlines", headlines),
      others.length && h("dl.figures", others),
      blank.length && h("p.hint.blank", `Without a value for these inputs: ${blank.join("; ")}.`),
      lists.map((field) => this.#table(field, answer.results[field.name])),
      this.#evidence(answer.diagnostics),
      carriers(this.model, answer, this.carry),
    );
  }

  #list(notes) {
    const link = (field) => field && button("Go to the input", () => this.visit(field), { class: "link" });
    return shortList(
      notes.map(({ field, sentence }) => [sentence, " ", link(field)]),
      MOST_NOTES,
    );
  }

  #figure(field, results) {
    const values = [results[field.name]].flat().map((value) => (field.choices && value ? inWords(value) : value));
    return h(
      "div",
      { "data-result": field.name, "data-unit": field.unit },
      h("dt", field.title),
      h("dd.value", values.length ? values.map((value, at) => [at && ", ", valueOf(value, field)]) : "None"),
      h("dd.hint", this.say(field.hint)),
    );
  }

  #table(field, entries) {
    const rows = `${field.title} (${counted(entries.length, "row")})`;
    const hint = h("p.hint", this.say(field.hint));
    if (field.record) return this.#section(field.name, rows, hint, recordTable(field.title, field.record, entries));
    const place = { title: "Year", kind: "integer" };
    const numbered = entries.map((value, index) => [field.firstYear + index, value]);
    return this.#section(field.name, rows, hint, table(field.title, [place, field], numbered));
  }

  #evidence({ solvers, checks, simulation }) {
    const report = (name, records) => {
      const { title, record } = this.model.diagnostics.fields.get(name);
      return records.length ? [h("h3", title), recordTable(title, record, records)] : [];
    };
    const passed = checks.filter((check) => check.passed).length;
    const summary = [
      simulation && `${counted(simulation.paths, "path")} simulated`,
      solvers.length ? `${counted(solvers.length, "equation")} solved` : !simulation && "closed form",
      checks.length && `${counted(passed, "check")} passed`,
    ];
    return this.#section(
      "diagnostics",
      `Diagnostics: ${summary.filter(Boolean).join(", ")}`,
      h("p.hint", "Each check recomputes a result in a second way. Each solver finds a rate or a value by iteration."),
      report(
        "checks",
        checks.map((check) => ({ ...check, name: inWords(check.name) })),
      ),
      report(
        "solvers",
        solvers.map((solver) => ({ ...solver, unknown: this.say(solver.unknown), method: inWords(solver.method) })),
      ),
      report("simulation", simulation ? [{ ...simulation, method: inWords(simulation.method) }] : []),
    );
  }

  #section(name, summary, ...content) {
    const ontoggle = ({ target }) => this.#opened[target.open ? "add" : "delete"](name);
    return h(
      "details",
      { "data-section": name, open: this.#opened.has(name), ontoggle },
      h("summary", summary),
      content,
    );
  }
}
