// What the user has chosen beside the inputs, such as the case's name and the grid's steps. It travels in the link.

import { Problem } from "../api.js";
import { h } from "../dom.js";
import { control } from "../form/controls.js";
import { Unreadable, readNumber, typed } from "../numbers.js";

/** Texts by key. */
export class Settings {
  #texts = new Map();

  constructor(changed) {
    this.changed = changed;
  }

  get saved() {
    return Object.fromEntries(this.#texts);
  }

  restore(saved = {}) {
    this.#texts = new Map(Object.entries(saved));
  }

  get(key) {
    return this.#texts.get(key);
  }

  /** A blank text gives way to the default again. */
  set(key, text) {
    if (text.trim()) this.#texts.set(key, text);
    else this.#texts.delete(key);
    this.changed();
  }

  /** A number in a field's unit, or `usual` if none is set. Throws `Problem`, which begins with `label`. */
  number(key, field, usual, label) {
    try {
      return this.#texts.has(key) ? readNumber(this.get(key), field) : usual;
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      throw new Problem({ code: "invalid_input", detail: `${label}: ${error.message}` });
    }
  }

  /** A labelled box for such a number. `show` is told its default, which stands in grey. */
  box(key, field, label, about, edited) {
    const change = (text) => {
      this.set(key, text);
      edited();
    };
    const { input, element } = control(field, "", change, { "aria-label": `${label}, ${about}` });
    const show = (usual) => {
      input.placeholder = typed(usual, field);
      if (document.activeElement !== input) input.value = this.get(key) ?? "";
    };
    return { element: h("label.labelled", h("span", label), element), show };
  }
}
