// The first page: the everyday jobs, then the papers' models and their figures.

import { h } from "./dom.js";

/** The jobs that most people come for, each with its model, in the order in which they are offered. */
const MAIN_JOBS = {
  company: "Value a company",
  investment: "Appraise an investment",
  buyout: "Price a buyout",
  impairment: "Test for impairment",
  "cost-of-capital": "Find a WACC",
  project: "Compare tax regimes",
};
const OTHER_JOBS = {
  dcf: "Value a cash flow forecast",
  multiples: "Value a company by multiples",
  npv: "Find an NPV and an IRR",
  beta: "Estimate a beta",
  comparables: "Take a WACC from peers",
  "capital-structure": "Choose a level of debt",
  "effective-tax-rate": "Measure effective tax rates",
};

/** Each of `figures` has an `address`, a `title` and a `source`. */
export function home(models, figures) {
  const tile = (href, lead, rest) => h("li", h("a.tile", { href }, h("strong", lead), h("span", rest)));
  const tiles = (jobs) => Object.entries(jobs).map(([name, job]) => tile(`#/${name}`, job, models.get(name).question));
  const papers = [...models.values()].filter(({ name }) => !(name in MAIN_JOBS || name in OTHER_JOBS));
  const hint = "Valuation and the cost of capital after tax. Each page opens with an example that you can edit.";
  return h(
    "div.stack",
    h("div", h("h1", { tabindex: -1 }, "What do you want to do?"), h("p.hint", hint)),
    h("ul.tiles.jobs.leading", tiles(MAIN_JOBS)),
    h("h2", "More tools"),
    h("ul.tiles.jobs", tiles(OTHER_JOBS)),
    h("h2", "Models from the papers"),
    h(
      "ul.tiles",
      papers.map((model) => tile(`#/${model.name}`, model.question, model.title)),
    ),
    h("h2", "The papers' figures, recomputed"),
    h(
      "ul.tiles",
      figures.map(({ address, title, source }) => tile(address, title, source)),
    ),
  );
}
