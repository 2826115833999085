// The case on paper. It is put together as printing starts, from what is on the screen. It is shrunk to fit one page
// as far as its text stays readable, and otherwise runs on.

import { fieldsOf } from "../catalog.js";
import { redraw } from "../charts/figure.js";
import { h, notice } from "../dom.js";
import { stated } from "../values.js";

/** In CSS pixels, what is left of both A4 and US Letter inside the margins of the style sheet. */
const PAGE = { width: 700, height: 955 };
/** The smallest text is 9 pt, and so 8 pt at the last of these. */
const ZOOMS = [1, 0.95, 0.89];
const CHART_HEIGHT = 200;
/** Around the chart of a paper's exhibit, whose page is printed as it is. */
const CARD_PADDING = 80;
const MOST_SCENARIOS_ACROSS = 5;
const WIDE_LETTERS = 24;
const MOST_ENTRIES = 40;
const CONTROLS = "button, details, .choices, .corner, .switches, .messages, .carry, .links, .toggle, .scroller + .hint";

/** The plot on the screen that each copy stands for. */
const originals = new WeakMap();

/** A table of many scenarios as several tables, each with the headings of the rows. */
function splitAcross(table) {
  const count = table.rows[0].cells.length - 1;
  const parts = Math.ceil(count / MOST_SCENARIOS_ACROSS);
  const across = Math.ceil(count / parts);
  return Array.from({ length: parts }, (_, part) => {
    const copy = table.cloneNode(true);
    const isElsewhere = (_, at) => at > 0 && Math.floor((at - 1) / across) !== part;
    for (const cell of [...copy.rows].flatMap(({ cells }) => [...cells].filter(isElsewhere))) cell.remove();
    return copy;
  });
}

/** Cards that are hidden, or still wait for their figures, are left out. */
function copyOf(card) {
  if (card.hidden || card.matches("[aria-busy=true], [data-phase=idle], :has([aria-busy=true])")) return null;
  const copy = card.cloneNode(true);
  for (const control of copy.querySelectorAll(CONTROLS)) control.remove();
  for (const figure of [...copy.querySelectorAll("figure")].slice(1)) figure.remove();
  for (const table of copy.querySelectorAll(".comparison")) table.replaceWith(...splitAcross(table));
  if (copy.querySelector(".plot")) originals.set(copy.querySelector(".plot"), card.querySelector(".plot"));
  return copy;
}

function inputsOf(shape, inputs) {
  const line = (field) => {
    const text = stated(field, inputs[field.name], MOST_ENTRIES);
    return h(text.length > WIDE_LETTERS ? "div.wide" : "div", h("dt", field.title), h("dd", text));
  };
  const given = fieldsOf(shape).filter(({ name }) => inputs[name] != null);
  return h("section.card", h("h2", "Inputs, with their defaults"), h("dl.inputs", given.map(line)));
}

/** `wide` cards take the page's whole width, and the `narrow` ones half of it. */
export function printout(model, { answer, notes, scenarios }, { title, version, wide, narrow }) {
  const scenario = scenarios.others.length && `Scenario: ${scenarios.names[scenarios.shown]}.`;
  const day = new Date().toLocaleDateString("en-GB", { dateStyle: "long" });
  const said = notes.map(({ sentence }) => h("li", sentence));
  const passed = answer?.diagnostics.checks.filter((check) => check.passed).length;
  return h(
    "div.printout",
    h("h1", title ?? model.title),
    h("p.hint", [title && `${model.title}.`, scenario, `Source: ${model.source}.`].filter(Boolean).join(" ")),
    !answer && notice("error", h("strong", "There are no results for these inputs."), h("ul", said)),
    answer && [
      said.length && notice("warning", h("strong", "Warnings"), h("ul", said)),
      wide.map(copyOf),
      h("div.halves", narrow.map(copyOf)),
      inputsOf(model.request, answer.inputs),
    ],
    h("p.hint", `Aftertax ${version}, ${day}.`, passed && ` Checks passed: ${passed}.`),
  );
}

/** `make` gives the printout, or nothing if the page is to be printed as it is. */
export function printWith(make) {
  const remove = () => document.querySelector(".printout")?.remove();
  const fitPlots = (width) => {
    for (const plot of document.querySelectorAll(".paper .plot"))
      Plotly.relayout(plot, { width: width ?? plot.clientWidth });
  };
  addEventListener("afterprint", () => {
    remove();
    fitPlots();
  });
  addEventListener("beforeprint", () => {
    remove();
    const page = make();
    if (!page) return fitPlots(PAGE.width - CARD_PADDING);
    document.body.prepend(page);
    const fitsAt = (zoom) => {
      Object.assign(page.style, { zoom, width: `${PAGE.width / zoom}px` });
      const isCut = (frame) => frame.scrollWidth > frame.clientWidth + 1;
      page.classList.remove("stacked");
      page.classList.toggle("stacked", [...page.querySelectorAll(".halves .scroller")].some(isCut));
      for (const plot of page.querySelectorAll(".plot")) redraw(originals.get(plot), plot, CHART_HEIGHT);
      return page.offsetHeight * zoom <= PAGE.height;
    };
    ZOOMS.some(fitsAt);
  });
}
