// A spreadsheet in and a workbook of results out, through the model's `table` route.

import { Latest, read, send } from "./api.js";
import { fieldsOf } from "./catalog.js";
import { button, card, fileButton, fill, h, labelled, notice, offer, saveFile, toggle } from "./dom.js";
import { counted } from "./numbers.js";
import { validRequest } from "./request.js";
import { table } from "./tables.js";
import { labelAt } from "./words.js";

const MOST_LISTED = 5;
const ACCEPTED = ".xlsx,.xls,.csv,.tsv,.txt";
const NOTATIONS = [
  ["decimal_mark", "Decimal mark", { point: "Point: 1,400.5", comma: "Comma: 1.400,5" }],
  ["date_order", "Dates", { day_first: "Day first", month_first: "Month first" }],
];

/** The inputs that are not lists, by dotted path. */
function singleInputs(record, prefix = "") {
  return Object.entries(record).flatMap(([name, value]) => {
    if (Array.isArray(value)) return [];
    return typeof value === "object" ? singleInputs(value, `${prefix}${name}.`) : [[prefix + name, String(value)]];
  });
}

function listed(messages) {
  const rest = messages.length - MOST_LISTED;
  const items = [...messages.slice(0, MOST_LISTED), ...(rest > 0 ? [`And ${rest.toLocaleString("en-US")} more.`] : [])];
  return h(
    "ul",
    items.map((message) => h("li", message)),
  );
}

export class Spreadsheet {
  #uploads = new Latest();
  #templates = new Latest();
  #borrows = false;
  #file;
  #request;

  /** `load` puts a request into the form. */
  constructor(model, load) {
    Object.assign(this, { model, load });
    const isOneCase = fieldsOf(model.request).some((field) => field.isList);
    this.outcome = h("div.upload", { "aria-live": "polite" });
    const usage = isOneCase ? "The file is one case, laid out as in the template." : "Each row is a case.";
    const borrow = (wanted) => {
      this.#borrows = wanted;
      this.#run();
    };
    this.element = card(
      "Run a spreadsheet",
      h("p.hint", `${usage} You get it back as a workbook, with results and warnings added.`),
      this.#dropZone(),
      isOneCase && toggle("Take the single inputs from the form, in place of the file's", false, borrow),
      this.#options(),
      this.outcome,
    );
  }

  /** A workbook that was made with the form's inputs is withdrawn when they change. */
  show(state) {
    const before = JSON.stringify(this.#request);
    this.#request = validRequest(state);
    if (!this.#borrows || !this.#file || before === JSON.stringify(this.#request)) return;
    this.#uploads.cancel();
    const again = button("Run it again", () => this.#run());
    this.#tell(notice("note", `The form has changed since ${this.#file.name} was run.`, again));
  }

  #dropZone() {
    const zone = h(
      "div.drop",
      h("p", "Drop an Excel or CSV file here"),
      h(
        "div.actions",
        fileButton("Choose a file…", ACCEPTED, (file) => this.#run(file)),
        button("Download a template", () => this.#template()),
      ),
    );
    zone.addEventListener("dragover", () => zone.classList.add("over"));
    zone.addEventListener("dragleave", () => zone.classList.remove("over"));
    zone.addEventListener("drop", ({ dataTransfer: { files } }) => {
      zone.classList.remove("over");
      if (files.length === 1) this.#run(files[0]);
      else if (files.length) this.#refuse("Nothing was run.", ["Drop one file at a time."]);
    });
    return zone;
  }

  #options() {
    const hasDates = fieldsOf(this.model.request).some((field) => field.kind === "date");
    const menus = NOTATIONS.filter(([name]) => hasDates || name !== "date_order").map(([name, label, choices]) => {
      const menu = h("select", { "data-option": name });
      offer(menu, [["", "As the file shows"], ...Object.entries(choices)]);
      return labelled(label, menu);
    });
    const sheet = labelled("Sheet", h("input", { type: "text", "data-option": "sheet", placeholder: "found for you" }));
    this.options = h("div.choices", { onchange: () => this.#run() }, sheet, menus);
    return h("details", h("summary", "How to read the file"), this.options);
  }

  #template() {
    this.#templates.run((signal) => send(`${this.model.path}/table?format=xlsx`, { signal }), {
      done: (blob) => saveFile(`${this.model.name}-template.xlsx`, blob),
      failed: (problem) => this.#refuse("There is no template.", [problem.message]),
    });
  }

  #tell(...content) {
    this.outcome.setAttribute("aria-busy", false);
    fill(this.outcome, content);
  }

  #refuse(heading, messages) {
    this.#uploads.cancel();
    this.#tell(notice("error", h("strong", heading), listed(messages)));
  }

  #run(file = this.#file) {
    this.#file = file;
    if (!file) return;
    if (this.#borrows && !this.#request) return this.#refuse(`${file.name} was not run.`, ["Correct the form first."]);
    const options = [...this.options.querySelectorAll("[data-option]")].map((box) => [box.dataset.option, box.value]);
    const query = [...options.filter(([, value]) => value), ...(this.#borrows ? singleInputs(this.#request) : [])];
    const [bar, stage] = [h("progress", { "aria-label": "Progress" }), h("span", `Sending ${file.name}…`)];
    const cancel = () => {
      this.#uploads.cancel();
      this.#tell();
    };
    this.#tell(h("div.actions", stage, button("Cancel", cancel, { class: "link" })), bar);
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
      done: ([answer, workbook]) => this.#report(file, answer, workbook),
      failed: ({ code, errors }) => {
        const advice =
          code === "unreachable" ? ["If you have saved the file since you chose it, choose it again."] : [];
        this.#refuse(`${file.name} was not run.`, [...errors.map(({ message }) => message), ...advice]);
      },
    });
  }

  #report(file, answer, workbook) {
    const { cases, columns, sheet, inputs } = answer;
    const about = ({ id, index }, message) => `${id ?? `Case ${index + 1}`}: ${message}`;
    const errors = (cases ?? []).filter(({ error }) => error).map((one) => about(one, one.error.detail));
    const warnings = [
      ...(answer.warnings ?? answer.diagnostics.warnings).map(({ message }) => message),
      ...(cases ?? []).flatMap((one) => (one.diagnostics?.warnings ?? []).map(({ message }) => about(one, message))),
    ];
    const meaning = (field) => (field ? (labelAt(this.model.request, {}, field) ?? field) : "Not read");
    const readings = columns.map(({ header, cell, field, note }) => [header, cell, meaning(field), note ?? ""]);
    const headings = ["Heading", "Cell", "Read as", "Note"].map((title) => ({ title }));
    const name = `${file.name.replace(/\.\w+$/, "")}-results.xlsx`;
    const tally = cases
      ? `${counted(cases.length - errors.length, "case")} of ${cases.length.toLocaleString("en-US")} answered`
      : "answered";
    this.#tell(
      h("p", h("strong", file.name), `${sheet ? `, sheet ${sheet}` : ""}: ${tally}.`),
      h("p.hint", "Its results are in the workbook. Those on this page are the form's."),
      errors.length && notice("error", h("strong", `${counted(errors.length, "case")} failed`), listed(errors)),
      warnings.length && notice("warning", h("strong", counted(warnings.length, "warning")), listed(warnings)),
      h(
        "div.actions",
        button("Download the results", () => saveFile(name, workbook), { class: "primary" }),
        inputs && button("Put its inputs in the form", () => this.load(inputs)),
      ),
      h("details", h("summary", "How each column was read"), table("How each column was read", headings, readings)),
    );
  }
}
