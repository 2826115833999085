// Many cases from the service, and what a chart must say about those that it cannot show.

import { post } from "../api.js";

export const sweep = async (model, base, axes, signal) =>
  (await post(`${model.path}/sweep?detail=results`, { base, axes }, signal)).cases;

export const batch = async (model, cases, signal) =>
  (await post(`${model.path}/batch?detail=results`, { cases }, signal)).cases;

export const resultsOf = (cases, name) => cases.map(({ results }) => results?.[name] ?? null);

/**
 * Notes on the cases without a value, and on those with a warning that is not among the `known` ones.
 * `tell` words an error or a warning.
 */
export function caveats(cases, name, tell, known = []) {
  const isNew = ({ code }) => !known.some((warning) => warning.code === code);
  const warningOf = ({ diagnostics }) => diagnostics?.warnings.find(isNew);
  const blank = cases.filter(({ results }) => results?.[name] == null);
  const warned = cases.filter((one) => one.results?.[name] != null && warningOf(one));
  const note = (some, fate) => {
    const reason = some[0].error?.errors[0] ?? warningOf(some[0]);
    return `${fate} for ${some.length} of ${cases.length} cases.${reason ? ` The first: ${tell(reason)}` : ""}`;
  };
  return [blank.length && note(blank, "There is no value"), warned.length && note(warned, "There is a warning")].filter(
    Boolean,
  );
}
