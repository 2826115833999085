// Cells and ranges, named as a spreadsheet names them. Rows and columns count from 0 here.

const PIECE = /\s*-?(?:'((?:[^']|'')+)'!|([^'!,]+)!)?\$?([A-Z]{1,3})\$?(\d+)(?::\$?([A-Z]{1,3})\$?(\d+))?(?:,|$)/giy;
const FACTOR = /\*[-+.\de]+$/;
const BARE_NAME = /^[\p{L}_][\p{L}\d_]*$/u;

export const letters = (column) =>
  (column >= 26 ? letters(Math.floor(column / 26) - 1) : "") + String.fromCharCode(65 + (column % 26));

const columnOf = (name) => [...name.toUpperCase()].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1;

/** The rectangles of a range such as `DCF!C5:G5,-C9:G9`. A piece that names no sheet is on that of the one before. */
export function piecesOf(range) {
  let sheet = null;
  return [...range.replace(FACTOR, "").matchAll(PIECE)].map(
    ([, inQuotes, bare, left, top, right = left, bottom = top]) => {
      sheet = inQuotes?.replaceAll("''", "'") ?? bare ?? sheet;
      return { sheet, top: top - 1, bottom: bottom - 1, left: columnOf(left), right: columnOf(right) };
    },
  );
}

/** Each [row, column] of a rectangle. */
export function* placesIn({ top, bottom, left, right }) {
  for (let row = top; row <= bottom; row++) {
    for (let column = left; column <= right; column++) yield [row, column];
  }
}

export const placesOf = (range) => piecesOf(range).flatMap((piece) => [...placesIn(piece)]);

/** The same cells, each with the other sign. */
export function negated(range) {
  const turned = (piece) => (/^\s*-/.test(piece) ? piece.replace("-", "") : `-${piece.trimStart()}`);
  return range.replace(FACTOR, "").replace(PIECE, turned) + (range.match(FACTOR)?.[0] ?? "");
}

/** Each cell of a range in turn, as a text that is the same however the range was written. */
export const cellsOf = (range) =>
  piecesOf(range).flatMap((piece) => [...placesIn(piece)].map((place) => `${piece.sheet?.toLowerCase()} ${place}`));

export function rangeOf({ sheet, top, bottom, left, right }) {
  const [first, last] = [letters(left) + (top + 1), letters(right) + (bottom + 1)];
  const cells = first === last ? first : `${first}:${last}`;
  if (sheet == null) return cells;
  return `${BARE_NAME.test(sheet) ? sheet : `'${sheet.replaceAll("'", "''")}'`}!${cells}`;
}
