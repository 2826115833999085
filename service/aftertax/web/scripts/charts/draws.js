// The answer of a Monte Carlo run, drawn: the distribution of one result, its percentiles, and what drives it.

import { h, notice } from "../dom.js";
import { counted, shown } from "../numbers.js";
import { valueOf } from "../tables.js";

const SHARE = { unit: "share", kind: "number" };
const FIGURES = {
  p5: "5th percentile",
  p25: "25th percentile",
  p50: "Median",
  p75: "75th percentile",
  p95: "95th percentile",
  mean: "Mean",
  standard_deviation: "Standard deviation",
  below_zero: "Share of draws below zero",
};

function percentiles(summary, result) {
  const errors = { ...summary.sampling_errors, mean: summary.standard_error };
  const row = ([name, title]) => {
    const field = name === "below_zero" ? SHARE : result;
    const figures = [valueOf(summary[name], field), name in errors && valueOf(errors[name], field)];
    return h(
      "tr",
      { "data-figure": name },
      h("th", { scope: "row" }, title),
      figures.map((figure) => h("td.figure", figure)),
    );
  };
  const headings = [result.title, "Sampling error"].map((title) => h("th.figure", { scope: "col" }, title));
  return h("table.percentiles", h("thead", h("tr", h("td"), headings)), h("tbody", Object.entries(FIGURES).map(row)));
}

function histogram(summary, result, notes) {
  const { edges, counts, below, above } = summary.histogram;
  const middles = counts.map((_, at) => (edges[at] + edges[at + 1]) / 2);
  const outside = `Draws beyond the bars: ${below} on the left, and ${above} on the right.`;
  return {
    kind: "columns",
    gapless: true,
    height: 260,
    title: `The spread of “${result.title}” over ${counted(summary.draws, "draw")}`,
    x: { ...result, values: middles },
    y: { ...SHARE, title: "Share of draws" },
    series: [{ name: "Share of draws", values: counts.map((count) => count / summary.draws) }],
    notes: [below + above > 0 && outside, ...notes].filter(Boolean),
    after: () => percentiles(summary, result),
  };
}

/**
 * `labelOf` names an input by its path, `tell` words a warning, and `assumed` says how the inputs were drawn.
 * `astray` are warnings of ranges that the form has left.
 */
export function chartsOfDraws(answer, result, { labelOf, tell, assumed, astray }) {
  const { failed, summaries, drivers, note, diagnostics } = answer;
  const { paths, seed } = diagnostics.simulation;
  const refusals = `The model refused ${counted(failed, "draw")} of ${paths.toLocaleString("en-US")}`;
  const warnings = [
    ...astray,
    failed && `${refusals} (${shown(failed / paths, SHARE)}). The figures below leave them out.`,
    ...diagnostics.warnings.map(tell),
  ].filter(Boolean);
  const before = () => warnings.length && notice("warning", h("ul", ...warnings.map((text) => h("li", text))));
  const ranked = drivers.filter((driver) => driver.rank_correlation != null);
  const bars = {
    kind: "bars",
    title: `What drives “${result.title}”`,
    x: { title: "Input", kind: "string", values: ranked.map(({ input }) => labelOf(input)) },
    y: { title: "Rank correlation", unit: "number" },
    series: [{ name: "Rank correlation", values: ranked.map((driver) => driver.rank_correlation) }],
    notes: [`At 1 or −1 the result follows that input alone. The draws have the seed ${seed}, so they repeat.`],
  };
  return [{ ...histogram(summaries[0], result, [assumed, note]), before }, ranked.length && bars].filter(Boolean);
}
