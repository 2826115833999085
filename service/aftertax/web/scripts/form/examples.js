// The worked example's figures that are left in a form, where they would pass for the user's own.

import { fieldsOf } from "../catalog.js";
import { button, fill, h, notice } from "../dom.js";
import { counted } from "../numbers.js";
import { Draft, isBlank } from "./draft.js";

/** This draft and every record in it, each with the `prefix` of its paths. */
function* recordsIn(draft, prefix = "") {
  yield { draft, prefix };
  for (const { name, isList } of fieldsOf(draft.shape).filter((field) => field.record)) {
    for (const [at, record] of [draft.values[name]].flat().entries()) {
      yield* recordsIn(record, isList ? `${prefix}${name}.${at}.` : `${prefix}${name}.`);
    }
  }
}

/** Its records' keys are the same on every visit, so that an untouched example can be recognised. */
export function exampleDraft(model) {
  const example = new Draft(model.request, model.example);
  for (const [at, { draft }] of [...recordsIn(example)].entries()) {
    draft.key = `example${at}`;
    for (const { name } of fieldsOf(draft.shape).filter((field) => !field.record)) {
      draft.examples[name] = [draft.values[name]].flat().map((entry) => !isBlank(entry));
    }
  }
  return example;
}

/** Each entry that is still the example's, with its record's `draft`, its `name`, its `index` and its `path`. */
function* examplesIn(form) {
  for (const { draft, prefix } of recordsIn(form)) {
    for (const { name, isList } of fieldsOf(draft.shape)) {
      for (const [at, isExample] of draft.examples[name]?.entries() ?? []) {
        const index = isList ? at : undefined;
        if (isExample) yield { draft, name, index, path: isList ? `${prefix}${name}.${at}` : prefix + name };
      }
    }
  }
}

/** The paths of those that the draft's `request` uses. */
export function examplePaths(draft, request) {
  const isUsed = (path) => path.split(".").reduce((held, step) => held?.[step], request) !== undefined;
  return [...examplesIn(draft)].map(({ path }) => path).filter(isUsed);
}

/** Makes the example's entries the user's own, or else clears them, along with the rows that this leaves blank. */
export function settleExamples(form, keep) {
  for (const { draft, name, index } of [...examplesIn(form)]) {
    draft.set(name, keep ? [draft.values[name]].flat()[index ?? 0] : "", index);
  }
  for (const { draft } of keep ? [] : [...recordsIn(form)]) {
    for (const { name } of fieldsOf(draft.shape).filter((field) => field.record && field.isList)) {
      draft.values[name] = draft.values[name].filter((record) => !isBlank(record));
    }
  }
}

/** Stands above the results, and names the inputs that are still the example's. */
export class Leftovers {
  element = h("div.leftovers");

  /** `settle` is told whether to keep them. */
  constructor(model, settle) {
    this.model = model;
    this.text = h("p");
    const answers = [button("Clear them", () => settle(false)), button("Keep them as mine", () => settle(true))];
    fill(this.element, notice("note", this.text, h("div.actions", answers)));
  }

  show(paths, request) {
    const titleOf = (name) => {
      const { title, isList, record, firstYear } = this.model.request.fields.get(name);
      const places = paths.filter((path) => path.startsWith(`${name}.`)).map((path) => Number(path.split(".")[1]));
      if (record) return `${title} (${counted(places.length, "input")})`;
      if (!isList || places.length === request[name].length) return title;
      const [first, last] = [places[0], places.at(-1)].map((at) => at + (firstYear ?? 1));
      const noun = firstYear === undefined ? "row" : "year";
      if (last - first >= places.length) return `${title} (in part)`;
      return `${title} (${first === last ? `${noun} ${first}` : `${noun}s ${first} to ${last}`})`;
    };
    const names = [...new Set(paths.map((path) => path.split(".")[0]))];
    this.element.hidden = !names.length;
    fill(this.text, h("strong", "Still the example's: "), `${names.map(titleOf).join(" · ")}.`);
  }
}
