// The two kinds of data behind a grid: lists side by side, and a list of records.
//
// A sheet has `columns`, each with `field`, `title`, `name` (as a query has it), `first` (the first row that it has),
// `path(row)`, `get(row)` and `set(row, text)`. A blank row at the end is not part of the request.

import { fieldsOf } from "../catalog.js";
import { Draft, isBlank } from "./draft.js";

/** Lists of one record, a column each. Yearly lists line up by year, whichever year each starts in. */
export function listSheet(draft, fields, prefix) {
  const isYearly = fields[0].firstYear !== undefined;
  const start = isYearly ? Math.min(...fields.map((field) => field.firstYear)) : 1;
  const columns = fields.map((field) => {
    const [list, first] = [draft.values[field.name], isYearly ? field.firstYear - start : 0];
    return {
      field,
      list,
      first,
      title: field.title,
      name: prefix + field.name,
      path: (row) => `${prefix}${field.name}.${row - first}`,
      get: (row) => list[row - first] ?? "",
      set: (row, text) => draft.set(field.name, text, row - first),
    };
  });
  return {
    columns,
    heading: isYearly ? "Year" : "Row",
    start,
    mayTurn: true,
    values: draft.values,
    owners: columns.map((column) => column.name),
    count: () => Math.max(...columns.map(({ list, first }) => Math.max(list.length, 1) + first)),
    remove: (row) => columns.forEach(({ field, first }) => draft.splice(field.name, row - first, 1)),
    /** The columns that a paste into these replaces. */
    replacedWith: (pasted) => pasted,
    clear: (pasted) => pasted.forEach(({ field }) => draft.splice(field.name, 0)),
  };
}

/** A record a row. The fields of an optional record inside it are columns too, while it is among those `opened`. */
export function recordSheet(records, listField, path, opened) {
  const column = (field, holder) => ({
    field,
    first: 0,
    title: field.title,
    group: holder?.title,
    name: [path, holder?.name, field.name].filter(Boolean).join("."),
    path: (row) => [path, row, holder?.name, field.name].filter((step) => step !== undefined).join("."),
    get: (row) => (holder ? records[row]?.values[holder.name] : records[row])?.values[field.name] ?? "",
    set(row, text) {
      while (records.length <= row) records.push(new Draft(listField.record));
      const record = holder ? records[row].values[holder.name] : records[row];
      record.set(field.name, text);
      if (holder) records[row].opened[isBlank(record) ? "delete" : "add"](holder.name);
    },
  });
  const columns = fieldsOf(listField.record).flatMap((field) => {
    if (!field.record) return [column(field)];
    return opened.has(field.name) ? fieldsOf(field.record).map((inner) => column(inner, field)) : [];
  });
  return {
    columns,
    heading: "Row",
    start: 1,
    mayTurn: false,
    owners: [path],
    count: () => Math.max(1, records.length),
    remove: (row) => records.splice(row, 1),
    replacedWith: () => columns,
    clear: () => records.splice(0),
  };
}
