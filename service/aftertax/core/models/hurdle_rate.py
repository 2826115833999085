"""The marginal return that each party asks of retained profit. Kreutzmann, Sievers and Müller, section 4."""

from aftertax.core.checks.perpetuities import Slopes, slope_of_growth
from aftertax.core.finance.growing_firm import GrowingFirm, warn_of_negative_claim
from aftertax.core.finance.leverage import DebtPolicy
from aftertax.core.finance.retention import ReturnCurve, objectives, warn_of_lost_equity
from aftertax.core.numerics.arrays import Array
from aftertax.core.numerics.outcome import Outcome


def hurdle_rate(
    *,
    ebit: Array,
    tax_rate: Array,
    unlevered_rate: Array,
    risk_free_rate: Array,
    debt_policy: DebtPolicy,
    retention_ratio: Array,
    debt: Array | None = None,
    debt_to_value: Array | None = None,
    **curve: Array,
) -> Outcome:
    outcome = Outcome()
    firm = GrowingFirm(ebit, tax_rate, unlevered_rate, risk_free_rate, debt_policy, debt, debt_to_value)
    returns = ReturnCurve.of(outcome, **curve).line_at(retention_ratio)
    growth = returns.growth(retention_ratio)
    firm.validate_growth(outcome, growth, "retention_ratio")
    values = firm.values(retention_ratio, growth)
    warn_of_lost_equity(outcome, values, retention_ratio)
    firm.warn_of_interest(outcome, values)
    warn_of_negative_claim(outcome, values.government_value, firm.debt_field)
    slopes = Slopes.at(firm, retention_ratio, growth)
    for party, objective in objectives(firm).items():
        name = f"{party}_hurdle"
        message = f"`{name}` is undefined: when no profit is paid out, faster growth adds no value."
        hurdle, idle = (
            objective.hurdle(retention_ratio, growth),
            objective.gain_from_growth(retention_ratio, growth) <= 1e-13,
        )
        outcome.undefined([name], idle, message)
        slopes.check_hurdle(outcome, f"{name}_matches_value_slopes", hurdle, party=party, where=~idle)
        outcome.report(**{name: hurdle})
    marginal = returns.marginal_return(retention_ratio)
    outcome.check("marginal_return_is_slope_of_growth", marginal, slope_of_growth(returns, retention_ratio))
    return outcome.report(
        average_return=returns.average_return(retention_ratio),
        marginal_return=marginal,
        growth_rate=growth,
    )
