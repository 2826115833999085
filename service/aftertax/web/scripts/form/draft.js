// What stands in the form, as the text that was typed, and the request that it amounts to.

import { admits, fieldsOf, holdsLists, isNumeric } from "../catalog.js";
import { Unreadable, quoted, readNumber, typed } from "../numbers.js";
import { planOf } from "./rules.js";

const EVERYTHING = { hidden: new Set(), needed: new Set() };

export const newKey = () => crypto.getRandomValues(new Uint32Array(1))[0].toString(36);

/** One record. Each of its `values` is text, a boolean or a draft, or a list of those. */
export class Draft {
  values = {};
  /** Of some alternatives, the one that comes first here is used. */
  picks;
  /** Optional records that are switched on. */
  opened = new Set();
  /** Tells a record from the others of its list, wherever it moves and whatever it is called. */
  key = newKey();
  /** For each field, whether each of its entries is still the worked example's. A single value is entry 0. */
  examples = {};

  constructor(shape, request = {}) {
    this.shape = shape;
    for (const field of fieldsOf(shape)) {
      const given = request[field.name];
      if (field.isList) this.values[field.name] = (given ?? []).map((entry) => entryOf(field, entry));
      else this.values[field.name] = entryOf(field, given);
      if (field.record && !field.isList && given) this.opened.add(field.name);
    }
    this.picks = fieldsOf(shape)
      .filter((field) => this.has(field))
      .map(({ name }) => name);
  }

  has(field) {
    const held = this.values[field.name];
    if (field.record && !field.isList) return field.required || this.opened.has(field.name);
    return field.isList ? !held.every(isBlank) : !isBlank(held);
  }

  /** Enters a field's value, or the entry of its list at `index`. */
  set(name, value, index) {
    if (index === undefined) this.values[name] = value;
    else {
      while (this.values[name].length < index) this.values[name].push("");
      this.values[name][index] = value;
    }
    if (this.examples[name]?.[index ?? 0]) this.examples[name][index ?? 0] = false;
  }

  /** Enters a number at a dotted path, such as `peers.2.equity_beta`. */
  enter(path, value) {
    const [name, ...rest] = path.split(".");
    const field = this.shape.fields.get(name);
    const index = field.isList ? Number(rest.shift()) : undefined;
    this.picks = [...new Set([name, ...this.picks])];
    if (field.record) return [this.values[name]].flat()[index ?? 0].enter(rest.join("."), value);
    // A blank list stands for its default, whose other entries must stay.
    if (field.isList && !this.has(field))
      this.values[name] = (field.default ?? []).map((usual) => entryOf(field, usual));
    this.set(name, entryOf(field, value), index);
  }

  /** Removes entries of a list. */
  splice(name, start, count = Infinity) {
    for (const list of [this.values[name], this.examples[name]]) list?.splice(start, count);
  }

  /** Puts one of a rule's alternatives in use. */
  choose({ names }, name) {
    if (this.shape.fields.get(name).record) this.opened.add(name);
    this.picks = [name, ...this.picks.filter((other) => !names.includes(other))];
  }

  /** Replaces some fields by those of a request. Among alternatives, they become the ones in use. */
  take(request) {
    const other = new Draft(this.shape, request);
    for (const name of Object.keys(request)) this.copy(name, other);
    this.picks = [...new Set([...other.picks, ...this.picks])];
  }

  copy(name, other) {
    this.values[name] = other.values[name];
    this.examples[name] = other.examples[name];
    this.opened[other.opened.has(name) ? "add" : "delete"](name);
  }

  pick({ names, defaults }) {
    return this.picks.find((name) => names.includes(name)) ?? names.find((name) => name in defaults) ?? names[0];
  }
}

export function entryOf(field, value) {
  if (field.record) return new Draft(field.record, value ?? {});
  if (value == null || value === "") return "";
  if (field.kind === "boolean") return value;
  return isNumeric(field) && Number.isFinite(Number(value)) ? typed(Number(value), field) : String(value);
}

/** A list without the blank entries at its end. */
export const filled = (list) => list.slice(0, list.findLastIndex((entry) => !isBlank(entry)) + 1);

export function isBlank(entry) {
  if (entry instanceof Draft) return !fieldsOf(entry.shape).some((field) => entry.has(field) && !isEmpty(entry, field));
  return typeof entry === "string" && !entry.trim();
}

const isEmpty = (draft, field) => field.record && !field.isList && isBlank(draft.values[field.name]);

/** The request, and the faults that keep it from being sent, each with the dotted path of its field. */
export function requestOf(draft) {
  const faults = [];
  return { request: readRecord(draft, planOf(draft.shape, draft), "", faults), faults };
}

function readRecord(draft, plan, prefix, faults) {
  const record = {};
  for (const field of fieldsOf(draft.shape)) {
    const [path, held] = [prefix + field.name, draft.values[field.name]];
    if (plan.hidden.has(field.name)) continue;
    if (!draft.has(field)) {
      if (field.required || plan.needed.has(field.name))
        faults.push({ field: path, message: lack(draft.shape, field) });
    } else if (field.isList) {
      record[field.name] = filled(held).map((entry, index) => readEntry(field, entry, `${path}.${index}`, faults));
    } else {
      record[field.name] = readEntry(field, held, path, faults);
    }
  }
  return record;
}

function lack(shape, field) {
  const group = shape.rules.find(({ rule, names }) => rule === "together" && names.includes(field.name));
  const others = group?.names.filter((name) => name !== field.name).map((name) => `“${shape.fields.get(name).title}”`);
  return others ? `This input is required, together with ${others.join(" and ")}.` : "This input is required.";
}

function readEntry(field, entry, path, faults) {
  if (field.record) {
    // The rows of a grid show every column, so all that stands in them is sent.
    const isRow = field.isList && !holdsLists(field.record);
    return readRecord(entry, isRow ? EVERYTHING : planOf(field.record, entry), `${path}.`, faults);
  }
  try {
    return readValue(entry, field);
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    faults.push({ field: path, message: error.message });
    return null;
  }
}

/** Throws `Unreadable`. Bounds are checked here since the service states them as decimals, not percentages. */
export function readValue(text, field) {
  if (field.kind === "boolean") return text;
  if (isBlank(text)) throw new Unreadable("A list can have no gaps. Enter a value, or remove the row.");
  if (field.kind === "date" && !/^\d{4}-\d\d-\d\d$/.test(text.trim())) {
    throw new Unreadable("Write the date as year-month-day, such as 2030-12-31.");
  }
  if (!isNumeric(field)) return text.trim();
  const value = readNumber(text, field);
  if (!admits(field, value)) throw new Unreadable(`This must be ${range(field)}.`);
  return value;
}

function range(field) {
  const ends = [
    [field.low, field.lowOpen ? "above" : "at least"],
    [field.high, field.highOpen ? "below" : "at most"],
  ].filter(([bound]) => Number.isFinite(bound));
  const written = (bound) => (Math.abs(bound) < 1e15 ? quoted(bound, field) : bound.toExponential());
  return ends.map(([bound, words]) => `${words} ${written(bound)}`).join(" and ");
}
