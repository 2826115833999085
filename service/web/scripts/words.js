// The API's names and messages, in the words of the form.

import { fieldsOf } from "./catalog.js";

const SURNAMES = /\b(arzac|brealey|cooper|ezzell|glosten|miles|myers|nyborg)\b/g;
const ACRONYMS = /\b(apv|capm|ebit|irr|macrs|npv|wacc)\b/g;
/** Advice on writing decimals, which is wrong where rates are typed as percentages. */
const DECIMAL_ADVICE = new RegExp(
  [
    / If (\S+%|a percentage) was meant, write (\S+|it as a decimal)\./,
    / \S+ looks like a percentage: write \S+\./,
    /, and write percentages as decimals: \S+ is \d+%/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "g",
);
/** What may be a rate in a message. The text does not say which of its figures are, so they are not converted. */
const DECIMAL = /(?<![\d.])[01]\.\d+(?![\d%]| times)/;
const KEY_TO_DECIMALS = " (In this message, a rate or share of 0.08 means 8%.)";

export const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);
const inSentence = (title) => (/^[A-Z][a-z]/.test(title) ? title.charAt(0).toLowerCase() + title.slice(1) : title);

function spelled(name) {
  const words = name.replaceAll("_", " ").replace(ACRONYMS, (word) => word.toUpperCase());
  return words.replace(SURNAMES, capitalised).replace(/^([A-Z][a-z]+) (?=[A-Z][a-z])/, "$1–");
}

/** A choice or a code, such as `miles_ezzell`, as a label. */
export const inWords = (name) => capitalised(spelled(name));

/** How the entry of a list is known: by its year, its name or its place. */
export function entryName(field, index, entry) {
  if (field.firstYear !== undefined) return `year ${field.firstYear + index}`;
  return entry?.name || `row ${index + 1}`;
}

/** A dotted path as a label: "Taxes, Special tax, rate". Null if it names no input. */
export function labelAt(shape, request, path) {
  const parts = [];
  let field;
  let held = request;
  for (const step of path.split(".")) {
    held = held?.[step];
    if (field?.isList && /^\d+$/.test(step)) {
      parts.push(entryName(field, Number(step), held));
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

/**
 * Gives a function that rewrites the service's text about a model with labels in place of names. A message comes with
 * the request that it is about, and a description without.
 */
export function translator(model) {
  const known = new Map([...vocabulary(model.results), ...vocabulary(model.request)]);
  return (text, request) => {
    const kept = text.replace(DECIMAL_ADVICE, "");
    const said = kept
      .replace(/`(\w+)`/g, (_, name) => `“${inWords(name)}”`)
      .replace(/\b[a-z]\w*(\.\w+)*/g, (name, isPath, at, whole) => {
        const isName = name.includes("_") || spelled(name) === name.toUpperCase();
        const label = isPath ? labelAt(model.request, request, name) : isName && known.get(name);
        const words = label ? inSentence(label) : name;
        return at === 0 || (label && whole.endsWith(". ", at)) ? capitalised(words) : words;
      });
    return request && DECIMAL.test(kept) ? said + KEY_TO_DECIMALS : said;
  };
}
