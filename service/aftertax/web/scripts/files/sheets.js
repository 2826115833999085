// A workbook's sheets as a spreadsheet shows them, with some ranges marked. Cells are selected by mouse or keyboard.

import { fill, h, newId, switches } from "../dom.js";
import { letters, piecesOf, placesIn, rangeOf } from "./ranges.js";

const STEPS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };
const FIGURE = /^[^\p{L}]*\d[^\p{L}]*\p{L}?$/u;

const LABELS_WITHIN = 4;

/** Of the first columns, the one with the most words, which label the rows. It stays in view on a wide screen. */
function labelColumn(rows) {
  const count = (at) => rows.filter((row) => row[at] && !FIGURE.test(row[at])).length;
  const counts = Array.from({ length: LABELS_WITHIN }, (_, at) => count(at));
  return counts.indexOf(Math.max(...counts));
}

export class SheetView {
  #sheets = [];
  #sheet;
  #marks = [];
  /** The elements of the sheet on show, by row and column. */
  #cells = [];
  /** The two corners of the selection, each [row, column]. */
  #anchor;
  #cursor;

  /** `selected` is told each range that the user selects, and `entered` that Enter was pressed on it. */
  constructor({ selected, entered }) {
    Object.assign(this, { selected, entered });
    this.tabs = switches("Sheets", (name) => this.#turnTo(name));
    this.table = h("table", {
      role: "grid",
      tabindex: 0,
      "aria-label": "Cells of the sheet",
      "aria-multiselectable": "true",
      onmousedown: (event) => this.#press(event),
      onmouseover: (event) => this.dragging && event.buttons === 1 && this.#reach(event.target, true),
      onkeydown: (event) => this.#key(event),
    });
    addEventListener("mouseup", () => (this.dragging = false));
    this.frame = h("div.scroller", this.table);
    this.cut = h("p.hint");
    this.element = h("div.sheets", this.tabs.element, this.frame, this.cut);
  }

  get name() {
    return this.#sheet?.name ?? null;
  }

  open(sheets) {
    [this.#sheets, this.#marks, this.#sheet] = [sheets, [], undefined];
    this.tabs.element.hidden = sheets[0]?.name == null;
    this.#turnTo((sheets.find(({ rows }) => rows.length) ?? sheets[0])?.name);
  }

  /** Each mark has a `range`, a `kind` and a `label`. */
  mark(marks) {
    this.#marks = marks.flatMap((mark) => piecesOf(mark.range).map((piece) => ({ ...mark, piece })));
    for (const cell of this.table.querySelectorAll("[data-mark]")) {
      for (const name of ["data-mark", "data-label", "aria-description"]) cell.removeAttribute(name);
    }
    this.#paint();
  }

  /** Turns to a range, and scrolls the sheet to it without moving the page. */
  reveal(range, select = true) {
    const [piece] = piecesOf(range);
    if (!piece) return;
    this.#turnTo(piece.sheet ?? this.name);
    const cell = this.#cells[piece.top]?.[piece.left];
    if (!cell) return;
    if (select) this.#select([piece.top, piece.left], [piece.bottom, piece.right]);
    const last = this.#cells[piece.top][piece.right] ?? cell;
    const labels = this.table.querySelector("tbody .labels");
    const isFrozen = labels && getComputedStyle(labels).position === "sticky";
    const covered = isFrozen ? labels.parentElement.firstChild.offsetWidth + labels.offsetWidth : 64;
    const left = Math.min(last.offsetLeft + last.offsetWidth + 16 - this.frame.clientWidth, cell.offsetLeft - covered);
    this.frame.scrollTo(left, cell.offsetTop - this.frame.clientHeight / 3);
  }

  #turnTo(name) {
    const sheet = this.#sheets.find((sheet) => sheet.name?.toLowerCase() === name?.toLowerCase());
    if (!sheet || sheet === this.#sheet) return;
    this.#sheet = sheet;
    this.#anchor = this.#cursor = undefined;
    const columns = Array.from({ length: Math.max(1, ...sheet.rows.map((row) => row.length)) }, (_, at) => at);
    const cell = (text = "") => h(FIGURE.test(text) ? "td.figure" : "td", { title: text.length > 24 && text }, text);
    this.#cells = sheet.rows.map((row) => columns.map((at) => cell(row[at])));
    const head = h("tr", h("td"), ...columns.map((at) => h("th", { scope: "col" }, letters(at))));
    const rows = this.#cells.map((cells, at) => h("tr", h("th", { scope: "row" }, String(at + 1)), cells));
    const labels = labelColumn(sheet.rows);
    for (const row of [head, ...rows]) row.cells[labels + 1]?.classList.add("labels");
    fill(this.table, h("thead", head), h("tbody", rows));
    this.table.removeAttribute("aria-activedescendant");
    this.frame.scrollTo(0, 0);
    const more = sheet.truncated && "Only the top left of this sheet is shown. For cells beyond it, type their range.";
    fill(this.cut, more || (!rows.length && "This sheet is empty."));
    this.#paint();
  }

  #within({ top, left, bottom, right }) {
    const shown = { top, left, bottom: Math.min(bottom, this.#cells.length - 1), right: Math.min(right, 999) };
    return [...placesIn(shown)].map(([row, column]) => this.#cells[row]?.[column]).filter(Boolean);
  }

  #paint() {
    const names = this.#sheets.map(({ name }) => name ?? "");
    this.tabs.show(names, this.name ?? "");
    const isRead = (name) => this.#marks.some(({ kind, piece }) => kind === "input" && piece.sheet === name);
    [...this.tabs.element.children].forEach((tab, at) => tab.classList.toggle("read", isRead(names[at])));
    for (const { piece, kind, label } of this.#marks.filter(({ piece }) => piece.sheet === this.name)) {
      this.#within(piece).forEach((cell, at) => {
        cell.dataset.mark = kind;
        if (!label) return;
        cell.setAttribute("aria-description", label);
        if (at === 0) cell.dataset.label = label;
      });
    }
  }

  #select(anchor, cursor) {
    [this.#anchor, this.#cursor] = [anchor, cursor];
    const [[top, bottom], [left, right]] = [0, 1].map((way) => [anchor[way], cursor[way]].sort((a, b) => a - b));
    const piece = { sheet: this.name, top, bottom, left, right };
    for (const cell of this.table.querySelectorAll("[aria-selected]")) cell.removeAttribute("aria-selected");
    for (const cell of this.#within(piece)) cell.setAttribute("aria-selected", true);
    const active = this.#cells[cursor[0]]?.[cursor[1]];
    if (active) this.table.setAttribute("aria-activedescendant", (active.id ||= newId()));
    return rangeOf(piece);
  }

  /** A range is one row or one column, so a selection follows the way in which it has gone furthest. */
  #moveTo([row, column], extend) {
    const anchor = (extend && this.#anchor) || [row, column];
    const isDown = Math.abs(row - anchor[0]) > Math.abs(column - anchor[1]);
    this.selected(this.#select(anchor, isDown ? [row, anchor[1]] : [anchor[0], column]));
  }

  #reach(target, extend) {
    const cell = target.closest("tbody td");
    if (cell) this.#moveTo([cell.parentElement.sectionRowIndex, cell.cellIndex - 1], extend);
  }

  #press(event) {
    if (event.button !== 0) return;
    event.preventDefault();
    this.dragging = true;
    this.table.focus({ preventScroll: true });
    this.#reach(event.target, event.shiftKey);
  }

  #key(event) {
    if (event.key === "Enter" && this.#cursor) return this.entered();
    if (!(event.key in STEPS)) return;
    event.preventDefault();
    const [row, column] = this.#cursor?.map((at, way) => at + STEPS[event.key][way]) ?? [0, 0];
    if (!this.#cells[row]?.[column]) return;
    this.#moveTo([row, column], event.shiftKey);
    this.#cells[row][column].scrollIntoView({ block: "nearest", inline: "nearest" });
  }
}
