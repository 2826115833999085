// Results that are another model's inputs, the buttons that take them there, and what that changes.

import { Problem, post } from "../api.js";
import { button, h } from "../dom.js";
import { shown, tidy } from "../numbers.js";
import { stated } from "../values.js";
import { inSentence } from "../words.js";
import { changesOf } from "./scenarios.js";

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

export const labelOf = ({ label, from, result }) => label ?? from.results.fields.get(result).title;

/** Whether one of the catalog's handovers holds for this answer. */
export const holds = ({ result, unless_chosen, unless_given }, { inputs, results }) =>
  results[result] != null &&
  !Object.entries(unless_chosen).some(([name, choice]) => inputs[name] === choice) &&
  !unless_given.some((name) => inputs[name]);

const figureOf = ({ inputs, results }, name) => (results[name] == null ? inputs[name] : tidy(results[name], DIGITS));

/** The inputs that it gives to the model that takes it. */
export function givenBy({ links, copies, to }, answer) {
  const linked = links.map(({ source, target }) => {
    const value = figureOf(answer, source);
    return [target, to.request.fields.get(target).isList ? [value] : value];
  });
  return Object.fromEntries([...linked, ...copies.map((name) => [name, answer.inputs[name]])]);
}

/** What else it changes in a case that amounts to this `request`, with these `faults`. */
export async function sideEffectsOf({ clears, keeps, to }, { request, faults }) {
  const blank = keeps.filter(({ target }) => !(target in request));
  const refused = (error) => (error instanceof Problem ? null : Promise.reject(error));
  const answer = blank.length && !faults.length && (await post(to.path, request).catch(refused));
  const before = { inputs: request, results: answer?.results ?? {} };
  const kept = blank.map(({ source, target }) => [target, before.inputs[source] ?? figureOf(before, source)]);
  return Object.fromEntries([...clears.map((name) => [name, null]), ...kept.filter(([, value]) => value)]);
}

/** `carry` is told the handover and the answer. */
export function carriers(model, answer, carry) {
  const offered = model.handovers.filter((handover) => holds(handover, answer));
  const lines = [...new Set(offered.map(({ result }) => result))].map((name) => {
    const handovers = offered.filter(({ result }) => result === name);
    const label = labelOf(handovers[0]);
    const carrier = (handover) => {
      const target = TARGETS[handover.model] ?? handover.to.title;
      return button(target, () => carry(handover, answer), { "aria-label": `Use ${label} in ${target}` });
    };
    const figure = shown(answer.results[name], model.results.fields.get(name));
    return h("li", h("span", `${label}: ${figure}`), h("span.actions", handovers.map(carrier)));
  });
  return lines.length && h("div.carry", h("h3", "Use a result in the next model"), h("ul", lines));
}

/** Every difference between the base's request `before` and now, as a list. Nothing if there is none. */
export function receipt(before, scenarios) {
  const changes = changesOf(before, scenarios.base);
  const field = (name) => scenarios.shape.fields.get(name);
  const was = (name) => (before[name] == null ? "not given" : stated(field(name), before[name]));
  const [set, dropped] = [true, false].map((isSet) =>
    Object.keys(changes).filter((name) => (changes[name] !== null) === isSet),
  );
  const named = (name) => inSentence(field(name).title);
  const lines = [
    ...set.map((name) => `${field(name).title} is now ${stated(field(name), changes[name])}. It was ${was(name)}.`),
    dropped.length && `No longer used: ${dropped.map((name) => `${named(name)} (${was(name)})`).join("; ")}.`,
    ...scenarios
      .unmovedIn(set)
      .map(({ name, own }) => `The scenario “${name}” does not follow in: ${own.map(named).join("; ")}.`),
  ].filter(Boolean);
  return lines.length && [h("ul", ...lines.map((line) => h("li", line))), h("p", "No other input has changed.")];
}
