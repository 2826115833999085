"""What options and warrants take from the shares."""

from aftertax.reports.cells.functions import (
    ABS,
    AND,
    IF,
    LN,
    MAX,
    MIN,
    NORMSDIST,
    SQRT,
    SUM,
    SUMPRODUCT,
)
from aftertax.reports.cells.layouts import Line, Steps, Table
from aftertax.reports.cells.terms import Term
from aftertax.reports.models.shared import SOLVED
from aftertax.reports.working import Working

TRIALS = 6
AFFECTED = ("option_value", "value_per_share")


def add_options(work: Working, steps: Steps, equity: Term) -> Term:
    grants = range(1, work.inputs.length("options.count") + 1)
    table = Table(work.book, "Options", "What each grant of options takes from the shares.", "Grant", grants)
    methods = {"treasury_stock": _treasury_stock, "black_scholes": _black_scholes, "damodaran": _damodaran}
    return methods[work.inputs.fixed("option_method")](work, steps, table, equity)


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


class _Calls:
    """The grants as calls, by Black and Scholes."""

    def __init__(self, work: Working, table: Table) -> None:
        inputs, self.table, self.counts = work.inputs, table, work.inputs["options.count"]
        years, strikes, rate = inputs.line("options.years"), inputs.line("options.strike"), inputs["risk_free_rate"]
        note = "Strike / (1 + risk-free rate) ^ years."
        self.owed = table.add(
            "Present value of the strike", "money", note, lambda at: strikes[at] / (1 + rate) ** years[at]
        )
        note = "Volatility × the square root of the years."
        self.spread = table.add("Spread", "factor", note, lambda at: inputs["option_volatility"] * SQRT(years[at]))

    def add(self, share: Term, which: str = "") -> tuple[Term, Term]:
        """Returns the value of all the options, and its slope in the value of a share. `which` ends each label."""
        table, owed, spread = self.table, self.owed, self.spread

        def chance(label: str, sign: int) -> Line:
            def formula(at: int) -> Term:
                d = LN(share / owed[at]) / spread[at] + sign * spread[at] / 2
                return IF(AND(share > 0, spread[at] > 0, owed[at] > 0), NORMSDIST(d), IF(share > owed[at], 1, 0))

            note = f"N(ln(share / that strike) / spread {'+' if sign > 0 else '−'} spread / 2)."
            return table.add(label + which, "factor", note, formula)

        n1, n2 = chance("N(d1)", 1), chance("N(d2)", -1)
        note = "Share × N(d1) − that strike × N(d2): Black and Scholes."
        calls = table.add("Call on a share" + which, "money", note, lambda at: share * n1[at] - owed[at] * n2[at])
        return SUMPRODUCT(self.counts, calls.whole), SUMPRODUCT(self.counts, n1.whole)


def _black_scholes(work: Working, steps: Steps, table: Table, equity: Term) -> Term:
    """Without a price, Newton's steps take the service's value per share to that for the inputs as they now are."""
    calls, shares, total = _Calls(work, table), work.inputs["shares"], "The sum over the sheet Options."
    if (price := work.inputs.get("share_price")) is not None:
        return steps.add("Value of options", "money", calls.add(price)[0], total)
    share = steps.add("Trial value of a share, 1", "money", work.answer["value_per_share"], SOLVED, "solved")
    for trial in range(1, TRIALS):
        value, slope = calls.add(share, f", trial {trial}")
        note = "The last trial, less the excess of shares and options over equity value, divided by its slope."
        better = share - (shares * share + value - equity) / (shares + slope)
        share = steps.add(f"Trial value of a share, {trial + 1}", "money", better, note)
    value = steps.add("Value of options", "money", calls.add(share)[0], total)
    wording = "At the last trial value on the sheet Valuation, the shares and the options must add up to equity value."
    work.require(ABS(shares * share + value - equity) <= 1e-11 * ABS(equity), wording, AFFECTED)
    return value


def _damodaran(work: Working, steps: Steps, table: Table, equity: Term) -> Term:
    """Each option is a call on a diluted share: the approximation in Damodaran's valuation workbooks."""
    inputs, price = work.inputs, work.inputs.get("share_price")
    diluted, label = inputs["shares"] + SUM(inputs["options.count"]), "Value of a diluted share"
    if price is None:
        share = steps.add(label, "money", equity / diluted, "Equity value / (shares + options).")
    else:
        share = steps.add(label, "money", work.solution("diluted_share_price"), SOLVED, "solved")
    value = steps.add("Value of options", "money", _Calls(work, table).add(share)[0], "The sum over the sheet Options.")
    if price is not None:
        note = "The diluted share against (shares × share price + value of options) / (shares + options). It must be 0."
        gap = steps.add("Gap", "residual", ABS(share - (inputs["shares"] * price + value) / diluted) / price, note)
        work.require(
            gap <= 1e-11,
            "The diluted share on the sheet Valuation must leave no gap, and an edit of the options, the shares or "
            "their price opens one. Make a new report from this workbook.",
            AFFECTED,
        )
    return value
