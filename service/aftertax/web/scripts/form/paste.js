// Cells pasted from a spreadsheet. The service reads them, as it does a file, and what could mean two things is asked.

import { Latest, Problem, read } from "../api.js";
import { admits, fieldAt, isNumeric } from "../catalog.js";
import { ask, h } from "../dom.js";
import { NOTATIONS, extended, faultsOf, isComplete, pairsOf, queryInWords } from "../files/queries.js";
import { placesIn, placesOf, rangeOf } from "../files/ranges.js";
import { isPercent, shift, typed } from "../numbers.js";
import { sentence } from "../words.js";
import { entryOf, isBlank } from "./draft.js";
import { arrange } from "./layout.js";

const MOST_REASONS = 3;
/** What a pasted column of years or periods settles, so that an earlier value in the form must not stay. */
const SET_BY_PERIODS = ["dates", "first_flow_at", "periods_per_year"];
/** Cells without headings are read as a list of their kind, which serves a model that takes no files as well. */
const LISTS = {
  amount: ["/v1/npv", "cash_flows"],
  date: ["/v1/npv", "dates"],
  percentage: ["/v1/comparables", "peers.debt_to_value"],
  text: ["/v1/comparables", "peers.name"],
};

const pastes = new Latest();

/** A paste belongs to the page on which it was made, and so does a question about it. */
export function callOffPastes() {
  pastes.cancel();
  delete document.body.dataset.pasting;
  document.querySelector("dialog")?.close();
}

class CalledOff extends Error {}

const refused = (...reasons) => new Problem({ code: "invalid_input", errors: reasons.map((message) => ({ message })) });
const kindOf = (field) =>
  isPercent(field) ? "percentage" : isNumeric(field) ? "amount" : field.kind === "date" ? "date" : "text";

export const refusal = (reasons) => h("p.error", ["Nothing was pasted.", ...reasons.slice(0, MOST_REASONS)].join(" "));

/** Whether a paste is a few characters put into a text, which is left to the browser. */
export function isFragment(event) {
  const { value, selectionStart, selectionEnd } = event.target;
  return !/[\t\r\n]/.test(event.clipboardData.getData("text")) && selectionEnd - selectionStart < value.length;
}

/** The places in a request that a query's name stands for, each as [holder, key]. */
function slotsOf(holder, [name, ...rest]) {
  const held = holder?.[name];
  if (!Array.isArray(held)) return rest.length ? slotsOf(held, rest) : [[holder ?? {}, name]];
  return held.flatMap((entry, index) => (rest.length ? slotsOf(entry, rest) : [[held, index]]));
}

const valuesOf = (request, name) => slotsOf(request, name.split(".")).map(([holder, key]) => holder[key]);

export class Paste {
  #query = [];
  #rows = [];
  #signal;

  constructor(model, event) {
    event.preventDefault();
    this.model = model;
    this.text = event.clipboardData.getData("text").replace(/[\r\n]+$/, "");
  }

  /** The same cells, to be read with something more in the query. */
  with(query) {
    this.#query = extended(this.#query, query);
    return this;
  }

  /** Neither `done` nor `failed`, which is given sentences, is called if the user cancels. */
  run(work, { done, failed }) {
    if (!this.text.trim()) return;
    const end = (report) => (outcome) => {
      delete document.body.dataset.pasting;
      if (outcome !== undefined) report(outcome);
    };
    const attempt = (signal) => {
      this.#signal = signal;
      return work(this).catch((error) => (error instanceof CalledOff ? undefined : Promise.reject(error)));
    };
    document.body.dataset.pasting = "";
    pastes.run(attempt, {
      done: end(done),
      failed: end(({ errors }) => failed(errors.map((error) => sentence(this.model, error)))),
    });
  }

