// Pictures of one answer. Each is offered for any model whose results have the fields that it needs.

import { shown } from "../numbers.js";

const MONEY = { unit: "money", kind: "number" };
const MOST_PEERS = 30;

const has = (record, ...names) => names.every((name) => record?.[name] != null);
const yearsOf = (values) => ({ title: "Year", unit: "years", kind: "integer", values });

/** A series for each of these fields that has values in a list of records. */
function seriesOf(shape, list, records, names) {
  const { fields } = shape.fields.get(list).record;
  const filled = names.filter((name) => records.some((record) => has(record, name)));
  return filled.map((name) => ({ name: fields.get(name).title, values: records.map((record) => record[name]) }));
}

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
    isBridged &&
      "The shareholders' part is the value of operations less the planned debt, before cash and other claims.",
    government == null && "The government's claim has no value for these inputs, and is left out.",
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
  const rate = { title: "Rate a year", unit: "rate", fromZero: true };
  return [
    { kind: "columns", title: "Value at the start of each year", x, y: { ...MONEY, title: "Value" }, series: amounts },
    { kind: "lines", title: "WACC by year", x, y: rate, series: rates },
  ].map((chart) => ({ ...chart, height: 240 }));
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
  return [{ kind: "lines", title: "The chance of no default so far", x, y: { ...field, fromZero: true }, series }];
}

function peers(results, shape) {
  const listed = results.peers.slice(0, MOST_PEERS);
  const series = seriesOf(shape, "peers", listed, ["operating_beta"]);
  const x = { title: "Peer", kind: "string", values: listed.map(({ name }, index) => name ?? `Peer ${index + 1}`) };
  const notes =
    listed.length < results.peers.length ? [`The first ${MOST_PEERS} of ${results.peers.length} peers.`] : [];
  const y = { title: series[0].name, unit: "number" };
  return [{ kind: "bars", title: "Each peer's beta, without debt and cash", x, y, series, notes }];
}

/** Its name, whether it suits some results, and its charts. */
const PICTURES = [
  ["By year", (results) => has(results.years?.[0], "opening_value", "wacc"), forecast],
  ["Tax by year", (results) => has(results.tax_years?.[0], "year", "name", "tax"), taxByYear],
  ["Cash flows", (results) => has(results.years?.[0], "before_tax_cash_flow", "after_tax_cash_flow"), cashFlows],
  ["Split of value", (results) => has(results, "levered_value", "debt"), firmSplit],
  ["Split of value", (results) => has(results, "after_tax_npv", "government_value"), projectSplit],
  ["Survival", (results) => results.survival?.length > 0, survival],
  ["Peers", (results) => has(results.peers?.[0], "operating_beta"), peers],
];

export function picturesOf({ results }, shape) {
  const suited = PICTURES.filter(([, suits]) => suits(results));
  return new Map(suited.map(([name, , charts]) => [name, () => charts(results, shape)]));
}
