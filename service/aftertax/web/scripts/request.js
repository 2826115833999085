// The request behind the form: to copy into another tool, to save as a file, and to open again.

import { Problem, ROOT, read, usesKey } from "./api.js";
import { card, copier, fill, h, saveFile, switches } from "./dom.js";
import { SNIPPETS, json } from "./snippets.js";

/** Refusals of inputs that are each valid. The form can hold these, and shows the refusal again. */
const UNANSWERABLE = ["unbounded_value", "debt_exceeds_value", "no_solution", "numerical_failure"];

/** The request that a state of the form stands for, unless it is not a valid one. */
export const validRequest = ({ request, problem }) => (problem?.code === "invalid_input" ? null : request);

export const saveRequest = (model, request) =>
  saveFile(`${model.name}.json`, new Blob([json(request)], { type: "application/json" }));

/** The service reads the file first, so that the form takes all of it or none. Throws `Problem`. */
export async function openRequest(model, file, signal) {
  try {
    const { inputs, diagnostics } = await read(model.path, { body: file, type: "application/json", signal });
    return { request: inputs, dropped: diagnostics.warnings.filter(({ code }) => code === "ignored_input") };
  } catch (error) {
    if (!(error instanceof Problem && UNANSWERABLE.includes(error.code))) throw error;
    try {
      return { request: JSON.parse(await file.text()), dropped: [] };
    } catch {
      throw error;
    }
  }
}

export class RequestPanel {
  #language = "JSON";
  #request;

  constructor(model) {
    this.model = model;
    this.code = h("pre", { tabindex: 0, role: "group", "aria-label": "The request" });
    this.copier = copier("Copy", this.code);
    this.languages = switches("Language", (language) => {
      this.#language = language;
      this.#draw();
    });
    this.element = card(
      "Use it from another tool",
      h("p.hint", "The request behind these results. Here rates are decimals: 0.08 is 8%."),
      this.languages.element,
      this.code,
      h("div.actions", this.copier.button, this.copier.status),
    );
  }

  show(state) {
    this.#request = validRequest(state);
    this.#draw();
  }

  #draw() {
    const write = SNIPPETS[this.#language];
    this.languages.show(Object.keys(SNIPPETS), this.#language);
    fill(
      this.code,
      this.#request ? write(this.#request, ROOT + this.model.path, usesKey()) : "Correct the inputs first.",
    );
    this.copier.button.disabled = !this.#request;
    fill(this.copier.status);
  }
}
