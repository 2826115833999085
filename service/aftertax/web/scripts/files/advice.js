// The service's advice on a file, in the form's words. What it would have a program add to a query becomes a button.

import { admits, fieldAt } from "../catalog.js";
import { button, h } from "../dom.js";
import { phrases } from "../words.js";
import { isComplete, pairsOf, pointable, pointerOf, queryInWords, titleOf } from "./queries.js";

const MOST_SUGGESTED = 3;
/** A message may cut a long heading short. */
const QUOTED_LETTERS = 20;
const FOR_PROGRAMS = /\bGET\b/;
const REWORDED = [
  [/\b(add|use the query) $/, "use "],
  [/\b(with) the query $/, "$1 "],
  [/as the query says/, "as you chose"],
  [/\b([Tt])he query\b/, (_, first) => (first === "T" ? "Your choice" : "your choice")],
];

const isQuery = ({ unit }) => unit === "query";
const partsOf = ({ message, parts }) => parts ?? [{ text: message }];

export const reworded = (text) => REWORDED.reduce((result, change) => result.replace(...change), text);

/** The message without its sentences on how to write a query. */
export function forReaders(entry) {
  const sentences = [[]];
  for (const part of partsOf(entry)) {
    const texts = part.unit ? [part.text] : part.text.split(/(?<=\.)(?= [A-Z])/);
    texts.forEach((text, at) => {
      if (at) sentences.push([]);
      sentences.at(-1).push(part.unit ? part : { text: reworded(text) });
    });
  }
  const isForPrograms = (part) => (isQuery(part) ? !isComplete(part.text) : FOR_PROGRAMS.test(part.text));
  const kept = sentences.filter((parts, at) => !at || !parts.some(isForPrograms));
  return { ...entry, parts: kept.flat() };
}

/** The same two histories, with the share's as the market's. */
function swapped(query) {
  const other = (name) => (name.startsWith("market_") ? name.slice("market_".length) : `market_${name}`);
  const swap = ([option, value]) => [
    option,
    option === "cell" ? value.replace(/^\w*(dates|prices)(?=:)/, other) : value,
  ];
  return String(new URLSearchParams(pairsOf(query).map(swap)));
}

/** The ways out that a message offers, each as [query, label]. */
export function offersOf(model, entry) {
  const queries = partsOf(entry).flatMap((part) => (isQuery(part) && isComplete(part.text) ? part.text : []));
  const marketOf = (query) =>
    new Map(pairsOf(query).flatMap(([option, value]) => (option === "cell" ? [pointerOf(value)] : []))).get(
      "market_prices",
    );
  if (queries.length === 1 && !entry.cell && /^Nothing says which/.test(entry.message)) {
    return [queries[0], swapped(queries[0])].map((query) => [query, `${marketOf(query)} is the market`]);
  }
  return queries.map((query) => [query, queryInWords(model, query)]);
}

/** Buttons for the likely inputs of a line that was not read, and a menu of all the others. */
function chooser(model, line, likely, choose) {
  const offer = (name) =>
    button(`Read “${line.label}” as “${titleOf(model, name)}”`, () => choose(name, line), { class: "offer" });
  const label = `Read “${line.label}” as…`;
  const options = pointable(model).map(([name]) => h("option", { value: name }, titleOf(model, name)));
  const onchange = ({ target: { value } }) => value && choose(value, line);
  const menu = h("select", { "aria-label": label, onchange }, h("option", { value: "" }, label), options);
  return h("span.actions.offers", likely.slice(0, MOST_SUGGESTED).map(offer), menu);
}

/**
 * An error or a warning of a `reading`. `extend(query)` reads again with more in the query, and `choose(input, line)`
 * with one more line, which has a `label` and a `range`.
 */
export function advice(model, entry, { unread = [], candidates = [] }, { extend, choose }) {
  const offer = ([query, label]) => button(label, () => extend(query), { class: "offer" });
  const offers = offersOf(model, entry);
  const inline = partsOf(entry).filter((part) => isQuery(part) && isComplete(part.text)).length;
  const waiting = offers.slice(0, inline);
  const query = (text) => (isComplete(text) ? offer(waiting.find(([own]) => own === text)) : "");
  const isUnread = ["unused_column", "unread_input"].includes(entry.code) && !offers.length;
  const named = partsOf(entry).flatMap(({ unit, text }) =>
    unit === "field" && fieldAt(model.request, text) ? text : [],
  );
  const likely = ({ range }) => [
    ...named,
    ...candidates.filter((one) => one.range === range).map(({ field }) => field),
  ];
  const lines = unread.filter(
    ({ label }) => isUnread && label && entry.message.includes(`"${label.slice(0, QUOTED_LETTERS)}`),
  );
  const blanks = partsOf(entry).flatMap((part) => (isQuery(part) ? pairsOf(part.text) : []));
  const zeros = blanks.flatMap(([name, value]) => {
    const field = !value && entry.code === "equity_withheld" && fieldAt(model.request, name);
    return field && admits(field, 0) ? [[`${name}=0`, `“${field.title}” is 0`]] : [];
  });
  return [
    phrases(model, forReaders(entry), { query }),
    [...offers.slice(inline), ...zeros].map((more) => [" ", offer(more)]),
    lines.map((line) => chooser(model, line, [...new Set(likely(line))], choose)),
  ];
}
