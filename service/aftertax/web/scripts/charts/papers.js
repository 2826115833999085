// The papers' own figures, computed by the service from the papers' inputs.

import { h } from "../dom.js";
import { shown } from "../numbers.js";
import { batch, resultsOf, sweep } from "./cases.js";
import { Easel } from "./figure.js";

const HEIGHT = 460;

const LUND = {
  output_beta: 1,
  tax_rate: 0.3,
  volatility: 0.3,
  risk_free_rate: 0.05,
  deduction_now: 0,
  deduction_later: 1,
};
const LUND_NOTE =
  "The tax rate and the volatility are 30%, the risk-free rate 5%, and an investment is deducted after a year.";
const LUND_TERMS =
  "The marginal beta is that of one more unit invested, and the average beta that of the whole firm. The lower the " +
  "scale elasticity, the more other profit the firm has to deduct from; at 100% it has none.";
const ELASTICITY = { field: "scale_elasticity", start: 0.01, stop: 1, points: 100 };
const CURVES = ["average_beta", "marginal_beta", "average_beta_full_offset"];

/** Each of `variants` is [changed inputs, what to add to the names, {result: dash}]. A result keeps its colour. */
async function betas(model, variants, note, signal) {
  const sweeps = await Promise.all(
    variants.map(([change]) => sweep(model, { ...LUND, ...change }, [ELASTICITY], signal)),
  );
  const results = Object.keys(variants[0][2]);
  const series = results.flatMap((result, color) =>
    variants.flatMap(([, suffix, dashes], index) => {
      const name = model.results.fields.get(result).title + suffix;
      return result in dashes ? [{ name, color, dash: dashes[result], values: resultsOf(sweeps[index], result) }] : [];
    }),
  );
  const values = sweeps[0].map(({ point }) => point.scale_elasticity);
  const x = { ...model.request.fields.get("scale_elasticity"), values };
  const y = { title: "Beta after tax ÷ before tax", unit: "number" };
  return { kind: "lines", title: "Equity betas by scale elasticity", x, y, series, notes: [LUND_TERMS, note] };
}

const drawn = (dash, results = CURVES) => Object.fromEntries(results.map((result) => [result, dash]));

function lund1(model, signal) {
  const constant = drawn("dot", ["standalone_beta", "marginal_beta_full_offset"]);
  const note = `${LUND_NOTE} The paper's text quotes the two level lines, 0.714 and 0.836, as 72 and 83 percent.`;
  return betas(model, [[{}, "", { ...drawn("dash"), average_beta: "solid", ...constant }]], note, signal);
}

function lund2(model, signal) {
  const variants = [
    [{}, ", tax 30%", drawn("dot")],
    [{ tax_rate: 0.2 }, ", tax 20%", drawn("solid")],
  ];
  return betas(
    model,
    variants,
    `${LUND_NOTE} The solid lines lower the tax rate to 20%, a value chosen for this page.`,
    signal,
  );
}

function lund3(model, signal) {
  const variants = [
    [{}, ", volatility 30%", drawn("dot")],
    [{ volatility: 0.2 }, ", volatility 20%", drawn("solid", CURVES.slice(0, 2))],
  ];
  const change =
    "The solid lines lower the volatility to 20%, a value chosen for this page. With refunds it has no effect.";
  return betas(model, variants, `${LUND_NOTE} ${change}`, signal);
}

const FIRM = {
  ebit: 400,
  tax_rate: 0.4,
  unlevered_rate: 0.1,
  risk_free_rate: 0.065,
  return_intercept: 0.105,
  return_slope: 0.05,
};
const FINANCING = [
  ["constant leverage of 30%", { debt_policy: "constant_leverage", debt_to_value: 0.3 }],
  ["fixed debt of 791.58", { debt_policy: "fixed_debt", debt: 791.58 }],
  ["fixed debt of 1,400", { debt_policy: "fixed_debt", debt: 1400 }],
];

