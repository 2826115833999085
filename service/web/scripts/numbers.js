// Numbers as people type and read them. A percentage moves the decimal point in the text, so 7.1% is exactly 0.071.

export const isPercent = (field) => field.unit === "rate" || field.unit === "share";

/** Text that is not a value of its field. The message says what to change. */
export class Unreadable extends Error {}

const NOTATIONS = {
  ".": /^([1-9]\d{0,2}([, '])\d{3}(\2\d{3})*|\d*)(\.\d*)?$/,
  ",": /^([1-9]\d{0,2}([. '])\d{3}(\2\d{3})*|\d*)(,\d*)?$/,
};

/**
 * What a text may mean: `readings` has its plain digits for each decimal mark under which it is a number.
 * Null if there is none.
 */
export function scan(text) {
  let rest = text.replace(/\s+/g, " ").replace(/[−–]/g, "-").replaceAll("’", "'").trim();
  const take = (pattern) => {
    const found = rest.match(pattern)?.[0] ?? "";
    rest = rest.replace(pattern, "").trim();
    return found;
  };
  const currency = /^[$€£¥]|[$€£¥]$/;
  const marks = [take(currency), take(/%$/)];
  const bracketed = /^\(.*\)$/.test(rest) && take(/^\(|\)$/g);
  const sign = bracketed ? "-" : take(/^[-+]/).replace("+", "");
  const isMoney = Boolean(marks[0] || take(currency));
  const hasPercent = Boolean(marks[1] || take(/%$/));
  const exponent = Number(take(/e[-+]?\d{1,3}$/i).slice(1));
  if (!/\d/.test(rest) || (isMoney && hasPercent)) return null;

  const readings = {};
  for (const [mark, notation] of Object.entries(NOTATIONS)) {
    const [whole, fraction = ""] = rest.split(mark);
    if (notation.test(rest)) readings[mark] = shift(`${sign}${whole.replace(/\D/g, "")}.${fraction}`, exponent);
  }
  return Object.keys(readings).length ? { readings, hasPercent, isMoney } : null;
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

/** A result as it is shown. A small one gets more decimals, so that it does not pass for zero. */
export function shown(value, field) {
  if (field.kind === "integer") return String(value);
  if (!field.unit) return String(tidy(value, 3)).replace(/^0\.0000+\d+$/, () => value.toExponential(2));
  const numeral = typed(tidy(value, 15), field); // As a spreadsheet does, so that a half rounds up despite noise.
  const size = Math.abs(numeral);
  const usual = field.unit === "number" && size < 1000 ? 4 : 2;
  const needed = size < 1e-7 ? 0 : (field.unit === "money" ? 2 : 1) - Math.floor(Math.log10(size));
  return fixed(numeral, Math.max(usual, needed)) + (isPercent(field) ? "%" : "");
}

export const counted = (count, noun) => `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
