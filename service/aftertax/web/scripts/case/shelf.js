// The cases that this tab has opened, each with its earlier states. They outlast a reload, and go with the tab.

import { ROOT } from "../api.js";
import { newKey } from "../form/draft.js";
import { same } from "../values.js";

const PLACE = `aftertax cases for ${ROOT}`;
const MOST_STEPS = 100;
/** How many earlier states of each case to store, tried in this order until the browser has room. */
const STORED_STEPS = [MOST_STEPS, 3, 0];
const REPLY_MS = 300;

/** One case: its `present` state, and those that undo and redo lead to. */
class Journal {
  #typing;

  constructor({ id = newKey(), model, past = [], present, future = [] }) {
    Object.assign(this, { id, model, past, present, future });
  }

  /** Keystrokes in one control, the one `typing`, make one step. To look at another scenario makes none. */
  commit(saved, typing) {
    if (!same({ ...saved, shown: 0 }, { ...this.present, shown: 0 })) {
      if (!typing || typing !== this.#typing) this.past = [...this.past, this.present].slice(-MOST_STEPS);
      [this.future, this.#typing] = [[], typing];
    }
    this.present = saved;
  }

  undo() {
    this.#move(this.past, this.future);
  }

  redo() {
    this.#move(this.future, this.past);
  }

  #move(from, to) {
    to.push(this.present);
    [this.present, this.#typing] = [from.pop(), undefined];
  }
}

export class Shelf {
  #journals = new Map();
  /** For each model's name, the id of the case that its page last showed. */
  #current = {};
  #tabs = new BroadcastChannel(PLACE);

  constructor() {
    const {
      journals = [],
      current = {},
      entry = null,
    } = JSON.parse(inStorage((storage) => storage.getItem(PLACE))) ?? {};
    for (const journal of journals) this.#journals.set(journal.id, new Journal(journal));
    this.#current = current;
    // A reload that overtakes a change of the address comes back to the older address, without the entry's state.
    const isReload = performance.getEntriesByType("navigation")[0]?.type === "reload";
    if (isReload && !history.state) history.replaceState(entry, "");
    // While the page is in view its address is newer than anything stored, which after a crash must not win.
    this.#forget();
    addEventListener("pagehide", () => this.#store());
    document.addEventListener("visibilitychange", () => (document.hidden ? this.#store() : this.#forget()));
    this.#tabs.addEventListener("message", ({ data: { wanted } }) => {
      const saved = wanted && this.get(this.#current[wanted])?.present;
      if (saved) this.#tabs.postMessage({ model: wanted, saved });
    });
  }

  get(id) {
    return this.#journals.get(id);
  }

  currentOf(model) {
    return this.get(this.#current[model.name]);
  }

  makeCurrent({ model, id }) {
    this.#current[model] = id;
  }

  add(model, saved) {
    const journal = new Journal({ model, present: this.withOwnSources(saved) });
    this.#journals.set(journal.id, journal);
    return journal;
  }

  /** A case from elsewhere follows copies of the cases that it holds, which are put on the shelf. */
  withOwnSources(saved) {
    const own = (feed) => {
      const { id, present } = this.add(feed.model, feed.saved);
      return { ...feed, id, saved: present };
    };
    return { ...saved, feeds: saved.feeds.map(own) };
  }

  /** The cases of a model that the browser's other tabs show. */
  async inOtherTabs(model) {
    const found = [];
    const collect = ({ data }) => data.model === model.name && found.push(data.saved);
    this.#tabs.addEventListener("message", collect);
    this.#tabs.postMessage({ wanted: model.name });
    await new Promise((resume) => setTimeout(resume, REPLY_MS));
    this.#tabs.removeEventListener("message", collect);
    return found;
  }

  #store() {
    this.#forget();
    STORED_STEPS.some((steps) => {
      const last = (states) => states.slice(Math.max(0, states.length - steps));
      const journals = [...this.#journals.values()].map((one) => ({
        ...one,
        past: last(one.past),
        future: last(one.future),
      }));
      return inStorage(
        (storage) =>
          storage.setItem(PLACE, JSON.stringify({ journals, current: this.#current, entry: history.state })) ?? true,
      );
    });
  }

  #forget() {
    inStorage((storage) => storage.removeItem(PLACE));
  }
}

/** Null where the browser allows no storage, or has no room. */
function inStorage(use) {
  try {
    return use(sessionStorage) ?? null;
  } catch {
    return null;
  }
}
