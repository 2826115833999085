// Cells pasted from a spreadsheet. Whatever could mean two things is put to the user, never guessed.

import { admits, isNumeric } from "../catalog.js";
import { ask } from "../dom.js";
import { isPercent, scan, shift } from "../numbers.js";

const CELL = /(?:"((?:[^"]|"")*)"(?=[\t\n]|$)|([^\t\n]*))([\t\n]|$)/gy;
const DATE = /^(\d{1,2})[./-](\d{1,2})[./-](\d{4})$/;

/** The clipboard's text as rows of cells. */
export function blockOf(text) {
  const rows = [[]];
  for (const [, inQuotes, bare, end] of text.replace(/\r\n?/g, "\n").replace(/\n+$/, "").matchAll(CELL)) {
    rows.at(-1).push((inQuotes?.replaceAll('""', '"') ?? bare).replace(/\s+/g, " ").trim());
    if (end === "\n") rows.push([]);
    if (!end) break;
  }
  return rows;
}

/** Whether a paste is a few characters put into a text, which is left to the browser. */
export function isFragment(event) {
  const { value, selectionStart, selectionEnd } = event.target;
  return !/[\t\r\n]/.test(event.clipboardData.getData("text")) && selectionEnd - selectionStart < value.length;
}

/**
 * Rewrites the `text` of each cell in the form's own notation, given its `field`. What is no number stays as it is,
 * and becomes an error at its field. False if the user calls the paste off.
 */
export async function interpret(cells) {
  const numbers = cells
    .filter(({ field }) => isNumeric(field))
    .map((cell) => ({ cell, field: cell.field, ...scan(cell.text) }))
    .filter(({ field, readings, hasPercent, isMoney }) => readings && !(isPercent(field) ? isMoney : hasPercent));
  const mark = await decimalMark(numbers);
  if (!mark) return false;
  for (const { cell, readings, field } of numbers) {
    cell.text = (isAmbiguous({ readings, field, cell }) && readings[mark]) || (readings["."] ?? readings[","]);
  }
  for (const field of new Set(numbers.map((number) => number.field).filter(isPercent))) {
    const bare = numbers.filter((number) => number.field === field && !number.hasPercent).map(({ cell }) => cell);
    const places = await percentScale(field, bare);
    if (places === undefined) return false;
    for (const cell of bare) cell.text = shift(cell.text, places);
  }
  return interpretDates(cells.filter(({ field, text }) => field.kind === "date" && DATE.test(text)));
}

/** "1,400" is ambiguous anywhere. "1.400" is where it could well be thousands: a beta of 1.125 is not. */
function isAmbiguous({ readings, field, cell }) {
  const runsHigh = field.unit === "money" || field.high >= 1e4;
  return readings["."] && readings[","] && readings["."] !== readings[","] && (runsHigh || cell.text.includes(","));
}

/** Other cells of the block settle it if they all use one mark. */
function decimalMark(numbers) {
  const marks = numbers.map(({ readings }) => Object.keys(readings)).filter((possible) => possible.length === 1);
  const used = new Set(marks.flat());
  const doubtful = numbers.find(isAmbiguous);
  if (!doubtful || used.size === 1) return [...used][0] ?? ".";
  const answers = Object.entries(doubtful.readings).map(([mark, numeral]) => [mark, `It is ${numeral}`]);
  return ask(`What is “${doubtful.cell.text}”?`, "Your answer applies to all such cells in this paste.", answers);
}

/** A cell without a percent sign may hold 0.25 for 25%. The answer is how far the decimal point moves. */
function percentScale(field, cells) {
  const sample = cells.find(({ text }) => Number(text) !== 0)?.text;
  if (!sample || !cells.some(({ text }) => Number(text) !== 0 && admits(field, Number(text)))) return 0;
  const answers = [2, 0].map((places) => [places, `It is ${shift(sample, places)}%`]);
  return ask(`What is “${sample}”?`, `${field.title} is a percentage, and the cell has no % sign.`, answers);
}

async function interpretDates(cells) {
  const parts = cells.map(({ text }) => text.match(DATE).slice(1));
  const [dayFirst, monthFirst] = [0, 1].map((place) => parts.some((date) => date[place] > 12));
  const doubtful = parts.findIndex(([first, second]) => Number(first) !== Number(second));
  let day = dayFirst ? 0 : 1;
  if (dayFirst === monthFirst && doubtful >= 0) {
    const answers = [
      [0, "Day first"],
      [1, "Month first"],
    ];
    day = await ask(`How is “${cells[doubtful].text}” written?`, "Your answer applies to all these dates.", answers);
    if (day === undefined) return false;
  }
  parts.forEach((date, index) => {
    cells[index].text = [date[2], date[1 - day], date[day]].map((part) => part.padStart(2, "0")).join("-");
  });
  return true;
}

const key = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^a-z0-9]/g, "")
    .replace(/s$/, "");

/**
 * Which column of the grid each column of a block goes to: by its heading if the block has headings, else from
 * column `start` on. A block with years across the columns is turned. Null if it fits in neither direction.
 */
export function arrange(block, columns, start, mayTurn) {
  const width = (rows) => rows.reduce((most, row) => Math.max(most, row.length), 0);
  const turned = () => Array.from({ length: width(block) }, (_, at) => block.map((row) => row[at] ?? ""));
  const layouts = mayTurn ? [block, turned()] : [block];
  const named = (heading) =>
    columns.find(({ field, title }) => [title, field.title, field.name].some((name) => key(name) === key(heading)));

  for (const [headings, ...rows] of layouts) {
    const targets = headings.map(named).map((column, at, all) => (all.indexOf(column) === at ? column : undefined));
    if (rows.length && targets.some(Boolean) && !headings.some(scan)) {
      return { rows, targets, skipped: headings.filter((heading, at) => heading && !targets[at]) };
    }
  }
  const rows = layouts.find((layout) => start + width(layout) <= columns.length);
  return rows ? { rows, targets: columns.slice(start, start + width(rows)), skipped: [] } : null;
}
