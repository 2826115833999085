// The control for one value, in the form or in a cell of a grid.

import { isNumeric } from "../catalog.js";
import { fill, h, newId, offer } from "../dom.js";
import { Unreadable, isPercent, readNumber, typed } from "../numbers.js";
import { inWords } from "../words.js";

/** `change` is told each new value. `showDefault` shows what a blank stands for. */
export function control(field, value, change, attributes = {}) {
  if (field.kind === "boolean") return (field.hasDefault ? checkbox : yesOrNo)(value, change, attributes);
  return (field.choices ? choice : textBox)(field, value, change, attributes);
}

function checkbox(value, change, attributes) {
  const input = h("input", { type: "checkbox", checked: value === true, ...attributes });
  input.addEventListener("change", () => change((value = input.checked)));
  return { input, element: input, showDefault: (usual) => (input.checked = value === "" ? Boolean(usual) : value) };
}

/** Where a blank is neither, an empty checkbox would pass for a no. */
function yesOrNo(value, change, attributes) {
  const input = h("select", attributes);
  offer(input, Object.entries({ "": "Not stated", true: "Yes", false: "No" }), String(value));
  input.addEventListener("change", () => change(input.value && input.value === "true"));
  return { input, element: input, showDefault() {} };
}

function choice(field, value, change, attributes) {
  const input = h("select", attributes);
  input.addEventListener("change", () => change((value = input.value)));
  function showDefault(usual, needed) {
    const blank = usual || (needed && value) ? [] : [["", needed ? "Choose" : "None"]];
    offer(input, [...blank, ...field.choices.map((name) => [name, inWords(name)])], value || usual);
  }
  showDefault(field.default, field.required);
  return { input, element: input, showDefault };
}

function textBox(field, value, change, attributes) {
  const input = h("input", { type: "text", autocomplete: "off", spellcheck: "false", value, ...attributes });
  input.addEventListener("input", () => change(input.value));
  if (isNumeric(field)) input.addEventListener("blur", () => restate(input, field));
  const symbol = isPercent(field) ? "%" : field.unit === "years" && "years";
  const unit = symbol && h(`span.unit.${field.unit}`, { id: newId() }, symbol);
  if (unit) input.setAttribute("aria-describedby", `${unit.id} ${attributes["aria-describedby"] ?? ""}`.trim());
  function showDefault(usual, needed) {
    const blank = needed ? "" : "optional";
    input.placeholder = usual === undefined ? blank : isNumeric(field) ? typed(usual, field) : usual;
  }
  return { input, element: h(`span.box${isNumeric(field) ? ".figure" : ""}`, input, unit), showDefault };
}

/** Shows how the text was read: "5,0 %" becomes 5, and "(1,400.00)" becomes -1400. */
function restate(input, field) {
  try {
    input.value = typed(readNumber(input.value, field), field);
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
  }
}

/** Marks a control with the errors and warnings that concern it. */
export function mark(input, notes) {
  input.setAttribute(
    "aria-invalid",
    notes.some((note) => note.kind === "error"),
  );
  input.classList.toggle(
    "warned",
    notes.some((note) => note.kind === "warning"),
  );
}

export const showNotes = (element, notes) =>
  fill(
    element,
    notes.map(({ kind, message }) => h(`p.${kind}`, message)),
  );
