// A draft as plain data, text for text. The same form of data holds the changes from one draft to another.
//
// Changes have `values` by field, the `picks` among alternatives, whether each optional record is `opened`, the
// `examples` among the values, and a listed record's `key`. A list of records is either given whole, or as the records
// that were `edited` (by key), `removed` and `added`.

import { fieldsOf, isNumeric } from "../catalog.js";
import { Unreadable, readNumber } from "../numbers.js";
import { isRecord, isText, same } from "../values.js";
import { Draft, filled, isBlank } from "./draft.js";
import { alternatives } from "./rules.js";

/** Stored data for which the form has no place. */
export class Misfit extends Error {}

export function demand(condition) {
  if (!condition) throw new Misfit();
}

const isEmpty = (data) => !Object.keys(data).length;
const withoutEmpty = (parts) => Object.fromEntries(Object.entries(parts).filter(([, part]) => !isEmpty(part)));
const isNested = (field) => field.record && !field.isList;
const listed = (record) => ({ key: record.key, ...savedOf(record) });
const picksOf = (draft) =>
  draft.picks.filter((name) => alternatives(draft.shape).some(({ names }) => names.includes(name)));

function examplesOf(draft, values) {
  const names = Object.keys(values).filter((name) => draft.examples[name]?.includes(true));
  return Object.fromEntries(names.map((name) => [name, [...draft.examples[name]]]));
}

/** The changes that make this draft from a blank one. With `names`, they set those fields of any draft. */
export function savedOf(draft, names) {
  const [values, opened] = [{}, {}];
  for (const field of fieldsOf(draft.shape).filter(({ name }) => names?.includes(name) ?? true)) {
    const [{ name }, held] = [field, draft.values[field.name]];
    let value = held;
    if (isNested(field)) value = savedOf(held, names && [...held.shape.fields.keys()]);
    else if (field.isList) value = field.record ? held.map(listed) : [...held];
    if (names || typeof value === "boolean" || !isEmpty(value)) values[name] = value;
    if (isNested(field) && (names || draft.opened.has(name))) opened[name] = draft.opened.has(name);
  }
  return withoutEmpty({ values, picks: picksOf(draft), opened, examples: examplesOf(draft, values) });
}

/** The changes that set the fields of a request, where null clears one. */
export const changesFrom = (shape, request) => savedOf(new Draft(shape, request), Object.keys(request));

/** Throws `Misfit`. */
export const draftFrom = (shape, saved) => applied(new Draft(shape), saved);

/** Changes the draft, and gives it back. Throws `Misfit`. */
export function applied(draft, changes) {
  demand(isRecord(changes));
  const { values = {}, picks = [], opened = {}, examples = {}, key = draft.key } = changes;
  demand([values, opened, examples].every(isRecord) && Array.isArray(picks) && isText(key));
  demand([...Object.keys({ ...values, ...opened }), ...picks].every((name) => draft.shape.fields.has(name)));
  for (const [name, value] of Object.entries(values)) {
    draft.values[name] = valueFrom(draft.shape.fields.get(name), draft.values[name], value);
    draft.examples[name] = [examples[name] ?? []].flat().map(Boolean);
  }
  for (const [name, isOpen] of Object.entries(opened)) draft.opened[isOpen ? "add" : "delete"](name);
  return Object.assign(draft, { key, picks: [...new Set([...picks, ...draft.picks])] });
}

function valueFrom(field, held, value) {
  const entry = (text) => {
    if (field.record) return draftFrom(field.record, text);
    demand(
      text === "" ||
        (field.choices?.includes(text) ?? typeof text === (field.kind === "boolean" ? "boolean" : "string")),
    );
    return text;
  };
  if (!field.isList) return field.record ? applied(held, value) : entry(value);
  if (Array.isArray(value)) return value.map(entry);
  demand(field.record && isRecord(value));
  const { edited = {}, removed = [], added = [] } = value;
  demand(isRecord(edited) && Array.isArray(removed) && Array.isArray(added));
  const kept = filled(held).filter(({ key }) => !removed.includes(key));
  return [...kept.map((record) => applied(record, edited[record.key] ?? {})), ...added.map(entry)];
}

/** Whether two texts, or two lists of them, mean the same. */
export function agree(field, one, other) {
  const meaning = (text) => {
    try {
      return isNumeric(field) ? readNumber(text, field) : String(text).trim();
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      return text.trim();
    }
  };
  return same(...[one, other].map((texts) => filled([texts].flat()).map(meaning)));
}

/** The changes from `base` to `draft`. One of the `earlier` changes stays even where the base now agrees with it. */
export function changesBetween(base, draft, earlier = {}) {
  const [values, opened] = [{}, {}];
  for (const field of fieldsOf(draft.shape)) {
    const { name } = field;
    const [usual, own, before] = [base.values[name], draft.values[name], earlier.values?.[name]];
    if (field.record) {
      const changes = (field.isList ? recordsBetween : changesBetween)(usual, own, before);
      if (changes && (Array.isArray(changes) || !isEmpty(changes))) values[name] = changes;
    } else if (!agree(field, usual, own) || (before !== undefined && agree(field, before, own))) {
      values[name] = field.isList ? [...own] : own;
    }
    const isOpen = draft.opened.has(name);
    if (isOpen !== base.opened.has(name) || isOpen === earlier.opened?.[name]) opened[name] = isOpen;
  }
  // To enter an alternative is to choose it, whichever the base chooses later.
  const picks = alternatives(draft.shape).flatMap((rule) => {
    const name = draft.pick(rule);
    const isEntered = name in values && draft.has(draft.shape.fields.get(name));
    return isEntered || name !== base.pick(rule) || earlier.picks?.includes(name) ? name : [];
  });
  return withoutEmpty({ values, picks, opened, examples: examplesOf(draft, values) });
}

/** A list that has none of the base's records, or has them in another order, is given whole. */
function recordsBetween(base, records, earlier) {
  const usual = new Map(filled(base).map((record) => [record.key, record]));
  const own = new Set(records.map(({ key }) => key));
  const kept = [...usual.keys()].filter((key) => own.has(key));
  if (!kept.length || kept.some((key, at) => records[at].key !== key)) {
    return usual.size || filled(records).length || Array.isArray(earlier) ? records.map(listed) : null;
  }
  const edits = kept.map((key, at) => [key, changesBetween(usual.get(key), records[at], earlier?.edited?.[key])]);
  return withoutEmpty({
    edited: withoutEmpty(Object.fromEntries(edits)),
    removed: [...usual.keys()].filter((key) => !own.has(key)),
    added: records.slice(kept.length).map(listed),
  });
}

/** Where a file or a paste has replaced a list's records, each takes the key of the `earlier` one of its name. */
export function inheritKeys(draft, earlier) {
  for (const { name } of fieldsOf(draft.shape).filter((field) => field.record && field.isList)) {
    const [records, before] = [draft.values[name], earlier.values?.[name] ?? []];
    const [present, known] = [records, before].map((list) => new Set(list.map(({ key }) => key)));
    const gone = new Map(before.filter(({ key }) => !present.has(key)).map(({ key, values }) => [values?.name, key]));
    for (const record of records.filter(({ key, values }) => values.name && !known.has(key))) {
      record.key = gone.get(record.values.name) ?? record.key;
      gone.delete(record.values.name);
    }
  }
}
