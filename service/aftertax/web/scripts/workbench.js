// One model's page. Every change of the form makes a new state, and every panel shows that one state.

import { Latest, Problem, post } from "./api.js";
import { ScenarioBar } from "./case/bar.js";
import { givenBy, receipt, sideEffectsOf } from "./case/carry.js";
import { FeedList, followed, stillFollowed, takeFeeds, unlinked } from "./case/feeds.js";
import { openFile, saveCase } from "./case/file.js";
import { Handover } from "./case/handover.js";
import { addressOf, pack } from "./case/link.js";
import { printout } from "./case/printout.js";
import { blankCase, exampleCase, isExample } from "./case/saved.js";
import { Scenarios } from "./case/scenarios.js";
import { Settings } from "./case/settings.js";
import { UndoButtons } from "./case/undo.js";
import { Charts } from "./charts/panel.js";
import { button, card, fileButton, fill, h, keptInView, notice } from "./dom.js";
import { Workbook } from "./files/workbook.js";
import { Draft, requestOf } from "./form/draft.js";
import { Leftovers, examplePaths, settleExamples } from "./form/examples.js";
import { Form } from "./form/form.js";
import { RequestPanel, validRequest } from "./request.js";
import { Bridge } from "./results/bridge.js";
import { Comparison } from "./results/comparison.js";
import { Results } from "./results/panel.js";
import { GoalSeek } from "./results/seek.js";
import { TwoWay } from "./results/twoway.js";
import { same } from "./values.js";
import { labelAt, sentence, translator } from "./words.js";

const TYPING_MS = 150;

export class Workbench {
  #answers = new Latest();
  #files = new Latest();
  #links = new Latest();
  #sources = new Latest();
  /** Whether the form holds a reading of a workbook that is incomplete or in doubt, and so gives no results. */
  #held = false;
  /** What is said of the linked cases that give no figure now. */
  #feedWarnings = [];

