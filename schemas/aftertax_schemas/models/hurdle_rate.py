"""hurdle-rate. Symbols and equations are those of Kreutzmann, Sievers and Müller, section 4."""

from aftertax_schemas.base import Output
from aftertax_schemas.fields import RateResult, ShareToOne, about
from aftertax_schemas.models.optimal_retention import CurvedReturns, StraightReturns


class _AtRatio(StraightReturns):
    retention_ratio: ShareToOne = about(
        "Retention ratio", "The share of operating profit after tax that is reinvested.", "b", group="Reinvestment"
    )


class HurdleRateRequest(CurvedReturns, _AtRatio):
    """A firm whose return on investment falls as it reinvests more, at a given retention ratio."""


class HurdleRateResults(Output):
    """Shareholders or the government gain from more reinvestment while the marginal return is above their hurdle."""

    marginal_return: RateResult = about(
        "Marginal return",
        "The return on one more unit of profit that is reinvested (eqs. 34, 50).",
        "irr'",
        headline=True,
    )
    shareholder_hurdle: RateResult | None = about(
        "Shareholders' hurdle rate",
        "The marginal return above which shareholders gain from reinvesting more, under this debt policy (eqs. 41, "
        "42).",
        headline=True,
    )
    government_hurdle: RateResult | None = about(
        "Government's hurdle rate",
        "The marginal return above which reinvesting more raises the firm's value before tax (eq. 44).",
        headline=True,
    )
    unlevered_hurdle: RateResult | None = about(
        "Hurdle rate without debt", "The hurdle rate that shareholders would have if the firm had no debt (eq. 37)."
    )
    average_return: RateResult = about(
        "Average return", "The average return on all the profit that is reinvested (eq. 49).", "irr"
    )
    growth_rate: RateResult = about("Growth rate", "The retention ratio times the average return.", "g")
