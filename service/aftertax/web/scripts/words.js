// The API's names and messages, in the words of the form.

import { fieldsOf } from "./catalog.js";
import { isPercent, percentages } from "./numbers.js";

const SURNAMES = /\b(arzac|brealey|cooper|ezzell|glosten|miles|myers|nyborg)\b/g;
const ACRONYMS = /\b(apv|capm|ebit|ebitda|irr|macrs|npv|wacc)\b/g;
const SPELLINGS = new Map([
  ["actual_365", "actual/365"],
  ["actual_360", "actual/360"],
  ["actual_actual", "actual/actual"],
  ["30_360", "30/360"],
  ["30e_360", "30E/360"],
  ["r_factor", "R-factor"],
  ["net_r_factor", "net R-factor"],
  ["black_scholes", "Black–Scholes"],
  ["monte_carlo", "Monte Carlo"],
  ["scrambled_sobol", "scrambled Sobol"],
]);

export const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);
export const inSentence = (title) =>
  /^[A-Z][a-z]/.test(title) ? title.charAt(0).toLowerCase() + title.slice(1) : title;

function spelled(name) {
  if (SPELLINGS.has(name)) return SPELLINGS.get(name);
  const words = name.replaceAll("_", " ").replace(ACRONYMS, (word) => word.toUpperCase());
  return words.replace(SURNAMES, capitalised).replace(/^([A-Z][a-z]+) (?=[A-Z][a-z])/, "$1–");
}

/** A choice or a code, such as `miles_ezzell`, as a label. */
export const inWords = (name) => capitalised(spelled(name));

/** How the entry of a list is known: by its year, its name or its place. */
function entryName(field, index, entry, list) {
  const from = field.holdsOn && index === list?.length - 1 ? "from " : "";
  if (field.firstYear !== undefined) return `${from}year ${field.firstYear + index}`;
  return entry?.name || `row ${index + 1}`;
}

/** A dotted path as a label: "Taxes, Special tax, rate". Null if it names no input. */
export function labelAt(shape, request, path) {
  const parts = [];
  let field;
  let held = request;
  for (const step of path.split(".")) {
    const holder = held;
    held = held?.[step];
    if (field?.isList && /^\d+$/.test(step)) {
      parts.push(entryName(field, Number(step), held, holder));
    } else if (field?.isList && step === "*") {
      parts.push("every row");
    } else {
      field = (field ? field.record : shape)?.fields.get(step);
      if (!field) return null;
      parts.push(parts.length ? inSentence(field.title) : field.title);
    }
  }
  return parts.join(", ");
}

function* vocabulary(shape) {
  for (const field of fieldsOf(shape)) {
    yield [field.name, inSentence(field.title)];
    for (const choice of field.choices ?? []) yield [choice, spelled(choice)];
    if (field.record) yield* vocabulary(field.record);
  }
}

const knownTo = (model) => new Map([...vocabulary(model.results), ...vocabulary(model.request)]);

/** Gives a function that puts labels in place of names in the description of a field. Messages go to `phrases`. */
export function translator(model) {
  const known = knownTo(model);
  return (text) =>
    text
      .replace(/`(\w+)`/g, (_, name) => `“${capitalised(known.get(name) ?? spelled(name))}”`)
      .replace(/\b[a-z]\w*/g, (name, at) => {
        const isName = name.includes("_") || spelled(name) === name.toUpperCase();
        const words = (isName && known.get(name)) || name;
        return at === 0 ? capitalised(words) : words;
      });
}

/**
 * A warning or an error in the form's words, piece by piece: rates as percentages, labels for names, and no advice on
 * writing decimals. `request` names the entries of lists. `query` and `label` may render those parts in another way.
 */
export function phrases(model, { message, parts = [{ text: message }] }, { request, query, label } = {}) {
  const isRate = (part) => isPercent(part) && part.value != null;
  const percentage = percentages(parts.filter(isRate).map(({ value }) => value));
  return parts.map((part) => {
    if (part.unit === "decimals") return "";
    if (part.unit === "query") return query?.(part.text) ?? part.text;
    if (part.unit !== "field") return isRate(part) ? percentage(part.value) : part.text;
    const title = label ?? labelAt(model.request, request, part.text) ?? knownTo(model).get(part.text);
    return title ? `“${capitalised(title)}”` : part.text;
  });
}

export const sentence = (...given) => phrases(...given).join("");
