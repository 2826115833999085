// Lists of records, such as assets or taxes, compared among scenarios by name and not by row.

import { fieldsOf, isNumeric } from "../catalog.js";
import { same } from "../values.js";
import { inSentence, inWords } from "../words.js";

const REMARK = / \(.*\)$/;

/**
 * The `lists` with the records of one name at one place, and a gap where a list has none of it, and those `names`.
 * A remark in brackets, as in "Special tax (2019)", counts only if it tells two records of one list apart.
 */
function aligned(lists, key) {
  const countOf = (list, write) => new Set(list.map((record) => write(record[key]))).size;
  const bare = (name) => name?.replace(REMARK, "");
  const nameOf = lists.every((list) => countOf(list, bare) === countOf(list, String)) ? bare : (name) => name;
  const names = new Map();
  const keyed = lists.map((list) => {
    const records = new Map();
    for (const record of list) {
      let place = String(nameOf(record[key]));
      while (records.has(place)) place += "\n"; // Records of the same name, or of none, pair up in their order.
      records.set(place, record);
      names.set(place, nameOf(record[key]));
    }
    return records;
  });
  return {
    names: [...names.values()],
    lists: keyed.map((records) => [...names.keys()].map((one) => records.get(one))),
  };
}

/** The `requests` with their named records lined up, and a request that has only the `names`, for labels. */
export function alignedRequests(shape, given) {
  const [requests, names] = [given.map((request) => request && { ...request }), {}];
  const sound = requests.filter(Boolean);
  for (const { name } of fieldsOf(shape).filter((field) => field.isList && field.record?.fields.has("name"))) {
    const listOf = (request) => request[name] ?? [];
    const lined = aligned(sound.map(listOf), "name");
    sound.forEach((request, at) => (request[name] = lined.lists[at]));
    names[name] = lined.names.map((name) => ({ name }));
  }
  return { requests, names };
}

/**
 * A section for each figure of the named records in some `results`, with a `title`, a `field` and `rows` by name.
 * Unless it `isFull`, only the headline figures that differ have one.
 */
export function* sectionsByName(shape, results, isFull) {
  for (const list of fieldsOf(shape).filter(({ record, isList }) => record && isList && !record.fields.has("year"))) {
    const [key, ...fields] = fieldsOf(list.record);
    if (key.kind !== "string") continue;
    const listOf = (one) => one?.[list.name] ?? [];
    const { names, lists } = aligned(results.map(listOf), key.name);
    for (const field of fields.filter(isNumeric)) {
      const rows = names.map((name, at) => ({
        name: key.choices ? inWords(name) : (name ?? `Row ${at + 1}`),
        values: lists.map((records) => records[at]?.[field.name]),
      }));
      const isLeading = shape.fields.get(field.name)?.isHeadline || field.name === "value_per_share";
      const isWanted = (value, _, [first]) => (isFull ? value != null : isLeading && !same(value, first));
      const title = `${list.title}: ${inSentence(field.title)}`;
      if (rows.some(({ values }) => values.some(isWanted))) yield { title, field, rows };
    }
  }
}
