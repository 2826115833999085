// Where pasted cells go in a grid, when the service has found no headings in them.

const key = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^a-z0-9]/g, "")
    .replace(/s$/, "");

/**
 * The `lines` of a block, each a rectangle `piece` and the column of the grid that it goes `to`, from `start` on. A
 * block with years across is turned. Null if it fits in neither direction. With `byTitles`, for a model that takes no
 * files, a block that is headed by the grid's own titles goes by those, and its other headings are `skipped`.
 */
export function arrange(rows, [height, width], { columns, mayTurn }, start, byTitles) {
  const down = {
    headings: Array.from({ length: width }, (_, at) => rows[0]?.[at] ?? ""),
    length: height,
    piece: (at, from) => ({ top: from, bottom: height - 1, left: at, right: at }),
  };
  const across = {
    headings: Array.from({ length: height }, (_, at) => rows[at]?.[0] ?? ""),
    length: width,
    piece: (at, from) => ({ top: at, bottom: at, left: from, right: width - 1 }),
  };
  const ways = mayTurn ? [down, across] : [down];
  const named = (heading) => columns.find(({ field }) => [field.title, field.name].map(key).includes(key(heading)));

  for (const { headings, length, piece } of byTitles ? ways : []) {
    const targets = headings.map(named).map((column, at, all) => (all.indexOf(column) === at ? column : undefined));
    const hasFigures = headings.some((heading) => /\d/.test(heading) && !/\p{L}/u.test(heading));
    if (length > 1 && targets.some(Boolean) && !hasFigures) {
      const lines = targets.flatMap((to, at) => (to ? [{ to, piece: piece(at, 1) }] : []));
      return { lines, skipped: headings.filter((heading, at) => heading && !targets[at]) };
    }
  }
  const free = columns.slice(columns.indexOf(start));
  const way = ways.find(({ headings }) => headings.length <= free.length);
  return way ? { lines: way.headings.map((_, at) => ({ to: free[at], piece: way.piece(at, 0) })), skipped: [] } : null;
}
