// Which inputs matter most. Each bar is a full calculation: a slope carried that far would misstate a curved result.

import { Problem } from "../api.js";
import { holdsLists, realInputs } from "../catalog.js";
import { h, labelled, offer } from "../dom.js";
import { counted, quoted, shown, tidy } from "../numbers.js";
import { labelAt, sentence } from "../words.js";
import { batch, caveats, resultsOf } from "./cases.js";

const SWINGS = [1, 5, 10, 20];
const MOST_BARS = 10;
const WAYS = ["smaller", "larger"];

/** Receipts and payments move apart, since moving both would only change the scale, and so no rate of return. */
function bySign(group) {
  const sides = [
    ["those above zero", group.members.filter(({ value }) => value > 0)],
    ["those below zero", group.members.filter(({ value }) => value < 0)],
  ].filter(([, members]) => members.length);
  return sides.map(([extent, members]) => ({ ...group, members, extent: sides.length > 1 ? extent : "all" }));
}

/** Inputs that are not zero, in the groups that move as one: a list of numbers, or a column of a table. */
function groupsOf(shape, inputs) {
  const groups = new Map();
  for (const input of realInputs(shape, inputs)) {
    const holder = shape.fields.get(input.path.split(".")[0]);
    const isTable = holder.record && !holdsLists(holder.record);
    const name = input.path.replace(isTable ? /\.\d+/ : /\.\d+$/, "");
    if (!groups.has(name)) groups.set(name, { name, isList: name !== input.path, members: [] });
    groups.get(name).members.push(input);
  }
  return [...groups.values()].flatMap(bySign);
}

const times = (value, factor) => tidy(value * factor, 15);

function moved(inputs, { members }, factor) {
  const request = structuredClone(inputs);
  for (const { path, value } of members) {
    const steps = path.split(".");
    const last = steps.pop();
    steps.reduce((held, step) => held[step], request)[last] = times(value, factor);
  }
  return request;
}

export class Tornado {
  constructor(model, changed) {
    this.model = model;
    this.swing = h("select", { onchange: changed });
    offer(
      this.swing,
      SWINGS.map((swing) => [String(swing), `${swing}% of its value`]),
      "10",
    );
    this.element = h("div.choices", labelled("Move each input by", this.swing));
  }

  async charts({ inputs, results, diagnostics }, y, signal) {
    const [swing, shape, base] = [Number(this.swing.value), this.model.request, results[y.name]];
    const factors = [1 - swing / 100, 1 + swing / 100];
    const groups = groupsOf(shape, inputs);
    const requests = groups.flatMap((group) => factors.map((factor) => moved(inputs, group, factor)));
    const cases = requests.length ? await batch(this.model, requests, signal) : [];

    const tell = (note) => sentence(this.model, note, { request: inputs });
    const rowOf = ({ name, isList, extent, members: [{ field, value }] }, index) => {
      const pair = cases.slice(2 * index, 2 * index + 2);
      const values = resultsOf(pair, y.name);
      const ends = factors.map((factor) => quoted(tidy(value * factor, 6), field)).join(" to ");
      const reached = [base, ...values.filter((end) => end !== null)];
      const title = labelAt(shape, inputs, name);
      const gap = ({ error, diagnostics }, side) => {
        const reason = error?.errors[0] ?? diagnostics?.warnings[0];
        const why = reason ? tell(reason) : `“${y.title}” has no value there.`;
        return values[side] === null ? `There is no bar for “${title}” ${swing}% ${WAYS[side]}. ${why}` : [];
      };
      return {
        gaps: pair.flatMap(gap),
        label: `${title} (${isList ? extent : ends})`,
        values,
        spread: Math.max(...reached) - Math.min(...reached),
      };
    };
    const all = groups.map(rowOf);
    const moving = all
      .filter(({ spread }) => spread > 1e-10 * Math.abs(base) + 1e-14)
      .sort((a, b) => b.spread - a.spread);
    if (!moving.length)
      throw new Problem({ code: "invalid_input", detail: `No input moved by that much changes “${y.title}”.` });
    const rows = moving.slice(0, MOST_BARS);
    const gaps = all.flatMap((row) => row.gaps);
    const notes = [
      `Bars start from ${shown(base, y)}. Inputs move one at a time. Those at zero or with no effect are left out.`,
      moving.length > rows.length && `Not shown: ${counted(moving.length - rows.length, "input")} with less effect.`,
      ...gaps.slice(0, MOST_BARS),
      gaps.length > MOST_BARS && `The model has no answer for ${counted(gaps.length - MOST_BARS, "more bar")}.`,
      ...caveats(
        cases.filter((one) => one.results?.[y.name] != null),
        y.name,
        tell,
        diagnostics.warnings,
      ),
    ];
    const series = WAYS.map((way, side) => ({
      name: `Input ${swing}% ${way}`,
      values: rows.map(({ values }) => values[side]),
    }));
    const x = { title: "Input", kind: "string", values: rows.map(({ label }) => label) };
    return [{ kind: "bars", title: `What moves “${y.title}”`, x, y, base, series, notes: notes.filter(Boolean) }];
  }
}
