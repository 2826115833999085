// The query of `read` and `table`, as a list of [name, value] pairs, and the additions to it that a message offers.

import { fieldAt, isNumeric, leavesOf } from "../catalog.js";
import { alternatives, companions } from "../form/rules.js";
import { quoted } from "../numbers.js";
import { inWords, labelAt } from "../words.js";

/** How a file writes numbers and dates: each option's label, and those of its values. */
export const NOTATIONS = {
  decimal_mark: ["Decimal mark", { point: "Decimal point, as in 1,400.5", comma: "Decimal comma, as in 1.400,5" }],
  date_order: ["Order of dates", { day_first: "Day first", month_first: "Month first" }],
};
/** Cells that can be pointed at, though they are no input. */
const BESIDE_INPUTS = { year: "Year or period", id: "Name of each case" };

export const pairsOf = (query) => [...new URLSearchParams(query)];
export const isPointed = (pairs) => pairs.some(([name]) => name === "cell");
export const titleOf = (model, name) => labelAt(model.request, {}, name) ?? BESIDE_INPUTS[name] ?? name;
export const isOneCase = (model) => [...model.request.fields.values()].some((field) => field.isList);

/** "cash:B4" as ["cash", "B4"]. */
export const pointerOf = (value) => [value.split(":", 1)[0], value.slice(value.indexOf(":") + 1)];

/** The names that `cell=` takes, each with the heading that it is listed under. */
export function pointable(model) {
  const leaves = [...leavesOf(model.request)];
  const beside = isOneCase(model) ? (leaves.some(([, field]) => field.isList) ? ["year"] : []) : ["id"];
  return [
    ...leaves.map(([name]) => [name, model.request.fields.get(name.split(".")[0]).group ?? "Inputs"]),
    ...beside.map((name) => [name, "Layout"]),
  ];
}

/** A pattern such as `cash=` or `cell=FIELD:RANGE` still has to be filled in. */
export const isComplete = (query) =>
  pairsOf(query).every(([, value]) => value && !value.endsWith(":") && !/^FIELD:|:(RANGE|HEADER)$/.test(value));

/** What a message offers is added to the query. But `total=` and the first `cell=` start a new reading. */
export function extended(pairs, query) {
  const more = pairsOf(query);
  const repeats = (name) => name === "cell" || name === "column";
  const isWhole = (isPointed(more) && !isPointed(pairs)) || more.some(([name]) => name === "total");
  const kept = isWhole ? pairs.filter(([name]) => name in NOTATIONS) : pairs;
  return [...kept.filter(([name]) => repeats(name) || !more.some(([other]) => other === name)), ...more];
}

/** The query without these inputs and the inputs inside them, whether it points at them or sets them. */
export function without(pairs, names) {
  const isNamed = (input) => names.some((name) => `${input}.`.startsWith(`${name}.`));
  return pairs.filter(([name, value]) => !isNamed(name === "cell" ? pointerOf(value)[0] : name));
}

/** The inputs that cannot be given beside this one. */
export function rivalsOf(model, name) {
  const prefix = name.slice(0, name.lastIndexOf(".") + 1);
  const [shape, own] = [
    prefix ? fieldAt(model.request, prefix.slice(0, -1)).record : model.request,
    name.slice(prefix.length),
  ];
  const others = alternatives(shape).flatMap(({ names }) => (names.includes(own) ? names : []));
  return others.flatMap((other) => (other === own ? [] : companions(shape, other, own))).map((other) => prefix + other);
}

/** A value that a query sets, as the form shows it. */
export function settingOf(model, name, value) {
  const field = fieldAt(model.request, name);
  if (field?.choices) return inWords(value);
  return field && isNumeric(field) && Number.isFinite(Number(value)) ? quoted(Number(value), field) : value;
}

export function queryInWords(model, query) {
  const pairs = pairsOf(query);
  if (pairs.length > 1 && isPointed(pairs)) return "These cells";
  const words = ([name, value]) => {
    if (name in NOTATIONS) return NOTATIONS[name][1][value];
    if (name === "total") return `Read back from ${value}`;
    if (name === "sheet") return `Sheet “${value}”`;
    if (name !== "cell" && name !== "column") return `${titleOf(model, name)}: ${settingOf(model, name, value)}`;
    const [field, place] = pointerOf(value);
    return field ? `${place} as “${titleOf(model, field)}”` : `Ignore “${place}”`;
  };
  return pairs.map(words).join(", ");
}

/** The errors of a reading, other than that an input is missing. */
export const faultsOf = ({ errors, missing }) => errors.filter(({ field, cell }) => cell || !missing.includes(field));
