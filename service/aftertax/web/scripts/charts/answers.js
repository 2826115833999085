// Charts of one answer. Each is offered for any model whose results have the fields that it needs.

import { shown } from "../numbers.js";
import { buyoutCash, buyoutCover, buyoutDebt } from "./buyout.js";
import { plantCash, plantCover, plantDebt } from "./investment.js";
import { byLeverage, ratings, regression, taxRates } from "./rates.js";
import { MONEY, byYear, has, seriesOf, yearsOf } from "./shapes.js";
import { byPeer, headroom, peerMultiples, valueByMultiple } from "./valuations.js";

const EXPECTED = "Expected amounts, not discounted.";

/** `claims` are [holder, value, colour]. Shares of the whole mean nothing once a claim is negative. */
function split(title, claims, notes) {
  const whole = claims.reduce((sum, [, value]) => sum + value, 0);
  const hasShares = whole > 0 && claims.every(([, value]) => value >= 0);
  const label = ([holder, value]) => (hasShares ? `${holder}: ${shown(value / whole, { unit: "share" })}` : holder);
  return {
    kind: "bars",
    title,
    x: { title: "Claim", kind: "string", values: claims.map(label) },
    y: { ...MONEY, title: "Present value" },
    series: [
      { name: "Present value", values: claims.map(([, value]) => value), colors: claims.map(([, , color]) => color) },
    ],
    notes: [`Together they come to ${shown(whole, MONEY)}.`, ...notes],
  };
}

function firmSplit({ levered_value: value, debt, government_value: government, equity_value: equity }) {
  const claims = [
    ["Shareholders", value - debt, 0],
    ["Lenders", debt, 2],
    ["Government", government, 1],
  ];
  const isBridged = equity != null && Math.abs(value - debt - equity) > 1e-9 * Math.abs(value);
  const notes = [
    isBridged && "The shareholders' part is the enterprise value less the planned debt, before cash and other claims.",
    government == null && "The government's claim has no bar: it needs an EBIT forecast and a financing plan.",
  ];
  return [
    split(
      "Who holds the firm's value",
      claims.filter((claim) => claim[1] != null),
      notes.filter(Boolean),
    ),
  ];
}

function projectSplit(results) {
  const claims = [
    ["Owner", results.after_tax_npv, 0],
    ["Government", results.government_value, 1],
  ];
  return [split("Who gets the project's value", claims, [])];
}

function forecast({ years }, shape) {
  const x = yearsOf(years.map(({ year }) => year));
  const [amounts, rates] = [
    ["opening_value", "opening_debt"],
    ["wacc", "cost_of_equity"],
  ].map((names) => seriesOf(shape, "years", years, names));
  const rate = { title: "Yearly rate", unit: "rate", fromZero: true };
  return [
    { kind: "columns", title: "Value at the start of each year", x, y: { ...MONEY, title: "Value" }, series: amounts },
    { kind: "lines", title: "WACC by year", x, y: rate, series: rates },
  ].map((chart) => ({ ...chart, height: 240 }));
}

const operatingLines = (results, shape) => [
  ...byYear(results, shape, "lines", "Profit and free cash flow", ["ebitda", "ebit", "free_cash_flow"]),
  ...byYear(results, shape, "columns", "Revenue by year", ["revenue"]),
];

function taxAndBalances(results, shape) {
  const paid = has(results.years[0], "tax_shield") ? ["unlevered_tax", "tax"] : ["tax"];
  const [balances, notes] = [["loss_carried", "disallowed_interest"], ["Balances at the end of each year."]];
  return [
    ...byYear(results, shape, "columns", "Tax by year", paid),
    ...byYear(results, shape, "columns", "Deductions that wait for a later year", balances, notes),
  ];
}

const sharedOil = (results, shape) => [
  ...byYear(
    results,
    shape,
    "lines",
    "The split of production",
    ["cost_oil", "profit_oil", "government_oil"],
    [EXPECTED],
  ),
  ...byYear(results, shape, "columns", "Cost that is still to be recovered", ["unrecovered_cost"], [EXPECTED]),
];

const interestShield = (results, shape) =>
  byYear(results, shape, "columns", "Interest and the tax that it saves", ["interest", "tax_shield"], [EXPECTED]);

/** Dated flows stand at their years from the first date, and others at their periods. */
function runningTotal(_, __, { cash_flows: flows, dates, first_flow_at: first }) {
  const days = dates?.map((date) => Date.parse(date) / 86_400_000);
  const start = days?.reduce((one, other) => Math.min(one, other));
  const timed = flows.map((flow, at) => [days ? (days[at] - start) / 365 : first + at, flow]);
  timed.sort(([one], [other]) => one - other);
  const values = timed.map(([time]) => time);
  const kind = values.every(Number.isInteger) ? "integer" : "number";
  const x = { title: days ? "Years from the first date" : "Period", unit: "years", kind, values };
  let total = 0;
  const y = { ...MONEY, title: "Cumulative cash flow", fromZero: true };
  const series = [{ name: y.title, values: timed.map(([, flow]) => (total += flow)) }];
  return [{ kind: "lines", title: y.title, x, y, series, notes: ["Not discounted."] }];
}

