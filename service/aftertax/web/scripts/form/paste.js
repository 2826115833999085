// Cells pasted from a spreadsheet. The service reads them, as it does a file, and what could mean two things is asked.

import { Latest, Problem, read } from "../api.js";
import { admits, fieldAt, isNumeric } from "../catalog.js";
import { ask, h } from "../dom.js";
import { forReaders, offersOf } from "../files/advice.js";
import { NOTATIONS, extended, faultsOf, isComplete, pairsOf, queryInWords } from "../files/queries.js";
import { placesIn, placesOf, rangeOf } from "../files/ranges.js";
import { isPercent, shift, typed } from "../numbers.js";
import { sentence } from "../words.js";
import { entryOf, isBlank } from "./draft.js";
import { seriesIn, takesHistories, whoseIs, withBoth, withOne } from "./histories.js";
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
  /** Whether the pasted years are those of the rows from the cursor on. */
  #isNumbered = false;

  /** `source` is a paste event, or a file whose cells are taken in the same way. */
  constructor(model, source) {
    this.model = model;
    if (source instanceof File) {
      this.body = source;
      return;
    }
    source.preventDefault();
    this.text = source.clipboardData.getData("text").replace(/[\r\n]+$/, "");
    this.body = `sep=\t\n${this.text}`; // So that a comma in a number is never taken for a separator.
  }

  /** The same cells, to be read with something more in the query. */
  with(query) {
    this.#query = extended(this.#query, query);
    return this;
  }

  /** Neither `done` nor `failed`, which is given sentences, is called if the user cancels. */
  run(work, { done, failed }) {
    if (this.text?.trim() === "") return;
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
      failed: end(({ errors }) => failed(errors.map((error) => sentence(this.model, forReaders(error))))),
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
      return this.#byHeadings(await this.#understood(first), sheet, row, column);
    }
    if (takesFiles && (this.#continuesYears(first, sheet, row) || (await this.#namesHeading(first, sheet))))
      return this.block(sheet, row, column);
    const layout = arrange(this.#rows, size, sheet, column, !takesFiles);
    if (!layout) throw refused("The cells are wider than this table. Copy fewer columns, or copy their headings too.");
    const texts = await this.#texts(layout.lines.map(({ to, piece }) => ({ field: to.field, piece })));
    const cells = layout.lines.flatMap(({ to }, at) => texts[at].map((text, down) => ({ to, row: row + down, text })));
    const outside = cells.find((cell) => cell.row < cell.to.first && cell.text);
    if (outside) throw refused(`“${outside.to.title}” has no ${sheet.heading.toLowerCase()} ${sheet.start}.`);
    const warnings = layout.skipped.map((text) => ({
      message: `“${text}” was left out: no column here has that name.`,
    }));
    return { cells, count: texts[0].length, others: {}, reading: { warnings } };
  }

  /** The inputs to change, so that a file's history of prices joins the other one among the form's `values`. */
  async history(values, whose) {
    const first = await this.#read(this.model.path, [["preview", "true"]]);
    this.#size(first);
    const { request } = await this.#understood(first);
    const count = seriesIn(request).length;
    if (count !== 1) throw refused("The file must hold one table, with a column of dates and a column of prices.");
    const ask = (...question) => this.#ask(...question);
    whose ??= await whoseIs(request, `in ${this.body.name}`, ask);
    return { whose, inputs: await withOne(this.model, request, values, { whose, ask }) };
  }

  /** A file's years must begin at the first, but pasted ones may begin at the cursor's. Throws `Problem` if neither. */
  #continuesYears({ errors }, sheet, row) {
    const fault = errors.find(({ field, cell }) => field === "year" && cell);
    if (!fault) return false;
    const [[down, across]] = placesOf(fault.cell);
    const heading = this.#textAt(down ? [down - 1, across] : [down, across - 1]);
    const isNew = heading && !this.#query.some(([, value]) => value === `:${heading}`);
    if (!isNew || Number(this.#textAt([down, across])) !== sheet.start + row) {
      throw new Problem({ code: "invalid_input", errors: [fault] });
    }
    this.#isNumbered = true;
    this.with(new URLSearchParams({ column: `:${heading}` }));
    return true;
  }

  /** Asks about a line of figures whose heading is not known, and tells whether there was one. */
  async #namesHeading({ candidates }, sheet) {
    const isList = ({ field }) => this.model.request.fields.get(field.split(".")[0])?.isList;
    const isNew = ({ label }) => label && !this.#query.some(([, value]) => value.endsWith(`:${label}`));
    const line = candidates.find((candidate) => isList(candidate) && isNew(candidate));
    // Where each row is a record, the text before its figures is its name, and no heading.
    if (!line || !sheet.mayTurn) return false;
    const answers = sheet.columns.filter(({ field }) => isNumeric(field)).map(({ name, title }) => [name, title]);
    const question = `Which input is “${line.label}”?`;
    const name = await this.#ask(question, "That heading is not one that Aftertax knows.", answers);
    this.with(new URLSearchParams({ column: `${name}:${line.label}` }));
    return true;
  }

  /** The `reading` once the user has settled its doubts, with its percentages as decimals. Throws `Problem`. */
  async #understood(reading) {
    const { model } = this;
    for (const asked = new Set(); ; reading = null) {
      reading = await this.#settled(model.path, () => this.#query, reading);
      const faults = faultsOf(reading);
      if (!faults.length) break;
      const doubt = faults.find((fault) => offersOf(model, fault).length && !asked.has(fault.message));
      if (!doubt) throw new Problem({ code: "invalid_input", errors: faults });
      asked.add(doubt.message);
      const query = (text) => `“${queryInWords(model, text)}”`;
      const explanation = sentence(model, forReaders(doubt), { query });
      this.with(await this.#ask("How should these cells be read?", explanation, offersOf(model, doubt)));
    }
    for (const { field: name, range, label } of reading.sources) {
      const [field, slots] = [fieldAt(model.request, name), slotsOf(reading.request, name.split("."))];
      if (field && !label.includes("%")) await this.#scale(field, slots, placesOf(range));
    }
    return reading;
  }

  /**
   * Whether lists in time go on from the cursor's `row`, and not from their start. `columns` are those of the grid that
   * they go to, and `isFitting` says whether there is one for each.
   */
  async #goesOn(sheet, row, columns, { isFitting, isDated }) {
    if (this.#isNumbered && !isFitting) throw refused("Only columns of this table can be pasted into later years.");
    if (this.#isNumbered) return true;
    const holds = (column, at) => at >= column.first && !isBlank(column.get(at));
    const rows = Array.from({ length: sheet.count() }, (_, at) => at);
    if (!columns.some((column) => rows.slice(0, row).some((at) => holds(column, at)))) return false;
    const isAtEnd = !columns.some((column) => rows.slice(row).some((at) => holds(column, at)));
    const mayGoOn = isFitting && columns.every((column) => column.field.kind !== "date" || holds(column, row - 1));
    if (mayGoOn && isDated && isAtEnd) return true;
    const place = `${sheet.heading.toLowerCase()} ${sheet.start + row}`;
    const explanation = mayGoOn
      ? `You pasted at ${place}, and there are figures above it.`
      : `They cannot go on from ${place}, since the rows above have no dates or other columns.`;
    const answers = [mayGoOn && [true, `From ${place} on`], [false, "From the start"]].filter(Boolean);
    return this.#ask("Where do these rows go?", explanation, answers);
  }

  /** Records begin at the cursor, and so do lists in time if that is meant. */
  async #byHeadings(reading, sheet, row, cursor) {
    const { model } = this;
    let { request } = reading;
    const isList = (name) => Array.isArray(request[name]);
    const count = Math.max(...Object.values(request).map((held) => (Array.isArray(held) ? held.length : 0)));
    const named = (names) => sheet.columns.filter(({ name }) => names.includes(name));
    const whole = (others) => ({ cells: [], count, others, reading });
    const isDated = isList("dates");

    if (takesHistories(model) && seriesIn(request).length === 1) {
      const ask = (...question) => this.#ask(...question);
      const whose = cursor.name.startsWith("market_") ? "market" : await whoseIs(request, "this", ask);
      const own = named([whose === "share" ? "prices" : "market_prices"]);
      const isPrices = isDated && seriesIn(request)[0].endsWith("prices");
      const goesOn = isPrices && (await this.#goesOn(sheet, row, own, { isFitting: true, isDated }));
      return whole(await withOne(model, request, sheet.values, { whose, ask, keptRows: goesOn ? row : 0 }));
    }
    const lists = Object.keys(request).filter(isList);
    const isFitting = named(lists).length === lists.length;
    const goesOn = sheet.mayTurn && (await this.#goesOn(sheet, row, named(lists), { isFitting, isDated }));
    if (takesHistories(model) && seriesIn(request).length) {
      request = withBoth(request, sheet.values, goesOn);
      if (!goesOn) return whole(request);
    }

    const sources = [...reading.sources.map(({ field }) => field), ...Object.keys(request).filter(isList)];
    const isHere = (name) => sheet.owners.includes(name) || sheet.columns.some((column) => column.name === name);
    const fits = (list) => sources.every((name) => !`${name}.`.startsWith(`${list}.`) || isHere(name));
    const inGrid = (name) => sheet.owners.includes(name) && fits(name);
    const cells = named(sources)
      .filter(({ name }) => inGrid(name.split(".")[0]))
      .flatMap((to) =>
        valuesOf(request, to.name).map((value, down) => ({
          to,
          row: (sheet.mayTurn && !goesOn ? to.first : row) + down,
          text: entryOf(to.field, value),
        })),
      );
    // Rows that are added to a list do not say when that list begins.
    const isOther = (name) => !inGrid(name) && !(goesOn && SET_BY_PERIODS.includes(name));
    const others = Object.fromEntries(Object.entries(request).filter(([name]) => isOther(name)));
    for (const name of sources.includes("year") && !goesOn ? SET_BY_PERIODS : []) {
      if (!(name in request) && ![sheet.values?.[name] ?? ""].flat().every(isBlank)) others[name] = null;
    }
    return { cells, count, others, reading };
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
    const options = { body: this.body, type: "application/octet-stream", signal: this.#signal };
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
    const lines = truncated && this.text ? this.text.split(/\r\n?|\n/).map((line) => line.split("\t")) : rows;
    this.beyondPreview = truncated;
    return [lines.length, lines.reduce((most, line) => Math.max(most, line.length), 0)];
  }

  /** Undefined beyond the preview. */
  #textAt([row, column]) {
    return this.#rows[row]?.[column] ?? (this.beyondPreview ? undefined : "");
  }
}
