// What the service says of a workbook: what is wrong or missing, where each input came from, and what ties out.

import { admits, fieldAt } from "../catalog.js";
import { button, h, notice, shortList } from "../dom.js";
import { counted, tidy } from "../numbers.js";
import { advice } from "./advice.js";
import { faultsOf, isPointed, pairsOf, pointerOf, settingOf, titleOf } from "./queries.js";
import { piecesOf } from "./ranges.js";

const MOST_NOTES = 6;

const resultTitle = (model, name) => model.results.fields.get(name)?.title ?? "Present values";

/** Later marks cover earlier ones. */
export const marksOf = (model, { unread, warnings, matches, sources, errors }) => [
  ...unread.map(({ range }) => ({ range, kind: "unread" })),
  ...warnings.flatMap(({ cell }) => (cell ? [{ range: cell, kind: "warning" }] : [])),
  ...matches.map(({ range, result }) => ({ range, kind: "match", label: `✓ ${resultTitle(model, result)}` })),
  ...sources.map(({ range, field }) => ({ range, kind: "input", label: titleOf(model, field) })),
  ...errors.flatMap(({ cell }) => (cell ? [{ range: cell, kind: "error" }] : [])),
];

export class Account {
  /** The actions: `reveal(range, input)`, `point(input, range)`, `turn(input)`, `remove(input)` and `extend(query)`. */
  constructor(model, actions) {
    Object.assign(this, { model, actions });
  }

  /** An error or a warning, with a button for each reading that it offers. */
  said(entry, reading = {}) {
    const actions = { extend: this.actions.extend, choose: (input, { range }) => this.actions.point(input, range) };
    const place = entry.cell && [" ", this.#link(entry.cell, "Show the cell")];
    return [advice(this.model, entry, reading, actions), place];
  }

  /** The sources that are negative and cannot be. A workbook often shows a deduction, such as debt, in brackets. */
  #negatives({ request, sources }) {
    return sources.filter(({ field: name }) => {
      const field = fieldAt(this.model.request, name);
      const inner = (held, step) => held.flatMap((record) => record?.[step] ?? []);
      const values = name
        .split(".")
        .reduce(inner, request.cases ?? [request])
        .filter(Boolean);
      return field?.unit === "money" && values.length && values.every((value) => value < 0 && !admits(field, value));
    });
  }

  #turner({ field, range }) {
    const turn = button("Turn its sign", () => this.actions.turn(field), { class: "offer" });
    return [
      `“${titleOf(this.model, field)}” is negative in `,
      this.#link(range),
      ", but must be given as a positive amount. ",
      turn,
    ];
  }

  /** `unused` are inputs that were read, but that the form's variant does not take. */
  notices(reading, unused) {
    const negatives = this.#negatives(reading);
    const others = faultsOf(reading).filter(({ field }) => !negatives.some((source) => source.field === field));
    const faults = [
      ...negatives.map((source) => this.#turner(source)),
      ...others.map((error) => this.said(error, reading)),
    ];
    const differs = ({ code }) => code === "workbook_differs";
    const warnings = [
      ...reading.warnings.filter((warning) => !differs(warning)).map((warning) => this.said(warning, reading)),
      ...unused.map((name) => `“${titleOf(this.model, name)}” was read, but is not used with the other inputs.`),
    ];
    const differences = reading.warnings.filter(differs).map((warning) => this.said(warning));
    return [
      ["error", "To settle first", faults],
      ["warning", "The workbook's own figure differs", differences],
      ["warning", counted(warnings.length, "warning"), warnings],
    ].map(([kind, title, items]) => items.length && notice(kind, h("strong", title), shortList(items, MOST_NOTES)));
  }

  /** `pairs` is the query that was sent, which may point at cells that could not be read. */
  lists(reading, pairs, sheets) {
    const { missing, candidates, matches } = reading;
    const others = candidates.filter(({ field }) => !missing.some((name) => this.actions.standsFor(field, name)));
    const shown = (range) => {
      const [{ sheet, top, left, bottom, right }, ...more] = piecesOf(range);
      const isOne = top === bottom && left === right && !more.length;
      return isOne && sheets.find(({ name }) => name === sheet)?.rows[top]?.[left];
    };
    const match = ({ result, range }) =>
      h("li", h("span", resultTitle(this.model, result)), this.#link(range), h("span.hint", shown(range)));
    return [
      this.#section("Valuations in the workbook", this.#valuations(reading)),
      this.#section(
        "Missing inputs",
        missing.map((name) => this.#missing(name, candidates)),
      ),
      this.#section("Inputs read", this.#inputs(reading, pairs)),
      this.#section("Ties out with the workbook", matches.map(match)),
      this.#section(
        "Other cells that may be meant",
        others.map((candidate) => this.#candidate(candidate)),
      ),
    ];
  }

  #section(title, items) {
    return items.length && h("section", { "aria-label": title }, h("h3", title), h("ul.entries", items));
  }

  #link(range, text = range, input) {
    return button(text, () => this.actions.reveal(range, input), { class: "link" });
  }

  #inputs({ sources, query }, sent) {
    const pairs = isPointed(sent) ? sent : pairsOf(query);
    return pairs.flatMap(([option, value]) => {
      const [name, range] = option === "cell" ? pointerOf(value) : [option];
      if (!range && !this.model.request.fields.has(name.split(".")[0])) return [];
      const title = titleOf(this.model, name);
      const label = sources.find((source) => source.field === name && source.range === range)?.label;
      const remove = { class: "remove", "aria-label": `Do not read ${title} from ${range ?? "the workbook"}` };
      return h(
        "li",
        { "data-input": name },
        h("span", title),
        this.#setting(name, range, value),
        button("×", () => this.actions.remove([option, value]), remove),
        label && h("span.hint", `“${label}”`),
      );
    });
  }

  /** A list that the formulas work out stands in no cells, so the query holds its numbers. */
  #setting(name, range, value) {
    if (!range) return h("span", settingOf(this.model, name, value));
    return range.startsWith("{") ? h("span", "From the formulas") : this.#link(range, range, name);
  }

  /** There is nothing to choose if the workbook's only valuation has been read. */
  #valuations({ valuations, sources }) {
    if (valuations.length === 1 && sources.length) return [];
    return valuations.map(({ label, range, value, query }) =>
      h(
        "li",
        h("span", label ? `“${label}”` : "No label"),
        this.#link(range),
        button("Use", () => this.actions.extend(query), { "aria-label": `Use the valuation in ${range}` }),
        h("span.hint", tidy(value, 6).toLocaleString("en-US", { maximumFractionDigits: 4 })),
      ),
    );
  }

  #missing(name, candidates) {
    const own = candidates.filter(({ field }) => this.actions.standsFor(field, name));
    return h(
      "li.missing",
      { "data-input": name },
      h("strong", titleOf(this.model, name)),
      button("Select its cells", () => this.actions.reveal("", name), { class: "link" }),
      h("span.hint", own.length ? "Use one of these, or type it in the form." : "Or type it in the form."),
      own.length && h("ul.entries", ...own.map((candidate) => this.#candidate(candidate, name))),
    );
  }

  #candidate({ field, range, label, preview }, under) {
    const title = titleOf(this.model, field);
    const about = [field !== under && `As ${title}`, preview.join("; ")].filter(Boolean).join(": ");
    return h(
      "li",
      h("span", label ? `“${label}”` : "No label"),
      this.#link(range, range, field),
      button("Use", () => this.actions.point(field, range), { "aria-label": `Use ${range} as ${title}` }),
      h("span.hint", about),
    );
  }
}
