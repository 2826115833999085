// A base case and its named scenarios. A scenario holds only its changes, so it follows the base in all else.

import { Draft, requestOf } from "../form/draft.js";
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
  #baseDraft;

  /** Each of `scenarios` has a `name` and its `changes`. `shown` is the one in the form, where 0 is the base. */
  constructor(shape, { base, scenarios = [], shown = 0 }) {
    Object.assign(this, { shape, base, others: scenarios, shown });
    this.#baseDraft = new Draft(shape, base);
  }

  get names() {
    return [BASE, ...this.others.map(({ name }) => name)];
  }

  get saved() {
    return { base: this.base, scenarios: this.others, shown: this.shown };
  }

  draftOf(index) {
    if (!index) return this.#baseDraft;
    const draft = new Draft(this.shape, this.base);
    draft.take(this.others[index - 1].changes);
    return draft;
  }

  /** Each with its `name`, its whole `request`, its `faults`, and the changes that are `unused` beside the base's. */
  cases() {
    const others = this.others.map(({ name, changes }, at) => {
      const { request, faults } = requestOf(this.draftOf(at + 1));
      const unused = Object.keys(changes).filter((field) => changes[field] !== null && !(field in request));
      return { name, request, faults, unused };
    });
    return [{ name: BASE, request: this.base, faults: [], unused: [] }, ...others];
  }

  /** The form stands for the scenario that is shown. `request` is what it amounts to, unless it has faults. */
  record(draft, request) {
    if (!this.shown) {
      [this.#baseDraft, this.base] = [draft, request ?? this.base];
    } else if (request) {
      const scenario = this.others[this.shown - 1];
      const isChoice = (name) => this.shape.rules.some(({ rule, names }) => rule !== "only" && names.includes(name));
      // An earlier change stays even where the base now agrees with it, or has no use for it.
      const stays = ([name, value]) =>
        same(value, request[name]) || (!(name in request) && !isChoice(name) && draft.has(this.shape.fields.get(name)));
      const kept = Object.fromEntries(Object.entries(scenario.changes).filter(stays));
      scenario.changes = { ...kept, ...changesOf(this.base, request) };
      this.#followBase(scenario, draft, request, kept);
    }
  }

  /** An input that the scenario's variant has no use for was not cleared, so it returns with the base's variant. */
  #followBase(scenario, draft, request, kept) {
    for (const [name, value] of Object.entries(scenario.changes)) {
      if (value !== null || name in kept || !draft.has(this.shape.fields.get(name))) continue;
      delete scenario.changes[name];
      if (!same(requestOf(this.draftOf(this.shown)).request, request)) scenario.changes[name] = null;
    }
  }

  /** The scenarios that do not follow the base in these changes, each with its `name` and the inputs of its `own`. */
  unmovedBy(changes) {
    const set = Object.keys(changes).filter((name) => changes[name] !== null);
    return this.cases().flatMap(({ name, request }) => {
      const own = set.filter((input) => !same(request[input], this.base[input]));
      return own.length ? { name, own } : [];
    });
  }

  isFree(name, index) {
    return Boolean(name) && this.names.every((other, at) => at === index || other.toLowerCase() !== name.toLowerCase());
  }

  /** Gives the new scenario's index. */
  add(wanted, changes = {}) {
    let name = wanted ?? "Scenario 1";
    for (let number = 2; !this.isFree(name); number++) name = `${wanted ?? "Scenario"} ${number}`;
    return this.others.push({ name, changes: structuredClone(changes) });
  }
}
