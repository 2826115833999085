// Whole lists as inputs to vary: every entry of a list at once, or one field of every record.

import { fieldsOf } from "../catalog.js";
import { isPercent, tidy } from "../numbers.js";
import { labelAt } from "../words.js";

const OPEN = { kind: "number", low: -Infinity, high: Infinity };
/** Percentages move by the same points, and other figures in proportion. `value` is the change that does nothing. */
const MOVES = {
  add: { value: 0, step: 0.01, field: { ...OPEN, unit: "rate" }, words: "points added" },
  multiply: { value: 1, step: 0.05, field: { ...OPEN, unit: "share" }, words: "as a share of yours" },
};

/** Each is like one of `offeredInputs`, and also has its `title`, its `change` and its usual `step`. */
export function wholeLists(model, inputs) {
  const input = (path, title, field, values) => {
    const change = isPercent(field) ? "add" : "multiply";
    if (field.kind !== "number" || values.some((value) => typeof value !== "number")) return [];
    if (change === "multiply" && !values.some(Boolean)) return [];
    return { ...MOVES[change], path, change, title, label: `${title} (${MOVES[change].words})` };
  };
  const lists = fieldsOf(model.request).filter(({ name, isList }) => isList && inputs[name]?.length > 1);
  return lists.flatMap((list) => {
    const { name, title, record, firstYear } = list;
    if (!record) return input(name, `${title}, every ${firstYear === undefined ? "row" : "year"}`, list, inputs[name]);
    return fieldsOf(record).flatMap((field) => {
      const [path, values] = [`${name}.*.${field.name}`, inputs[name].map((row) => row[field.name])];
      return input(path, labelAt(model.request, inputs, path), field, values);
    });
  });
}

/** The paths and the values that an input amounts to in a request, when it is given this value or this change. */
export function entriesAt({ path, change }, inputs, value) {
  if (!change) return [[path, value]];
  const [name, , inner] = path.split(".");
  return inputs[name].map((entry, at) => {
    const now = inner ? entry[inner] : entry;
    return [inner ? `${name}.${at}.${inner}` : `${name}.${at}`, tidy(change === "add" ? now + value : now * value)];
  });
}
