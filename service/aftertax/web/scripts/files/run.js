// The whole of an opened file run through the model's `table` route, and the workbook of results that comes back.

import { Latest, read, send } from "../api.js";
import { button, fill, h, notice, saveFile, shortList, toggle } from "../dom.js";
import { counted } from "../numbers.js";
import { validRequest } from "../request.js";
import { table } from "../tables.js";
import { same } from "../values.js";
import { reworded } from "./advice.js";
import { faultsOf, isOneCase, isPointed, pairsOf, rivalsOf, titleOf, without } from "./queries.js";

const MOST_LISTED = 5;

/** The inputs that are not lists, by dotted path. */
function singleInputs(record, prefix = "") {
  return Object.entries(record).flatMap(([name, value]) => {
    if (Array.isArray(value)) return [];
    return typeof value === "object" ? singleInputs(value, `${prefix}${name}.`) : [[prefix + name, String(value)]];
  });
}

export class TableRun {
  #uploads = new Latest();
  #borrows = false;
  #file;
  #pairs = [];
  /** The same reading as `cell=` pairs, from which an input can be left out. */
  #pointers = [];
  /** Whether the reading is beyond doubt, and has reproduced figures of the workbook's own. */
  #tiesOut = false;
  /** How the form differs from the file: single inputs `set`, inputs `dropped`, and lists. Null if it has errors. */
  #edits = null;

