// The request behind the form: to copy into another tool, or to save for one.

import { ROOT, usesKey } from "./api.js";
import { chainOf } from "./case/feeds.js";
import { button, card, copier, fill, h, saveFile, switches, toggle } from "./dom.js";
import { SNIPPETS, json } from "./snippets.js";

/** The request that a state of the form stands for, unless it is not a valid one. */
export const validRequest = ({ request, problem }) => (problem?.code === "invalid_input" ? null : request);

export class RequestPanel {
  #language = "JSON";
  #isChained = false;
  #request;
  #chain;

  constructor(model) {
    this.model = model;
    this.code = h("pre", { tabindex: 0, role: "group", "aria-label": "The request" });
    this.copier = copier("Copy", this.code);
    this.languages = switches("Language", (language) => {
      this.#language = language;
      this.#draw();
    });
    this.chaining = toggle("With the linked cases, as one chain", false, (wanted) => {
      this.#isChained = wanted;
      this.#draw();
    });
    this.saver = button("Save the request", () => {
      const { name, request } = this.#chosen();
      saveFile(`${name}.json`, new Blob([json(request)], { type: "application/json" }));
    });
    this.element = card(
      "Use it from another tool",
      h("p.hint", "The request behind these results. Here rates are decimals: 0.08 is 8%."),
      this.languages.element,
      this.chaining,
      this.code,
      h("div.actions", this.copier.button, this.saver, this.copier.status),
    );
  }

  show(state) {
    this.#request = validRequest(state);
    this.#chain = this.#request && chainOf(this.model, this.#request, state.feeds);
    this.#draw();
  }

  #chosen() {
    if (this.#isChained && this.#chain) return { name: "chain", path: "/v1/chain", request: this.#chain };
    return { ...this.model, request: this.#request };
  }

  #draw() {
    const { path, request } = this.#chosen();
    this.languages.show(Object.keys(SNIPPETS), this.#language);
    this.chaining.hidden = !this.#chain;
    fill(this.code, request ? SNIPPETS[this.#language](request, ROOT + path, usesKey()) : "Correct the inputs first.");
    this.copier.button.disabled = this.saver.disabled = !request;
    fill(this.copier.status);
  }
}
