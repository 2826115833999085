// Charts of an impairment test, and of a value by multiples.

import { shown } from "../numbers.js";
import { MONEY, has, seriesOf } from "./shapes.js";

const MOST_PEERS = 30;
const BASES = { revenue: "Revenue", ebitda: "EBITDA", ebit: "EBIT", net_income: "Net income" };

export function headroom(results, _, inputs) {
  const bars = [
    ["Carrying amount", inputs.carrying_amount, 5],
    ["Value in use", results.value_in_use, results.value_in_use < inputs.carrying_amount ? 3 : 2],
    ["Fair value less costs", inputs.fair_value_less_costs, 0],
  ].filter(([, amount]) => amount != null);
  const [labels, values, colors] = [0, 1, 2].map((part) => bars.map((bar) => bar[part]));
  const [x, y] = [
    { title: "Measure", kind: "string", values: labels },
    { ...MONEY, title: "Amount" },
  ];
  const gap = `${shown(Math.abs(results.headroom), MONEY)} ${results.headroom < 0 ? "below" : "above"}`;
  const notes = [`The recoverable amount is ${gap} the carrying amount.`];
  return [
    { kind: "bars", title: "The unit against its books", x, y, series: [{ name: "Amount", values, colors }], notes },
  ];
}

export function valueByMultiple({ values }, shape) {
  const rows = values.filter((row) => has(row, "multiple"));
  const isPerShare = has(rows[0], "value_per_share");
  const names = isPerShare ? ["low_value_per_share", "value_per_share", "high_value_per_share"] : ["equity_value"];
  const x = { title: "Multiple of", kind: "string", values: rows.map(({ basis }) => BASES[basis]) };
  const y = { ...MONEY, title: isPerShare ? "Value per share" : "Equity value", fromZero: true };
  const lacking = values.filter((row) => !rows.includes(row)).map(({ basis }) => BASES[basis]);
  const notes = [
    isPerShare && "The low and the high value are at the peers' quartiles.",
    lacking.length && `There is no bar for ${lacking.join(" or ")}, since no peer has that multiple.`,
  ].filter(Boolean);
  const series = seriesOf(shape, "values", rows, names).map((one, at) => ({
    ...one,
    color: isPerShare ? [6, 0, 5][at] : 0,
  }));
  return [{ kind: "columns", title: `${y.title} by each multiple`, x, y, series, notes }];
}

/** A chart for each of these fields of the peers. `title` and `whyBlank` replace the field's own. */
export function byPeer({ peers }, shape, names, { title, ...own }) {
  const listed = peers.slice(0, MOST_PEERS);
  const x = { title: "Peer", kind: "string", values: listed.map(({ name }, index) => name ?? `Peer ${index + 1}`) };
  const notes = listed.length < peers.length ? [`The first ${MOST_PEERS} of ${peers.length} peers.`] : [];
  return seriesOf(shape, "peers", listed, names).map((one) => {
    const y = { title: one.name, unit: "number" };
    return { kind: "bars", title: title ?? one.name, x, y, series: [{ ...one, ...own }], notes };
  });
}

export const peerMultiples = (results, shape) =>
  byPeer(
    results,
    shape,
    Object.keys(BASES).map((basis) => `${basis}_multiple`),
    { whyBlank: "Such a peer was left out of this multiple, for the reason that the warnings give." },
  );