function taxByYear({ tax_years: records }) {
  const years = [...new Set(records.map(({ year }) => year))];
  const series = [...new Set(records.map(({ name }) => name))].map((name) => {
    const paid = new Map(records.filter((record) => record.name === name).map(({ year, tax }) => [year, tax]));
    return { name, values: years.map((year) => paid.get(year) ?? null) };
  });
  const [y, notes] = [{ ...MONEY, title: "Expected tax" }, ["Not discounted. A negative tax is a refund or a saving."]];
  return [{ kind: "columns", stacked: true, title: "Expected tax by year", x: yearsOf(years), y, series, notes }];
}

function cashFlows({ years }, shape) {
  const series = seriesOf(shape, "years", years, ["before_tax_cash_flow", "after_tax_cash_flow"]);
  const [x, y] = [yearsOf(years.map(({ year }) => year)), { ...MONEY, title: "Expected cash flow" }];
  return [{ kind: "columns", title: "Expected cash flow by year", x, y, series }];
}

function survival(results, shape) {
  const field = shape.fields.get("survival");
  const x = yearsOf(results.survival.map((_, index) => field.firstYear + index));
  const series = [{ name: field.title, values: results.survival }];
  return [{ kind: "lines", title: "Probability of no default, by year", x, y: { ...field, fromZero: true }, series }];
}

const peers = (results, shape) =>
  byPeer(results, shape, ["operating_beta"], { title: "Each peer's unlevered beta, corrected for cash" });

const inSomeYear = (results, ...names) => results.years?.some((year) => names.some((name) => year[name]));

/** Its name, whether it suits some results, and its charts, which are given the results, their shape and the inputs. */
const CHARTS = [
  ["Headroom", (results) => has(results, "headroom"), headroom],
  ["Values", (results) => results.values?.some((row) => has(row, "multiple")), valueByMultiple],
  ["Peers", (results) => results.values?.some((row) => has(row, "multiple")), peerMultiples],
  ["Debt", (results) => has(results, "tranche_years"), buyoutDebt],
  ["Cash flow", (results) => has(results, "tranche_years"), buyoutCash],
  ["Cover", (results) => has(results, "tranche_years") && inSomeYear(results, "cash_interest"), buyoutCover],
  ["Cash flow", (results) => has(results.years?.[0], "tax_depreciation", "free_cash_flow"), plantCash],
  ["Debt", (results) => inSomeYear(results, "debt_drawn"), plantDebt],
  ["Cover", (results) => has(results, "lowest_cover"), plantCover],
  ["Forecast", (results) => inSomeYear(results, "ebit"), operatingLines],
  ["By year", (results) => has(results.years?.[0], "opening_value", "wacc"), forecast],
  ["Tax", (results) => inSomeYear(results, "tax", "loss_carried", "disallowed_interest"), taxAndBalances],
  ["Tax by year", (results) => has(results.tax_years?.[0], "year", "name", "tax"), taxByYear],
  ["Cash flows", (results) => has(results.years?.[0], "before_tax_cash_flow", "after_tax_cash_flow"), cashFlows],
  ["Production sharing", (results) => inSomeYear(results, "cost_oil", "profit_oil"), sharedOil],
  ["Debt", (results) => has(results, "after_tax_npv") && inSomeYear(results, "interest"), interestShield],
  ["Split of value", (results) => has(results, "levered_value", "debt") && "government_value" in results, firmSplit],
  ["Split of value", (results) => has(results, "after_tax_npv", "government_value"), projectSplit],
  ["Running total", (results) => has(results, "irr_roots"), runningTotal],
  ["Survival", (results) => results.survival?.length > 0, survival],
  ["Peers", (results) => has(results.peers?.[0], "operating_beta"), peers],
  ["Regression", (results) => has(results, "beta", "intercept"), regression],
  ["By debt ratio", (results) => has(results, "ratios"), byLeverage],
  ["Ratings", (results) => has(results, "ratios"), ratings],
  ["By asset", (results) => has(results, "assets"), taxRates("assets", "Effective tax rates by asset")],
  [
    "By finance",
    (results) => has(results, "financing"),
    taxRates("financing", "Effective tax rates by source of finance"),
  ],
];

export function chartsOf({ results, inputs }, shape) {
  const suited = CHARTS.filter(([, suits]) => suits(results));
  return new Map(suited.map(([name, , charts]) => [name, () => charts(results, shape, inputs)]));
}
