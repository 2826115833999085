// The answer of a Monte Carlo run, drawn: the distribution of one result, its percentiles, and what drives it.

import { Problem } from "../api.js";
import { h } from "../dom.js";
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
 * `astray` are warnings of ranges that the form has left. Throws `Problem` if the result varies only by rounding.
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
  const [{ mean, standard_deviation: spread }] = summaries;
  if (!(spread > 1e-10 * Math.abs(mean) + 1e-14)) {
    const constant =
      `“${result.title}” is ${shown(mean, result)} in every draw, so it has no spread. ` +
      "Choose an uncertain input that it depends on, or another result.";
    throw new Problem({ code: "invalid_input", errors: [constant, ...warnings].map((message) => ({ message })) });
  }
  const ranked = drivers.filter((driver) => driver.rank_correlation != null);
  const unranked = drivers.filter((driver) => !ranked.includes(driver));
  const bars = {
    kind: "bars",
    title: `What drives “${result.title}”`,
    x: { title: "Input", kind: "string", values: ranked.map(({ input }) => labelOf(input)) },
    y: { title: "Rank correlation", unit: "number" },
    series: [{ name: "Rank correlation", values: ranked.map((driver) => driver.rank_correlation) }],
    notes: [
      `At 1 or −1 the result follows that input alone. The draws have the seed ${seed}, so they repeat.`,
      ...unranked.map(({ input }) => `“${labelOf(input)}” has no bar, since it is the same in every draw.`),
    ],
  };
  return [{ ...histogram(summaries[0], result, [assumed, note]), warnings }, ranked.length && bars].filter(Boolean);
}