  /**
   * `figures` are links to the paper's figures that this model draws. `carry` takes a result to another model, and
   * `visit` goes to another case of the shelf.
   */
  constructor(model, shelf, { figures, carry, visit }) {
    Object.assign(this, { model, shelf, say: translator(model), example: exampleCase(model) });
    const settled = () => {
      this.handover.withdraw();
      this.#commit();
    };
    this.settings = new Settings(() => this.draft, settled);
    this.results = new Results(model, {
      say: this.say,
      retry: () => this.#recalculate(),
      visit: (path) => this.#visit(path),
      carry: (handover, answer) => carry(handover, this.#feedFor(handover, answer)),
    });
    this.leftovers = new Leftovers(model, (keep) => this.#settleExamples(keep));
    this.results.messages.before(this.leftovers.element);
    [this.comparison, this.bridge] = [new Comparison(model), new Bridge()];
    [this.grid, this.charts] = [new TwoWay(model, this.settings), new Charts(model, this.settings, figures)];
    const seek = new GoalSeek(model, this.settings, (entries) => this.#enter(entries));
    const renamed = () => this.#show(this.state);
    const bar = new ScenarioBar(model, { choose: (index) => this.#choose(index), renamed });
    const feedList = new FeedList(model, {
      open: ({ id }) => visit(shelf.get(id)),
      unlink: (feed) => this.#unlink(feed),
    });
    const gridOf = (answer) => this.grid.around(answer);
    this.handover = new Handover(model, this.settings, { saved: () => this.journal.present, gridOf });
    const adopt = (draft, held) => {
      const said = [this.#record(draft), this.scenarios.others.length && h("p", this.#reach())];
      this.#edit(draft, held);
      this.#tell("note", said);
    };
    this.workbook = model.operations.includes("read") ? new Workbook(model, adopt) : undefined;
    const request = new RequestPanel(model);
    const outputs = [this.results, this.comparison, this.bridge, this.grid, seek, this.charts];
    this.panels = [...outputs, bar, feedList, this.handover, request, this.workbook].filter(Boolean);

    [this.tables, this.fields, this.status] = [h("div"), h("div"), h("div", { role: "status" })];
    this.element = h("div.stack");
    this.undo = new UndoButtons(this.element, () => this.#restore());
    const tools = h(
      "div.actions",
      this.workbook?.opener,
      fileButton("Open a saved case…", ".json,application/json", (file) => this.#open(file)),
      button("Save the case", () => saveCase(model, this.journal.present)),
      button("Start blank", () => this.#replace(blankCase(model))),
      button("Reset to the example", () => this.#replace(this.example)),
    );
    const jump = h(
      "div.jump",
      button("See the results", () => this.results.element.scrollIntoView(), { class: "primary" }),
    );
    const inputs = card("Inputs", this.undo.element, feedList.element, bar.elements, this.fields, jump);
    const answers = keptInView(h("div.stack.following", ...outputs.map(({ element }) => element)));
    const exchange = h("div.stack", this.workbook?.invitation, request.element);
    fill(
      this.element,
      h("div", h("h1", { tabindex: -1 }, model.question), h("p.hint", `${model.title}. Source: ${model.source}.`)),
      h("div.toolbar", tools, this.handover.element),
      this.handover.status,
      this.status,
      this.workbook?.element,
      this.tables,
      h("div.columns", inputs, answers, exchange),
    );
  }

  /** Puts a case of the shelf on the page. */
  open(journal) {
    if (journal !== this.journal) {
      this.journal = journal;
      this.#restore();
    }
    return this;
  }

  /** The page has come on show. */
  enter() {
    this.#publish();
    this.#follow();
  }

  /** A result of another case becomes an input of the base, and follows that case from now on. */
  async receive(handover, feed) {
    const [base] = this.scenarios.cases();
    const changes = { ...(await sideEffectsOf(handover, base)), ...feed.given };
    this.#changeBase((draft) => draft.take(changes));
    const others = this.feeds.filter(({ given }) => !(handover.links[0].target in given));
    this.feeds = [...stillFollowed(this.model, others, this.scenarios.base), feed];
    if (this.scenarios.shown && !this.#held) this.#choose(0);
    else this.#edit(this.draft, this.#held);
    const changed = receipt(base.request, this.scenarios) || h("p", "No input has changed.");
    this.#tell("note", h("strong", `Carried over from “${handover.from.title}”.`), changed);
  }

  #feedFor(handover, answer) {
    const [{ id, present: saved }, { names, shown }] = [this.journal, this.scenarios];
    const given = givenBy(handover, answer);
    return { model: this.model.name, result: handover.result, scenario: names[shown], given, id, saved };
  }

  /** Brings the linked inputs up to date. That is no step to undo, since they would at once follow again. */
  #follow() {
    const asked = this.feeds;
    if (!asked.length) return;
    const done = ({ feeds, warnings }) => {
      if (!same(asked, this.feeds)) return this.#follow();
      const [before, isMoved] = [this.scenarios.base, feeds.some(({ given }, at) => !same(given, asked[at].given))];
      [this.feeds, this.#feedWarnings] = [feeds, warnings];
      if (isMoved) this.#changeBase((draft) => takeFeeds(draft, feeds));
      this.journal.present = this.#saved();
      if (!isMoved) return this.#calculate(0);
      this.#edit(this.draft, this.#held);
      this.#tell("note", h("strong", "A linked case has changed."), receipt(before, this.scenarios));
    };
    this.#answers.cancel();
    this.#show({ phase: "pending", notes: [] });
    const failed = (problem) => this.#show({ phase: "failed", problem, notes: [{ sentence: problem.message }] });
    this.#sources.run((signal) => followed(this.model, asked, this.shelf, signal), { done, failed });
  }

  #unlink(feed) {
    this.feeds = this.feeds.filter((other) => !same(other, feed));
    this.#recalculate();
  }

  #recalculate() {
    this.#feedWarnings = [];
    this.#calculate(0);
    this.#follow();
  }

  /** Makes the case as it stands a state of its journal. */
  #commit() {
    this.journal.commit(this.#saved(), this.undo.typing);
    this.undo.show(this.journal);
    this.#publish();
  }

  /** Puts the case into the page's address. The example has a plain one. */
  #publish() {
    const { id, present } = this.journal;
    const done = (token) => {
      const address = addressOf(this.model, token);
      if (history.state?.case === id && address !== location.hash) history.replaceState(history.state, "", address);
    };
    this.#links.run(() => (isExample(this.model, present) ? undefined : pack(present)), { done, failed: reportError });
  }

  /** Replaces the whole case, scenarios and all, in one step that can be undone. */
  #replace(saved) {
    this.journal.commit(saved);
    this.#restore();
  }

  #restore() {
    const { settings, feeds, held = false, ...forms } = this.journal.present;
    this.settings.restore(settings);
    [this.scenarios, this.feeds, this.#feedWarnings] = [new Scenarios(this.model.request, forms), feeds, []];
    this.#sources.cancel();
    this.#choose(forms.shown, held);
    this.#follow();
  }

  printout() {
    const { results, comparison, bridge, grid, charts, model } = this;
    const [wide, narrow] = [
      [results, comparison],
      [bridge, grid, charts],
    ].map((panels) => panels.map(({ element }) => element));
    return printout(model, this.state, { title: this.settings.get("title"), version: model.version, wide, narrow });
  }

  /** What a file's inputs did to a case that has scenarios. */
  #reach() {
    const { names, shown } = this.scenarios;
    return shown
      ? `The file's inputs went into the scenario “${names[shown]}”. The base case is as it was.`
      : `The file's inputs are now the base case. These keep their earlier changes: ${names.slice(1).join(", ")}.`;
  }

  #saved() {
    return { ...this.scenarios.saved, settings: this.settings.saved, feeds: this.feeds, held: this.#held || undefined };
  }

  /** Says something above the form until the next edit. */
  #tell(kind, ...content) {
    const parts = content.flat(Infinity).filter(Boolean);
    fill(this.status, parts.length && notice(kind, parts));
  }

  #choose(index, held = false) {
    this.scenarios.shown = index;
    this.workbook?.close();
    this.#edit(this.scenarios.draftOf(index), held);
  }

  /** The draft now stands for the scenario on show. Gives a paragraph for each link that this has ended. */
  #record(draft) {
    this.scenarios.record(draft);
    const earlier = this.feeds;
    if (!earlier.length) return [];
    this.feeds = stillFollowed(this.model, earlier, this.scenarios.base);
    if (!this.feeds.length) this.#feedWarnings = [];
    return unlinked(this.model, earlier, this.feeds).map((text) => h("p", text));
  }

  /** `edit` is given the base's draft. The form is left to be drawn again. */
  #changeBase(edit) {
    const { scenarios } = this;
    if (scenarios.shown) {
      scenarios.editBase(edit);
      this.workbook?.close();
      this.draft = scenarios.draftOf(scenarios.shown);
    } else {
      edit(this.draft);
      scenarios.record(this.draft);
    }
  }

  #settleExamples(keep) {
    this.scenarios.editBase((base) => settleExamples(base, keep));
    settleExamples(this.draft, keep);
    this.#rewritten();
  }

