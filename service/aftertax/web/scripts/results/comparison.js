// The scenarios side by side: their results, the inputs in which they differ, and what the service says of each.

import { fieldsOf } from "../catalog.js";
import { batch } from "../charts/cases.js";
import { h, notice, scroller, toggle } from "../dom.js";
import { counted } from "../numbers.js";
import { valueOf } from "../tables.js";
import { differences, outline, stated } from "../values.js";
import { inWords, labelAt, sentence } from "../words.js";
import { Dependent } from "./dependent.js";
import { alignedRequests, sectionsByName } from "./named.js";
import { applies, leads } from "./relevance.js";

const FEW_INPUTS = 12;
const FEW_IN_RECORDS = 3;
const MOST_INPUTS = 200;
const MOST_NAMES = 100;

export class Comparison {
  /** The last answers by request, since a change to one scenario leaves the others as they were. */
  #known = new Map();
  #isFull = false;
  #state;

  constructor(model) {
    this.model = model;
    const widen = (wanted) => {
      this.#isFull = wanted;
      this.show(this.#state);
    };
    this.card = new Dependent(model, "Scenarios side by side", toggle("Show every figure", false, widen));
    this.element = this.card.element;
  }

  show(state) {
    const { phase, request, answer, scenarios } = (this.#state = state);
    if (!scenarios.others.length) return this.card.hide();
    if (phase === "pending") return this.card.wait();
    if (!request) return this.card.tell(h("p.hint", "The scenarios are compared when the inputs are corrected."));
    if (answer) this.#known.set(JSON.stringify(request), answer);
    const [cases, shown] = [scenarios.cases(), scenarios.shown];
    this.card.draw(async (signal) => this.#compared(await this.#answered(cases, signal), shown));
  }

  async #answered(cases, signal) {
    const key = ({ request }) => JSON.stringify(request);
    const sound = cases.filter(({ faults }) => !faults.length);
    const known = new Map(sound.map((one) => [key(one), this.#known.get(key(one))]));
    const fresh = sound.filter((one) => !known.get(key(one)));
    const requests = fresh.map(({ request }) => request);
    const answers = fresh.length ? await batch(this.model, requests, signal) : [];
    fresh.forEach((one, at) => known.set(key(one), answers[at]));
    this.#known = known;
    return cases.map((one) => ({ ...known.get(key(one)), ...one }));
  }

  #compared(cases, shown) {
    const cells = (values) => values.map((value, at) => h(at === shown ? "td.figure.chosen" : "td.figure", value));
    const row = (label, values) => h("tr", h("th", { scope: "row" }, label), cells(values));
    const answers = cases.flatMap(({ request, results }) => (results ? [{ inputs: request, results }] : []));
    const isWanted = (field) =>
      answers.some((answer) => applies(field, answer) && (leads(field, answer) || (this.#isFull && !field.isList)));
    const figure = (field, value) =>
      [value?.length === 0 ? null : value]
        .flat()
        .map((entry, at) => [at && ", ", valueOf(field.choices && entry ? inWords(entry) : entry, field)]);
    const resultRow = (field) =>
      row(
        field.title,
        cases.map(({ results }) => figure(field, results?.[field.name])),
      );
    const requests = cases.map(({ request }) => request);
    const lined = alignedRequests(this.model.request, requests);
    const inputRow = ({ path, field, values, write = stated }) =>
      row(
        labelAt(this.model.request, lined.names, path),
        values.map((value) => (value == null ? h("span.undefined", "not given") : write(field, value))),
      );
    const differing = [...differences(this.model.request, lined.requests)];
    const isWhole = this.#isFull || differing.length <= FEW_INPUTS;
    const listed = isWhole ? differing.slice(0, MOST_INPUTS) : this.#inBrief(differing, requests);
    const heading = (text) => h("tr", h("th", { scope: "rowgroup", colspan: cases.length + 1 }, h("span", text)));
    const section = ({ title, field, rows }) =>
      h(
        "tbody.named",
        heading(title),
        ...rows.slice(0, MOST_NAMES).map(({ name, values }) =>
          row(
            name,
            values.map((value) => figure(field, value)),
          ),
        ),
      );
    const results = cases.map((one) => one.results);
    const sections = [...sectionsByName(this.model.results, results, this.#isFull)];
    const names = cases.map(({ name }) => h("th.figure", { scope: "col" }, name));
    const table = h(
      "table.comparison",
      h("thead", h("tr", h("th", { scope: "col" }, "Scenario"), names)),
      h("tbody.outputs", fieldsOf(this.model.results).filter(isWanted).map(resultRow)),
      sections.map(section),
      listed.length && h("tbody.differing", heading("Inputs that differ"), listed.map(inputRow)),
    );
    const unlisted = differing.length - listed.length;
    const rest = isWhole
      ? unlisted && `The scenarios differ in ${counted(unlisted, "more input")}.`
      : `This is a summary. “Show every figure” lists all ${differing.length} differences.`;
    return [
      scroller(table, { tabindex: 0, role: "group", "aria-label": "Table of scenarios" }),
      rest && h("p.hint", rest),
      sections.some(({ rows }) => rows.length > MOST_NAMES) &&
        h("p.hint", `Only the first ${MOST_NAMES} rows of a list are compared.`),
      this.#remarks(cases),
    ];
  }

  /** Records that differ in many ways take one row, so that the first tax of a regime does not pass for all of it. */
  #inBrief(differing, requests) {
    const inputOf = ({ path }) => path.split(".")[0];
    const rows = [...new Set(differing.map(inputOf))].flatMap((name) => {
      const [own, field] = [differing.filter((one) => inputOf(one) === name), this.model.request.fields.get(name)];
      if (!field.record || own.length <= FEW_IN_RECORDS) return own;
      return { path: name, field, values: requests.map((request) => request[name]), write: outline };
    });
    return rows.slice(0, FEW_INPUTS);
  }

  /** A remark that several scenarios share is made once. */
  #remarks(cases) {
    const remarks = { error: new Map(), warning: new Map() };
    for (const { name, request, faults, unused, error, diagnostics } of cases) {
      const [label, said] = [
        (path) => labelAt(this.model.request, request, path),
        (entry) => sentence(this.model, entry, { request }),
      ];
      const add = (kind) => (text) => remarks[kind].set(text, [...(remarks[kind].get(text) ?? []), name]);
      faults.map(({ field, message }) => `${label(field)}: ${message}`).forEach(add("error"));
      error?.errors.map(said).forEach(add("error"));
      diagnostics?.warnings.map(said).forEach(add("warning"));
      const idle = unused.map((field) => `“${label(field)}”`).join(", ");
      if (idle) add("warning")(`Set in the scenario, but not used with its other inputs: ${idle}.`);
    }
    const line = ([text, names]) => h("li", h("strong", `${names.join(", ")}: `), text);
    return Object.entries(remarks).map(([kind, all]) => all.size && notice(kind, h("ul", [...all].map(line))));
  }
}
