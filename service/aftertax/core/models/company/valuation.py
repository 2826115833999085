"""The valuation, step by step: operating lines, tax, discounting, the terminal value, and the bridge to a share."""

from typing import Literal, Unpack

import numpy as np

from aftertax.core.finance.discounting.bridge import debt_owed
from aftertax.core.finance.discounting.financing import FinancingPlan
from aftertax.core.finance.leverage import DebtPolicy
from aftertax.core.finance.operations.driver_audit import check_lines
from aftertax.core.finance.operations.going_concern import GoingConcern
from aftertax.core.finance.operations.input_warnings import (
    warn_of_drivers,
    warn_of_lasting_difference,
    warn_of_unused,
    warn_of_unused_step_up,
)
from aftertax.core.finance.operations.lines import Drivers, ForecastInputs, Horizon, operating_lines
from aftertax.core.finance.operations.taxes import TaxInputs, TaxRules
from aftertax.core.models.company.equity import Failure, report_equity
from aftertax.core.models.company.options import OptionMethod, Options, report_share
from aftertax.core.numerics.arrays import Array
from aftertax.core.numerics.outcome import Outcome


class _Operations(ForecastInputs, TaxInputs):
    pass


def company(
    *,
    timing: Literal["end_of_year", "mid_year"],
    year_remaining: Array,
    failure_probability: Array,
    limited_liability: bool,
    cash: Array,
    non_operating_assets: Array,
    other_claims: Array,
    discount_rates: Array | None = None,
    terminal_discount_rate: Array | None = None,
    unlevered_rate: Array | None = None,
    cost_of_debt: Array | None = None,
    debt_policy: DebtPolicy | None = None,
    debt_schedule: Array | None = None,
    debt_to_value: Array | None = None,
    debt: Array | None = None,
    terminal_debt_growth: Array | None = None,
    failure_recovery: Array | None = None,
    failure_proceeds: Array | None = None,
    existing_debt: Array | None = None,
    shares: Array | None = None,
    option_counts: Array | None = None,
    option_strikes: Array | None = None,
    option_years: Array | None = None,
    option_method: OptionMethod = "treasury_stock",
    option_volatility: Array | None = None,
    risk_free_rate: Array | None = None,
    share_price: Array | None = None,
    **operations: Unpack[_Operations],
) -> Outcome:
    outcome, drivers, horizon = Outcome(), Drivers.of(operations), Horizon.of(operations)
    rules = TaxRules.of(operations, ends_steady=horizon.growth is not None)
    plan = None
    if unlevered_rate is not None and cost_of_debt is not None and debt_policy is not None:
        plan = FinancingPlan(
            unlevered_rate, cost_of_debt, debt_policy, debt_to_value, debt, debt_schedule, terminal_debt_growth
        )
        discount_rates = unlevered_rate[np.newaxis]
    assert discount_rates is not None
    warn_of_unused(outcome, drivers, horizon, rules, rate_fades=horizon.fades(discount_rates, terminal_discount_rate))

    rates = horizon.rates(discount_rates, terminal_discount_rate)
    lines = operating_lines(outcome, drivers, horizon, final_rate=rates[-1])
    warn_of_drivers(outcome, drivers, horizon, lines)
    warn_of_unused_step_up(outcome, drivers, horizon)
    warn_of_lasting_difference(outcome, drivers, horizon, lines)
    concern = GoingConcern(outcome, lines, horizon, rules, rates, year_remaining, mid_year=timing == "mid_year")
    valuation = concern.value(plan)
    check_lines(outcome, drivers, horizon, lines, final_rate=rates[-1])

    equity = report_equity(
        outcome,
        valuation.values[0],
        Failure(failure_probability, failure_recovery, failure_proceeds, limited_liability),
        other_assets=cash + non_operating_assets,
        claims=debt_owed(outcome, valuation, existing_debt) + other_claims,
    )
    options = None
    if option_counts is not None and option_strikes is not None and option_years is not None:
        options = Options(
            option_counts, option_strikes, option_years, option_method, option_volatility, risk_free_rate, share_price
        )
    report_share(outcome, equity, shares, options)
    return outcome
