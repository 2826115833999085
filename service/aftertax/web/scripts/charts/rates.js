// Charts of how a rate comes about: a beta's regression, the WACC by leverage, and effective tax rates.

import { shown } from "../numbers.js";
import { inWords } from "../words.js";
import { MONEY, seriesOf } from "./shapes.js";

const NUMBER = { unit: "number" };
const MOST_ASSETS = 30;

/** Pairs of the market's and the share's return, in the order of the market's. */
function returnsOf({ prices, market_prices: index, returns, market_returns: market, dates }) {
  const order = [...(prices ?? returns).keys()];
  if (dates) order.sort((one, other) => dates[one].localeCompare(dates[other]));
  const pairs = returns
    ? order.map((at) => [market[at], returns[at]])
    : order.slice(1).map((at, step) => [index, prices].map((series) => series[at] / series[order[step]] - 1));
  return pairs.sort(([one], [other]) => one - other);
}

export function regression({ beta, intercept, standard_error: error }, _, inputs) {
  const pairs = returnsOf(inputs);
  const x = { title: "Market return", unit: "share", kind: "number", values: pairs.map(([market]) => market) };
  const series = [
    { name: "Observed return", values: pairs.map(([, share]) => share), dots: true },
    { name: "Fitted line", values: x.values.map((market) => intercept + beta * market) },
  ];
  const [low, high] = [-2, 2].map((times) => shown(beta + times * error, NUMBER));
  const notes = [`Each dot is one period. The slope is beta, and two standard errors reach from ${low} to ${high}.`];
  const y = { title: "Share return", unit: "share" };
  return [{ kind: "lines", title: "The share's returns against the market's", x, y, series, notes }];
}

export function byLeverage(results, shape) {
  const ratios = results.ratios.toSorted((one, other) => one.debt_to_value - other.debt_to_value);
  const x = { title: "Debt to value", unit: "share", kind: "number", values: ratios.map((one) => one.debt_to_value) };
  const best = ratios.find((one) => one.debt_to_value === results.optimal_debt_to_value);
  const ring = `The ring marks the lowest WACC, at a rating of ${best.rating}.`;
  const chart = (name, title, y) => ({
    ...{ kind: "lines", title, x, y, height: 240, series: seriesOf(shape, "ratios", ratios, [name]), notes: [ring] },
    marks: best[name] == null ? [] : [{ name: "Lowest WACC", at: best.debt_to_value, value: best[name] }],
  });
  return [
    chart("wacc", "WACC by debt ratio", { title: "WACC", unit: "rate" }),
    chart("levered_value", "Enterprise value by debt ratio", { ...MONEY, title: "Enterprise value" }),
  ].filter(({ series }) => series.length);
}

export function ratings({ ratios }, shape) {
  const label = ({ debt_to_value: ratio, rating }) => `${shown(ratio, { unit: "share" })} debt: ${rating}`;
  const x = { title: "Debt ratio and rating", kind: "string", values: ratios.map(label) };
  const [y, series] = [{ title: "Yield on debt", unit: "rate" }, seriesOf(shape, "ratios", ratios, ["debt_yield"])];
  return [{ kind: "bars", title: "Rating and yield at each debt ratio", x, y, series }];
}

/** `list` is the results' `assets` or their `financing`. */
export const taxRates = (list, title) => (results, shape) => {
  const records = results[list].slice(0, MOST_ASSETS);
  const label = ({ name, source }, at) => (source ? inWords(source) : (name ?? `Asset ${at + 1}`));
  const x = { title: shape.fields.get(list).title, kind: "string", values: records.map(label) };
  const series = seriesOf(shape, list, records, ["marginal_rate", "average_rate"]);
  const notes = records.length < results[list].length ? [`The first ${MOST_ASSETS} assets.`] : [];
  return [{ kind: "bars", title, x, y: { title: "Effective tax rate", unit: "share" }, series, notes, apart: true }];
};
