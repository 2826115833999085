// A share's history and the market's, which come one at a time. Each keeps its own dates, and the model joins them.

import { Problem } from "../api.js";
import { same } from "../values.js";
import { filled } from "./draft.js";

const SERIES = ["prices", "market_prices", "returns", "market_returns"];

export const takesHistories = (model) => model.request.fields.has("market_dates");

/** The series that a request holds. */
export const seriesIn = (request) => SERIES.filter((name) => request[name]);

/** A heading such as Close stands over an index too, so only one that names the market settles it. */
export async function whoseIs(request, what, ask) {
  if (seriesIn(request)[0].startsWith("market_")) return "market";
  return ask(`Whose history is ${what}?`, "The share's and the market's are joined on their dates.", [
    ["share", "The share's"],
    ["market", "The market's"],
  ]);
}

/**
 * The inputs to change when a `request` with both series takes the place of the form's `values`. Null clears one.
 * Dates that stayed behind would sort or join the new prices wrongly.
 */
export function withBoth(request, values, isAdded) {
  const has = (name) => filled(values[name]).length > 0;
  if (isAdded) return has("market_dates") && request.dates ? { market_dates: request.dates, ...request } : request;
  const stale = ["dates", "market_dates"].filter((name) => has(name) && !request[name]);
  return { ...request, ...Object.fromEntries(stale.map((name) => [name, null])) };
}

/**
 * The same for a request with one series, which is the share's or the market's as `whose` says. Prices
 * follow the first `keptRows` of their history. Throws `Problem`.
 */
export async function withOne(model, request, values, { whose, ask, keptRows = 0 }) {
  const [given] = seriesIn(request);
  const { [given]: series, dates: shareDates, market_dates: marketDates, ...rest } = request;
  const [kind, dates] = [given.replace("market_", ""), shareDates ?? marketDates];
  const sides = [
    [kind, "dates"],
    [`market_${kind}`, "market_dates"],
  ];
  const [[own, ownDates], [other, otherDates]] = whose === "share" ? sides : sides.toReversed();
  const held = (name) => filled(values[name]).map((text) => text.trim());
  if (!dates) return { ...rest, [own]: series };

  // The worked example's history is made up, and gives no beta beside a real one.
  const isKept = held(other).length > 0 && (keptRows > 0 || !same(held(other).map(Number), model.example[other]));
  const datesOf = (name) => held(held(name).length ? name : "dates");
  const keptDates = datesOf(kind === "prices" ? otherDates : "dates");
  const history = {
    [own]: [...held(own).slice(0, keptRows), ...series],
    [kind === "prices" ? ownDates : "dates"]: [...datesOf(ownDates).slice(0, keptRows), ...dates],
  };
  const cleared = Object.fromEntries(
    [other, "dates", "market_dates"].flatMap((name) => (held(name).length ? [[name, null]] : [])),
  );
  const alone = { ...rest, ...cleared, ...history };
  if (!isKept) return alone;
  if (!keptDates.length) {
    const explanation = "The other history has no dates, so the two cannot be joined.";
    await ask("Clear the other history?", explanation, [[true, "Clear it"]]);
    return alone;
  }
  if (kind === "prices") {
    const moved = same(held(otherDates), keptDates) ? {} : { [otherDates]: keptDates };
    return { ...rest, ...moved, ...history };
  }
  const byDate = new Map(dates.map((date, at) => [date, series[at]]));
  if (dates.length === keptDates.length && keptDates.every((date) => byDate.has(date))) {
    return { ...rest, [own]: keptDates.map((date) => byDate.get(date)) };
  }
  const detail =
    "These returns are on other dates than those in the table. Give prices, which are joined on their dates, or both " +
    "columns of returns at once.";
  throw new Problem({ code: "invalid_input", detail });
}