async function kreutzmann(model, signal) {
  const firms = FINANCING.map(([, financing]) => ({ ...FIRM, ...financing }));
  const axis = { field: "retention_ratio", start: 0, stop: 0.99, points: 100 };
  const [optima, ...sweeps] = await Promise.all([
    batch({ path: "/v1/optimal-retention" }, firms, signal),
    ...firms.map((firm) => sweep(model, firm, [axis], signal)),
  ]);
  const best = [
    ["no debt", optima[0].results.unlevered_retention],
    ...FINANCING.map(([name], index) => [name, optima[index].results.shareholder_retention]),
    ["the government", optima[0].results.government_retention],
  ].sort((one, other) => one[1] - other[1]);
  const crossings = await batch(
    model,
    best.map(([, ratio]) => ({ ...firms[0], retention_ratio: ratio })),
    signal,
  );

  const curve = (name, result, index = 0, dash = "solid") => ({ name, dash, values: resultsOf(sweeps[index], result) });
  const x = { ...model.request.fields.get(axis.field), values: sweeps[0].map(({ point }) => point[axis.field]) };
  return {
    kind: "lines",
    title: "Returns and hurdle rates by retention ratio",
    x,
    y: { title: "Yearly rate", unit: "rate", range: [0, 0.12] },
    series: [
      curve("Marginal return", "marginal_return"),
      curve("Hurdle: the government", "government_hurdle", 0, "dash"),
      ...FINANCING.map(([name], index) => curve(`Hurdle: ${name}`, "shareholder_hurdle", index, "dash")),
      curve("Hurdle: no debt", "unlevered_hurdle", 0, "dash"),
      curve("Average return", "average_return", 0, "dot"),
    ],
    marks: best.map(([name, at], index) => ({
      name: `Best for ${name}`,
      at,
      value: crossings[index].results.marginal_return,
    })),
    notes: [
      `Rings mark the best retention: ${best.map(([name, at]) => `${shown(at, x)} for ${name}`).join("; ")}.`,
      "EBIT is 400, the tax rate 40%, the unlevered rate 10% and the risk-free rate 6.5%. The average return " +
        "starts at 10.5% and falls by 5 points as retention goes from none to all.",
    ],
  };
}

const MARKET = { unlevered_rate: 0.08, risk_free_rate: 0.04, tax_rate: 0.4, investor_tax_debt: 0.4 };
const DEBTS = [
  [0.3, 0.05],
  [0.6, 0.06],
  [0.8, 0.07],
];
const FORMULAS = { brealey_myers: "Brealey–Myers", continuous: "Continuous rebalancing", taggart: "Taggart, and Sick" };

async function cooperNyborg(model, signal) {
  const firms = [0.4, 0.2].flatMap((advantage) =>
    DEBTS.map(([share, cost]) => ({
      ...MARKET,
      net_tax_advantage: advantage,
      debt_to_value: share,
      cost_of_debt: cost,
    })),
  );
  const errors = async ([formula, name]) => {
    const cases = await batch(
      model,
      firms.map((firm) => ({ ...firm, formula })),
      signal,
    );
    return { name, values: resultsOf(cases, "formula_error") };
  };
  return {
    kind: "columns",
    title: "The error in the WACC from each formula",
    x: { title: "Case", kind: "string", values: firms.map((_, index) => String(index + 1)) },
    y: { title: "Formula's WACC less the exact one", unit: "rate" },
    series: await Promise.all(Object.entries(FORMULAS).map(errors)),
    notes: [
      "Cases 1 to 3 have debt of 30%, 60% and 80% of value, costing 5%, 6% and 7%, and a net tax advantage of 40%. " +
        "Cases 4 to 6 are the same with an advantage of 20%. The unlevered rate is 8%, the risk-free rate 4%, and " +
        "both the corporate tax and investors' tax on interest are 40%.",
      "Sick's formula and Taggart's are the same. The paper prints a row for each, with Sick's measured against " +
        "continuous rebalancing.",
    ],
  };
}

/** Each is drawn with the first of its `models`, and linked from all. */
export const FIGURES = [
  {
    name: "lund-1",
    source: "Lund (2005), Figure 1",
    title: "Tax lowers the beta of equity, but less when losses are not refunded",
    models: ["loss-offset"],
    chart: lund1,
  },
  {
    name: "lund-2",
    source: "Lund (2005), Figure 2",
    title: "A lower tax rate raises every beta",
    models: ["loss-offset"],
    chart: lund2,
  },
  {
    name: "lund-3",
    source: "Lund (2005), Figure 3",
    title: "Volatility matters only where a tax loss is within reach",
    models: ["loss-offset"],
    chart: lund3,
  },
  {
    name: "kreutzmann-2",
    source: "Kreutzmann, Sievers and Müller, Figure 2",
    title: "Debt policy decides whether a firm invests too little or too much",
    models: ["hurdle-rate", "optimal-retention"],
    chart: kreutzmann,
  },
  {
    name: "cooper-nyborg-1",
    source: "Cooper and Nyborg (2005), Table 1",
    title: "How far the usual WACC formulas miss when debt is risky",
    models: ["discount-rate"],
    chart: cooperNyborg,
  },
];

export function figurePage(figure, model) {
  const easel = new Easel(model);
  easel.draw(async (signal) => [{ ...(await figure.chart(model, signal)), height: HEIGHT }]);
  const link = h("a", { href: `#/${model.name}` }, "Try the model on your own inputs");
  return h(
    "div.stack.paper",
    h("div", h("h1", { tabindex: -1 }, figure.title), h("p.hint", `${figure.source}, recomputed. `, link)),
    h("section.card", easel.element),
  );
}
