// Results that are another model's inputs, and the buttons that take them there.

import { button, h } from "../dom.js";
import { shown, tidy } from "../numbers.js";
import { same, stated } from "../values.js";
import { inSentence } from "../words.js";

const DIGITS = 6;
const INVESTOR_TAXES = { investor_tax_debt: null, investor_tax_equity: null, net_tax_advantage: null };

const equityBeta = (beta) => ({ "cost-of-capital": { equity_beta: beta }, "capital-structure": { equity_beta: beta } });

/** An asset beta is relevered under the policy by which it was unlevered. */
const assetBeta = (beta, { inputs }) => ({ "cost-of-capital": { asset_beta: beta, debt_policy: inputs.debt_policy } });

/** A terminal WACC that stayed behind would go on deciding most of the value. */
const wacc = (rate) => ({
  company: { discount_rates: [rate], terminal_discount_rate: null },
  dcf: { discount_rate: rate, terminal_discount_rate: null },
  npv: { discount_rate: rate },
});

/** Only a ratio that is kept up, with no investor taxes, gives the same WACC in a valuation. */
function financingPlan(rate, { inputs, results }) {
  if (inputs.debt_policy === "fixed_debt" || Object.keys(INVESTOR_TAXES).some((name) => inputs[name])) return {};
  const plan = {
    unlevered_rate: rate,
    cost_of_debt: tidy(results.cost_of_debt, DIGITS),
    debt_policy: inputs.debt_policy,
    debt_to_value: tidy(results.debt_to_value, DIGITS),
  };
  return {
    company: { ...plan, tax_rates: [inputs.tax_rate] },
    dcf: { ...plan, tax_rate: inputs.tax_rate, ...INVESTOR_TAXES },
  };
}

/** For each model, its results that can be carried, each with what it changes in the models that take it. */
const CARRIED = {
  beta: { beta: equityBeta, blume_beta: equityBeta, vasicek_beta: equityBeta },
  comparables: { wacc, unlevered_rate_with_premium: financingPlan, asset_beta: assetBeta },
  "cost-of-capital": { wacc, unlevered_rate_with_premium: financingPlan },
  "discount-rate": { wacc },
  "capital-structure": { wacc, optimal_wacc: wacc },
};
const LABELS = { unlevered_rate_with_premium: "Unlevered cost of capital, with this financing" };
const TARGETS = {
  company: "Company valuation",
  dcf: "DCF",
  npv: "NPV",
  "cost-of-capital": "Cost of capital",
  "capital-structure": "Capital structure",
};

/** `carry` is told the other model's name and the changes to its inputs. */
export function carriers(model, answer, carry) {
  const lines = Object.entries(CARRIED[model.name] ?? {}).flatMap(([name, changesFor]) => {
    const [field, value] = [model.results.fields.get(name), answer.results[name]];
    const targets = value == null ? [] : Object.entries(changesFor(tidy(value, DIGITS), answer));
    const label = LABELS[name] ?? field.title;
    const carrier = ([target, changes]) =>
      button(TARGETS[target], () => carry(target, changes), { "aria-label": `Use ${label} in ${TARGETS[target]}` });
    return targets.length
      ? h("li", h("span", `${label}: ${shown(value, field)}`), h("span.actions", targets.map(carrier)))
      : [];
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
