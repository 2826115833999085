"""The valuation, step by step: operating lines, tax, discounting, the terminal value, and the bridge to a share."""

from typing import Literal

import numpy as np

from aftertax.core.finance.discounting.bridge import debt_owed
from aftertax.core.finance.discounting.financing import FinancingPlan
from aftertax.core.finance.ledger import InterestRules, LossRules
from aftertax.core.finance.leverage import DebtPolicy
from aftertax.core.models.company.driver_audit import check_lines
from aftertax.core.models.company.equity import Failure, report_equity
from aftertax.core.models.company.going_concern import GoingConcern
from aftertax.core.models.company.input_warnings import warn_of_drivers, warn_of_unused
from aftertax.core.models.company.lines import Drivers, Horizon, Line, operating_lines
from aftertax.core.models.company.options import OptionMethod, Options, report_share
from aftertax.core.models.company.taxes import TaxRules
from aftertax.core.numerics.arrays import Array
from aftertax.core.numerics.outcome import Outcome


def company(
    *,
    years: int,
    tax_rates: Array,
    loss_offset: Literal["carry_forward", "refund", "none"],
    opening_loss: Array,
    failure_probability: Array,
    limited_liability: bool,
    timing: Literal["end_of_year", "mid_year"],
    year_remaining: Array,
    cash: Array,
    non_operating_assets: Array,
    other_claims: Array,
    fade_years: int = 0,
    revenue: Array | None = None,
    growth_rates: Array | None = None,
    revenue_forecast: Array | None = None,
    ebit_margins: Array | None = None,
    ebitda_margins: Array | None = None,
    ebit_forecast: Array | None = None,
    ebitda_forecast: Array | None = None,
    depreciation_shares: Array | None = None,
    depreciation_forecast: Array | None = None,
    sales_to_capital: Array | None = None,
    investment_lead: int = 0,
    net_investment_forecast: Array | None = None,
    capex_shares: Array | None = None,
    capex_forecast: Array | None = None,
    working_capital_shares: Array | None = None,
    working_capital_changes: Array | None = None,
    loss_cap: Array | float = 1.0,
    loss_allowance: Array | float = 0.0,
    carry_forward_years: int | None = None,
    interest_cap: Array | None = None,
    interest_cap_base: Literal["ebitda", "ebit"] = "ebitda",
    interest_allowance: Array | float = 0.0,
    opening_disallowed_interest: Array | float = 0.0,
    discount_rates: Array | None = None,
    unlevered_rate: Array | None = None,
    cost_of_debt: Array | None = None,
    debt_policy: DebtPolicy | None = None,
    debt_schedule: Array | None = None,
    debt_to_value: Array | None = None,
    debt: Array | None = None,
    terminal_debt_growth: Array | None = None,
    terminal_growth: Array | None = None,
    exit_multiple: Array | None = None,
    terminal_investment: Literal["value_driver", "grow_last"] = "value_driver",
    terminal_return_on_capital: Array | None = None,
    terminal_margin: Array | None = None,
    terminal_tax_rate: Array | None = None,
    terminal_discount_rate: Array | None = None,
    run_off_years: int = 0,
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
) -> Outcome:
    outcome = Outcome()
    ebitda = Line(ebitda_forecast, ebitda_margins)
    drivers = Drivers(
        revenue=revenue,
        growth_rates=growth_rates,
        revenue_forecast=revenue_forecast,
        profit=ebitda if ebitda.given else Line(ebit_forecast, ebit_margins),
        profit_is_ebitda=ebitda.given,
        depreciation=Line(depreciation_forecast, depreciation_shares),
        sales_to_capital=sales_to_capital,
        investment_lead=investment_lead,
        net_investment=net_investment_forecast,
        capex=Line(capex_forecast, capex_shares),
        working_capital=Line(working_capital_changes, working_capital_shares),
        tax_rates=tax_rates,
    )
    horizon = Horizon(
        years=years,
        fade_years=fade_years,
        growth=terminal_growth,
        exit_multiple=exit_multiple,
        grows_last_investment=terminal_investment == "grow_last",
        return_on_capital=terminal_return_on_capital,
        margin=terminal_margin,
        tax_rate=terminal_tax_rate,
        run_off_years=run_off_years,
    )
    life = 0 if loss_offset == "none" else carry_forward_years
    rules = TaxRules(
        losses=LossRules(life, loss_cap=loss_cap, opening_loss=opening_loss, loss_allowance=loss_allowance),
        refunds=loss_offset == "refund",
        interest=InterestRules(interest_cap, interest_allowance, opening_disallowed_interest),
        caps_ebitda=interest_cap_base == "ebitda",
        ends_steady=terminal_growth is not None,
    )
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
