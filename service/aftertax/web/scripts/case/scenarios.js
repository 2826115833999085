// A base case and its named scenarios. A scenario holds only its changes, so it follows the base in all else.

import { agree, applied, changesBetween, changesFrom, draftFrom, inheritKeys, savedOf } from "../form/changes.js";
import { requestOf } from "../form/draft.js";
import { same } from "../values.js";

export const BASE = "Base case";
export const MOST_SCENARIOS = 11;
export const MOST_LETTERS = 60;

/** The fields in which a request differs from the base. Null removes one, as in a batch. */
export function changesOf(base, request) {
  const names = Object.keys({ ...base, ...request }).filter((name) => !same(base[name], request[name]));
  return Object.fromEntries(names.map((name) => [name, request[name] ?? null]));
}

export class Scenarios {
  /** `form` is the base, and each of `scenarios` has a `name` and `changes`. `shown` is the one in the form, from 0. */
  constructor(shape, { form, scenarios, shown }) {
    Object.assign(this, { shape, form, others: structuredClone(scenarios), shown });
  }

  get names() {
    return [BASE, ...this.others.map(({ name }) => name)];
  }

  get saved() {
    return { form: this.form, scenarios: this.others.map((scenario) => ({ ...scenario })), shown: this.shown };
  }

  /** The base's request, as far as it can be read. */
  get base() {
    return requestOf(this.draftOf(0)).request;
  }

  draftOf(index) {
    return applied(draftFrom(this.shape, this.form), index ? this.others[index - 1].changes : {});
  }

  /** Each with its `name`, its whole `request`, its `faults`, and the changes that are `unused` beside the base's. */
  cases() {
    return this.names.map((name, index) => {
      const draft = this.draftOf(index);
      const { request, faults } = requestOf(draft);
      return { name, request, faults, unused: this.unusedIn(index, draft, request) };
    });
  }

  /** The inputs that a scenario sets in vain: its variant has no use for them, or the base has lost their record. */
  unusedIn(index, draft, request) {
    const isUnused = ([name, { edited = {} }]) =>
      Object.keys(edited).some((key) => !draft.values[name].some((record) => record.key === key)) ||
      (!(name in request) && draft.has(this.shape.fields.get(name)));
    return Object.entries(this.others[index - 1]?.changes.values ?? {})
      .filter(isUnused)
      .map(([name]) => name);
  }

  /** The draft now stands for the scenario that is shown. */
  record(draft) {
    const scenario = this.others[this.shown - 1];
    inheritKeys(draft, scenario ? savedOf(this.draftOf(this.shown)) : this.form);
    if (scenario) scenario.changes = changesBetween(this.draftOf(0), draft, scenario.changes);
    else this.form = savedOf(draft);
  }

  /** `edit` is given the base's draft, to change. */
  editBase(edit) {
    const draft = this.draftOf(0);
    edit(draft);
    this.form = savedOf(draft);
  }

  /** The `names` of the inputs in which a scenario's draft differs from the base, and whether it `differsAt` a path. */
  contrast(draft, request) {
    const base = this.shown ? this.draftOf(0) : null;
    const names = base ? Object.keys(changesOf(requestOf(base).request, request)) : [];
    const differsAt = (path) => {
      const [name, index, inner] = path.split(".");
      if (!names.includes(name)) return false;
      const record = inner && this.shape.fields.get(name).isList && draft.values[name][index];
      const usual = record && base.values[name].find(({ key }) => key === record.key);
      const field = usual && record.shape.fields.get(inner);
      return !field || Boolean(field.record) || !agree(field, usual.values[inner], record.values[inner]);
    };
    return { names, differsAt };
  }

  /** The scenarios that do not follow the base in these inputs, each with its `name` and the inputs of its `own`. */
  unmovedIn(inputs) {
    const [base, ...others] = this.cases();
    return others.flatMap(({ name, request }) => {
      const own = inputs.filter((input) => !same(request[input], base.request[input]));
      return own.length ? { name, own } : [];
    });
  }

  isFree(name, index) {
    return Boolean(name) && this.names.every((other, at) => at === index || other.toLowerCase() !== name.toLowerCase());
  }

  /** The scenario sets the fields of `request`. Gives its index. */
  add(wanted, request = {}) {
    let name = wanted ?? "Scenario 1";
    for (let number = 2; !this.isFree(name); number++) name = `${wanted ?? "Scenario"} ${number}`;
    return this.others.push({ name, changes: changesFrom(this.shape, request) });
  }
}
