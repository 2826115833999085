// Inputs as text to read, where a request is shown outside its form.

import { fieldsOf, isNumeric } from "./catalog.js";
import { counted, quoted, tidy } from "./numbers.js";
import { inSentence, inWords } from "./words.js";

const MOST_ENTRIES = 12;
const FIRST_ENTRIES = 3;

export const isRecord = (value) => value?.constructor === Object;
export const isText = (value) => typeof value === "string";

/** Whether two values of requests are the same, in whatever order their fields stand. Null is the same as absent. */
export function same(one, other) {
  if (one == null || other == null) return one == other;
  if (typeof one !== "object" || typeof other !== "object") return one === other;
  return Object.keys({ ...one, ...other }).every((key) => same(one[key], other[key]));
}

function entryText(field, value) {
  if (field.record) {
    const given = fieldsOf(field.record).filter(({ name }) => [value[name] ?? []].flat().length && name !== "name");
    const parts = given.map((inner) => `${inSentence(inner.title)}: ${stated(inner, value[inner.name])}`);
    return `${value.name ? `${value.name} ` : ""}(${parts.join("; ")})`;
  }
  if (typeof value === "boolean") return value ? "Yes" : "No";
  if (isNumeric(field)) return quoted(tidy(value, 10), field).replace("-", "−");
  return field.choices ? inWords(value) : value;
}

/** A long list is cut to its ends, and says so. The records of a list stand on a line each. */
export function stated(field, value, most = MOST_ENTRIES) {
  if (!Array.isArray(value)) return entryText(field, value);
  const joined = (entries) => entries.map((entry) => entryText(field, entry)).join(field.record ? "\n" : ", ");
  if (value.length <= (field.record ? MOST_ENTRIES : most)) return joined(value);
  const ends = [joined(value.slice(0, FIRST_ENTRIES)), "…", joined(value.slice(-1))];
  return `${ends.join(field.record ? "\n" : " ")} (${counted(value.length, field.record ? "row" : "value")})`;
}

const FEW_RECORDS = 4;

/** Records in brief: each by its name, less any remark in brackets, and its first number, such as a tax's rate. */
export function outline(field, value) {
  if (!field.isList) return "Yes";
  if (value.length > FEW_RECORDS) return counted(value.length, "row");
  const brief = (record) => {
    const first = fieldsOf(field.record).find((inner) => typeof record[inner.name] === "number");
    const name = record.name?.replace(/ \(.*\)$/, "");
    return [name, first && stated(first, record[first.name])].filter(Boolean).join(": ");
  };
  return value.map(brief).join("\n");
}

/**
 * The inputs in which some requests differ, each with its `path`, its `field` and its `values`. Records are compared
 * input by input, and so are long lists that differ in a few entries only.
 */
export function* differences(shape, requests, prefix = "") {
  const vary = (values) => values.some((value) => !same(value, values[0]));
  for (const field of fieldsOf(shape)) {
    const [path, values] = [
      prefix + field.name,
      requests.map((request) => request && (request[field.name] ?? field.default)),
    ];
    if (!vary(values)) continue;
    const length = field.isList ? Math.max(...values.map((list) => list?.length ?? 0)) : 0;
    const entries = Array.from({ length }, (_, at) => [`${path}.${at}`, values.map((list) => list?.[at])]);
    const varied = entries.filter(([, entry]) => vary(entry));
    if (field.record) {
      for (const [place, records] of field.isList ? varied : [[path, values]]) {
        const inner = [...differences(field.record, records, `${place}.`)];
        yield* inner.length ? inner : [{ path: place, field: { kind: "boolean" }, values: records.map(Boolean) }];
      }
    } else if (length > MOST_ENTRIES && varied.length <= FIRST_ENTRIES) {
      yield* varied.map(([place, entry]) => ({ path: place, field, values: entry }));
    } else {
      yield { path, field, values };
    }
  }
}
