// Charts of an investment: its cash flows, its loan, and the cover of that loan.

import { byYear, seriesOf, yearsOf } from "./shapes.js";

export const plantCash = (results, shape) => [
  ...byYear(results, shape, "columns", "Cash flows by year", ["free_cash_flow", "flow_to_equity"], ["Not discounted."]),
  ...byYear(results, shape, "lines", "Revenue and EBITDA", ["revenue", "ebitda"]),
];

export const plantDebt = (results, shape) => [
  ...byYear(results, shape, "columns", "Debt at each year's end", ["closing_debt"]),
  ...byYear(results, shape, "columns", "Debt service and interest", ["debt_service", "interest"]),
];

/** Only the years of repayment have cash for debt service. */
export function plantCover({ years }, shape) {
  const repaying = years.filter((year) => year.cash_for_debt_service != null);
  const [x, series] = [yearsOf(repaying.map(({ year }) => year)), seriesOf(shape, "years", repaying, ["cover"])];
  const [y, notes] = [{ title: "Times", unit: "number", fromZero: true }, ["Below 1, the cash does not pay the lender."]];
  const amounts = ["cash_for_debt_service", "debt_service"];
  return [
    { kind: "columns", title: "Debt service cover", x, y, series, notes, height: 240 },
    ...byYear({ years: repaying }, shape, "columns", "Cash and debt service", amounts),
  ];
}
