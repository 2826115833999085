// A case as a file, and the opening of such a file or of a request.

import { Problem, read } from "../api.js";
import { saveFile } from "../dom.js";
import { caseIn } from "./saved.js";

/** Refusals of inputs that are each valid. The form can hold these, and shows the refusal again. */
const UNANSWERABLE = ["unbounded_value", "debt_exceeds_value", "no_solution", "numerical_failure"];

export const fileNameOf = (model, title) => title?.trim().replace(/[^\p{L}\p{N}]+/gu, "-") ?? model.name;

export function saveCase(model, saved) {
  const text = JSON.stringify({ aftertax_case: { model: model.name, title: model.title }, ...saved }, null, 2);
  saveFile(`${fileNameOf(model, saved.settings.title)}-case.json`, new Blob([text], { type: "application/json" }));
}

/** A whole case as `saved`, or else a `request` and the warnings of inputs `dropped` from it. Throws `Problem`. */
export async function openFile(model, file, signal) {
  const stored = await file
    .text()
    .then(JSON.parse)
    .catch(() => null);
  const about = stored?.aftertax_case;
  if (about?.model === model.name) return { saved: caseIn(model, stored) };
  if (about) throw new Problem({ code: "invalid_input", detail: `It is a case of “${about.title}”. Open it there.` });
  try {
    // The service reads a request first, so that the form takes all of it or none.
    const { inputs, diagnostics } = await read(model.path, { body: file, type: "application/json", signal });
    return { request: inputs, dropped: diagnostics.warnings.filter(({ code }) => code === "ignored_input") };
  } catch (error) {
    if (!(stored && error instanceof Problem && UNANSWERABLE.includes(error.code))) throw error;
    return { request: stored, dropped: [] };
  }
}
