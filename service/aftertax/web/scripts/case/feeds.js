// The links by which a case follows the results of other cases, as the steps of a chain do.
//
// A feed names its source's `model`, `result` and `scenario`. It holds the inputs that it has `given`, the source's
// `id` on the shelf, and the source as it was `saved` when it gave them.

import { Problem, post } from "../api.js";
import { button, fill, h, notice } from "../dom.js";
import { draftFrom } from "../form/changes.js";
import { requestOf } from "../form/draft.js";
import { examplePaths } from "../form/examples.js";
import { same } from "../values.js";
import { inSentence } from "../words.js";
import { givenBy, holds, labelOf } from "./carry.js";
import { handoverOf } from "./saved.js";
import { BASE, Scenarios } from "./scenarios.js";

const only = (record, isKept) => Object.fromEntries(Object.entries(record).filter(([name]) => isKept(name)));
const titlesOf = (model, names) => names.map((name) => `“${model.request.fields.get(name).title}”`).join(", ");
const sourceOf = (model, feed) => `“${feed.saved.settings.title ?? handoverOf(model, feed).from.title}”`;

/** The feeds, less the inputs that no longer stand in the base's request as they were given. */
export function stillFollowed(model, feeds, base) {
  return feeds
    .map((feed) => ({ ...feed, given: only(feed.given, (name) => same(feed.given[name], base[name])) }))
    .filter((feed) => handoverOf(model, feed).links[0].target in feed.given);
}

/** A sentence for each of the `earlier` feeds that has lost some inputs. */
export function unlinked(model, earlier, feeds) {
  return earlier.flatMap((feed) => {
    const lost = Object.keys(feed.given).filter((name) => !feeds.some(({ given }) => name in given));
    return lost.length ? `No longer linked to ${sourceOf(model, feed)}: ${titlesOf(model, lost)}.` : [];
  });
}

function scenarioOf({ from }, saved, name) {
  return new Scenarios(from.request, saved).cases().find((scenario) => scenario.name === name);
}

/** The `feeds` as their sources now stand on the shelf, and `warnings` of those that give no figure now. */
export async function followed(model, feeds, shelf, signal) {
  const warnings = [];
  const follow = async (feed) => {
    const handover = handoverOf(model, feed);
    const newest = shelf.get(feed.id)?.present ?? feed.saved;
    const upstream = await followed(handover.from, newest.feeds, shelf, signal);
    warnings.push(...upstream.warnings);
    const scenarios = new Scenarios(handover.from.request, newest);
    if (!same(upstream.feeds, newest.feeds)) scenarios.editBase((draft) => takeFeeds(draft, upstream.feeds));
    const saved = { ...newest, ...scenarios.saved, feeds: upstream.feeds };
    if (same(saved, feed.saved)) return feed;

    const { request, faults } = scenarioOf(handover, saved, feed.scenario) ?? {};
    const refused = (error) => (error instanceof Problem ? null : Promise.reject(error));
    const answer =
      request && !faults.length && !saved.held && (await post(handover.from.path, request, signal).catch(refused));
    if (answer && holds(handover, answer)) {
      return { ...feed, saved, given: only(givenBy(handover, answer), (name) => name in feed.given) };
    }
    const [source, inputs] = [sourceOf(model, feed), titlesOf(model, Object.keys(feed.given))];
    warnings.push(`${source} has changed, and gives no figure to carry now. The last one still stands in ${inputs}.`);
    return feed;
  };
  return { feeds: await Promise.all(feeds.map(follow)), warnings };
}

export const takeFeeds = (draft, feeds) => feeds.forEach(({ given }) => draft.take(given));

/** The request and its sources as a request for a chain. An input that a scenario has changed is not linked. */
export function chainOf(model, request, feeds) {
  const [steps, links] = [[], []];
  function add(model, request, feeds) {
    const own = { ...request };
    const linked = stillFollowed(model, feeds, request).flatMap((feed) => {
      const handover = handoverOf(model, feed);
      const id = add(handover.from, scenarioOf(handover, feed.saved, feed.scenario).request, feed.saved.feeds);
      return handover.links.filter(({ target }) => target in feed.given).map((link) => ({ ...link, id }));
    });
    const key = model.name.replaceAll("-", "_");
    const id = steps.some((step) => step.id === key) ? `${key}_${steps.length + 1}` : key;
    for (const { id: from, source, target } of linked) {
      links.push({ source: `${from}.${source}`, target: `${id}.${target}` });
      delete own[target];
    }
    steps.push({ id, [key]: own });
    return id;
  }
  add(model, request, feeds);
  return links.length ? { steps, links } : null;
}

/** Stands above the form, and says which inputs follow which case. */
export class FeedList {
  element = h("div.feeds");
  #shown;

  /** `open` and `unlink` are each given a feed. */
  constructor(model, { open, unlink }) {
    Object.assign(this, { model, open, unlink });
  }

  show({ feeds }) {
    // A button that is replaced between the press and the release of the mouse gets no click.
    if (same(feeds, this.#shown)) return;
    const { model } = this;
    const line = (feed) => {
      const scenario = feed.scenario === BASE ? "" : `, scenario “${feed.scenario}”`;
      const [handover, names] = [handoverOf(model, feed), Object.keys(feed.given)];
      const source = `the ${inSentence(labelOf(handover))} of ${sourceOf(model, feed)}${scenario}`;
      const text = `${titlesOf(model, names)} ${names.length > 1 ? "follow" : "follows"} ${source}.`;
      const draft = draftFrom(handover.from.request, feed.saved.form);
      const borrowed = examplePaths(draft, requestOf(draft).request).length && " That case has figures of the example.";
      const actions = [button("Open that case", () => this.open(feed)), button("Unlink", () => this.unlink(feed))];
      return notice("note", h("p", text, borrowed), h("div.actions", actions));
    };
    fill(this.element, (this.#shown = feeds).map(line));
  }
}
