// The papers' own figures, computed by the service from the papers' inputs or from the reader's.

import { Problem } from "../api.js";
import { button, h } from "../dom.js";
import { control } from "../form/controls.js";
import { readValue } from "../form/draft.js";
import { Unreadable, quoted, shown } from "../numbers.js";
import { inSentence, sentence } from "../words.js";
import { batch, caveats, resultsOf, sweep } from "./cases.js";
import { Easel } from "./figure.js";

const HEIGHT = 460;
const TYPING_MS = 250;
const SHARE = { unit: "share" };

/** The results of a case that the whole figure needs. Throws `Problem`. */
function resultsOrRefusal({ results, error }) {
  if (error) throw new Problem({ ...error, code: "invalid_input" });
  return results;
}

/** Notes on the `cases` that leave a gap. Throws `Problem` if they all do. */
function gaps(model, cases, result) {
  resultsOrRefusal(cases.find(({ results }) => results) ?? cases[0]);
  const blank = cases.filter(({ results }) => results?.[result] == null);
  return blank.length ? caveats(cases, result, (note) => sentence(model, note)).slice(0, 1) : [];
}

const LUND = { tax_rate: 0.3, volatility: 0.3, risk_free_rate: 0.05, deduction_now: 0, deduction_later: 1 };
const LUND_TERMS =
  "The marginal beta is that of one more unit invested, and the average beta that of the whole firm. The lower the " +
  "scale elasticity, the more other profit the firm has to deduct from; at 100% it has none.";
const ELASTICITY = { field: "scale_elasticity", start: 0.01, stop: 1, points: 100 };
const CURVES = ["average_beta", "marginal_beta", "average_beta_full_offset"];

