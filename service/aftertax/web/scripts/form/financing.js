// The choice between a given discount rate and a financing plan, in a model that offers both.

import { h, switches } from "../dom.js";
import { same } from "../values.js";
import { inSentence } from "../words.js";
import { alternatives } from "./rules.js";

export const FINANCING = "Financing";
const PLAN_RATE = "unlevered_rate";
const [IN_RATE, PLAN] = ["In the discount rate", "A financing plan"];

/** The inputs that a model's rules allow with a financing plan, and in no other case. */
export function planInputsOf({ rules }) {
  const isPlan = ({ when }) => same(when, [{ [PLAN_RATE]: true }]);
  return rules.filter(isPlan).flatMap(({ names }) => names);
}

/** One part, or none if the model has no such choice. */
export function financingPart(form, draft) {
  const { shape } = draft;
  const [rule, inputs] = [alternatives(shape).find(({ names }) => names.includes(PLAN_RATE)), planInputsOf(shape)];
  if (!rule || !inputs.length) return [];

  const rates = rule.names.filter((name) => name !== PLAN_RATE);
  const choose = (label) => {
    const given = rates.find((name) => draft.has(shape.fields.get(name))) ?? rates[0];
    draft.choose(rule, label === PLAN ? PLAN_RATE : given);
    form.changed();
  };
  const [choice, hint] = [switches("How debt enters the value", choose), h("p.hint")];
  const titles = inputs.map((name) => inSentence(shape.fields.get(name).title)).join(", ");
  function refresh(plan) {
    const isPlanned = !plan.hidden.has(PLAN_RATE);
    choice.show([IN_RATE, PLAN], isPlanned ? PLAN : IN_RATE);
    hint.textContent = isPlanned
      ? "The WACC of each year follows from the unlevered cost of capital, the debt and its tax shields."
      : `Your discount rate is a WACC that already allows for debt. A plan works it out, and can take: ${titles}.`;
  }
  return [{ element: h("div.financing", choice.element, hint), refresh }];
}
