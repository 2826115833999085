// The first page: the everyday jobs, then the papers' models and their figures.

import { h } from "./dom.js";

/** The job that each everyday model does, in the order in which they are offered. */
const JOBS = {
  company: "Value a company",
  dcf: "Value a cash flow forecast",
  npv: "Find an NPV and an IRR",
  investment: "Appraise and finance a plant",
  buyout: "Price a buyout",
  multiples: "Value a company by multiples",
  impairment: "Test a unit for impairment",
  beta: "Estimate a beta",
  "cost-of-capital": "Work out a WACC",
  comparables: "Take a WACC from peers",
  "capital-structure": "Choose a level of debt",
  project: "Compare tax regimes for a project",
  "effective-tax-rate": "Measure effective tax rates",
};

/** Each of `figures` has an `address`, a `title` and a `source`. */
export function home(models, figures) {
  const tile = (href, lead, rest) => h("li", h("a.tile", { href }, h("strong", lead), h("span", rest)));
  const jobs = Object.entries(JOBS).map(([name, job]) => tile(`#/${name}`, job, models.get(name).question));
  const papers = [...models.values()].filter(({ name }) => !(name in JOBS));
  const hint = "Valuation and the cost of capital after tax. Each page opens with an example that you can edit.";
  return h(
    "div.stack",
    h("div", h("h1", { tabindex: -1 }, "What do you want to do?"), h("p.hint", hint)),
    h("ul.tiles.jobs", jobs),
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