  /** The text for one field. */
  async single(field) {
    const [height, width] = this.#size(await this.#read(LISTS.amount[0], [["preview", "true"]]));
    const whole = { top: 0, bottom: height - 1, left: 0, right: width - 1 };
    const [[row, column], ...more] = [...placesIn(whole)].filter((place) => this.#textAt(place) !== "");
    if (more.length) throw refused("This input takes one cell, and several were copied.");
    const [[text]] = await this.#texts([{ field, piece: { top: row, bottom: row, left: column, right: column } }]);
    return text;
  }

  /**
   * The `cells` for a grid, each with its column `to`, its `row` and its `text`. With headings the paste may also hold
   * `others`, a request for the rest of the form.
   */
  async block(sheet, row, column) {
    const takesFiles = this.model.operations.includes("read");
    const path = takesFiles ? this.model.path : LISTS.amount[0];
    const first = await this.#read(path, [["preview", "true"], ...this.#query]);
    const size = this.#size(first);
    // A lone line of numbers goes where it is pasted. Headings, or a line of periods or dates, say more than that.
    const lists = first.sources.filter(({ field }) => this.model.request.fields.get(field.split(".")[0])?.isList);
    if (takesFiles && lists.length && (lists.some(({ label }) => label) || first.sources.length > 1)) {
      return this.#byHeadings(await this.#settled(path, () => this.#query, first), sheet, row);
    }
    const layout = arrange(this.#rows, size, sheet, column, !takesFiles);
    if (!layout) throw refused("The cells are wider than this table. Copy fewer columns, or copy their headings too.");
    const texts = await this.#texts(layout.lines.map(({ to, piece }) => ({ field: to.field, piece })));
    const cells = layout.lines.flatMap(({ to }, at) => texts[at].map((text, down) => ({ to, row: row + down, text })));
    const outside = cells.find((cell) => cell.row < cell.to.first && cell.text);
    if (outside) throw refused(`“${outside.to.title}” has no ${sheet.heading.toLowerCase()} ${sheet.start}.`);
    const warnings = layout.skipped.map((text) => ({
      message: `“${text}” was left out: no column here has that name.`,
    }));
    return { cells, count: texts[0].length, others: {}, warnings };
  }

  /** Lists in time begin at their first row, wherever they are pasted. Records begin at the cursor. */
  async #byHeadings(reading, sheet, row) {
    const { request, sources, warnings } = reading;
    const faults = faultsOf(reading);
    if (faults.length) throw new Problem({ code: "invalid_input", errors: faults });
    for (const { field: name, range, label } of sources) {
      const field = fieldAt(this.model.request, name);
      if (field && !label.includes("%")) await this.#scale(field, slotsOf(request, name.split(".")), placesOf(range));
    }
    const isHere = (name) => sheet.columns.some((column) => column.name === name);
    const fits = (list) => sources.every(({ field }) => !`${field}.`.startsWith(`${list}.`) || isHere(field));
    const inGrid = (name) => sheet.owners.includes(name) && fits(name);
    const columns = sheet.columns.filter(
      ({ name }) => inGrid(name.split(".")[0]) && sources.some(({ field }) => field === name),
    );
    const cells = columns.flatMap((to) =>
      valuesOf(request, to.name).map((value, down) => ({
        to,
        row: (sheet.mayTurn ? to.first : row) + down,
        text: entryOf(to.field, value),
      })),
    );
    const others = Object.fromEntries(Object.entries(request).filter(([name]) => !inGrid(name)));
    const isDated = sources.some(({ field }) => field === "year");
    for (const name of isDated ? SET_BY_PERIODS : []) {
      if (!(name in request) && ![sheet.values?.[name] ?? ""].flat().every(isBlank)) others[name] = null;
    }
    const count = Math.max(...Object.values(request).map((held) => (Array.isArray(held) ? held.length : 0)));
    return { cells, count, others, warnings };
  }

  /** For each line, a field and a rectangle of cells, the texts that those cells have in the form. */
  async #texts(lines) {
    const texts = new Map();
    for (const [kind, [path, name]] of Object.entries(LISTS)) {
      const some = lines.filter(({ field }) => kindOf(field) === kind);
      if (!some.length) continue;
      const pointer = ["cell", `${name}:${some.map(({ piece }) => rangeOf(piece)).join()}`];
      const query = () => [pointer, ...this.#query.filter(([option]) => option in NOTATIONS)];
      const { request, sources, errors } = await this.#settled(path, query);
      if (!sources.length) throw new Problem({ code: "invalid_input", errors });
      const values = valuesOf(request, name);
      for (const line of some) {
        const places = [...placesIn(line.piece)];
        const own = values.splice(0, places.length);
        const isLost = ([row, column]) =>
          places.some((place, at) => own[at] == null && place[0] === row && place[1] === column) &&
          this.#textAt([row, column]) !== "";
        const lost = errors.filter(({ cell }) => cell && isLost(placesOf(cell)[0]));
        if (lost.length)
          throw refused(...lost.map((error) => sentence(this.model, error, { label: line.field.title })));
        await this.#scale(line.field, slotsOf({ own }, ["own"]), places);
        texts.set(
          line,
          places.map((_, at) => entryOf(line.field, own[at])),
        );
      }
    }
    return lines.map((line) => texts.get(line));
  }

  #read(path, query) {
    const body = `sep=\t\n${this.text}`; // So that a comma in a number is never taken for a separator.
    const options = { body, type: "application/octet-stream", signal: this.#signal };
    return read(`${path}/read?${new URLSearchParams(query)}`, options);
  }

  /** A reading with no doubt left about decimal marks and the order of dates. */
  async #settled(path, query, reading) {
    for (; ; reading = null) {
      reading ??= await this.#read(path, query());
      const isOpen = ([name]) => name in NOTATIONS && !this.#query.some(([given]) => given === name);
      const isAnswer = ({ unit, text }) => unit === "query" && isComplete(text) && pairsOf(text).every(isOpen);
      const doubt = reading.errors.find(({ cell, parts }) => cell && parts?.some(isAnswer));
      if (!doubt) return reading;
      const answers = doubt.parts.filter(isAnswer).map(({ text }) => [text, queryInWords(this.model, text)]);
      const text = this.#textAt(placesOf(doubt.cell)[0]);
      const question = `How is ${text ? `“${text}”` : `cell ${doubt.cell}`} written?`;
      this.with(
        await this.#ask(question, "It can be read in two ways. Your answer applies to the whole paste.", answers),
      );
    }
  }

