// Which results apply to a case. One without a value does not, nor one that only repeats another.

import { fieldsOf } from "../catalog.js";

const differ = (one, other) => Math.abs(one - other) > 1e-12;

const APPLIES = {
  going_concern_value: ({ results }) => results.going_concern_value !== results.levered_value,
  option_value: ({ inputs }) => "options" in inputs,
  lenders_shortfall: ({ results }) => results.lenders_shortfall !== 0,
  npv: ({ results }) => results.npv !== results.levered_value,
  value_by_wacc: ({ results }) => results.value_by_apv != null,
  unlevered_rate_with_premium: ({ results }) => differ(results.unlevered_rate_with_premium, results.unlevered_rate),
  irr_roots: ({ results }) => results.irr_roots.length !== 1,
};

export const applies = ({ name }, answer) => answer.results[name] != null && (APPLIES[name]?.(answer) ?? true);

/** One rate of return among several would mislead, so the list of them all then stands beside the headline one. */
export const leads = ({ name, isHeadline }, { results }) =>
  isHeadline || (name.endsWith("_roots") && results[name]?.length > 1);

/** The results that can be charted or put in a grid, with the headline ones first. */
export function chartable(model, { results }) {
  const numbers = fieldsOf(model.results).filter(
    ({ name, kind }) => kind === "number" && typeof results[name] === kind,
  );
  return [...numbers.filter((field) => field.isHeadline), ...numbers.filter((field) => !field.isHeadline)];
}