  /** Each of `entries` is the path of an input and its value. */
  #enter(entries) {
    for (const [path, value] of entries) this.draft.enter(path, value);
    this.#rewritten();
  }

  /** The draft has been changed, and not through the form's controls. */
  #rewritten() {
    this.form.build();
    this.#changed();
  }

  #edit(draft, held) {
    this.#files.cancel();
    [this.draft, this.#held] = [draft, held];
    this.form = new Form(this.model, draft, { say: this.say, changed: () => this.#changed() });
    fill(this.fields, this.form.element);
    fill(this.tables, this.form.tables.children.length && this.form.tables);
    this.#tell();
    this.#calculate(0);
  }

  /** The form lacks what could not be read, so its results would be wrong without a word. */
  #hold() {
    const release = () => {
      this.#held = false;
      this.#calculate(0);
    };
    const advice = this.workbook?.element.hidden ? "Open the workbook again." : "See “To settle first” above.";
    const doubt = `An input from the workbook may be wrong or missing. ${advice}`;
    const notes = [{ kind: "error", sentence: doubt }];
    const remedy = button("Calculate from the form as it stands", release);
    this.#answers.cancel();
    this.#show({ phase: "failed", problem: new Problem({ code: "invalid_input" }), notes, remedy });
  }

  #changed() {
    this.#tell("note", this.#record(this.draft));
    const { request, faults } = requestOf(this.draft);
    const isSame = !faults.length && JSON.stringify(request) === JSON.stringify(validRequest(this.state));
    if (!isSame) return this.#calculate(TYPING_MS);
    this.#refreshForm();
    this.#commit();
  }

  #calculate(delay) {
    const { request, faults } = requestOf(this.draft);
    const label = (field) => labelAt(this.model.request, request, field);
    if (this.#held && !faults.length) return this.#hold();
    if (faults.length) {
      this.#answers.cancel();
      const notes = faults.map((fault) => ({
        ...fault,
        kind: "error",
        sentence: `${label(fault.field)}: ${fault.message}`,
      }));
      return this.#show({ phase: "failed", problem: new Problem({ code: "invalid_input" }), notes });
    }
    const noted = (kind, entries) =>
      entries.map((entry) => {
        const { field, parts = [] } = entry;
        const [words, place] = [sentence(this.model, entry, { request }), field && label(field)];
        // Where a list has many entries, the message alone may not say which one it is about.
        const isPlaced = !field?.includes(".") || parts.some(({ unit, text }) => unit === "field" && text === field);
        return {
          kind,
          field: place && field,
          message: words,
          sentence: isPlaced || !place ? words : `${place}: ${words}`,
        };
      });
    this.#show({ phase: "pending", request, notes: [] });
    this.#answers.run((signal) => post(this.model.path, request, signal), {
      delay,
      done: (answer) => {
        const warnings = [...this.#feedWarnings.map((message) => ({ message })), ...answer.diagnostics.warnings];
        this.#show({ phase: "answered", request, answer, notes: noted("warning", warnings) });
      },
      failed: (problem) => this.#show({ phase: "failed", request, problem, notes: noted("error", problem.errors) }),
    });
  }

  /** A state has a `request` unless the form cannot be read. */
  #show(state) {
    this.state = { ...state, scenarios: this.scenarios, draft: this.draft, feeds: this.feeds, held: this.#held };
    for (const panel of this.panels) panel.show(this.state);
    this.#refreshForm();
    this.#commit();
  }

  /** Marks the inputs that differ from the base, those that are linked, and the example's once others are typed. */
  #refreshForm() {
    const { draft, scenarios } = this;
    const { request } = requestOf(draft);
    const { names, differsAt } = scenarios.contrast(draft, request);
    const examples = same(scenarios.form, this.example.form) ? [] : examplePaths(draft, request);
    const linked = stillFollowed(this.model, this.feeds, request).flatMap(({ given }) => Object.keys(given));
    this.form.refresh(this.state.notes, names);
    this.leftovers.show(examples, request);
    for (const { name, classList } of this.element.querySelectorAll("[name]")) {
      classList.toggle("differs", differsAt(name));
      classList.toggle("example", examples.includes(name));
      classList.toggle("linked", linked.includes(name.split(".")[0]));
    }
  }

  #visit(path) {
    const controls = [...this.element.querySelectorAll("[name]")].filter((control) => control.offsetParent);
    for (const steps = path.split("."); steps.length; steps.pop()) {
      const found = controls.find(({ name }) => `${name}.`.startsWith(`${steps.join(".")}.`));
      if (found) return found.focus();
    }
  }

  /** A whole case replaces this one, and a request goes into the scenario on show. */
  #open(file) {
    const opened = h("p", `Opened ${file.name}.`);
    const done = ({ saved, request, dropped }) => {
      if (saved) {
        this.#replace(this.shelf.withOwnSources(saved));
        return this.#tell("note", opened);
      }
      const draft = new Draft(this.model.request, request);
      const said = [opened, this.#record(draft), this.scenarios.others.length && h("p", this.#reach())];
      const left = dropped.map((warning) => h("p", sentence(this.model, warning, { request })));
      this.workbook?.close();
      this.#edit(draft, false);
      this.#tell(left.length ? "warning" : "note", said, left);
    };
    const failed = ({ errors }) => {
      const heading = h("strong", `${file.name} was not opened, and the inputs below are unchanged.`);
      this.#tell("error", heading, h("ul", ...errors.map((error) => h("li", sentence(this.model, error)))));
    };
    this.#files.run((signal) => openFile(this.model, file, signal), { done, failed });
  }
}