  /** A cell without a percent sign may hold 0.25 or 25 for 25%. `slots` hold the values of the cells at `places`. */
  async #scale(field, slots, places) {
    if (!isPercent(field) || slots.length !== places.length) return;
    // Cells beyond the preview are taken to be written like the first.
    const textOf = (at) => this.#textAt(places[at]) ?? this.#textAt(places[0]) ?? "";
    const bare = slots
      .map((slot, at) => [...slot, textOf(at)])
      .filter(([holder, key, text]) => holder[key] && !/[%％]/.test(text));
    let power = -2;
    if (bare.some(([holder, key]) => admits(field, holder[key]))) {
      const [holder, key, text] = bare[0];
      const answers = [0, -2].map((places) => [places, `It is ${typed(shift(holder[key], places), field)}%`]);
      power = await this.#ask(
        `What is “${text}”?`,
        `“${field.title}” is a percentage, and the cell has no % sign.`,
        answers,
      );
    }
    for (const [holder, key] of bare) holder[key] = Number(shift(holder[key], power));
  }

  async #ask(...question) {
    const answer = await ask(...question);
    if (answer === undefined) throw new CalledOff();
    return answer;
  }

  /** Rows and columns. Where the preview stops short, the lines and tabs of the text tell. */
  #size({ sheets: [{ rows, truncated }] }) {
    this.#rows = rows;
    const lines = truncated ? this.text.split(/\r\n?|\n/).map((line) => line.split("\t")) : rows;
    this.beyondPreview = truncated;
    return [lines.length, lines.reduce((most, line) => Math.max(most, line.length), 0)];
  }

  /** Undefined beyond the preview. */
  #textAt([row, column]) {
    return this.#rows[row]?.[column] ?? (this.beyondPreview ? undefined : "");
  }
}
