// An opened workbook. The service's `read` route proposes its inputs, the user corrects them, and the form follows.

import { Latest, read, send } from "../api.js";
import { fieldAt, fieldsOf } from "../catalog.js";
import { ask, button, card, fileButton, fill, h, labelled, notice, offer, saveFile, shortList } from "../dom.js";
import { Draft, requestOf } from "../form/draft.js";
import { seriesIn, takesHistories } from "../form/histories.js";
import { Paste } from "../form/paste.js";
import { planOf } from "../form/rules.js";
import { counted } from "../numbers.js";
import { same } from "../values.js";
import { Account, marksOf } from "./account.js";
import { Commands } from "./commands.js";
import { Picker } from "./picker.js";
import {
  NOTATIONS,
  extended,
  faultsOf,
  isOneCase,
  isPointed,
  pairsOf,
  pointerOf,
  rivalsOf,
  titleOf,
  without,
} from "./queries.js";
import { cellsOf, negated, piecesOf, rangeOf } from "./ranges.js";
import { TableRun } from "./run.js";
import { SheetView } from "./sheets.js";

const ACCEPTED = ".xlsx,.xlsm,.xls,.csv,.tsv,.txt";
const MOST_CASES = 1000;
const KEY = { input: "Read as an input", match: "Reproduced", warning: "Warning", unread: "Not read" };

export class Workbook {
  #reads = new Latest();
  #templates = new Latest();
  /** The file, its `sheets`, the query that was sent as `pairs`, and the `reading` that came back. */
  #open;
  /** The `request` that was last put into the form, its `draft`, and what that amounted to `atFirst`. */
  #given;
  /** What stands in the form now. */
  #draft;

