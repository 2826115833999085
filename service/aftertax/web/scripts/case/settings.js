// What the user has chosen beside the inputs, such as the case's name and the grid's steps. It travels in the link.

import { Problem } from "../api.js";
import { h } from "../dom.js";
import { control } from "../form/controls.js";
import { Unreadable, readNumber, typed } from "../numbers.js";

/** A record in the path of an input: its list, and its row number or `#` and its key. */
const RECORD = /\b([a-z_]+)\.(\d+|#\w+)(?=\.)/g;

/** Texts by key. A path in either names its record by key while it is stored, and so follows it to another row. */
export class Settings {
  #texts = new Map();

  /** `draft` gives the draft in the form. */
  constructor(draft, changed) {
    Object.assign(this, { draft, changed });
  }

  #stored(text) {
    return text.replace(RECORD, (path, list, row) => {
      const key = this.draft().values[list]?.[row]?.key;
      return key ? `${list}.#${key}` : path;
    });
  }

  #placed(text) {
    return text?.replace(RECORD, (path, list, place) => {
      const row = [this.draft().values[list]].flat().findIndex((record) => `#${record?.key}` === place);
      return row < 0 ? path : `${list}.${row}`;
    });
  }

  get saved() {
    return Object.fromEntries(this.#texts);
  }

  restore(saved = {}) {
    this.#texts = new Map(Object.entries(saved));
  }

  get(key) {
    return this.#placed(this.#texts.get(this.#stored(key)));
  }

  /** A blank text gives way to the default again. */
  set(key, text) {
    if (text.trim()) this.#texts.set(this.#stored(key), this.#stored(text));
    else this.#texts.delete(this.#stored(key));
    this.changed();
  }

  /** A number in a field's unit, or `usual` if none is set. Throws `Problem`, which begins with `label`. */
  number(key, field, usual, label) {
    try {
      return this.get(key) === undefined ? usual : readNumber(this.get(key), field);
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      throw new Problem({ code: "invalid_input", detail: `${label}: ${error.message}` });
    }
  }

  /** A labelled box for such a number. `show` is told any default, which stands in grey. */
  box(key, field, label, about, edited) {
    const change = (text) => {
      this.set(key, text);
      edited();
    };
    const { input, element } = control(field, "", change, { "aria-label": `${label}, ${about}` });
    const show = (usual) => {
      input.placeholder = usual === undefined ? "" : typed(usual, field);
      if (document.activeElement !== input) input.value = this.get(key) ?? "";
    };
    return { element: h("label.labelled", h("span", label), element), show };
  }
}