  /** `said` words an error or a warning. */
  constructor(model, said) {
    Object.assign(this, { model, said });
    this.outcome = h("div.upload", { "aria-live": "polite" });
    const borrow = (wanted) => {
      this.#borrows = wanted;
      this.#withdraw();
    };
    const scope = isOneCase(model) ? "" : ", for every row";
    this.element = h(
      "div.pane",
      h("h3", "Get the results as a workbook"),
      toggle(`Use the single values that I changed or added in the form${scope}`, false, borrow),
      h(
        "div.actions",
        button("Run the whole file", () => this.#run()),
      ),
      this.outcome,
    );
  }

  /** The file that is open, the query with which it is read, and that reading. */
  offer(file, pairs = [], reading) {
    [this.#file, this.#pairs, this.#pointers] = [file, pairs, isPointed(pairs) ? pairs : pairsOf(reading?.query)];
    const isWithheld = reading?.warnings.some(({ code }) => code === "equity_withheld");
    this.#tiesOut = reading?.matches.length > 0 && !faultsOf(reading).length && !isWithheld;
    this.#withdraw();
  }

  /** `read` is the file's own request. A workbook made with the form's inputs is withdrawn when they change. */
  show(state, read) {
    const [before, request, own] = [JSON.stringify(this.#edits), validRequest(state), new Map(singleInputs(read))];
    const lists = Object.keys(request ?? {}).filter((name) => Array.isArray(request[name]));
    this.#edits = request && {
      set: singleInputs(request).filter(([name, value]) => own.get(name) !== value),
      isAdding: singleInputs(request).some(([name]) => !own.has(name)),
      dropped: Object.keys(read).filter((name) => !(name in request)),
      addedLists: lists.filter((name) => !(name in read)),
      editedLists: lists.filter((name) => name in read && !same(request[name], read[name])),
    };
    if (!this.#borrows || !this.outcome.firstChild || before === JSON.stringify(this.#edits)) return;
    this.#withdraw(notice("note", `The form has changed since ${this.#file.name} was run. Run it again.`));
  }

  /**
   * An input that the form has replaced by its alternative, such as a WACC by a financing plan, is not read.
   * One that the form adds would keep the workbook's figures from coming out, so the cells are then named outright.
   */
  #withEdits({ set, dropped, isAdding }) {
    const names = set.map(([name]) => name);
    const replaced = [...dropped, ...names.flatMap((name) => rivalsOf(this.model, name))];
    const isReplacing = without(this.#pointers, replaced).length < this.#pointers.length;
    const pairs = isReplacing || (isAdding && this.#tiesOut) ? this.#pointers : this.#pairs;
    return [...without(pairs, [...names, ...replaced]), ...set];
  }

  #withdraw(...content) {
    this.#uploads.cancel();
    this.#tell(content);
  }

  #tell(...content) {
    this.outcome.setAttribute("aria-busy", false);
    fill(this.outcome, content);
  }

  #refuse(messages) {
    this.#withdraw(notice("error", h("strong", `${this.#file.name} was not run.`), shortList(messages, MOST_LISTED)));
  }

  #run() {
    const [file, edits] = [this.#file, this.#edits];
    if (this.#borrows && !edits) return this.#refuse(["Correct the form first."]);
    const quotes = (names) => names.map((name) => `“${titleOf(this.model, name)}”`).join(", ");
    const [added, edited] = this.#borrows ? [edits.addedLists, edits.editedLists] : [[], []];
    if (added.length) return this.#refuse([`A list cannot be taken from the form. Add ${quotes(added)} to the file.`]);
    const caveats = edited.length ? [`Your changes to ${quotes(edited)} were not used: lists come from the file.`] : [];
    const changed = edits ? [...edits.set.map(([name]) => name), ...edits.dropped] : [];
    const unused = this.#borrows || !edits ? [] : [...changed, ...edits.addedLists, ...edits.editedLists];
    if (unused.length) caveats.push(`The file was run as it is, without your changes to ${quotes(unused)}.`);
    const used = this.#borrows && changed.length > 0 && `It was run with your changes to ${quotes(changed)}.`;
    const query = this.#borrows ? this.#withEdits(edits) : this.#pairs;
    const [bar, stage] = [h("progress", { "aria-label": "Progress" }), h("span", `Sending ${file.name}…`)];
    this.#tell(
      h(
        "div.actions",
        stage,
        button("Cancel", () => this.#withdraw(), { class: "link" }),
      ),
      bar,
    );
    this.outcome.setAttribute("aria-busy", true);

    // The first pass says how the file was read and what failed, and the second makes the workbook.
    const pass = (fetch, more, work, signal) => {
      const onProgress = (share) => {
        stage.textContent = share < 1 ? `Sending ${file.name}: ${Math.floor(100 * share)}%` : work;
        if (share < 1) bar.value = share;
        else bar.removeAttribute("value");
      };
      const path = `${this.model.path}/table?${new URLSearchParams([...more, ...query])}`;
      return fetch(path, { body: file, type: "application/octet-stream", signal, onProgress });
    };
    const both = async (signal) => [
      await pass(
        read,
        [
          ["format", "json"],
          ["detail", "results"],
        ],
        "Step 1 of 2: calculating…",
        signal,
      ),
      await pass(send, [["format", "xlsx"]], "Step 2 of 2: making the workbook…", signal),
    ];
    this.#uploads.run(both, {
      done: ([answer, workbook]) => this.#report(file, answer, workbook, { caveats, used }),
      failed: ({ code, errors }) => {
        const advice = code === "unreachable" ? ["If you have saved the file since you opened it, open it again."] : [];
        this.#refuse([...errors.map(this.said), ...advice]);
      },
    });
  }

  /** `used` names the changes that came from the form. The workbook's own figures cannot be expected to follow them. */
  #report(file, answer, workbook, { caveats, used }) {
    const { cases, columns, sheet } = answer;
    const about = ({ id, index }, entries) => [
      `${id ?? `Case ${index + 1}`}: `,
      entries.map((one) => [this.said(one), " "]),
    ];
    const errors = (cases ?? []).filter(({ error }) => error).map((one) => about(one, one.error.errors));
    const isExpected = ({ code }) => used && ["workbook_differs", "overridden_input"].includes(code);
    const warnings = [
      ...caveats,
      ...(answer.warnings ?? answer.diagnostics.warnings).filter((warning) => !isExpected(warning)).map(this.said),
      ...(cases ?? []).flatMap((one) => (one.diagnostics?.warnings ?? []).map((warning) => about(one, [warning]))),
    ];
    const meaning = (field) => (field ? titleOf(this.model, field) : "Not read");
    const readings = columns.map(({ header, cell, field, note }) => [
      header,
      cell,
      meaning(field),
      reworded(note ?? ""),
    ]);
    const headings = ["Heading", "Cell", "Read as", "Note"].map((title) => ({ title }));
    const name = `${file.name.replace(/\.\w+$/, "")}-results.xlsx`;
    const tally = cases
      ? `${counted(cases.length - errors.length, "case")} of ${cases.length.toLocaleString("en-US")} answered`
      : "answered";
    this.#tell(
      h("p", h("strong", file.name), `${sheet ? `, sheet ${sheet}` : ""}: ${tally}. `, used),
      errors.length &&
        notice("error", h("strong", `${counted(errors.length, "case")} failed`), shortList(errors, MOST_LISTED)),
      warnings.length &&
        notice("warning", h("strong", counted(warnings.length, "warning")), shortList(warnings, MOST_LISTED)),
      h(
        "div.actions",
        button("Download the results", () => saveFile(name, workbook), { class: "primary" }),
      ),
      h("details", h("summary", "How each column was read"), table("How each column was read", headings, readings)),
    );
  }
}
