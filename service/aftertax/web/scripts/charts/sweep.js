// Any result against any input, with a second input as several lines or as a heat map.

import { Problem } from "../api.js";
import { admits } from "../catalog.js";
import { h, labelled, offer } from "../dom.js";
import { control } from "../form/controls.js";
import { readValue } from "../form/draft.js";
import { Unreadable, isPercent, quoted, tidy, typed } from "../numbers.js";
import { sentence } from "../words.js";
import { caveats, resultsOf, sweep } from "./cases.js";
import { offeredInputs } from "./inputs.js";

/** Points along the first input, lines, and cells along each side of a heat map. A simulation gets fewer. */
const POINTS = { exact: { along: 41, lines: 5, side: 21 }, simulated: { along: 9, lines: 3, side: 5 } };

/** A range around a value, inside the field's bounds. */
function rangeAround({ field, value }, amounts) {
  const atZero = field.unit === "money" ? Math.max(10, ...amounts) / 10 : field.unit === "rate" ? 0.02 : 0.4;
  const reach = Math.abs(value) / 2 || atZero;
  return [-1, 1].map((sign) => {
    const bound = sign < 0 ? field.low : field.high;
    const ends = [tidy(value + sign * reach, 3), bound, tidy((value + bound) / 2, 6)];
    return ends.find((end) => admits(field, end));
  });
}

const endKey = (side, { path }) => `what if ${side ? "to" : "from"} ${path}`;

/** The choice of an input and its range. The range follows the form until the user sets it. Both are kept in `settings`. */
class Axis {
  #ends = [];

  constructor(label, changed, settings, blank) {
    Object.assign(this, { key: `what if: ${label}`, changed, settings, blank });
    this.menu = h("select", { onchange: () => this.#set(this.key, this.menu.value) });
    this.range = h("div.range");
    this.element = h("div.axis", labelled(label, this.menu), this.range);
  }

  update(inputs, preferred) {
    const pairs = inputs.map(({ path, label }) => [path, label]);
    const wanted = [this.settings.get(this.key), preferred].find((path) => inputs.some((input) => input.path === path));
    offer(this.menu, this.blank ? [["", this.blank], ...pairs] : pairs, wanted);
    const input = inputs.find(({ path }) => path === this.menu.value);
    if (input?.path !== this.input?.path) this.#rebuild(input);
    this.input = input;
    if (!input) return;
    const amounts = inputs.filter(({ field }) => field.unit === "money").map(({ value }) => Math.abs(value));
    rangeAround(input, amounts).forEach((end, side) => {
      const box = this.#ends[side];
      if (box !== document.activeElement) box.value = this.settings.get(endKey(side, input)) ?? typed(end, input.field);
    });
  }

  #set(key, text) {
    this.settings.set(key, text);
    this.changed();
  }

  #rebuild(input) {
    this.#ends = [];
    const end = (label, side) => {
      const edited = (text) => this.#set(endKey(side, input), text);
      const box = control(input.field, "", edited, { "aria-label": `${label}, ${input.label}` });
      this.#ends[side] = box.input;
      return h("label.labelled", h("span", label), box.element);
    };
    this.range.replaceChildren(...(input ? ["From", "To"].map(end) : []));
  }

  get axis() {
    return { title: this.input.label, unit: this.input.field.unit, kind: "number" };
  }

  /** As the service takes it. Throws `Problem`. */
  read(points) {
    const { path, field, label } = this.input;
    try {
      if (this.#ends.some(({ value }) => !value.trim())) throw new Unreadable("Enter both ends.");
      const [start, stop] = this.#ends.map(({ value }) => readValue(value, field));
      if (start >= stop) throw new Unreadable("It must run from a lower value to a higher.");
      return { field: path, start, stop, points };
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      throw new Problem({ code: "invalid_input", detail: `The range for “${label}”: ${error.message}` });
    }
  }
}

export class WhatIf {
  constructor(model, changed, settings) {
    this.model = model;
    this.first = new Axis("Against", changed, settings);
    this.second = new Axis("Second input", changed, settings, "None");
    this.style = h("select", { onchange: changed });
    offer(this.style, [
      ["lines", "Several lines"],
      ["heat", "Heat map"],
    ]);
    this.styleBox = labelled("Shown as", this.style);
    this.element = h("div.choices", this.first.element, this.second.element, this.styleBox);
  }

  update({ inputs }) {
    const offered = offeredInputs(this.model, inputs);
    this.first.update(offered, this.model.focus.vary ?? offered.find(({ field }) => isPercent(field))?.path);
    this.second.update(offered.filter(({ path }) => path !== this.first.input?.path));
    this.styleBox.hidden = !this.second.input;
  }

  async charts(answer, y, signal) {
    const { first, second } = this;
    const points = POINTS[answer.diagnostics.simulation ? "simulated" : "exact"];
    const kind = second.input ? this.style.value : "lines";
    const along = first.read(kind === "heat" ? points.side : points.along);
    const across = second.input && second.read(kind === "heat" ? points.side : points.lines);
    const [x, rows, now, other] = [first.axis, across && second.axis, first.input.value, second.input];
    const cases = await sweep(this.model, answer.inputs, [across, along].filter(Boolean), signal);

    const series = Array.from({ length: across?.points ?? 1 }, (_, row) => {
      const line = cases.slice(row * along.points, (row + 1) * along.points);
      const at = across && line[0].point[across.field];
      return {
        name: across ? `${other.label} ${quoted(at, other.field)}` : y.title,
        at,
        values: resultsOf(line, y.name),
      };
    });
    const isInside = kind === "lines" && now >= along.start && now <= along.stop;
    const marks = isInside ? [{ name: "Your inputs", at: now, value: answer.results[y.name] }] : [];
    const notes = [
      `${isInside ? "The ring marks your inputs. " : ""}All other inputs are held as they are.`,
      ...caveats(
        cases,
        y.name,
        (note) => sentence(this.model, note, { request: answer.inputs }),
        answer.diagnostics.warnings,
      ),
    ];
    x.values = cases.slice(0, along.points).map(({ point }) => point[along.field]);
    const title = `${y.title} against ${[x, rows]
      .filter(Boolean)
      .map((axis) => `“${axis.title}”`)
      .join(" and ")}`;
    return [{ kind, title, x, y, rows, series, marks, notes }];
  }
}
