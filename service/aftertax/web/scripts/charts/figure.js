// Charts on the page: each with its title, its legend, its notes and its figures as a table.

import { Latest, Problem, ROOT } from "../api.js";
import { button, fill, h, notice } from "../dom.js";
import { table } from "../tables.js";
import { sentence } from "../words.js";
import { colorOf, notesOf, plotOf, standalonePlotOf } from "./plot.js";

let loading;
/** The chart that each plot on the page shows. */
const drawn = new WeakMap();

/** Draws a plot's chart again in another element, at that element's width, so that its text keeps its size. */
export function redraw(plot, element, height) {
  const chart = drawn.get(plot);
  const figure = plotOf({ ...chart, height }, element.clientWidth);
  Plotly.purge(element);
  Plotly.newPlot(fill(element), { ...figure, config: { staticPlot: true } });
}

/** Plotly is 5 MB, so it is fetched only once there is something to draw. */
function loadPlotly() {
  loading ??= new Promise((onload, reject) => {
    const onerror = () => {
      loading = undefined;
      reject(new Problem({ code: "unreachable", detail: "The charts could not be loaded." }));
    };
    document.head.append(h("script", { src: `${ROOT}/static/workbench/plotly.min.js`, onload, onerror }));
  });
  return loading;
}

/** A place for charts, which shows only those that were last asked for. */
export class Easel {
  #latest = new Latest();
  #plots = new Map();
  #width = 0;

  constructor(model) {
    this.model = model;
    this.element = h("div.easel");
    new ResizeObserver(() => requestAnimationFrame(() => this.#fit())).observe(this.element);
  }

  /** Hides what is drawn, and keeps its place. */
  wait() {
    this.#latest.cancel();
    this.#enter("pending");
  }

  tell(...message) {
    this.#latest.cancel();
    this.#hang([]);
    fill(this.element, message);
    this.#enter("failed");
  }

  /** `make` is given a signal, and resolves to a list of charts. */
  draw(make, delay = 0) {
    this.wait();
    this.#latest.run((signal) => Promise.all([make(signal), loadPlotly()]), {
      delay,
      done: ([charts]) => {
        this.#hang(charts);
        this.#enter("drawn");
      },
      failed: (problem) => {
        const again = problem.code !== "invalid_input" && button("Try again", () => this.draw(make));
        const reasons = problem.errors.map((error) => h("p", sentence(this.model, error)));
        this.tell(notice("error", reasons, again));
      },
    });
  }

  #enter(phase) {
    this.element.dataset.phase = phase;
    this.element.setAttribute("aria-busy", phase === "pending");
  }

  #hang(charts) {
    const isOpen = Boolean(this.element.querySelector("details[open]"));
    for (const plot of this.#plots.keys()) Plotly.purge(plot);
    this.#plots = new Map(charts.map((chart) => [h("div.plot", { role: "img", "aria-label": chart.title }), chart]));
    fill(
      this.element,
      [...this.#plots].map(([plot, chart]) => framed(plot, chart, isOpen)),
    );
    this.#width = 0;
    this.#fit();
  }

  #fit() {
    const width = this.element.clientWidth;
    if (!width || width === this.#width) return;
    this.#width = width;
    for (const [plot, chart] of this.#plots) {
      drawn.set(plot, chart);
      Plotly.react(plot, { ...plotOf(chart, width), config: { displayModeBar: false } });
    }
  }
}

function framed(plot, chart, isOpen) {
  const { title, x, y, series, warnings = [] } = chart;
  const columns = [x, ...series.map(({ name }) => ({ ...y, title: name, kind: "number" }))];
  const rows = x.values.map((value, at) => [value, ...series.map(({ values }) => values[at])]);
  const save = () => {
    const file = standalonePlotOf(chart);
    const { width, height } = file.layout;
    Plotly.downloadImage(file, { format: "png", width, height, scale: 2, filename: title.replace(/\W+/g, "-") });
  };
  return h(
    "figure",
    warnings.length && notice("warning", h("ul", ...warnings.map((text) => h("li", text)))),
    h("figcaption", h("h3", title), button("Save chart", save, { class: "link" })),
    chart.kind !== "heat" &&
      series.length > 1 &&
      h(
        "ul.legend",
        series.map((one, index) => keyTo(chart, one, index)),
      ),
    plot,
    notesOf(chart).map((note) => h("p.hint", note)),
    chart.after?.(),
    h("details", { open: isOpen }, h("summary", "Chart data"), table(title, columns, rows)),
  );
}

function keyTo(chart, series, index) {
  const swatch = h(`span.swatch.${series.dots ? "dots" : chart.kind === "lines" ? (series.dash ?? "solid") : "block"}`);
  swatch.style.color = colorOf(series, index);
  return h("li", swatch, series.name);
}
