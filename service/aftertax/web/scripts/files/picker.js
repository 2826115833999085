// The bar over a workbook's sheets, in which cells are given to an input.

import { button, h, labelled } from "../dom.js";
import { pointable, titleOf } from "./queries.js";

export class Picker {
  /** `point` is told an input, a range, and whether that is added to the input's other cells. */
  constructor(model, point) {
    this.point = point;
    const groups = new Map();
    for (const [name, group] of pointable(model)) {
      if (!groups.has(group)) groups.set(group, h("optgroup", { label: group }));
      groups.get(group).append(h("option", { value: name }, titleOf(model, name)));
    }
    this.input = h("select", { required: true }, h("option", { value: "" }, "Choose an input"), ...groups.values());
    this.cells = h("input", { type: "text", required: true, autocomplete: "off", placeholder: "such as C5:G5" });
    const onsubmit = (event) => {
      event.preventDefault();
      this.use();
    };
    this.element = h(
      "form.picker",
      { onsubmit },
      labelled("Input", this.input),
      labelled("Cells", this.cells),
      h(
        "div.actions",
        h("button.primary", "Use these cells"),
        button("Add", () => this.use("+"), { title: "Add these cells to those that the input has" }),
        button("Subtract", () => this.use("-"), { title: "Subtract these cells from those that the input has" }),
      ),
    );
  }

  /** Without a sign, the cells replace those that the input has. */
  use(sign) {
    if (this.element.reportValidity()) this.point(this.input.value, this.cells.value.trim(), sign);
  }
}
