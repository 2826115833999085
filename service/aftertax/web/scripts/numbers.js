// Numbers as they are typed and shown. A percentage moves the decimal point in the text, so 7.1% is exactly 0.071.

export const isPercent = (field) => field.unit === "rate" || field.unit === "share";

/** Text that is not a value of its field. The message says what to change. */
export class Unreadable extends Error {}

// The rules of tables/cells/numbers.py. tests/tables/numbers.json holds both to them.
const CURRENCY = String.raw`US\$|R\$|[$€£Ł¥₹]|USD|EUR|GBP|CHF|NOK|SEK|DKK|JPY|kr\.?`;
const WRITTEN = new RegExp(
  String.raw`^((?:[-+( ]|${CURRENCY})*)([\d.,](?:[\d., ]*[\d.,])?)(?:[eE]([-+]?\d{1,3}))?((?:[-)% ]|${CURRENCY})*)$`,
);
const SIGNS = { "|": "", "+|": "", "-|": "-", "|-": "-", "(|)": "-" };
const DIGITS = {
  ".": /^(\d+|[1-9]\d{0,2}((,\d{3})+|( \d{3})+)|[1-9]\d?(,\d\d)+,\d{3})(\.\d*)?$|^\.\d+$/,
  ",": /^(\d+|[1-9]\d{0,2}((\.\d{3})+|( \d{3})+)|[1-9]\d?(\.\d\d)+\.\d{3})(,\d*)?$|^,\d+$/,
};

/**
 * What a text may mean: `readings` has its plain digits for each decimal mark under which it is a number.
 * Null if there is none.
 */
export function scan(text) {
  const plain = text
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize("NFKC"))
    .replace(/[\u2212\u2011-\u2013]/g, "-")
    .replace(/[\s\u2019']/g, " ");
  const [, before = "", digits = "", power = 0, after = ""] = plain.match(WRITTEN) ?? [];
  const sign = SIGNS[`${before}|${after}`.replace(/[^-+()|]/g, "")];
  if (sign === undefined || /%.*%/.test(after)) return null;

  const readings = {};
  for (const [mark, notation] of Object.entries(DIGITS)) {
    const [whole, fraction = ""] = digits.split(mark);
    if (notation.test(digits)) readings[mark] = shift(`${sign}${whole.replace(/\D/g, "")}.${fraction}`, Number(power));
  }
  const isMoney = /[^-+()% ]/.test(before + after);
  return Object.keys(readings).length ? { readings, hasPercent: after.includes("%"), isMoney } : null;
}

/** A decimal numeral times a power of ten, written out with no exponent and no rounding. */
export function shift(numeral, places) {
  const [, sign, whole, fraction, exponent] = String(numeral).match(/^(-?)(\d*)\.?(\d*)(?:e([-+]?\d+))?$/);
  const point = whole.length + places + Number(exponent ?? 0);
  const digits = ("0".repeat(Math.max(-point, 0)) + whole + fraction).padEnd(Math.max(point, 0), "0");
  const before = digits.slice(0, Math.max(point, 0)).replace(/^0+/, "") || "0";
  const after = digits.slice(Math.max(point, 0)).replace(/0+$/, "");
  const size = after ? `${before}.${after}` : before;
  return size === "0" ? size : sign + size;
}

/** What is typed in a field. A point is the decimal mark, as the page shows it; a comma is one where it must be. */
export function readNumber(text, field) {
  const found = scan(text);
  if (!found || (found.isMoney && isPercent(field))) throw new Unreadable("This is not a number.");
  if (found.hasPercent && !isPercent(field)) throw new Unreadable("This is not a percentage. Leave out the % sign.");
  const { ".": withPoint, ",": withComma } = found.readings;
  if (withPoint && withComma && text.includes(",")) {
    throw new Unreadable(`This can be read in two ways. Write ${withPoint} or ${withComma}.`);
  }
  const value = Number(shift(withPoint ?? withComma, isPercent(field) ? -2 : 0));
  if (!Number.isFinite(value)) throw new Unreadable("This is too large.");
  if (field.kind === "integer" && !Number.isInteger(value)) throw new Unreadable("This must be a whole number.");
  return value;
}

/** A value as it stands in a field, with every digit. `readNumber` gives the same value back. */
export const typed = (value, field) => shift(value, isPercent(field) ? 2 : 0);

/** The same with its percent sign, for a sentence. */
export const quoted = (value, field) => typed(value, field) + (isPercent(field) ? "%" : "");

/** Without the last digits, where arithmetic leaves its noise. */
export const tidy = (value, digits = 12) => Number(value.toPrecision(digits));

const formats = new Map();

function fixed(numeral, decimals) {
  if (!formats.has(decimals)) {
    const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
    formats.set(decimals, new Intl.NumberFormat("en-US", { ...digits, signDisplay: "negative" }));
  }
  return formats.get(decimals).format(numeral).replace("-", "−");
}

/**
 * A result as it is shown. A small one gets more decimals, so that it does not pass for zero. Among `others`, it has
 * the decimals of the largest wherever those show a digit of it.
 */
export function shown(value, field, others = []) {
  if (field.kind === "integer") return String(value);
  if (!field.unit) return String(tidy(value, 3)).replace(/^0\.0000+\d+$/, () => value.toExponential(2));
  const numeral = typed(tidy(value, 15), field); // As a spreadsheet does, so that a half rounds up despite noise.
  const size = Math.abs(numeral);
  const shared = decimalsFor(Math.max(size, ...others.map((other) => Math.abs(typed(other ?? 0, field)))), field);
  return fixed(numeral, size >= 10 ** -shared ? shared : decimalsFor(size, field)) + (isPercent(field) ? "%" : "");
}

function decimalsFor(size, { unit }) {
  const needed = size < 1e-7 ? 0 : (unit === "money" ? 2 : 1) - Math.floor(Math.log10(size));
  return Math.max(unit === "number" && size < 1000 ? 4 : 2, needed);
}

/** Gives a function that writes these rates for one sentence: to two decimals, or to as many as keep them apart. */
export function percentages(values) {
  const apart = [...new Set([-1, 0, 1, ...values.map((value) => tidy(value))])];
  const written = (value, decimals) => fixed(shift(tidy(value, 15), 2), decimals).replace(/\.?0+$/, "");
  const suffices = (decimals) => new Set(apart.map((value) => written(value, decimals))).size === apart.length;
  const decimals = [2, 3, 4, 6].find(suffices) ?? 10;
  return (value) => `${written(value, decimals)}%`;
}

/** The values along an axis, with the same decimals: all that they have up to three, or enough to keep them apart. */
export function alongAxis(values, field) {
  const numerals = values.map((value) => typed(tidy(value), field));
  const held = Math.max(...numerals.map((numeral) => numeral.split(".")[1]?.length ?? 0));
  const gap = Math.abs(numerals[1] - numerals[0]) || 1;
  const decimals = held <= 3 ? held : Math.min(held, 20, Math.max(2, 1 - Math.floor(Math.log10(gap))));
  return numerals.map((numeral) => fixed(numeral, decimals) + (isPercent(field) ? "%" : ""));
}

export const counted = (count, noun) => `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
