// The bridge from enterprise value to a share, as a table with a bar for each step.

import { MONEY } from "../charts/shapes.js";
import { card, fill, h } from "../dom.js";
import { quoted, shown } from "../numbers.js";
import { valueOf } from "../tables.js";

/** Each has a `label` and an `amount`. A total is the service's own figure. Steps of zero are left out. */
function stepsOf({ inputs, results }) {
  const { levered_value: enterprise, going_concern_value: going = enterprise, option_value: options = 0 } = results;
  const total = (label, amount) => ({ label, amount, isTotal: true });
  const step = (label, amount) => amount && { label, amount };
  const debt = inputs.existing_debt == null ? "Less the financing plan's debt" : "Less debt";
  return [
    going !== enterprise && [total("Going-concern value", going), step("Effect of failure", enterprise - going)],
    total("Enterprise value", enterprise),
    step("Plus cash", inputs.cash),
    step("Plus non-operating assets", inputs.non_operating_assets),
    step(debt, -(inputs.existing_debt ?? results.debt ?? 0)),
    step("Less other claims", -inputs.other_claims),
    step("Plus lenders' expected shortfall", results.lenders_shortfall),
    total("Equity value", results.equity_value),
    options && [step("Less options", -options), total("Value of the shares", results.equity_value - options)],
  ]
    .flat()
    .filter(Boolean);
}

/** The results may show another debt than the one deducted, which would otherwise look like a slip. */
function debtNote({ inputs: { existing_debt: owed }, results: { debt } }) {
  if (owed == null || debt == null || shown(owed, MONEY) === shown(debt, MONEY)) return null;
  const planned = `The financing plan's debt, ${shown(debt, MONEY)} at the start, sets the tax shields.`;
  return `The debt deducted is what is owed today. ${planned}`;
}

export class Bridge {
  constructor() {
    [this.body, this.note] = [h("tbody"), h("p.hint")];
    this.element = card("From enterprise value to a share", h("div.outcome", h("table.bridge", this.body), this.note));
    this.element.classList.add("dependent");
    this.element.hidden = true;
  }

  show({ phase, answer }) {
    this.element.setAttribute("aria-busy", phase === "pending");
    if (phase === "pending") return;
    const { results, inputs } = answer ?? {};
    this.element.hidden = results?.levered_value == null || results.equity_value == null || !("cash" in inputs);
    if (this.element.hidden) return void fill(this.body);

    let reached = 0;
    const steps = stepsOf(answer).map((step) => {
      const from = step.isTotal ? 0 : reached;
      return { ...step, ends: [from, (reached = from + step.amount)] };
    });
    const ends = steps.flatMap((step) => step.ends);
    const [low, span] = [Math.min(...ends), Math.max(...ends) - Math.min(...ends) || 1];
    const row = (label, figure, isTotal, bar) =>
      h(isTotal ? "tr.total" : "tr", h("th", { scope: "row" }, label), h("td.track", bar), h("td.figure", figure));
    const drawn = ({ label, amount, isTotal, ends }) => {
      const bar = h(`span.${isTotal ? "level" : amount > 0 ? "rise" : "fall"}`);
      bar.style.marginLeft = `${(100 * (Math.min(...ends) - low)) / span}%`;
      bar.style.width = `${(100 * Math.abs(amount)) / span}%`;
      return row(label, valueOf(amount, MONEY, [span]), isTotal, bar);
    };
    fill(
      this.body,
      steps.map(drawn),
      results.value_per_share != null && [
        row("Divided by shares", h("data", { value: inputs.shares }, quoted(inputs.shares, {})), false),
        row("Value per share", valueOf(results.value_per_share, MONEY), true),
      ],
    );
    fill(this.note, debtNote(answer));
  }
}