  /** `adopt` puts a draft into the form, and is told whether its results must wait for the user's word. */
  constructor(model, adopt) {
    Object.assign(this, { model, adopt });
    this.picker = new Picker(model, (...choice) => this.#point(...choice));
    this.view = new SheetView({
      selected: (range) => (this.picker.cells.value = range),
      entered: () => this.picker.use(),
    });
    this.account = new Account(model, {
      reveal: (range, input) => this.#reveal(range, input),
      point: (input, range) => this.#point(input, range),
      turn: (input) => this.#turn((name) => name === input),
      remove: (pair) => this.#reread(this.#pointers().filter((other) => !same(other, pair))),
      extend: (query) => this.#reread(extended(this.#open.pairs, query)),
      standsFor: (name, missing) =>
        name === missing || name.startsWith(`${missing}.`) || rivalsOf(model, missing).includes(name),
    });
    this.run = new TableRun(model, (entry) => this.account.said(entry));
    const history = (whose) => fileButton(`Open the ${whose}'s prices…`, ACCEPTED, (file) => this.#join([file], whose));
    this.opener = [
      takesHistories(model) && ["share", "market"].map(history),
      fileButton("Open a workbook…", ACCEPTED, (file) => this.#read(file, [])),
    ];
    this.invitation = this.#invitation();
    this.#build();
  }

  #invitation() {
    const template = () =>
      this.#templates.run((signal) => send(`${this.model.path}/table?format=xlsx`, { signal }), {
        done: (blob) => saveFile(`${this.model.name}-template.xlsx`, blob),
        failed: ({ errors }) => this.#refuse("The template could not be made.", errors),
      });
    const chooser = fileButton("Choose a file…", ACCEPTED, (file) => this.#read(file, []));
    const actions = h("div.actions", chooser, button("Download a template", template));
    const zone = h("div.drop", h("p", "Drop an Excel or CSV file here"), actions);
    zone.addEventListener("dragover", () => zone.classList.add("over"));
    zone.addEventListener("dragleave", () => zone.classList.remove("over"));
    zone.addEventListener("drop", ({ dataTransfer: { files } }) => {
      zone.classList.remove("over");
      if (files.length === 1) this.#read(files[0], []);
      else if (files.length === 2 && takesHistories(this.model)) this.#join([...files]);
      else if (files.length) this.#refuse("Nothing was opened.", [{ message: "Drop one file at a time." }]);
    });
    const usage = isOneCase(this.model) ? "Its inputs fill the form." : "Each row is a case, and you can run them all.";
    return card(
      "Use your own workbook",
      h("p.hint", `You see which cells were read, and can change them. ${usage}`),
      zone,
    );
  }

  #build() {
    [this.status, this.notices, this.lists] = [h("div", { role: "status" }), h("div.stack"), h("div.account")];
    [this.summary, this.edited, this.commands] = [h("p"), h("p.hint"), new Commands(this.model)];
    this.cases = h("select", { onchange: () => this.#fillForm(false) });
    this.caseMenu = labelled("Case shown in the form", this.cases);
    const hasDates = fieldsOf(this.model.request).some((field) => field.kind === "date");
    this.menus = new Map();
    const menus = Object.entries(NOTATIONS).map(([name, [label, choices]]) => {
      const onchange = ({ target: { value } }) =>
        this.#reread([...without(this.#open.pairs, [name]), ...(value ? [[name, value]] : [])]);
      this.menus.set(name, h("select", { onchange }));
      offer(this.menus.get(name), [["", "As the file shows"], ...Object.entries(choices)]);
      return (hasDates || name !== "date_order") && labelled(label, this.menus.get(name));
    });
    const help =
      "To change an input, choose it, then drag over its cells, use Shift with the arrow keys, or type a range.";
    const key = h(
      "ul.legend",
      ...Object.entries(KEY).map(([kind, text]) => h("li", h("span", { "data-mark": kind }), text)),
    );
    this.body = h(
      "div.stack",
      h("div", this.summary, this.edited),
      this.notices,
      h(
        "div.sheets-and-account",
        h("div.pane", h("p.hint", help), this.picker.element, this.view.element, key),
        this.lists,
      ),
      h("div.choices", this.caseMenu, menus),
      h("div.keeping", this.commands.element, this.run.element),
    );
    this.restart = button("Start again", () => this.#reread([]));
    const corner = h(
      "div.corner",
      this.restart,
      button("Close", () => this.close()),
    );
    this.element = card("Workbook", corner, this.status, this.body);
    this.element.classList.add("workbook");
    this.close();
  }

  /** The form keeps what it has. */
  close() {
    this.#reads.cancel();
    this.run.offer(null);
    this.#open = this.#given = undefined;
    this.element.hidden = true;
  }

  /** The form has changed. */
  show(state) {
    this.#draft = state.draft;
    if (!this.#given) return;
    const isEdited = !same(requestOf(this.#given.draft).request, this.#given.atFirst);
    fill(this.edited, isEdited && "You have edited the form since, so its results may differ from the workbook's.");
    this.run.show(state, this.#given.request);
  }

  #tell(isBusy, ...content) {
    this.element.hidden = false;
    this.body.hidden = this.restart.hidden = !this.#open;
    this.element.setAttribute("aria-busy", isBusy);
    fill(this.status, content);
  }

  #refuse(heading, errors) {
    const reasons = errors.map((error) => this.account.said(error));
    this.#tell(false, notice("error", h("strong", heading), shortList(reasons, 5)));
    this.status.scrollIntoView({ block: "nearest" });
  }

  #reread(pairs) {
    this.#read(this.#open.file, pairs, this.#open.sheets);
  }

  /** `sheets` are known once the file is open. */
  #read(file, pairs, sheets) {
    const path = `${this.model.path}/read?${new URLSearchParams(sheets ? pairs : [["preview", "true"]])}`;
    if (!sheets) this.close();
    this.#tell(true, !sheets && h("p", `Reading ${file.name}…`), !sheets && h("progress", { "aria-label": "Reading" }));
    if (!sheets) this.element.scrollIntoView();
    this.#reads.run((signal) => read(path, { body: file, type: "application/octet-stream", signal }), {
      done: (reading) => {
        if (!sheets && this.#isOneHistory(reading)) return this.#join([file]);
        this.#open = { file, pairs, reading, sheets: sheets ?? reading.sheets };
        this.#tell(false);
        if (!sheets) this.view.open(reading.sheets);
        this.#draw(!sheets);
      },
      failed: ({ code, errors }) => {
        const advice = { message: "If you have saved the file since you opened it, open it again." };
        const heading = sheets
          ? "That change was not made."
          : `${file.name} was not opened, and the form is unchanged.`;
        this.#refuse(heading, code === "unreachable" ? [...errors, advice] : errors);
      },
    });
  }

  /** A sheet with more figures than a download has may hold the other history too, under a heading of its own. */
  #isOneHistory({ request, warnings }) {
    const hasMore = warnings.some(({ code }) => ["unused_column", "other_sheet"].includes(code));
    return takesHistories(this.model) && seriesIn(request).length === 1 && !hasMore;
  }

  /** Each file is one history of prices, which joins the other in the form. `earlier` is what has been said so far. */
  #join([file, ...later], whose, earlier = []) {
    this.close();
    new Paste(this.model, file).run((paste) => paste.history(this.#draft.values, whose), {
      done: ({ whose, inputs }) => {
        const [draft, other] = [this.#draft, whose === "share" ? "market" : "share"];
        draft.take(inputs);
        this.adopt(draft, false);
        const series = inputs[seriesIn(inputs)[0]];
        const said = [
          ...earlier,
          h("p", `${file.name} is the ${whose}'s history, with ${counted(series.length, "row")}.`),
        ];
        if (later.length) return this.#join(later, undefined, said);
        const isHalf = requestOf(draft).faults.some(({ field }) => /^(market_)?(prices|returns)$/.test(field));
        this.#tell(false, notice("note", said, isHalf && h("p", `Now open or paste the ${other}'s.`)));
      },
      failed: (reasons) => {
        const heading = h("strong", `${file.name} was not opened.`);
        this.#tell(false, earlier, notice("error", heading, shortList(reasons, 5)));
      },
    });
  }

  #draw(isNew) {
    const { file, pairs, reading, sheets } = this.#open;
    const { sources, matches, missing, candidates, errors } = reading;
    const cases = reading.request.cases ?? [];
    const names = cases.slice(0, MOST_CASES).map(({ id }, at) => [String(at), String(id ?? `Case ${at + 1}`)]);
    offer(this.cases, names, isNew ? "0" : this.cases.value);
    this.caseMenu.hidden = cases.length < 2;
    for (const [name, menu] of this.menus) menu.value = pairs.find(([option]) => option === name)?.[1] ?? "";
    this.#fillForm(true);

    const facts = [
      `${counted(new Set(sources.map(({ field }) => field)).size, "input")} read`,
      cases.length > 1 && counted(cases.length, "case"),
      missing.length && `${missing.length} missing`,
      matches.length && `${matches.length} of the workbook's own figures reproduced`,
    ];
    fill(this.summary, h("strong", file.name), `: ${facts.filter(Boolean).join(", ")}.`);
    const { draft, request } = this.#given;
    const { hidden } = planOf(draft.shape, draft);
    const unused = missing.length ? [] : Object.keys(request).filter((name) => hidden.has(name));
    fill(this.notices, this.account.notices(reading, unused));
    fill(this.lists, this.account.lists(reading, pairs, sheets));
    this.commands.show(file.name, reading.query);
    this.restart.disabled = !pairs.length;
    this.view.mark(marksOf(this.model, reading));
    this.run.offer(file, pairs, reading);
    const first = sources[0]?.range ?? candidates[0]?.range ?? errors.find(({ cell }) => cell)?.cell;
    if (isNew && first) this.view.reveal(first, false);
    if (isNew) [this.picker.input.value, this.picker.cells.value] = ["", ""];
  }

