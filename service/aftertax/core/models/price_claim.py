"""Today's value and the beta of a claim on next year's price, and of a call on it. Lund (2005), section 2."""

import numpy as np

from aftertax.core.checks.limits import in_range
from aftertax.core.checks.lognormal import integrated_payoff
from aftertax.core.finance import capm, option
from aftertax.core.numerics.arrays import Array
from aftertax.core.numerics.outcome import Outcome


def price_claim(
    *,
    expected_price: Array,
    market_covariance: Array,
    market_variance: Array,
    market_return: Array,
    risk_free_rate: Array,
    strike: Array | None = None,
    volatility: Array | None = None,
) -> Outcome:
    outcome = Outcome()
    premium = market_return - risk_free_rate
    risk_charge = premium / market_variance * market_covariance
    value = (expected_price - risk_charge) / (1 + risk_free_rate)  # Eq. 2
    outcome.refuse(
        "no_solution",
        value <= 1e-12 * expected_price,
        "market_covariance",
        "The deduction for risk, {charge:money}, is at least the expected price of {price:money}, so the claim has no "
        "value and no beta. Check that `market_covariance` is the covariance of the price with the market return, "
        "where a return of 1% counts as one hundredth.",
        charge=risk_charge,
        price=expected_price,
    )
    beta = market_covariance / value / market_variance  # Eq. 3
    required = capm.required_return(beta=beta, intercept=risk_free_rate, premium=premium)
    outcome.check("claim_earns_capm_return", expected_price / value, 1 + required)
    capm.warn_of_premium(outcome, premium, "market_return")
    outcome.report(claim_value=value, output_beta=beta)
    if strike is None or volatility is None:
        return outcome

    correlation = market_covariance / (expected_price * np.sqrt(np.expm1(volatility * volatility) * market_variance))
    outcome.warn(
        "impossible_correlation",
        abs(correlation) > 1,
        "volatility",
        "This covariance and volatility imply a correlation of {correlation:number} with the market, but a "
        "correlation must lie between -1 and 1. Check `market_covariance` and `volatility`.",
        correlation=correlation,
    )
    call = option.call(asset=value, strike=strike / (1 + risk_free_rate), volatility=volatility)
    payoff = integrated_payoff(value * (1 + risk_free_rate), strike, volatility) / (1 + risk_free_rate)
    outcome.check("call_matches_integrated_payoff", call.value, payoff, scale=value, where=in_range(value))
    return outcome.report(
        call_value=call.value,
        revenue_probability=call.revenue_probability,
        deduction_probability=call.deduction_probability,
    )
