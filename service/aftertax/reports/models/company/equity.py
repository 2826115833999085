"""From the going concern to a share: failure, and the equity bridge."""

from aftertax.reports.cells.functions import (
    IF,
    ISNUMBER,
    MAX,
    UNDEFINED,
    given_or,
)
from aftertax.reports.cells.layouts import Steps
from aftertax.reports.cells.terms import Term, term
from aftertax.reports.models.company.options import add_options
from aftertax.reports.models.discounting.totals import add_bridge
from aftertax.reports.working import Working

WITH_OPTIONS = " It includes the options."
WITHOUT_FAILURE = {
    "levered_value": "The value today of the company's operations.",
    "equity_value": "Enterprise value plus cash and non-operating assets, less debt and other claims." + WITH_OPTIONS,
    "horizon_value": "The value of the operations at the end of the last forecast year, or the price of their sale.",
    "terminal_share": "The terminal value, discounted at the WACC, as a share of enterprise value.",
    "tax_limits_cost": "The gain in value, with the same debt, if all losses and interest saved tax at once.",
    "unlevered_value": "Enterprise value without debt.",
    "value_by_apv": "Enterprise value as the unlevered value plus the value of tax shields.",
    "value_by_wacc": "Enterprise value as the free cash flows discounted at each year's WACC.",
    "value_by_flow_to_equity": "Enterprise value as the flows to equity at each year's cost of equity, plus the debt.",
    "value_by_capital_cash_flow": "Enterprise value as the capital cash flows discounted at each year's pre-tax WACC.",
}


def add_equity(work: Working, steps: Steps, going_concern: Term) -> None:
    inputs = work.inputs
    debt, note = inputs["existing_debt"], "The existing debt."
    if "debt_schedule" in inputs or "debt" in inputs:
        debt, note = given_or(debt, work.results["debt"]), "The existing debt, or else the financing plan's."
    if inputs.fixed("failure_probability"):
        steps.section("From the going concern to a share")
        value, shortfall = _add_failure(work, steps, going_concern, debt)
        equity = add_bridge(work, steps, value, debt, note, [("Lenders' shortfall", shortfall, "Added.")])
    else:
        steps.section("From enterprise value to a share")
        value, shortfall = steps.add("Enterprise value", "money", going_concern, "From above.", "total"), term(0)
        equity = add_bridge(work, steps, value, debt, note)
        work.omit("going_concern_value", "lenders_shortfall")
        work.captions |= WITHOUT_FAILURE
    shares, working = inputs["shares"], "(Equity value − value of options) / shares."

    if "options.count" in inputs:
        options = add_options(work, steps, equity)
        left = equity - options
    else:
        options, left, working = term(0), equity, "Equity value / shares."
        work.omit("option_value")
        work.captions["value_per_share"] = "Equity value divided by the number of shares."
        if caption := work.captions.get("equity_value"):
            work.captions["equity_value"] = caption.removesuffix(WITH_OPTIONS)
    per_share = IF(ISNUMBER(shares), left / shares, UNDEFINED)
    per_share = steps.add("Value per share", "money", per_share, working, "total")
    work.report(
        lenders_shortfall=shortfall,
        levered_value=value,
        equity_value=equity,
        option_value=options,
        value_per_share=per_share,
    )


def _add_failure(work: Working, steps: Steps, going_concern: Term, debt: Term) -> tuple[Term, Term]:
    """Returns enterprise value and the lenders' expected shortfall."""
    inputs, chance = work.inputs, work.inputs["failure_probability"]
    proceeds = (
        inputs["failure_proceeds"] if "failure_proceeds" in inputs else inputs["failure_recovery"] * going_concern
    )
    proceeds = steps.add("Proceeds in failure", "money", proceeds, "As given, or the recovery × the going concern.")
    unpaid = MAX(debt + inputs["other_claims"] - proceeds - inputs["cash"] - inputs["non_operating_assets"], 0)
    note = "With limited liability, the probability of failure × the claims that would then go unpaid."
    shortfall = steps.add(
        "Lenders' expected shortfall", "money", IF(inputs["limited_liability"], chance * unpaid, 0), note
    )
    note = "The going concern and the proceeds in failure, weighted by their chances."
    return steps.add(
        "Enterprise value", "money", (1 - chance) * going_concern + chance * proceeds, note, "total"
    ), shortfall
