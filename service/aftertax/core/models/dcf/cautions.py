"""Where dcf's own conventions may not be what the user meant: full refunds, and rates that run from flow to flow."""

from aftertax.core.finance.discounting.timeline import Forecast
from aftertax.core.finance.discounting.valuation import Valuation
from aftertax.core.numerics.arrays import EVERYWHERE, Array, first_row, pick
from aftertax.core.numerics.outcome import Outcome


def warn_of_refund(outcome: Outcome, ebit: Array, tax_rates: Array) -> None:
    losing, index = first_row((ebit < 0) & (tax_rates > 0))
    outcome.warn(
        "tax_refund_assumed",
        losing,
        "ebit_forecast.{index}",
        "EBIT in year {year:number} is {ebit:money}, and the valuation assumes an immediate tax refund on that loss. "
        "If losses are carried forward instead, use the company model.",
        index=index,
        year=index + 1,
        ebit=pick(ebit, index),
    )


def warn_of_uncovered_interest(outcome: Outcome, interest: Array, ebit: Array, field: str) -> None:
    uncovered, index = first_row((interest > 0) & (interest > ebit))
    outcome.warn(
        "interest_exceeds_ebit",
        uncovered,
        field,
        "In year {year:number}, interest of {interest:money} exceeds EBIT of {ebit:money}. The valuation assumes that "
        "all of the interest still saves tax in that year. The company model can carry the loss, or interest above a "
        "cap, forward instead.",
        year=index + 1,
        interest=pick(interest, index),
        ebit=pick(ebit, index),
    )


def warn_of_terminal_ebit(outcome: Outcome, ebit: Array | None, has_cash_flow: bool) -> None:
    if ebit is not None:
        message = (
            "EBIT after the forecast is {ebit:money}, and the valuation assumes a tax refund on that loss every year. "
            "The company model can value a firm whose losses are not refunded."
        )
        outcome.warn("tax_refund_assumed", ebit < 0, "terminal_ebit", message, ebit=ebit)
    if ebit is not None and not has_cash_flow:
        message = (
            "`terminal_ebit` changes only the government's tax claim. To change the terminal value, give "
            "`terminal_cash_flow` too."
        )
        outcome.warn("terminal_flows_apart", EVERYWHERE, "terminal_ebit", message)
    if ebit is None and has_cash_flow:
        message = (
            "The government's tax claim is still based on the last forecast year's EBIT, grown at the terminal rate. "
            "If EBIT changes along with `terminal_cash_flow`, give `terminal_ebit` too."
        )
        outcome.warn("terminal_flows_apart", EVERYWHERE, "terminal_cash_flow", message)


def warn_of_negative_terminal_flow(outcome: Outcome, forecast: Forecast, field: str) -> None:
    """For a forecast that ends in perpetual growth."""
    outcome.warn(
        "negative_terminal_flow",
        forecast.flows[-1] < 0,
        field,
        "The terminal value assumes a cash flow of {flow:money} in the year after the forecast, and a negative cash "
        "flow in every year after that. If the outflow does not last for ever, give a normal year's cash flow as "
        "`terminal_cash_flow`, or end the forecast with `terminal_value`.",
        flow=forecast.flows[-1],
    )


def warn_of_rates_between_flows(outcome: Outcome, rates: Array) -> None:
    outcome.warn(
        "rates_between_flows",
        (rates != rates[0]).any(axis=0),
        "discount_rates",
        "With mid-year timing, each year's discount rate applies from the middle of the previous year to the middle "
        "of its own year. A model that applies each rate to its calendar year gives a different value.",
    )


def warn_of_early_terminal_rate(outcome: Outcome, valuation: Valuation) -> None:
    """For mid-year timing with a terminal WACC of the user's own."""
    outcome.warn(
        "rates_between_flows",
        valuation.wacc[-1] != valuation.wacc[-2],
        "terminal_discount_rate",
        "With mid-year timing, the terminal WACC of {rate:rate} applies from the middle of the last forecast year. A "
        "model that starts it at the end of that year gives a different value.",
        rate=valuation.wacc[-1],
    )
