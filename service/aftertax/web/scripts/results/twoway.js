// One result in a 5 by 5 grid over two inputs, with the case at its centre. Every cell is a full calculation.

import { Problem } from "../api.js";
import { caveats, resultsOf, sweep } from "../charts/cases.js";
import { leadingInputs, offeredInputs, stepOf } from "../charts/inputs.js";
import { button, fill, h, labelled, offer, scroller } from "../dom.js";
import { alongAxis, tidy } from "../numbers.js";
import { valueOf } from "../tables.js";
import { sentence } from "../words.js";
import { Dependent } from "./dependent.js";
import { wholeLists } from "./lists.js";
import { chartable } from "./relevance.js";

const OFFSETS = [-2, -1, 0, 1, 2];
const SIDES = ["Rows", "Columns"];
/** Where a model's usual result does not depend on both of the usual inputs, the grid opens on this one. */
const OPENS_ON = { "hurdle-rate": "shareholder_hurdle", "price-claim": "call_value" };

const sideKey = (side) => `grid ${side.toLowerCase()}`;
const usualStep = (input) => input.step ?? stepOf(input);
const stepKey = ({ path }) => `grid step ${path}`;

export class TwoWay {
  #answer;
  /** The answer for which the user has asked for a simulation's grid, which takes 25 times as long as the case. */
  #wanted;

  constructor(model, settings) {
    Object.assign(this, { model, settings });
    const menu = (key) => {
      const onchange = ({ target }) => {
        settings.set(key, target.value);
        this.#draw();
      };
      return h("select", { onchange });
    };
    this.result = menu("grid result");
    this.sides = SIDES.map((side) => ({ side, menu: menu(sideKey(side)), slot: h("div.range.step") }));
    const axes = this.sides.map(({ side, menu, slot }) => h("div.axis", labelled(side, menu), slot));
    const controls = h("div.choices", labelled("Result in the grid", this.result), axes);
    this.controls = h("details", h("summary", "Change the result, the inputs or the steps"), controls);
    this.card = new Dependent(model, "Sensitivity grid");
    this.element = this.card.element;
    this.element.append(this.controls);
  }

  show({ phase, answer }) {
    this.#answer = answer;
    if (phase === "pending") this.card.wait();
    else if (phase === "failed") this.card.hide();
    else this.#draw();
  }

  /** The `axes` and the `result` around an answer, as a sweep or a report takes them. Throws `Problem`. */
  around(answer) {
    const choice = this.#choice(answer);
    if (!choice || (answer.diagnostics.simulation && !this.#wanted)) return {};
    return { axes: choice.inputs.map((input) => this.#axis(input)), result: choice.result.name };
  }

  /** What the user has chosen, as far as this answer has it. Null if there is nothing to make a grid of. */
  #choice(answer) {
    const [entries, results] = [offeredInputs(this.model, answer.inputs), chartable(this.model, answer)];
    const lists = wholeLists(this.model, answer.inputs);
    const chosen = SIDES.map((side) => this.settings.get(sideKey(side)));
    const inputs = leadingInputs(
      this.model,
      [...entries, ...lists.filter(({ path }) => chosen.includes(path))],
      chosen,
    );
    const named = (name) => results.find((field) => field.name === name);
    const wanted = [this.settings.get("grid result"), OPENS_ON[this.model.name], this.model.focus.result];
    const result = wanted.map(named).find(Boolean) ?? results[0];
    const hasSingle = entries.some(({ path }) => !path.includes("."));
    const isPossible = this.model.operations.includes("sweep") && result && hasSingle && inputs.length === 2;
    return isPossible ? { offered: [...lists, ...entries], results, inputs, result } : null;
  }

  #axis(input) {
    const label = `The step of “${input.label}”`;
    const step = this.settings.number(stepKey(input), input.field, usualStep(input), label);
    if (step <= 0) throw new Problem({ code: "invalid_input", detail: `${label} must be above zero.` });
    // Rounding to the step's scale lets 0.01 less two steps of 0.005 be 0, and not 1e-18.
    const moved = (offset) => tidy(Math.round((input.value / step + offset) * 1e9) * 1e-9 * step);
    const values = OFFSETS.map((offset) => (offset ? moved(offset) : input.value));
    return { field: input.path, change: input.change, values };
  }

  #draw() {
    const answer = this.#answer;
    if (!answer) return;
    const choice = this.#choice(answer);
    if (!choice) return this.card.hide();
    this.#showControls(choice);
    if (answer.diagnostics.simulation && this.#wanted !== answer) {
      const calculate = () => {
        this.#wanted = answer;
        this.#draw();
      };
      const hint = h("span.hint", "It runs 25 simulations, so it waits until you ask.");
      return this.card.tell(h("div.actions", button("Calculate the grid", calculate), hint));
    }
    this.card.draw(async (signal) => {
      const { axes } = this.around(answer);
      return this.#table(answer, choice, axes, await sweep(this.model, answer.inputs, axes, signal));
    });
  }

  #showControls({ offered, results, inputs, result }) {
    offer(
      this.result,
      results.map(({ name, title }) => [name, title]),
      result.name,
    );
    this.sides.forEach((side, at) => {
      const input = inputs[at];
      const free = offered.filter(({ path }) => !at || path !== inputs[0].path);
      offer(
        side.menu,
        free.map(({ path, label }) => [path, label]),
        input.path,
      );
      if (side.path !== input.path) {
        side.path = input.path;
        side.box = this.settings.box(stepKey(input), input.field, "Step", input.label, () => this.#draw());
        fill(side.slot, side.box.element);
      }
      side.box.show(usualStep(input));
    });
  }

  #table(answer, { inputs: [down, across], result }, [rows, columns], cases) {
    const centre = OFFSETS.indexOf(0);
    const figures = resultsOf(cases, result.name);
    const at = (row, column) => figures[row * OFFSETS.length + column];
    const headings = (scope, { field }, { values }) =>
      alongAxis(values, field).map((text, place) =>
        h("th.figure", { scope }, h("data", { value: values[place], title: values[place] }, text)),
      );
    const cell = (row, column) =>
      h(
        row === centre && column === centre ? "td.figure.chosen" : "td.figure",
        valueOf(at(row, column), result, figures),
      );
    const line = (heading, row) =>
      h(
        "tr",
        heading,
        OFFSETS.map((_, column) => cell(row, column)),
      );
    const table = h(
      "table.two-way",
      h(
        "thead",
        h("tr", h("td"), h("th.across", { scope: "colgroup", colspan: OFFSETS.length }, across.label)),
        h("tr", h("th.figure", { scope: "col" }, down.label), headings("col", across, columns)),
      ),
      h("tbody", headings("row", down, rows).map(line)),
    );
    const isLevel = (figure) =>
      OFFSETS.every((_, one) => OFFSETS.every((_, other) => figure(one, other) === figure(centre, other)));
    const idle = [isLevel(at) && down, isLevel((column, row) => at(row, column)) && across].filter(Boolean);
    const tell = (note) => sentence(this.model, note, { request: answer.inputs });
    return [
      h("h3", result.title),
      scroller(table, { tabindex: 0, role: "group", "aria-label": `Grid of ${result.title}` }),
      [
        "The marked cell is your case. All other inputs are held as they are.",
        ...idle.map(({ label }) => `“${label}” does not move this result over these steps.`),
        ...caveats(cases, result.name, tell, answer.diagnostics.warnings),
      ].map((note) => h("p.hint", note)),
    ];
  }
}
