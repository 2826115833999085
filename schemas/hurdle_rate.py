"""hurdle-rate. Symbols and equations are those of Kreutzmann, Sievers and Müller, section 4."""

from schemas.base import Output
from schemas.fields import RateResult, ShareToOne, about
from schemas.optimal_retention import OptimalRetentionRequest


class HurdleRateRequest(OptimalRetentionRequest):
    """A firm whose return on investment falls as it retains more, at one rate of retention."""

    retention_ratio: ShareToOne = about("Retention ratio", "The share of operating profit after tax reinvested.", "b")


class HurdleRateResults(Output):
    """A party gains from retaining more while the marginal return is above its hurdle."""

    marginal_return: RateResult = about("Marginal return", "The return on the last unit retained (eq. 50).", "irr'")
    shareholder_hurdle: RateResult | None = about("Shareholders' hurdle", "With this debt policy (41, 42).")
    government_hurdle: RateResult | None = about("Government's hurdle", "For the value before tax (44).")
    unlevered_hurdle: RateResult | None = about("Hurdle without debt", "The shareholders' without debt (37).")
    average_return: RateResult = about("Average return", "The return on all that is retained (49).", "irr")
    growth_rate: RateResult = about("Growth", "Retention times its average return.", "g")
