// Goal seek: the value of one input, or the change to a whole list, at which a result meets a target.

import { Problem, post } from "../api.js";
import { leadingInputs, offeredInputs } from "../charts/inputs.js";
import { button, fill, h, labelled, notice, offer } from "../dom.js";
import { shown, tidy } from "../numbers.js";
import { sentence } from "../words.js";
import { Dependent } from "./dependent.js";
import { entriesAt, wholeLists } from "./lists.js";
import { chartable } from "./relevance.js";

const DIGITS = 10;

export class GoalSeek {
  #answer;
  #choice;

  /** `enter` puts values into the form, each as [path, value]. */
  constructor(model, settings, enter) {
    Object.assign(this, { model, settings, enter });
    const menu = (key) => {
      const onchange = ({ target }) => {
        settings.set(key, target.value);
        this.#offer();
      };
      return h("select", { onchange });
    };
    [this.result, this.input, this.target] = [menu("goal result"), menu("goal input"), h("div")];
    const onsubmit = (event) => {
      event.preventDefault();
      if (this.#answer) this.card.draw((signal) => this.#solve(this.#answer, this.#choice, signal));
    };
    const choices = [labelled("Bring", this.result), this.target, labelled("By changing", this.input)];
    const form = h("form.choices.seek", { onsubmit }, choices, h("button", "Solve"));
    this.card = new Dependent(model, "Goal seek", form);
    this.element = this.card.element;
    this.element.classList.add("goal");
  }

  show({ phase, answer }) {
    this.#answer = answer;
    if (phase === "pending") this.card.wait();
    else if (phase === "failed") this.card.hide();
    else this.#offer();
  }

  #offer() {
    const { model, settings } = this;
    if (!this.#answer) return;
    const [single, results] = [offeredInputs(model, this.#answer.inputs), chartable(model, this.#answer)];
    if (!model.operations.includes("goal-seek") || !single.length || !results.length) return this.card.hide();
    const inputs = [...wholeLists(model, this.#answer.inputs), ...single];
    const usual = single.find(({ path }) => path === model.focus.vary) ?? leadingInputs(model, single)[0];
    const input = inputs.find(({ path }) => path === settings.get("goal input")) ?? usual;
    offer(
      this.input,
      inputs.map(({ path, label }) => [path, label]),
      input.path,
    );
    offer(
      this.result,
      results.map(({ name, title }) => [name, title]),
      settings.get("goal result") ?? model.focus.result,
    );
    const result = model.results.fields.get(this.result.value);
    if (result !== this.#choice?.result) {
      this.box = settings.box(`goal ${result.name}`, result, "To", "the goal", () => this.card.tell());
      fill(this.target, this.box.element);
    }
    this.box.show();
    this.#choice = { input, result };
    this.card.tell();
  }

  async #solve({ inputs: base }, { input, result }, signal) {
    const target = this.settings.number(`goal ${result.name}`, result, null, "The goal");
    if (target === null) throw new Problem({ code: "invalid_input", detail: `Type the goal for “${result.title}”.` });
    const body = { base, vary: input.path, change: input.change, result: result.name, target };
    const { solution, results, diagnostics } = await post(`${this.model.path}/goal-seek`, body, signal);
    const warnings = diagnostics.warnings.map((warning) => h("li", sentence(this.model, warning, { request: base })));
    const found = shown(solution, input.field);
    const [verb, amount] = {
      set: ["is", found],
      add: [solution < 0 ? "falls by" : "rises by", `${found.replace(/[−%]/g, "")} percentage points`],
      multiply: ["is", `${found} of yours`],
    }[input.change ?? "set"];
    const reached = `“${result.title}” is ${shown(results[result.name], result)}`;
    return [
      h("p", `${reached} when “${input.title ?? input.label}” ${verb} `, h("strong", amount), "."),
      warnings.length && notice("warning", h("ul", warnings)),
      h(
        "div.actions",
        button("Put it in the form", () => this.enter(entriesAt(input, base, tidy(solution, DIGITS)))),
      ),
    ];
  }
}