/** Each of `variants` is [inputs, what to add to the names, {result: dash}]. A result keeps its colour. */
async function betas(model, variants, signal) {
  const sweeps = await Promise.all(
    variants.map(([inputs]) => sweep(model, { output_beta: 1, ...inputs }, [ELASTICITY], signal)),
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
  const notes = [LUND_TERMS, ...gaps(model, sweeps.flat(), "average_beta")];
  return { kind: "lines", title: "Equity betas by scale elasticity", x, y, series, notes };
}

const drawn = (dash, results = CURVES) => Object.fromEntries(results.map((result) => [result, dash]));

function lund1(model, inputs, signal) {
  const constant = drawn("dot", ["standalone_beta", "marginal_beta_full_offset"]);
  return betas(model, [[inputs, "", { ...drawn("dash"), average_beta: "solid", ...constant }]], signal);
}

/** The dotted lines again as solid ones, of these `results`, with another value of the input `name`. */
const lundWith =
  (name, word, results) =>
  (model, { other, ...inputs }, signal) => {
    const suffix = (value) => `, ${word} ${quoted(value, SHARE)}`;
    const variants = [
      [inputs, suffix(inputs[name]), drawn("dot")],
      [{ ...inputs, [name]: other }, suffix(other), drawn("solid", results)],
    ];
    return betas(model, variants, signal);
  };

const FIRM = {
  ebit: 400,
  tax_rate: 0.4,
  unlevered_rate: 0.1,
  risk_free_rate: 0.065,
  return_intercept: 0.105,
  return_slope: 0.05,
  debt_to_value: 0.3,
  debt: 791.58,
};

async function kreutzmann(model, { debt_to_value: ratio, debt, other, ...firm }, signal) {
  const fixed = (amount) => [
    `fixed debt of ${amount.toLocaleString("en-US")}`,
    { debt_policy: "fixed_debt", debt: amount },
  ];
  const financing = [
    [`constant leverage of ${quoted(ratio, SHARE)}`, { debt_policy: "constant_leverage", debt_to_value: ratio }],
    ...[debt, other].map(fixed),
  ];
  const firms = financing.map(([, plan]) => ({ ...firm, ...plan }));
  const axis = { field: "retention_ratio", start: 0, stop: 0.99, points: 100 };
  const [optima, ...sweeps] = await Promise.all([
    batch({ path: "/v1/optimal-retention" }, firms, signal),
    ...firms.map((one) => sweep(model, one, [axis], signal)),
  ]);
  const notes = gaps(model, sweeps.flat(), "shareholder_hurdle");
  const sought = [
    ["no debt", optima[0], "unlevered_retention"],
    ...financing.map(([name], index) => [name, optima[index], "shareholder_retention"]),
    ["the government", optima[0], "government_retention"],
  ].map(([name, { results, error }, result]) => ({ name, at: results?.[result], error }));
  const best = sought.filter(({ at }) => at != null).sort((one, other) => one.at - other.at);
  const unmarked = ({ name, error }) =>
    `There is no ring for ${name}. ${error ? sentence(model, error.errors[0]) : ""}`;

  const curve = (name, result, index = 0, dash = "solid") => ({ name, dash, values: resultsOf(sweeps[index], result) });
  const x = { ...model.request.fields.get(axis.field), values: sweeps[0].map(({ point }) => point[axis.field]) };
  const requests = best.map(({ at }) => ({ ...firms[0], retention_ratio: at }));
  const crossings = resultsOf(best.length ? await batch(model, requests, signal) : [], "marginal_return");
  const rings = best.map(({ name, at }) => `${shown(at, x)} for ${name}`);
  return {
    kind: "lines",
    title: "Returns and hurdle rates by retention ratio",
    x,
    y: { title: "Yearly rate", unit: "rate", range: [0, 1.15 * Math.max(firm.return_intercept, firm.unlevered_rate)] },
    series: [
      curve("Marginal return", "marginal_return"),
      curve("Hurdle: the government", "government_hurdle", 0, "dash"),
      ...financing.map(([name], index) => curve(`Hurdle: ${name}`, "shareholder_hurdle", index, "dash")),
      curve("Hurdle: no debt", "unlevered_hurdle", 0, "dash"),
      curve("Average return", "average_return", 0, "dot"),
    ],
    marks: best.map(({ name, at }, index) => ({ name: `Best for ${name}`, at, value: crossings[index] })),
    notes: [
      ...(rings.length ? [`Rings mark the best retention: ${rings.join("; ")}.`] : []),
      ...sought.filter(({ at }) => at == null).map(unmarked),
      ...notes,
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
const LEVERAGES = DEBTS.flatMap(([share, cost], at) => [
  { key: `debt_${at + 1}`, like: "debt_to_value", usual: share, cases: `cases ${at + 1} and ${at + 4}` },
  { key: `cost_${at + 1}`, like: "cost_of_debt", usual: cost, cases: `cases ${at + 1} and ${at + 4}` },
]);
const ADVANTAGES = [
  { key: "advantage_1", like: "net_tax_advantage", usual: 0.4, cases: "cases 1 to 3" },
  { key: "advantage_2", like: "net_tax_advantage", usual: 0.2, cases: "cases 4 to 6" },
];

async function cooperNyborg(model, inputs, signal) {
  const market = Object.fromEntries(Object.keys(MARKET).map((name) => [name, inputs[name]]));
  const firms = ADVANTAGES.flatMap(({ key }) =>
    DEBTS.map((_, at) => ({
      ...market,
      net_tax_advantage: inputs[key],
      debt_to_value: inputs[`debt_${at + 1}`],
      cost_of_debt: inputs[`cost_${at + 1}`],
    })),
  );
  const casesOf = (formula) =>
    batch(
      model,
      firms.map((firm) => ({ ...firm, formula })),
      signal,
    );
  const cases = await Promise.all(Object.keys(FORMULAS).map(casesOf));
  return {
    kind: "columns",
    title: "The error in the WACC from each formula",
    x: { title: "Case", kind: "string", values: firms.map((_, index) => String(index + 1)) },
    y: { title: "Formula's WACC less the exact one", unit: "rate" },
    series: Object.values(FORMULAS).map((name, at) => ({ name, values: resultsOf(cases[at], "formula_error") })),
    notes: [
      "Sick's formula and Taggart's are the same. The paper prints a row for each, with Sick's measured against " +
        "continuous rebalancing.",
      ...gaps(model, cases.flat(), "formula_error"),
    ],
  };
}

/** An input of a figure has a `key`, the field that it is `like`, its `usual` value, and perhaps its own `cases`. */
const inputsOf = (values) => Object.entries(values).map(([key, usual]) => ({ key, like: key, usual }));
const SOLID = { key: "other", usual: 0.2, cases: "solid lines" };

/** Each is drawn with the first of its `models`, and linked from all. Its `remark` is about the paper's own inputs. */
export const FIGURES = [
  {
    name: "lund-1",
    source: "Lund (2005), Figure 1",
    title: "Tax lowers the beta of equity, but less when losses are not refunded",
    models: ["loss-offset"],
    inputs: inputsOf(LUND),
    remark: "The paper's text quotes the two level lines, 0.714 and 0.836, as 72 and 83 percent.",
    chart: lund1,
  },
  {
    name: "lund-2",
    source: "Lund (2005), Figure 2",
    title: "A lower tax rate raises every beta",
    models: ["loss-offset"],
    inputs: [...inputsOf(LUND), { ...SOLID, like: "tax_rate" }],
    remark: "The paper's text does not give the lower tax rate, so 20% was chosen for this page.",
    chart: lundWith("tax_rate", "tax", CURVES),
  },
  {
    name: "lund-3",
    source: "Lund (2005), Figure 3",
    title: "Volatility matters only where a tax loss is within reach",
    models: ["loss-offset"],
    inputs: [...inputsOf(LUND), { ...SOLID, like: "volatility" }],
    remark: "The paper's text does not give the lower volatility, so 20% was chosen. With refunds it has no effect.",
    chart: lundWith("volatility", "volatility", CURVES.slice(0, 2)),
  },
  {
    name: "kreutzmann-2",
    source: "Kreutzmann, Sievers and Müller, Figure 2",
    title: "Debt policy decides whether a firm invests too little or too much",
    models: ["hurdle-rate", "optimal-retention"],
    inputs: [...inputsOf(FIRM), { key: "other", like: "debt", usual: 1400, cases: "second case" }],
    chart: kreutzmann,
  },
  {
    name: "cooper-nyborg-1",
    source: "Cooper and Nyborg (2005), Table 1",
    title: "How far the usual WACC formulas miss when debt is risky",
    models: ["discount-rate"],
    inputs: [...inputsOf(MARKET), ...LEVERAGES, ...ADVANTAGES],
    chart: cooperNyborg,
  },
];

/** What the reader types stands in the address, after a question mark. */
export function figurePage(figure, model) {
  const [address, query] = location.hash.split("?");
  const easel = new Easel(model);
  const texts = new URLSearchParams(query);
  const inputs = figure.inputs.map((input) => {
    const field = model.request.fields.get(input.like);
    const title = [field.title, input.cases].filter(Boolean).join(", ");
    const box = control(field, texts.get(input.key) ?? "", (text) => enter([input], text), { "aria-label": title });
    box.showDefault(input.usual);
    return { ...input, field, title, box };
  });

  function valueOf({ key, field, title, usual }) {
    try {
      return texts.has(key) ? readValue(texts.get(key), field) : usual;
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      throw new Problem({ code: "invalid_input", detail: `${title}: ${error.message}` });
    }
  }
  async function chart(signal) {
    const values = Object.fromEntries(inputs.map((input) => [input.key, valueOf(input)]));
    const isOwn = inputs.some(({ key, usual }) => values[key] !== usual);
    const listed = inputs.map(({ key, field, title }) => `${inSentence(title)}: ${quoted(values[key], field)}`);
    const assumed = `${isOwn ? "With your inputs, not the paper's" : "Inputs"} (${listed.join("; ")}).`;
    const drawn = await figure.chart(model, values, signal);
    return [{ ...drawn, height: HEIGHT, notes: [...drawn.notes, assumed, !isOwn && figure.remark].filter(Boolean) }];
  }
  function enter(some, text) {
    for (const { key } of some) {
      if (text.trim()) texts.set(key, text);
      else texts.delete(key);
    }
    history.replaceState(null, "", texts.size ? `${address}?${texts}` : address);
    easel.draw(chart, TYPING_MS);
  }
  function reset() {
    for (const { box } of inputs) box.input.value = "";
    enter(inputs, "");
  }

  easel.draw(chart);
  const link = h("a", { href: `#/${model.name}` }, "Open the whole model");
  const hint = h("p.hint", "The grey figures give the paper's exhibit. Type your own, and the chart follows.");
  return h(
    "div.stack.paper",
    h("div", h("h1", { tabindex: -1 }, figure.title), h("p.hint", `${figure.source}, recomputed. `, link)),
    h(
      "section.card",
      h("div.exhibit", ...inputs.map(({ title, box }) => h("label.labelled", h("span", title), box.element))),
      h("div.actions", hint, button("Back to the paper's inputs", reset, { class: "link" })),
      easel.element,
    ),
  );
}
