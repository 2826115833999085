// Tables to read, and the pages in which any long table is shown.

import { button, fill, h, scroller } from "./dom.js";
import { fieldsOf, isNumeric } from "./catalog.js";
import { shown } from "./numbers.js";
import { inWords } from "./words.js";

const PAGE_ROWS = 100;

/** Buttons that turn the pages of a table. `rows(count)` gives the row numbers of the present page. */
export function pager(redraw) {
  let page = 0;
  const turn = (step) => {
    page += step;
    redraw();
  };
  const [back, place, on] = [button("Previous", () => turn(-1)), h("span"), button("Next", () => turn(1))];
  const element = h("div.pager", back, place, on);
  return {
    element,
    turnTo: (row) => (page = Math.floor(row / PAGE_ROWS)),
    rows(count) {
      page = Math.max(0, Math.min(page, Math.ceil(count / PAGE_ROWS) - 1));
      const [first, end] = [page * PAGE_ROWS, Math.min(count, (page + 1) * PAGE_ROWS)];
      element.hidden = count <= PAGE_ROWS;
      back.disabled = page === 0;
      on.disabled = end === count;
      place.textContent = `Rows ${first + 1} to ${end} of ${count}`;
      return Array.from({ length: end - first }, (_, index) => first + index);
    },
  };
}

/** A value of a field. A number keeps all its digits in its tooltip, and shares its decimals with `others`. */
export function valueOf(value, field, others) {
  if (value == null) return h("span.undefined", { title: "No value for these inputs" }, "n/a");
  if (typeof value === "number") return h("data", { value, title: value }, shown(value, field, others));
  return typeof value === "boolean" ? (value ? "Yes" : "No") : value;
}

/** `columns` are fields, and each of `rows` has a value for each. */
export function table(label, columns, rows) {
  const cell = (tag, field) => tag + (isNumeric(field) ? ".figure" : "");
  const body = h("tbody");
  const pages = pager(draw);
  function draw() {
    const line = (row) =>
      h(
        "tr",
        columns.map((field, at) => h(cell("td", field), valueOf(rows[row][at], field))),
      );
    fill(body, pages.rows(rows.length).map(line));
  }
  draw();
  const head = h(
    "tr",
    columns.map((field) => h(cell("th", field), { scope: "col" }, field.title)),
  );
  const frame = { tabindex: 0, role: "group", "aria-label": label };
  return h("div", scroller(h("table", h("thead", head), body), frame), pages.element);
}

/** A list of records, without the columns that are empty throughout. */
export function recordTable(label, shape, records) {
  const columns = fieldsOf(shape).filter(({ name }) => records.some((record) => record[name] != null));
  return table(
    label,
    columns,
    records.map((record) =>
      columns.map(({ name, choices }) => (choices && record[name] ? inWords(record[name]) : record[name])),
    ),
  );
}
