// Charts of a buyout: its debt, its cash flow and its cover.

import { MONEY, byYear, seriesOf, yearsOf } from "./shapes.js";

/** The answer lists each loan's years together, and a loan that is never drawn is left out. */
export function buyoutDebt({ years, tranche_years: movements }) {
  const series = movements
    .map((first, at) => [first, movements.slice(at, at + years.length)])
    .filter(([first]) => first.year === 1)
    .map(([first, own]) => ({ name: first.name, values: [first.opening_debt, ...own.map((row) => row.closing_debt)] }))
    .filter(({ values }) => values.some(Boolean));
  const [x, y] = [yearsOf([0, ...years.map(({ year }) => year)]), { ...MONEY, title: "Debt", fromZero: true }];
  const notes = ["Year 0 is the day of the purchase. The sale repays what is left."];
  return series.length ? [{ kind: "columns", stacked: true, title: "Debt at each year's end", x, y, series, notes }] : [];
}

export function buyoutCash(results, shape) {
  const uses = ["cash_interest", "tax", "cash_for_repayment"];
  const notes = ["Together they are EBIT less net investment."];
  return byYear(results, shape, "columns", "Where each year's cash flow goes", uses, notes).map((chart) => ({
    ...chart,
    stacked: true,
  }));
}

export function buyoutCover({ years }, shape) {
  const x = yearsOf(years.map(({ year }) => year));
  return seriesOf(shape, "years", years, ["interest_cover", "debt_to_ebitda"]).map((line) => {
    const y = { title: "Times", unit: "number", fromZero: true };
    return { kind: "lines", title: line.name, x, y, series: [line], height: 240 };
  });
}
