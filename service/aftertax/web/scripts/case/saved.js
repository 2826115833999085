// A whole case as plain data, as a link, a saved file and each step of undo hold it.
//
// It has the base's `form` as typed, the `scenarios`, the one that is `shown`, the `settings`, and the `feeds` that
// link it to other cases. It is `held` while a doubt about its workbook keeps its results back.

import { Problem } from "../api.js";
import { isNumeric } from "../catalog.js";
import { Misfit, changesFrom, demand, savedOf } from "../form/changes.js";
import { Draft, requestOf } from "../form/draft.js";
import { exampleDraft } from "../form/examples.js";
import { isRecord, isText, same } from "../values.js";
import { MOST_LETTERS, MOST_SCENARIOS, Scenarios } from "./scenarios.js";
import { Settings } from "./settings.js";

const caseFrom = (form) => ({ form, scenarios: [], shown: 0, settings: {}, feeds: [] });

export const exampleCase = (model) => caseFrom(savedOf(exampleDraft(model)));

/** It has the example's layout, and none of its figures. */
export const blankCase = (model) => caseFrom({ picks: exampleCase(model).form.picks });

export const isExample = (model, saved) => same(saved, exampleCase(model));

/** The catalog's handover by which a feed reaches the model. */
export const handoverOf = (model, { model: source, result }) =>
  model.sources.find((handover) => handover.from.name === source && handover.result === result);

/** The case in what a link or a file holds, whole or not at all. Throws `Problem`. */
export function caseIn(model, stored) {
  try {
    return checked(model, stored);
  } catch (error) {
    if (!(error instanceof Misfit)) throw error;
    const detail = "It holds inputs that this version of the model does not take.";
    throw new Problem({ code: "invalid_input", detail });
  }
}

function checked(model, stored) {
  demand(isRecord(stored));
  const { base, scenarios = [], shown = 0, settings = {}, feeds = [], held } = stored;
  demand(Array.isArray(scenarios) && scenarios.length <= MOST_SCENARIOS && Array.isArray(feeds));
  demand(scenarios.every((one) => isText(one?.name) && one.name.length <= MOST_LETTERS));
  demand(isRecord(settings) && Object.values(settings).every(isText));
  const forms = base ? fromRequests(model.request, base, scenarios) : { form: stored.form, scenarios };
  const all = new Scenarios(model.request, { ...forms, shown });
  demand(new Set(all.names).size === all.names.length && Number.isInteger(shown) && shown in all.names);
  all.cases(); // Called for its errors.
  const feedOf = (feed) => {
    const handover = isRecord(feed) && handoverOf(model, feed);
    demand(handover && fits(model.request, feed.given));
    const saved = checked(handover.from, feed.saved);
    demand(new Scenarios(handover.from.request, saved).names.includes(feed.scenario));
    return { ...feed, saved };
  };
  const pinned = new Settings(
    () => all.draftOf(shown),
    () => {},
  );
  for (const [key, text] of Object.entries(settings)) pinned.set(key, text);
  return { ...all.saved, settings: pinned.saved, feeds: feeds.map(feedOf), ...(held && { held: true }) };
}

/** The links of release 0.2.0 hold requests in place of forms. */
function fromRequests(shape, base, scenarios) {
  demand([base, ...scenarios.map(({ changes }) => changes)].every((request) => fits(shape, request)));
  const draft = new Draft(shape, base);
  demand(same(requestOf(draft).request, base));
  return {
    form: savedOf(draft),
    scenarios: scenarios.map(({ name, changes }) => ({ name, changes: changesFrom(shape, changes) })),
  };
}

/** Whether the form has a place for every value of a record. */
function fits(shape, record) {
  const isEntry = (field, value) => {
    if (field.record) return fits(field.record, value);
    if (field.choices) return field.choices.includes(value);
    return typeof value === (isNumeric(field) ? "number" : field.kind === "boolean" ? "boolean" : "string");
  };
  const isValue = ([name, value]) => {
    const field = shape.fields.get(name);
    if (!field || value === null) return Boolean(field);
    return field.isList ? Array.isArray(value) && value.every((entry) => isEntry(field, entry)) : isEntry(field, value);
  };
  return isRecord(record) && Object.entries(record).every(isValue);
}
