// Which fields the chosen variant uses, by the `x-rules` of its schema. They apply in order, as in the service.

import { fieldsOf } from "../catalog.js";

export const alternatives = (shape) => shape.rules.filter((rule) => rule.rule === "one_of");

/**
 * `hidden`: fields that are neither shown nor sent. `needed`: those that may not be blank. `defaults`: what a blank
 * stands for. `offers`: for each set of alternatives, the names on offer and the one picked.
 */
export function planOf(shape, draft) {
  // A pick that the variant does not offer gives way to another, which earlier rules may depend on.
  const first = applyRules(shape, draft, (rule) => draft.pick(rule));
  return applyRules(shape, draft, (rule) => first.offers.get(rule).picked);
}

function applyRules(shape, draft, pickOf) {
  const plan = { hidden: new Set(), needed: new Set(), defaults: {}, offers: new Map() };
  const unused = new Set();
  const present = new Map();
  const fill = (defaults) => {
    for (const [name, value] of Object.entries(defaults)) {
      if (present.has(name) || plan.hidden.has(name)) continue;
      plan.defaults[name] = value;
      present.set(name, value);
    }
  };
  const holds = ([name, wanted]) =>
    Array.isArray(wanted) ? wanted.includes(present.get(name)) : present.has(name) === wanted;

  for (const field of fieldsOf(shape)) {
    if (draft.has(field)) present.set(field.name, draft.values[field.name]);
    if (field.default !== undefined) fill({ [field.name]: field.default });
    if (field.required) plan.needed.add(field.name);
  }
  for (const rule of alternatives(shape)) {
    const picked = pickOf(rule);
    for (const name of rule.names.flatMap((other) => (other === picked ? [] : companions(shape, other, picked)))) {
      plan.hidden.add(name);
      present.delete(name);
    }
    if (rule.required && picked && !present.has(picked)) present.set(picked, null);
  }

  for (const rule of shape.rules) {
    if (rule.rule === "only" && !rule.when.some((condition) => Object.entries(condition).every(holds))) {
      for (const name of rule.names) {
        unused.add(name);
        plan.hidden.add(name);
        present.delete(name);
      }
    } else if (rule.rule === "only") {
      fill(rule.defaults);
      if (rule.required) for (const name of rule.names) if (!(name in rule.defaults)) plan.needed.add(name);
    } else if (rule.rule === "one_of") {
      const offered = rule.names.filter((name) => !unused.has(name));
      const picked = offered.includes(pickOf(rule)) ? pickOf(rule) : draft.pick({ ...rule, names: offered });
      plan.offers.set(rule, { offered, picked });
      if (rule.required) plan.needed.add(picked);
      else fill(rule.defaults);
    } else if (rule.names.some((name) => present.has(name))) {
      for (const name of rule.names) plan.needed.add(name);
    } else {
      fill(rule.defaults);
    }
  }
  return plan;
}

/** An alternative, and the fields that are given together with it but not with the one picked. */
export function companions(shape, name, picked) {
  const group = shape.rules.find((rule) => rule.rule === "together" && rule.names.includes(name));
  return group && !group.names.includes(picked) ? group.names : [name];
}
