// A grid of cells over a sheet, which takes a paste from a spreadsheet.

import { isNumeric } from "../catalog.js";
import { ask, button, fill, h, newId, notice, scroller, shortList } from "../dom.js";
import { advice } from "../files/advice.js";
import { counted } from "../numbers.js";
import { pager } from "../tables.js";
import { stated } from "../values.js";
import { labelAt } from "../words.js";
import { control, mark, showNotes } from "./controls.js";
import { isBlank } from "./draft.js";
import { Paste, isFragment, refusal } from "./paste.js";

const MOST_NOTES = 5;
const MOST_ROWS = 10_000;
const HOLDING = "A column of rates or ratios may stop early. Its last entry then holds, except in any fade years.";
const STEPS = { ArrowUp: -1, ArrowDown: 1, Enter: 1 };

export class Grid {
  #sheet;
  #cells = new Map();

  /** A grid for a `lone` list is headed by its hint. */
  constructor(form, label, lone) {
    Object.assign(this, { form, label });
    form.grids.set(label, this);
    this.table = h("table", { "aria-label": label });
    this.pages = pager(() => this.#draw());
    this.notes = h("div.notes", { id: newId() });
    this.status = h("div.notes", { role: "status" });
    this.adder = button("", () => this.#add());
    const sizing = { type: "text", inputmode: "numeric", autocomplete: "off", onchange: () => this.#resize() };
    this.size = h("input", { ...sizing, "aria-label": `Number of rows, ${label}` });
    const sizer = h("label.size", "Rows", this.size);
    const clearer = button("Clear the table", () => this.#clear());
    this.meanings = h("dl.meanings");
    this.holding = h("p.hint", HOLDING);
    const usual = lone?.default?.length && ` If left blank: ${stated(lone, lone.default)}.`;
    this.element = h(
      "div.grid",
      lone && h("div.about", h("h3", lone.title), h("p.hint", form.say(lone.hint), usual)),
      scroller(this.table),
      this.pages.element,
      this.holding,
      this.notes,
      h("div.actions", this.adder, sizer, clearer, !lone && h("span.hint", "You can paste into any cell.")),
      this.status,
      !lone && h("details", h("summary", "What goes in each column"), this.meanings),
    );
  }

  /** Keeps its cells, and so the cursor, unless the columns have changed. */
  show(sheet) {
    const layout = ({ columns }) => columns.map((column) => column.path(0)).join();
    if (this.#sheet && layout(this.#sheet) === layout(sheet)) return this.#annotate();
    const focused = this.element.contains(document.activeElement) && document.activeElement;
    this.#sheet = sheet;
    this.holding.hidden = !sheet.columns.some(({ field }) => field.holdsOn);
    this.adder.textContent = `Add a ${sheet.heading.toLowerCase()}`;
    const meaning = ({ field, title }) => [h("dt", title), h("dd", this.form.say(field.hint))];
    fill(this.meanings, sheet.columns.map(meaning));
    this.#draw();
    const again = focused && this.#cells.get(focused.name);
    if (again) again.focus();
    if (again?.type === "text") again.setSelectionRange(focused.selectionStart, focused.selectionEnd);
  }

  #draw() {
    const { columns, heading } = this.#sheet;
    this.#cells.clear();
    const title = ({ field, title, group }) =>
      h(isNumeric(field) ? "th.figure" : "th", { scope: "col" }, group && h("small", group), title);
    const head = h("tr", h("th", { scope: "col" }, heading), columns.map(title), h("td"));
    const rows = this.pages.rows(this.#sheet.count()).map((row) => this.#row(row));
    fill(this.table, h("thead", head), h("tbody", rows));
    this.size.value = this.#sheet.count();
    this.#annotate();
  }

  #row(row) {
    const { columns, heading, start } = this.#sheet;
    const name = `${heading.toLowerCase()} ${start + row}`;
    const remove = () => {
      this.#sheet.remove(row);
      this.#reshaped(Math.min(row, this.#sheet.count() - 1), columns[0]);
    };
    const isShared = columns.every(({ first }) => row >= first);
    return h(
      "tr",
      h("th", { scope: "row" }, String(start + row)),
      columns.map((column) => h("td", row >= column.first && this.#cell(row, column, name))),
      h("td", isShared && button("×", remove, { class: "remove", "aria-label": `Remove ${name}` })),
    );
  }

  #cell(row, column, rowName) {
    const change = (value) => {
      column.set(row, value);
      fit();
      this.status.textContent = "";
      this.form.changed();
    };
    const { input, element } = control(column.field, column.get(row), change, {
      name: column.path(row),
      "aria-label": [column.group, column.title, rowName].filter(Boolean).join(", "),
      "aria-errormessage": this.notes.id,
      onkeydown: (event) => {
        if (!(event.key in STEPS) || event.target.type !== "text") return;
        event.preventDefault();
        this.#focus(row + STEPS[event.key], column);
      },
      onpaste: (event) => {
        if (!isFragment(event)) this.#paste(new Paste(this.form.model, event), row, column);
      },
    });
    // A cell widens to its text, since a number that is cut short reads as another number.
    const fit = () => input.style.setProperty("--letters", Math.min(input.value.length, 30));
    fit();
    if (column.field.kind === "date") input.placeholder = "yyyy-mm-dd";
    this.#cells.set(input.name, input);
    return element;
  }

  #focus(row, column) {
    const input = this.#cells.get(column.path(row));
    input?.focus();
    input?.select?.();
  }

  #add() {
    const [row, column] = [this.#sheet.count(), this.#sheet.columns[0]];
    column.set(row, "");
    this.#reshaped(row, column);
  }

  #resize() {
    const [sheet, count] = [this.#sheet, /^\s*\d+\s*$/.test(this.size.value) ? Number(this.size.value) : 0];
    if (count < 1 || count > MOST_ROWS) {
      this.size.value = sheet.count();
      return void fill(this.status, h("p.error", `A table has from 1 to ${counted(MOST_ROWS, "row")}.`));
    }
    for (let row = sheet.count() - 1; row >= count; row--) sheet.remove(row);
    if (sheet.count() < count) sheet.columns[0].set(count - 1, "");
    this.#reshaped();
  }

  /** The rows stay, to be typed into. */
  #clear() {
    const [sheet, count] = [this.#sheet, this.#sheet.count()];
    const column = sheet.columns.find(({ first }) => !first);
    sheet.clear(sheet.columns);
    column.set(count - 1, "");
    this.#reshaped(0, column);
  }

  /** The cursor goes to the `row` of the `column`, if there is one. */
  #reshaped(row = 0, column) {
    this.status.textContent = "";
    this.pages.turnTo(row);
    this.#draw();
    if (column) this.#focus(row, column);
    this.form.changed();
  }

  #paste(paste, row, column) {
    const work = async () => {
      const read = await paste.block(this.#sheet, row, column);
      const { cells } = read;
      const pasted = [...new Set(cells.map(({ to }) => to))];
      const isWhole = cells.length > pasted.length && cells.some((cell) => cell.row <= cell.to.first);
      const ends = new Map(cells.map((cell) => [cell.to, cell.row + 1]));
      const replace = isWhole && (await this.#replaces(pasted, ends));
      return replace === undefined ? undefined : { ...read, cleared: replace ? pasted : null };
    };
    paste.run(work, {
      done: (read) => this.#put(read, paste, row, column),
      failed: (reasons) => fill(this.status, refusal(reasons)),
    });
  }

  /** `others` are the inputs that the paste holds for the rest of the form. */
  #put({ cells, cleared, count, others, reading }, paste, row, column) {
    const { form } = this;
    if (cleared) this.#sheet.clear(cleared);
    for (const cell of cells) if (cell.row >= cell.to.first) cell.to.set(cell.row, cell.text);
    const names = Object.keys(others);
    if (names.length) {
      form.draft.take(others);
      form.build();
      form.changed();
    }
    const grid = form.grids.get(this.label);
    const again = grid.#sheet.columns.find(({ name }) => name === column.name) ?? grid.#sheet.columns[0];
    grid.#reshaped(Math.max(row, again.first), again);

    const titles = (verb, some) =>
      some.length
        ? ` The paste ${verb} ${some.map((name) => `“${labelAt(form.model.request, {}, name)}”`).join(", ")}.`
        : "";
    const [set, reset] = [true, false].map((isSet) => names.filter((name) => (others[name] != null) === isSet));
    const extend = (query) => grid.#paste(paste.with(query), row, again);
    const choose = (name, { label }) => extend(new URLSearchParams({ column: `${name}:${label}` }));
    const said = reading.warnings.map((warning) => advice(form.model, warning, reading, { extend, choose }));
    fill(
      grid.status,
      h("p", `Pasted ${counted(count, "row")}.${titles("set", set)}${titles("cleared", reset)}`),
      said.length && notice("warning", shortList(said, MOST_NOTES)),
    );
  }

  /** Old figures that a paste does not cover would go into the results unnoticed. */
  #replaces(pasted, ends) {
    const rows = Array.from({ length: this.#sheet.count() }, (_, row) => row);
    const keepsOld = (column) => rows.slice(ends.get(column) ?? 0).some((row) => !isBlank(column.get(row)));
    if (!this.#sheet.replacedWith(pasted).some(keepsOld)) return false;
    const answers = [
      [true, "Clear them"],
      [false, "Keep them"],
    ];
    return ask("Clear the other cells?", "The paste does not cover all the figures that are here now.", answers);
  }

  #annotate() {
    const notes = this.#sheet.owners.flatMap((path) => this.form.notesUnder(path));
    for (const [path, input] of this.#cells) {
      mark(
        input,
        notes.filter(({ field }) => path === field || path.startsWith(`${field}.`)),
      );
    }
    const listed = notes.slice(0, MOST_NOTES).map((note) => ({ ...note, message: note.sentence }));
    if (notes.length > MOST_NOTES)
      listed.push({ kind: notes[0].kind, message: `And ${notes.length - MOST_NOTES} more.` });
    showNotes(this.notes, listed);
  }
}
