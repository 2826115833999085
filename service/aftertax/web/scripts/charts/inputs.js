// The inputs that can be varied, those that a reader would vary first, and by how much.

import { admits, realInputs } from "../catalog.js";
import { isPercent, tidy } from "../numbers.js";
import { labelAt } from "../words.js";

const MOST_LISTED = 400;
const LEAST_RATE_STEP = 0.005;
/** The customary two inputs of a grid, each the first of its list that the case has. */
const CUSTOMARY = [
  [
    ...["entry_multiple", "purchase_price", "price_scale", "equity_beta", "asset_beta"],
    ...["discount_rate", "unlevered_rate", "terminal_discount_rate"],
  ],
  ["terminal_growth", "exit_multiple", "terminal_value", "debt_to_value", "volatility", "cash_flows.0"],
];

/** Each has a `path`, a `field`, a `value` and a `label`. Of very long lists, only the first entries are offered. */
export function offeredInputs(model, inputs) {
  const all = [...realInputs(model.request, inputs)];
  const single = all.filter(({ path }) => !path.includes("."));
  const listed = all.filter(({ path }) => path.includes(".")).slice(0, MOST_LISTED);
  return [...single, ...listed].map((input) => ({ ...input, label: labelAt(model.request, inputs, input.path) }));
}

/** Two of the `offered` inputs, or fewer if there are no more: those at the `chosen` paths, or else the customary. */
export function leadingInputs(model, offered, chosen = []) {
  const at = (path) => offered.find((input) => input.path === path);
  const hasRoom = (input) => input.value && [-2, 2].every((steps) => admits(input.field, reach(input, steps)));
  // A lone entry holds for every year, while the first of several would move the value only a little.
  const loneRate = !at("discount_rates.1") && at("discount_rates.0");
  const roomy = offered.filter(hasRoom);
  const single = roomy.filter(({ path }) => !path.includes("."));
  const percentages = single.filter(({ field }) => isPercent(field));
  const others = [at(model.focus.vary), ...percentages, at("existing_debt"), ...roomy, ...offered];
  const picked = [];
  CUSTOMARY.forEach((paths, side) => {
    const usual = [...paths.map(at), loneRate, ...others].filter((input) => input && input.path !== chosen[1 - side]);
    picked.push([at(chosen[side]), ...usual].find((input) => input && !picked.includes(input)));
  });
  return picked.filter(Boolean);
}

/** A round step of about a tenth of the input. */
export function stepOf({ field, value }) {
  const tenth = tidy(Math.abs(value) / 10) || (field.unit === "money" ? 10 : field.unit === "rate" ? 0.005 : 0.05);
  const power = 10 ** Math.floor(Math.log10(tenth));
  const step = tidy(power * [5, 2, 1].find((times) => times === 1 || tidy(times * power) <= tenth));
  return field.unit === "rate" ? Math.max(step, LEAST_RATE_STEP) : step;
}

/** The input's value, so many steps away. */
export const reach = (input, steps) => tidy(input.value + steps * stepOf(input), 10);
