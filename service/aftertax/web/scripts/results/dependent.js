// A card whose figures need more answers from the service, and which shows only those that were last asked for.

import { Latest } from "../api.js";
import { button, card, fill, h, notice } from "../dom.js";
import { sentence } from "../words.js";

const SETTLING_MS = 200;

export class Dependent {
  #latest = new Latest();

  constructor(model, title, ...controls) {
    this.model = model;
    this.body = h("div.outcome");
    this.element = card(title, controls, this.body);
    this.element.classList.add("dependent");
    this.hide();
  }

  #enter(phase) {
    this.element.dataset.phase = phase;
    this.element.setAttribute("aria-busy", phase === "pending");
  }

  /** The style sheet hides the old figures, and keeps their place. */
  wait() {
    this.#latest.cancel();
    this.#enter("pending");
  }

  /** Shows something else than figures. */
  tell(...content) {
    this.#latest.cancel();
    this.element.hidden = false;
    fill(this.body, content);
    this.#enter("idle");
  }

  hide() {
    this.tell();
    this.element.hidden = true;
  }

  /** `make` is given a signal, and resolves to what the card shows. */
  draw(make) {
    this.wait();
    this.element.hidden = false;
    this.#latest.run(make, {
      delay: SETTLING_MS,
      done: (content) => {
        fill(this.body, content);
        this.#enter("drawn");
      },
      failed: ({ code, errors }) => {
        const again = !["invalid_input", "no_solution"].includes(code) && button("Ask again", () => this.draw(make));
        const reasons = errors.map((error) => h("p", sentence(this.model, error)));
        this.tell(notice("error", reasons, again));
      },
    });
  }
}
