"""The limits within which a rate can discount anything: above the growth of its cash flows, and above -100%."""

from aftertax.core.numerics.arrays import EVERYWHERE, Array, Mask, anywhere
from aftertax.core.numerics.outcome import Outcome

THIN_GAP = 0.01
LIKELY_A_PERCENTAGE = 0.5


def reaches(growth: Array, rate: Array | float) -> Mask:
    """Whether growth is at or above a rate. Rounding, as in 0.7 x 0.1 < 0.07, must not pass for a gap."""
    return rate - growth <= 1e-13


def require_convergence(
    outcome: Outcome,
    *,
    growth: Array,
    rate: Array,
    field: str,
    rate_name: str,
    flows: str,
    where: Mask = EVERYWHERE,
    highest: Array | None = None,
    rate_field: str | None = None,
) -> None:
    """A growing perpetuity needs growth below its discount rate, and is fragile within a point of it.

    Where growth is chosen, `highest` is the most that could be: that too must stay below the rate. Where nothing
    grows, the input to change is `rate_field`.
    """
    discounting = f"{rate_name} of {{rate:rate}} that discounts {flows}"
    highest = growth if highest is None else highest
    if anywhere(unbounded := where & reaches(highest, rate)):
        if rate_field is not None:
            message = f"Even without growth, {discounting} is too low to give a finite value. Raise that rate."
            outcome.refuse("unbounded_value", unbounded & (highest <= 0), rate_field, message, rate=rate)
        message = (
            f"Growth of {{growth:rate}} is not below {discounting}, so the value would be infinite. "
            "Lower the growth or raise that rate."
        )
        mistyped = highest >= LIKELY_A_PERCENTAGE
        for cases, advice in ((mistyped, "Write percentages as decimals: 0.02 is 2%."), (~mistyped, "")):
            outcome.refuse("unbounded_value", unbounded & cases, field, message, advice, growth=highest, rate=rate)
    outcome.warn(
        "thin_growth_gap",
        where & (rate - growth < THIN_GAP - 1e-12),
        field,
        f"Growth of {{growth:rate}} is within one percentage point of {discounting}, so the value is very sensitive "
        "to both.",
        growth=growth,
        rate=rate,
    )


def require_possible_return(outcome: Outcome, field: str | None, rate_name: str, rate: Array) -> None:
    """A return of -100% or less cannot be expected of anything with a positive price."""
    outcome.refuse(
        "no_solution",
        rate <= -1,
        field,
        f"These inputs put {rate_name} at {{rate:rate}}, which means a loss of everything invested or more. "
        "Check the rates and the leverage.",
        rate=rate,
    )


def warn_of_negative_cost_of_equity(outcome: Outcome, rate: Array, where: Mask = EVERYWHERE) -> None:
    outcome.warn(
        "negative_cost_of_equity",
        where & (rate < -1e-12),
        None,
        "The cost of equity is {rate:rate}, which means that shareholders expect to lose money. Check the rates, "
        "betas and leverage that it follows from.",
        rate=rate,
    )