  /** With `keepsEdits`, what the user has typed stays wherever the new reading is the same as the last. */
  #fillForm(keepsEdits) {
    const { reading } = this.#open;
    const { id, ...request } = isOneCase(this.model)
      ? reading.request
      : (reading.request.cases[this.cases.value] ?? {});
    const draft = new Draft(this.model.request, request);
    const [atFirst, before] = [requestOf(draft).request, keepsEdits && this.#given];
    if (before) {
      const kept = [...draft.shape.fields.keys()].filter((name) => same(request[name], before.request[name]));
      for (const name of kept) draft.copy(name, before.draft);
      const changed = draft.picks.filter((name) => !kept.includes(name));
      draft.picks = [
        ...new Set([...changed, ...before.draft.picks.filter((name) => kept.includes(name)), ...draft.picks]),
      ];
    }
    this.#given = { request, draft, atFirst };
    // A row that cannot be read comes with no inputs at all, so it needs no holding back.
    const lacksDebt = reading.warnings.some(({ code }) => code === "equity_withheld");
    this.adopt(draft, isOneCase(this.model) && (lacksDebt || faultsOf(reading).length > 0));
  }

  /** The reading as `cell=` pairs, from which any change by pointing starts. */
  #pointers() {
    const { pairs, reading } = this.#open;
    return isPointed(pairs) ? pairs : pairsOf(reading.query);
  }

  /** Reads the cells of each input and range that `isMeant` with the other sign. */
  #turn(isMeant) {
    const turned = ([option, value]) => {
      const [input, range] = option === "cell" ? pointerOf(value) : [];
      return [option, range && isMeant(input, range) ? `${input}:${negated(range)}` : value];
    };
    this.#reread(this.#pointers().map(turned));
  }

  /** A typed range that names no sheet is on the sheet in view. Without a `sign` it replaces the input's cells. */
  async #point(input, text, sign) {
    const pieces = piecesOf(text);
    const [, minus, cells] = text.match(/^(-?)(.*)$/);
    const home = pieces[0]?.sheet === null && this.view.name !== null;
    const sheet = home ? rangeOf({ ...pieces[0], sheet: this.view.name }).replace(/[^!]*$/, "") : "";
    const range = minus + sheet + cells;
    let kept = without(this.#pointers(), [...(sign ? [] : [input]), ...rivalsOf(this.model, input)]);

    // A row may be taken twice if one is moved by a year, as for a change in working capital.
    const own = cellsOf(range);
    const isRepeated = (other) => cellsOf(other).some((cell, at) => cell === own[at]);
    const isAmount = (name) => fieldAt(this.model.request, name)?.unit === "money";
    const twin = kept.find(([option, value]) => {
      const [name, other] = option === "cell" ? pointerOf(value) : [];
      return other && (name === input || (isAmount(name) && isAmount(input))) && isRepeated(other);
    });
    if (twin) {
      const [name, other] = pointerOf(twin[1]);
      const answers =
        name === input
          ? [["turn", "Turn the sign"]]
          : [
              ["move", "Move them"],
              ["keep", "Use them for both"],
            ];
      const explanation = `${other} is read as “${titleOf(this.model, name)}” now, so it would be counted twice.`;
      const answer = await ask("These cells are in use", explanation, answers);
      if (!answer || !this.#open) return;
      if (answer === "turn") return this.#turn((one, cells) => one === name && cells === other);
      if (answer === "move") kept = kept.filter((pair) => pair !== twin);
    }
    const pointer = `${input}:${sign === "-" ? negated(range) : range}`;
    this.#reread([...kept.filter(([name]) => name !== input), ["cell", pointer]]);
  }

  #reveal(range, input) {
    this.view.reveal(range);
    if (input) [this.picker.input.value, this.picker.cells.value] = [input, range];
    this.view.table.focus({ preventScroll: true });
    this.view.frame.scrollIntoView({ block: "nearest" });
  }
}
