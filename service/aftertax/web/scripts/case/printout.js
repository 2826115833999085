// The case on one page. It is put together as printing starts, from what is on the screen, and shrunk to fit.

import { fieldsOf } from "../catalog.js";
import { h, notice } from "../dom.js";
import { stated } from "../values.js";

/** In CSS pixels, what is left of both A4 and US Letter inside the margins of the style sheet. */
const PAGE = { width: 700, height: 955 };
const SHRINK = 0.96;
const WIDE_LETTERS = 24;
const MOST_ENTRIES = 40;
const CONTROLS = "button, details, .choices, .corner, .switches, .messages, .carry, .links, .toggle, .scroller + .hint";

/** Cards that are hidden, or still wait for their figures, are left out. */
function copyOf(card) {
  if (card.hidden || card.matches("[aria-busy=true], [data-phase=idle], :has([aria-busy=true])")) return null;
  const copy = card.cloneNode(true);
  for (const control of copy.querySelectorAll(CONTROLS)) control.remove();
  for (const figure of [...copy.querySelectorAll("figure")].slice(1)) figure.remove();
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
  addEventListener("afterprint", remove);
  addEventListener("beforeprint", () => {
    remove();
    const page = make();
    if (!page) return;
    document.body.prepend(page); // First, so that the copy of a chart finds its own clipping paths.
    for (let zoom = 1; zoom > 0.3; zoom *= SHRINK) {
      Object.assign(page.style, { zoom, width: `${PAGE.width / zoom}px` });
      for (const plot of page.querySelectorAll(".plot")) {
        const drawn = parseFloat(plot.querySelector(".svg-container")?.style.width);
        plot.style.zoom = Math.min(1, plot.parentElement.clientWidth / drawn);
      }
      const isCut = [...page.querySelectorAll(".scroller")].some((frame) => frame.scrollWidth > frame.clientWidth + 1);
      if (!isCut && page.offsetHeight * zoom <= PAGE.height) break;
    }
  });
}
