// A grid of cells over a sheet, which takes a paste from a spreadsheet.

import { isNumeric } from "../catalog.js";
import { ask, button, fill, h, newId, scroller } from "../dom.js";
import { counted } from "../numbers.js";
import { pager } from "../tables.js";
import { control, mark, showNotes } from "./controls.js";
import { isBlank } from "./draft.js";
import { arrange, blockOf, interpret, isFragment } from "./paste.js";

const MOST_NOTES = 5;
const STEPS = { ArrowUp: -1, ArrowDown: 1, Enter: 1 };

export class Grid {
  #sheet;
  #cells = new Map();

  /** `form` gives `changed()`, `notesUnder(path)` and `say(text)`. A grid for a `lone` list is headed by its hint. */
  constructor(form, label, lone) {
    this.form = form;
    this.table = h("table", { "aria-label": label });
    this.pages = pager(() => this.#draw());
    this.notes = h("div.notes", { id: newId() });
    this.status = h("div.notes", { role: "status" });
    this.adder = button("", () => this.#add());
    this.size = h("span.hint");
    this.meanings = h("dl.meanings");
    this.element = h(
      "div.grid",
      lone && h("div.about", h("h3", lone.title), h("p.hint", form.say(lone.hint))),
      scroller(this.table),
      this.pages.element,
      this.notes,
      h("div.actions", this.adder, !lone && this.size),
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
    this.size.textContent = `${counted(this.#sheet.count(), "row")}. You can paste from a spreadsheet into any cell.`;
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
        if (isFragment(event)) return;
        event.preventDefault();
        this.#paste(blockOf(event.clipboardData.getData("text")), row, column);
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

  #reshaped(row, column) {
    this.status.textContent = "";
    this.pages.turnTo(row);
    this.#draw();
    this.#focus(row, column);
    this.form.changed();
  }

  async #paste(block, row, column) {
    const sheet = this.#sheet;
    const layout = arrange(block, sheet.columns, sheet.columns.indexOf(column), sheet.mayTurn);
    if (!layout) {
      const message =
        "Nothing was pasted: the cells are wider than the grid. Copy fewer columns, or their headings too.";
      return showNotes(this.status, [{ kind: "error", message }]);
    }
    const { rows, targets, skipped } = layout;
    const cells = rows.flatMap((texts, down) =>
      targets.flatMap((to, at) => (to ? [{ to, field: to.field, row: row + down, text: texts[at] ?? "" }] : [])),
    );
    const outside = cells.find((cell) => cell.row < cell.to.first && cell.text);
    if (outside) {
      const message = `Nothing was pasted: ${outside.to.title} has no ${sheet.heading.toLowerCase()} ${sheet.start}.`;
      return showNotes(this.status, [{ kind: "error", message }]);
    }
    if (!(await interpret(cells))) return;
    const pasted = targets.filter(Boolean);
    const replace = row <= column.first && rows.length > 1 && (await this.#replaces(pasted, row + rows.length));
    if (replace === undefined) return;
    if (replace) sheet.clear(pasted);
    for (const cell of cells) if (cell.row >= cell.to.first) cell.to.set(cell.row, cell.text);
    this.#reshaped(row, column);
    const left = skipped.length ? ` Left out, since no column here has that heading: ${skipped.join(", ")}.` : "";
    showNotes(this.status, [
      { kind: left ? "warning" : "note", message: `Pasted ${counted(rows.length, "row")}.${left}` },
    ]);
  }

  /** Old figures that a paste does not cover would go into the results unnoticed. */
  #replaces(pasted, end) {
    const rows = Array.from({ length: this.#sheet.count() }, (_, row) => row);
    const keepsOld = (column) => rows.slice(pasted.includes(column) ? end : 0).some((row) => !isBlank(column.get(row)));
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
