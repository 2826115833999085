"""From the going concern to a share: failure, the equity bridge, and options."""

from aftertax.reports.cells.functions import (
    ABS,
    AND,
    IF,
    ISNUMBER,
    LN,
    MAX,
    MIN,
    NORMSDIST,
    SQRT,
    SUM,
    SUMPRODUCT,
    UNDEFINED,
    given_or,
)
from aftertax.reports.cells.layouts import Steps, Table
from aftertax.reports.cells.terms import Term
from aftertax.reports.models.methods import add_bridge
from aftertax.reports.models.shared import SOLVED
from aftertax.reports.working import Working


def add_equity(work: Working, steps: Steps, going_concern: Term) -> None:
    inputs = work.inputs
    steps.section("From the going concern to a share")
    proceeds = (
        inputs["failure_proceeds"] if "failure_proceeds" in inputs else inputs["failure_recovery"] * going_concern
    )
    proceeds = steps.add("Proceeds in failure", "money", proceeds, "As given, or the recovery × the going concern.")
    chance, note = inputs["failure_probability"], "The going concern and those proceeds, weighted by their chances."
    value = steps.add("Enterprise value", "money", (1 - chance) * going_concern + chance * proceeds, note, "total")
    debt, note = inputs["existing_debt"], "The existing debt."
    if "debt_schedule" in inputs:
        debt, note = (
            given_or(debt, inputs.entry("debt_schedule", 0)),
            "The existing debt, or else the schedule's first.",
        )
    equity, shares = add_bridge(work, steps.add, value, debt, note), inputs["shares"]

    if "options.count" not in inputs:
        options = steps.add("Value of options", "money", 0, "There are none.")
    else:
        grants = range(1, inputs.length("options.count") + 1)
        table = Table(work.book, "Options", "What each grant of options takes from the shares.", "Grant", grants)
        method = _black_scholes if inputs.fixed("option_method") == "black_scholes" else _treasury_stock
        options = method(work, steps, table, equity)
    per_share = IF(ISNUMBER(shares), (equity - options) / shares, UNDEFINED)
    per_share = steps.add("Value per share", "money", per_share, "(Equity value − value of options) / shares.", "total")
    work.report(levered_value=value, equity_value=equity, option_value=options, value_per_share=per_share)


def _treasury_stock(work: Working, steps: Steps, table: Table, equity: Term) -> Term:
    inputs = work.inputs
    shares, counts, strikes = inputs["shares"], inputs.line("options.count"), inputs.line("options.strike")
    if (price := inputs.get("share_price")) is not None:
        note = "Options × (1 − strike / share price), if that is positive."
        new = table.add("New shares", "number", note, lambda at: counts[at] * MAX(1 - strikes[at] / price, 0))
        issued = steps.add("New shares from options", "number", SUM(new.whole), "By the treasury stock method.")
        note = "Their part of a positive equity value."
        return steps.add("Value of options", "money", MAX(equity, 0) * issued / (shares + issued), note)

    every_count, every_strike = inputs["options.count"], inputs["options.strike"]
    exercised = table.add(
        "Options exercised",
        "number",
        "Those of this grant, and of all with no higher strike.",
        lambda at: SUMPRODUCT((every_strike <= strikes[at]) * every_count),
    )
    paid = table.add(
        "Paid for them",
        "money",
        "At their strikes.",
        lambda at: SUMPRODUCT((every_strike <= strikes[at]) * every_count * every_strike),
    )
    note = "(Equity value + that payment) / (shares + those options)."
    diluted = table.add("Value of a share", "money", note, lambda at: (equity + paid[at]) / (shares + exercised[at]))
    note = "Grants are exercised from the lowest strike up, for as long as that lowers the value of a share."
    share = steps.add("Diluted value of a share", "money", MIN(equity / shares, diluted.whole), note)
    value = IF(share < equity / shares, equity - shares * share, 0)
    return steps.add("Value of options", "money", value, "Equity value − shares × that value.")


def _black_scholes(work: Working, steps: Steps, table: Table, equity: Term) -> Term:
    """Each option is a call on a diluted share: the approximation in Damodaran's valuation workbooks."""
    inputs, price = work.inputs, work.inputs.get("share_price")
    diluted, label = inputs["shares"] + SUM(inputs["options.count"]), "Value of a diluted share"
    if price is None:
        share = steps.add(label, "money", equity / diluted, "Equity value / (shares + options).")
    else:
        share = steps.add(label, "money", work.solution("diluted_share_price"), SOLVED, "solved")
    years, strikes, rate = inputs.line("options.years"), inputs.line("options.strike"), inputs["risk_free_rate"]
    note = "Strike / (1 + risk-free rate) ^ years."
    owed = table.add("Present value of the strike", "money", note, lambda at: strikes[at] / (1 + rate) ** years[at])
    note = "Volatility × the square root of the years."
    spread = table.add("Spread", "factor", note, lambda at: inputs["option_volatility"] * SQRT(years[at]))

    def d2(at: int) -> Term:
        return IF(
            AND(share > 0, years[at] > 0, owed[at] > 0), LN(share / owed[at]) / spread[at] - spread[at] / 2, UNDEFINED
        )

    d2s = table.add("d2", "factor", "ln(share / that strike) / spread − spread / 2.", d2)

    def call(at: int) -> Term:
        value = share * NORMSDIST(d2s[at] + spread[at]) - owed[at] * NORMSDIST(d2s[at])
        return IF(ISNUMBER(d2s[at]), value, MAX(share - owed[at], 0))

    calls = table.add("One option", "money", "Share × N(d2 + spread) − that strike × N(d2): Black and Scholes.", call)
    value = SUMPRODUCT(inputs["options.count"], calls.whole)
    value = steps.add("Value of options", "money", value, "The sum over the sheet Options.")
    if price is not None:
        note = "The diluted share against (shares × share price + value of options) / (shares + options). It must be 0."
        gap = steps.add("Gap", "residual", ABS(share - (inputs["shares"] * price + value) / diluted) / price, note)
        work.require(
            gap <= 1e-11,
            "The diluted share on the sheet Valuation must leave no gap, and an edit of the options, the shares or "
            "their price opens one. Make a new report from this workbook.",
            ("option_value", "value_per_share"),
        )
    return value
