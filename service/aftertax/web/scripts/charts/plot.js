// From a chart, as plain data, to Plotly's traces and layout.
//
// A chart has a `kind` (lines, columns, bars or heat), a `title`, `notes`, an axis `x` with its `values`, an axis `y`,
// and `series`, each with a `name` and a value or null for each x. An axis has a `title` and a `unit`, like a field.
// Lines may have `marks`, and a series of them may be `dots`. Columns may be `stacked` or `gapless`. Bars lie down,
// start from `base`, and may keep their series `apart`. In a heat map each series is the row `at` a value of the axis
// `rows`. `warnings` stand above a chart, and `after` may make more of the page under it. `caseWarnings` are those of the
// case, which the page shows elsewhere and a file must carry. A series may say `whyBlank` one of its values is.

import { isPercent, shown, tidy } from "../numbers.js";

const COLORS = ["#1f5582", "#d18a2b", "#2f8a78", "#b04a5a", "#7763a8", "#6b7785", "#5ba3d0", "#8a6d3b"];
const HEAT = [
  [0, "#f4f0dc"],
  [0.5, "#6fb0b0"],
  [1, "#173f63"],
];
const [INK, RULE] = ["#1c2733", "#e6eaee"];
const LETTER_PIXELS = 7.2;
const BAR_PIXELS = 19;
const MOST_LETTERS = 100;
const MOST_NAMED = 5;

export const colorOf = (series, index) => COLORS[(series.color ?? index) % COLORS.length];

/** Plotly reads tags and entities in text. */
const plain = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
const clipped = (text, most) => (text.length > most ? `${text.slice(0, most - 1)}…` : text);

function wrapped(text, pixels) {
  const most = Math.max(12, Math.floor(pixels / LETTER_PIXELS));
  return (text.match(new RegExp(`\\S.{0,${most - 1}}(?=\\s|$)|\\S{${most}}`, "g")) ?? []).map(plain).join("<br>");
}

/** Rounding noise is dropped, or a flat line would be magnified into a jagged one. */
function scaled(value, axis) {
  if (typeof value !== "number") return value;
  return Math.abs(value) < 1e-13 ? 0 : tidy(value * (isPercent(axis) ? 100 : 1), 11);
}

const stated = (value, axis) =>
  `${plain(axis.title)}: ${typeof value === "number" ? shown(value, axis) : plain(value ?? "n/a")}`;

function axisOf(axis, pixels, more = {}) {
  return {
    title: { text: wrapped(axis.title, pixels), standoff: 10 },
    ticksuffix: isPercent(axis) ? "%" : "",
    exponentformat: axis.unit === "money" ? "B" : "none",
    minexponent: 6,
    separatethousands: axis.unit !== "years",
    gridcolor: RULE,
    zerolinecolor: "#aab4bf",
    automargin: true,
    ticklabelstandoff: 3,
    fixedrange: true,
    tickangle: 0,
    ...more,
  };
}

function traceOf({ x, y }, series) {
  const heading = series.name === y.title ? "" : `${plain(clipped(series.name, 40))}<br>`;
  return {
    name: plain(series.name),
    hoverinfo: "text",
    hovertext: series.values.map((value, at) => `${heading}${stated(x.values[at], x)}<br>${stated(value, y)}`),
  };
}

/** Whole numbers get no ticks between them, and text gets one each. */
function ticksOf(x, width) {
  if (x.kind === "string") return { tickvals: x.values.map((_, at) => at), ticktext: x.values.map(plain) };
  return x.kind === "integer" && x.values.length < width / 40 ? { dtick: 1 } : {};
}

