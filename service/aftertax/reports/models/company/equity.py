"""From the going concern to a share: failure, and the equity bridge."""

from aftertax.reports.cells.functions import (
    IF,
    ISNUMBER,
    MAX,
    UNDEFINED,
    given_or,
)
from aftertax.reports.cells.layouts import Steps
from aftertax.reports.cells.terms import Term
from aftertax.reports.models.company.options import add_options
from aftertax.reports.models.discounting.totals import add_bridge
from aftertax.reports.working import Working


def add_equity(work: Working, steps: Steps, going_concern: Term) -> None:
    inputs = work.inputs
    steps.section("From the going concern to a share")
    proceeds = (
        inputs["failure_proceeds"] if "failure_proceeds" in inputs else inputs["failure_recovery"] * going_concern
    )
    proceeds = steps.add("Proceeds in failure", "money", proceeds, "As given, or the recovery × the going concern.")
    chance = inputs["failure_probability"]
    value = (1 - chance) * going_concern + chance * proceeds
    debt, note = inputs["existing_debt"], "The existing debt."
    if "debt_schedule" in inputs or "debt" in inputs:
        debt, note = given_or(debt, work.results["debt"]), "The existing debt, or else the financing plan's."
    unpaid = MAX(debt + inputs["other_claims"] - proceeds - inputs["cash"] - inputs["non_operating_assets"], 0)
    working = "With limited liability, the probability of failure × the claims that would then go unpaid."
    shortfall = steps.add(
        "Lenders' expected shortfall", "money", IF(inputs["limited_liability"], chance * unpaid, 0), working
    )
    value = steps.add(
        "Enterprise value",
        "money",
        value,
        "The going concern and the proceeds in failure, weighted by their chances.",
        "total",
    )
    equity = add_bridge(work, steps, value, debt, note, [("Lenders' shortfall", shortfall, "Added.")])
    shares = inputs["shares"]

    if "options.count" in inputs:
        options = add_options(work, steps, equity)
    else:
        options = steps.add("Value of options", "money", 0, "There are none.")
    per_share = IF(ISNUMBER(shares), (equity - options) / shares, UNDEFINED)
    per_share = steps.add("Value per share", "money", per_share, "(Equity value − value of options) / shares.", "total")
    work.report(
        lenders_shortfall=shortfall,
        levered_value=value,
        equity_value=equity,
        option_value=options,
        value_per_share=per_share,
    )
