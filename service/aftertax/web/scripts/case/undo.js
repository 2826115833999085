// Undo and redo, by their buttons and by the keyboard.

import { button, h } from "../dom.js";

export class UndoButtons {
  /** The text box that a keystroke is changing at this moment, if any. */
  typing;
  #journal;

  /** `moved` is called when the journal of the case on the `page` has another present state. */
  constructor(page, moved) {
    const mover = (label, move) =>
      button(label, () => {
        this.#journal[move]();
        moved();
      });
    [this.back, this.forward] = [mover("Undo", "undo"), mover("Redo", "redo")];
    this.element = h("div.corner.undo", this.back, this.forward);
    page.addEventListener("input", ({ target }) => (this.typing = target.type === "text" && target), { capture: true });
    page.addEventListener("input", () => (this.typing = undefined));
    addEventListener("keydown", (event) => {
      // A text box has the browser's own undo.
      if (!page.isConnected || !(event.ctrlKey || event.metaKey) || event.target.closest("[type=text], dialog")) return;
      const mover = { z: event.shiftKey ? this.forward : this.back, y: this.forward }[event.key.toLowerCase()];
      if (mover) event.preventDefault();
      mover?.click();
    });
  }

  show(journal) {
    this.#journal = journal;
    [this.back.disabled, this.forward.disabled] = [!journal.past.length, !journal.future.length];
  }
}