function upright(chart, width, styleOf) {
  const { x, y } = chart;
  const places = x.values.map((value, at) => (x.kind === "string" ? at : scaled(value, x)));
  const data = chart.series.map((series, index) => ({
    ...traceOf(chart, series),
    x: places,
    y: series.values.map((value) => scaled(value, y)),
    ...styleOf(series, colorOf(series, index)),
  }));
  const range = { rangemode: y.fromZero ? "tozero" : "normal", range: y.range?.map((end) => scaled(end, y)) };
  const xaxis = axisOf(x, width - 90, { showgrid: false, zeroline: false, ticks: "outside", ...ticksOf(x, width) });
  const spacing = { barmode: chart.stacked ? "relative" : "group", bargap: chart.gapless ? 0.04 : 0.2 };
  return { data, layout: { xaxis, yaxis: axisOf(y, 240, range), ...spacing } };
}

function lines(chart, width) {
  const { x, y, marks = [] } = chart;
  const plot = upright(chart, width, ({ dash, dots, values }, color) => {
    if (dots) return { type: "scatter", mode: "markers", marker: { color, size: 6, opacity: 0.7 } };
    // A point between two gaps has no line to show it.
    const size = values.map((_, at) => (values[at - 1] == null && values[at + 1] == null ? 6 : 0));
    return { type: "scatter", mode: "lines+markers", line: { color, dash, width: 2.2 }, marker: { color, size } };
  });
  const marked = ({ name, at, value }) => ({
    type: "scatter",
    mode: "markers",
    showlegend: false,
    x: [scaled(at, x)],
    y: [scaled(value, y)],
    marker: { size: 9, color: "#fff", line: { color: INK, width: 2 } },
    cliponaxis: false,
    hoverinfo: "text",
    hovertext: `${plain(name)}<br>${stated(at, x)}<br>${stated(value, y)}`,
  });
  plot.data.push(...marks.map(marked));
  return plot;
}

const columns = (chart, width) => upright(chart, width, (_, color) => ({ type: "bar", marker: { color } }));

/** Each label stands above its bar, where it has the whole width. */
function bars(chart, width) {
  const { x, y, base = 0 } = chart;
  const start = scaled(base, y);
  const ends = chart.series.flatMap(({ values }) => values.filter((value) => value != null));
  const [low, high] = [Math.min(base, ...ends), Math.max(base, ...ends)].map((end) => scaled(end, y));
  const room = (LETTER_PIXELS * Math.max(...ends.map((end) => shown(end, y).length)) + 10) / (width - 30);
  const pad = ((high - low || 1) * room) / Math.max(0.2, 1 - 2 * room);
  // Where two bars of a row point the same way, each takes half its height.
  const ways = (at) => new Set(chart.series.map(({ values }) => Math.sign(values[at] - base))).size;
  const shares = (at) => ways(at) < chart.series.length || (chart.apart && chart.series.length > 1);
  const labels = x.values.map((text) => wrapped(clipped(text, MOST_LETTERS), width - 30));
  const row = 35 + 15 * Math.max(...labels.map((text) => text.split("<br>").length));
  const thickness = BAR_PIXELS / row;
  const data = chart.series.map((series, index) => ({
    ...traceOf(chart, series),
    type: "bar",
    orientation: "h",
    base: start,
    x: series.values.map((value) => (value == null ? null : scaled(value, y) - start)),
    y: x.values.map((_, at) => at + (shares(at) ? (index - 0.5) * 0.7 * thickness : 0)),
    width: x.values.map((_, at) => (shares(at) ? 0.65 : 1) * thickness),
    text: series.values.map((value) => (value == null ? "" : shown(value, y))),
    textposition: "outside",
    constraintext: "none",
    cliponaxis: false,
    marker: { color: series.colors?.map((color) => COLORS[color]) ?? colorOf(series, index) },
  }));
  const label = (text, at) => ({
    ...{ text, align: "left", showarrow: false, bgcolor: "#fff", borderpad: 0 },
    ...{ xref: "paper", x: 0, xanchor: "left", y: at - 0.7 * thickness, yanchor: "bottom" },
  });
  const layout = {
    height: 70 + row * x.values.length,
    barmode: "overlay",
    xaxis: axisOf(y, width - 30, { range: [low - (low < start ? pad : 0), high + pad], zeroline: false, nticks: 5 }),
    yaxis: { visible: false, fixedrange: true, range: [x.values.length - 1 + 1.2 * thickness, 0.8 * thickness - 1] },
    annotations: labels.map(label),
    shapes: [{ type: "line", x0: start, x1: start, yref: "paper", y0: 0, y1: 1, line: { color: "#8793a0", width: 1 } }],
  };
  return { data, layout };
}

