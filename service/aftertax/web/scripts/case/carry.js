// Results that are another model's inputs, and the buttons that take them there.

import { button, h } from "../dom.js";
import { shown, tidy } from "../numbers.js";
import { same, stated } from "../values.js";
import { inSentence } from "../words.js";

const DIGITS = 6;
const TARGETS = {
  company: "Company valuation",
  dcf: "DCF",
  npv: "NPV",
  investment: "Investment",
  impairment: "Impairment test",
  "cost-of-capital": "Cost of capital",
  "capital-structure": "Capital structure",
};

/** Whether one of the catalog's handovers holds for this answer. */
const holds = ({ result, unless_chosen, unless_given }, { inputs, results }) =>
  results[result] != null &&
  !Object.entries(unless_chosen).some(([name, choice]) => inputs[name] === choice) &&
  !unless_given.some((name) => inputs[name]);

/** What it changes in the inputs of the model that takes it. */
function changesFor({ links, copies, clears, takes }, { inputs, results }) {
  const linked = links.map(({ source, target }) => {
    const value = source in results ? tidy(results[source], DIGITS) : inputs[source];
    return [target, takes.fields.get(target).isList ? [value] : value];
  });
  const others = [...copies.map((name) => [name, inputs[name]]), ...clears.map((name) => [name, null])];
  return Object.fromEntries([...linked, ...others]);
}

/** `carry` is told the other model's name and the changes to its inputs. */
export function carriers(model, answer, carry) {
  const offered = model.handovers.filter((handover) => holds(handover, answer));
  const lines = [...new Set(offered.map(({ result }) => result))].map((name) => {
    const [field, value] = [model.results.fields.get(name), answer.results[name]];
    const handovers = offered.filter(({ result }) => result === name);
    const targets = handovers.map((handover) => [handover.model, changesFor(handover, answer)]);
    const label = handovers[0].label ?? field.title;
    const carrier = ([target, changes]) =>
      button(TARGETS[target], () => carry(target, changes), { "aria-label": `Use ${label} in ${TARGETS[target]}` });
    return h("li", h("span", `${label}: ${shown(value, field)}`), h("span.actions", targets.map(carrier)));
  });
  return lines.length && h("div.carry", h("h3", "Use a result in the next model"), h("ul", lines));
}

/** What carrying did to a form that amounted to `before`, in sentences. The `unmoved` scenarios did not follow. */
export function receipt(source, shape, before, changes, unmoved) {
  const named = (name) => inSentence(shape.fields.get(name).title);
  const names = Object.keys(changes);
  const set = names.filter((name) => changes[name] !== null);
  const cleared = names.filter((name) => changes[name] === null && !same(before[name], null));
  const value = (name) => `${named(name)} ${stated(shape.fields.get(name), changes[name])}`;
  return [
    `Carried over from “${source.title}”: ${set.map(value).join("; ")}.`,
    cleared.length && `Cleared, so that it applies throughout: ${cleared.map(named).join("; ")}.`,
    ...unmoved.map(({ name, own }) => `The scenario “${name}” does not follow in: ${own.map(named).join("; ")}.`),
    "The other inputs are as they were on this page, so check them.",
  ]
    .filter(Boolean)
    .join(" ");
}
