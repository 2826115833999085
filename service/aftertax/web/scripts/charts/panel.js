// The charts beside a model's results: which are on offer, and which one is drawn.

import { card, h, labelled, offer, switches } from "../dom.js";
import { chartable } from "../results/relevance.js";
import { chartsOf } from "./answers.js";
import { Easel } from "./figure.js";
import { WhatIf } from "./sweep.js";
import { Tornado } from "./tornado.js";
import { Uncertainty } from "./uncertainty.js";

const SETTLING_MS = 200;
/** Charts that need more cases from the service, with the operation that a model must offer for each. */
const ANALYSES = [
  ["What if", "sweep", WhatIf],
  ["Sensitivities", "sensitivity", Tornado],
  ["Uncertainty", "monte-carlo", Uncertainty],
];

export class Charts {
  #answer;
  #chosen;
  #warnings = [];

  constructor(model, settings, figures) {
    this.model = model;
    const changed = () => this.#draw(SETTLING_MS);
    const offered = ANALYSES.filter(([, operation]) => model.operations.includes(operation));
    this.analyses = new Map(offered.map(([name, , Analysis]) => [name, new Analysis(model, changed, settings)]));
    this.names = switches("Chart", (name) => {
      this.#chosen = name;
      this.#draw(0);
    });
    this.result = h("select", { onchange: changed });
    const controls = [...this.analyses.values()].map(({ element }) => element);
    this.controls = h("div.choices", { hidden: true }, labelled("Result", this.result), controls);
    this.easel = new Easel(model);
    const links = figures.length && h("p.links", h("span.hint", "From the paper:"), figures);
    this.element = card("Charts", this.names.element, this.controls, this.easel.element, links);
    this.element.classList.add("charts");
  }

  show({ phase, answer, notes }) {
    this.#answer = answer;
    this.#warnings = notes.filter(({ kind }) => kind === "warning").map(({ sentence }) => sentence);
    if (phase === "failed") this.easel.tell(h("p.hint", "Charts appear when there are results."));
    else if (phase === "pending") this.easel.wait();
    else this.#draw(SETTLING_MS);
  }

  #draw(delay) {
    const answer = this.#answer;
    if (!answer) return;
    const own = chartsOf(answer, this.model.results);
    const names = [...own.keys(), ...this.analyses.keys()];
    const name = names.includes(this.#chosen) ? this.#chosen : names[0];
    this.names.show(names, name);
    const analysis = this.analyses.get(name);
    this.controls.hidden = !analysis;
    if (!analysis) return this.#hang(own.get(name));

    for (const other of this.analyses.values()) other.element.hidden = other !== analysis;
    const defined = chartable(this.model, answer);
    if (!defined.length) return this.easel.tell(h("p.hint", "No result has a value for these inputs."));
    offer(
      this.result,
      defined.map(({ name, title }) => [name, title]),
      this.result.value || this.model.focus.result,
    );
    analysis.update?.(answer);
    const result = this.model.results.fields.get(this.result.value);
    this.#hang((signal) => analysis.charts(answer, result, signal), delay);
  }

  /** Any one of the charts may be saved alone, and then needs the warnings of the case and of the others. */
  #hang(make, delay) {
    const known = this.#warnings;
    const warned = (charts) => {
      const caseWarnings = [...known, ...charts.flatMap(({ warnings = [] }) => warnings)];
      return charts.map((chart) => ({ ...chart, caseWarnings }));
    };
    this.easel.draw(async (signal) => warned(await make(signal)), delay);
  }
}