function heat({ x, y, rows, series }, width) {
  const cell = (row) => (value, at) => [stated(x.values[at], x), stated(row.at, rows), stated(value, y)].join("<br>");
  const { ticksuffix, exponentformat, separatethousands } = axisOf(y, 240);
  const title = { text: wrapped(y.title, 240), side: "right" };
  const trace = {
    type: "heatmap",
    x: x.values.map((value) => scaled(value, x)),
    y: series.map(({ at }) => scaled(at, rows)),
    z: series.map(({ values }) => values.map((value) => scaled(value, y))),
    hoverinfo: "text",
    hovertext: series.map((row) => row.values.map(cell(row))),
    colorscale: HEAT,
    // Without gaps Plotly stretches a pixel to a cell by an inline style, which the page's policy forbids.
    xgap: 1,
    ygap: 1,
    colorbar: { title, thickness: 12, outlinewidth: 0, ticksuffix, exponentformat, separatethousands },
  };
  const bare = { showgrid: false, zeroline: false, ticks: "outside" };
  return { data: [trace], layout: { xaxis: axisOf(x, width - 150, bare), yaxis: axisOf(rows, 240, bare) } };
}

export function plotOf(chart, width) {
  const { data, layout } = { lines, columns, bars, heat }[chart.kind](chart, width);
  const common = {
    width,
    height: chart.height ?? 320,
    margin: { l: 12, r: 18, t: 10, b: 12 },
    font: { family: getComputedStyle(document.body).fontFamily, size: 12, color: INK },
    showlegend: false,
    hovermode: "closest",
    hoverlabel: { bgcolor: "#fff", bordercolor: "#aab4bf", font: { color: INK } },
    dragmode: false,
  };
  return { data, layout: { ...common, ...layout } };
}

/** A chart's own notes, and one for each series that lacks a bar and can say why. */
export function notesOf({ kind, x, series, notes = [] }) {
  const gap = ({ name, values, whyBlank }) => {
    const lacking = x.values.filter((_, at) => values[at] == null);
    const places = lacking.slice(0, MOST_NAMED).join(", ") + (lacking.length > MOST_NAMED ? " and others" : "");
    const year = x.kind === "string" ? "" : `${x.title.toLowerCase()} `;
    return whyBlank && lacking.length ? `“${name}” has no bar for ${year}${places}. ${whyBlank}` : [];
  };
  return [...notes, ...(kind === "bars" || kind === "columns" ? series.flatMap(gap) : [])];
}

/** For a file, which must carry the title, the warnings, the notes and the legend that the page sets around a plot. */
export function standalonePlotOf(chart) {
  const width = 1000;
  const { data, layout } = plotOf(chart, width);
  const { warnings = [], caseWarnings = [] } = chart;
  const warned = [...new Set([...caseWarnings, ...warnings])].map((text) => `Warning: ${text}`);
  const paragraphs = [...warned, notesOf(chart).join(" ")].filter(Boolean);
  const subtitle = paragraphs.map((text) => wrapped(text, width - 60)).join("<br>");
  const top = 70 + 17 * subtitle.split("<br>").length;
  const title = {
    text: plain(chart.title),
    subtitle: { text: subtitle },
    x: 0.02,
    y: 1,
    yanchor: "top",
    pad: { t: 24 },
  };
  const frame = { height: Math.max(layout.height, 440) + top, margin: { l: 24, r: 24, t: top, b: 24 } };
  return { data, layout: { ...layout, ...frame, title, showlegend: chart.kind !== "heat" && chart.series.length > 1 } };
}
