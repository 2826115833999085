// Giving the case to someone else: as a workbook, on paper, or as a link.

import { Latest, Problem, post, send } from "../api.js";
import { button, copyText, fill, h, notice, saveFile } from "../dom.js";
import { labelAt, sentence } from "../words.js";
import { fileNameOf } from "./file.js";
import { addressOf, pack } from "./link.js";
import { changesOf } from "./scenarios.js";

/** Mail and chat programs may cut a longer link. */
const SAFE_LETTERS = 2000;
const POLLING_MS = 100;

export class Handover {
  #work = new Latest();

  /** `saved` gives the case for its link. `gridOf` gives the axes and the result of the grid around an answer. */
  constructor(model, settings, { saved, gridOf }) {
    Object.assign(this, { model, settings, saved, gridOf });
    const oninput = () => settings.set("title", this.title.value);
    const naming = { type: "text", maxlength: 200, "aria-label": "Name of the case", placeholder: "Name this case" };
    this.title = h("input.title", { ...naming, oninput });
    this.reporter = button("Download the report", () => this.#report(), { class: "primary" });
    this.reporter.hidden = !model.operations.includes("report");
    this.printer = button("Print", () => this.#print());
    this.linker = button("Copy the link", () => this.#link());
    this.element = h("div.actions.handover", this.title, this.linker, this.printer, this.reporter);
    this.status = h("div", { role: "status" });
  }

  show({ phase, scenarios }) {
    this.scenarios = scenarios;
    if (document.activeElement !== this.title) this.title.value = this.settings.get("title") ?? "";
    this.reporter.disabled = this.printer.disabled = phase !== "answered";
    this.withdraw();
  }

  /** The case has changed, so a link on show, or a report on its way, is no longer this case's. */
  withdraw() {
    this.#work.cancel();
    const isWaiting = this.status.querySelector("progress");
    fill(this.status, isWaiting && notice("note", "The case has changed. Download the report again."));
  }

  #fail(heading) {
    return ({ errors }) => {
      const reasons = errors.map((error) => h("p", sentence(this.model, error)));
      fill(this.status, notice("error", h("strong", heading), reasons));
    };
  }

  /** Waits for the figures that are still on their way, since the page would be printed without them. */
  #print() {
    const settled = async (signal) => {
      while (!signal.aborted && document.querySelector(".following [aria-busy=true]")) {
        await new Promise((resume) => setTimeout(resume, POLLING_MS));
      }
    };
    this.#work.run(settled, { done: () => print(), failed: this.#fail("The page was not printed.") });
  }

  #link() {
    this.#work.run(() => pack(this.saved()), {
      done: (token) => {
        const address = new URL(addressOf(this.model, token), location.href).href;
        const [link, said] = [h("code.address", address), h("strong")];
        const warning = " It is long, and a mail program may cut it: send the report if it does not open.";
        const about = [
          " Anyone who has this link can read the inputs in it.",
          address.length > SAFE_LETTERS && warning,
        ];
        fill(this.status, notice("note", h("p", said, about), link));
        copyText(link, said);
      },
      failed: this.#fail("The link was not made."),
    });
  }

  #report() {
    const title = this.settings.get("title")?.trim();
    const make = async (signal) => {
      const cases = this.scenarios.cases();
      for (const {
        name,
        request,
        faults: [fault],
      } of cases.filter(({ faults }) => faults.length)) {
        const detail = `${name}, ${labelAt(this.model.request, request, fault.field)}: ${fault.message}`;
        throw new Problem({ code: "invalid_input", detail });
      }
      const [{ request: base }, ...others] = cases;
      const scenarios = others.map(({ name, request }) => ({ id: name, ...changesOf(base, request) }));
      const grid = this.gridOf(await post(this.model.path, base, signal));
      const body = JSON.stringify({ base, title, ...(scenarios.length && { scenarios }), ...grid });
      return send(`${this.model.path}/report`, { body, type: "application/json", signal });
    };
    fill(this.status, notice("note", "Making the report…", h("progress", { "aria-label": "Making the report" })));
    this.#work.run(make, {
      done: (workbook) => {
        const { names, shown } = this.scenarios;
        const scope = `The report works through the base case. “${names[shown]}” is among its scenarios.`;
        fill(this.status, shown && notice("note", scope));
        saveFile(`${fileNameOf(this.model, title)}-report.xlsx`, workbook);
      },
      failed: this.#fail("The report was not made."),
    });
  }
}
