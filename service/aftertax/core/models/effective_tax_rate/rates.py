"""The cost of capital and the effective rates: for each asset, for each source of finance, and for the whole mix."""

from typing import NamedTuple

import numpy as np

from aftertax.core.checks.schedule_terms import warn_of_terms
from aftertax.core.finance.depreciation import Method, schedules_of
from aftertax.core.finance.rate_limits import require_possible_return
from aftertax.core.models.effective_tax_rate.audit import gap_to_ledger
from aftertax.core.models.effective_tax_rate.rent import Appraisal, Asset, Economy, Finance, Rent, appraise
from aftertax.core.numerics.arrays import Array, Mask, filled, first_row, pick, stack
from aftertax.core.numerics.outcome import Outcome, Records

SOURCES = {"retained_earnings": Finance(0.0, 0.0), "new_equity": Finance(0.0, 1.0), "debt": Finance(1.0, 0.0)}
SHAREHOLDER_RATE = "the shareholders' discount rate"
ROUNDING = 1e-12
"""A cost of capital below this counts as 0."""
LARGEST_MARGINAL_RATE = 10
"""A marginal rate beyond this size shows only that the cost of capital is near zero."""


class Rates(NamedTuple):
    cost_of_capital: Array
    tax_wedge: Array
    marginal_rate: Array
    average_rate: Array

    @property
    def has_marginal_rate(self) -> Mask:
        """The wedge is no meaningful share of a cost of capital that is negative or near zero."""
        return (self.cost_of_capital > ROUNDING) & (abs(self.marginal_rate) <= LARGEST_MARGINAL_RATE)


def effective_tax_rate(
    *,
    tax_rate: Array,
    real_rate: Array,
    inflation: Array,
    profit_rate: Array,
    debt_share: Array,
    new_equity_share: Array,
    interest_deductible: Array,
    notional_rate: Array,
    investor_tax_debt: Array,
    dividend_tax: Array,
    gains_tax: Array,
    names: tuple[str, ...],
    methods: tuple[Method, ...],
    weight: Array,
    depreciation_rate: Array,
    life: Array,
    rate: Array,
    bonus: Array,
    credit: Array,
    basis_reduction: Array,
    property_tax: Array,
    fifo_share: Array,
    deductions: Array,
    listed_years: tuple[int, ...],
) -> Outcome:
    """The arguments from `names` on have an entry for each asset. A life or a rate counts only under a method that has
    one. `deductions` joins all the listed schedules, whose lengths are `listed_years`."""
    outcome, finance = Outcome(), Finance(debt_share, new_equity_share)
    economy = Economy(
        tax_rate, real_rate, inflation, interest_deductible, notional_rate, investor_tax_debt, dividend_tax, gains_tax
    )
    schedules = schedules_of(methods, bonus, life, rate, deductions, listed_years)
    columns = zip(depreciation_rate, schedules, credit, basis_reduction, property_tax, fifo_share, strict=True)
    assets = [Asset(*terms) for terms in columns]
    _validate(outcome, economy, finance, weight)
    appraisals = [_appraised(outcome, economy, asset, f"assets.{place}.") for place, asset in enumerate(assets)]

    shares = weight / weight.max(axis=0)
    shares /= shares.sum(axis=0)
    rents = Rent(*np.array([appraisal.rent for appraisal in appraisals]).swapaxes(0, 1))
    mixed = Rent(*((shares * part).sum(axis=0) for part in rents))
    by_asset, whole = (_rates(economy, rent, finance, profit_rate) for rent in (rents, mixed))
    by_source = Rates(
        *np.array([_rates(economy, mixed, source, profit_rate) for source in SOURCES.values()]).swapaxes(0, 1)
    )

    costs, averages = by_asset.cost_of_capital, by_asset.average_rate
    gaps = [
        gap_to_ledger(economy, asset, finance, cost_of_capital=cost, profit_rate=profit_rate, average_rate=average)
        for asset, cost, average in zip(assets, costs, averages, strict=True)
    ]
    outcome.check("rates_match_yearly_ledger", np.max(gaps, axis=0), 0.0, scale=filled(tax_rate, 1.0))
    sources = stack(np.maximum(1 - debt_share - new_equity_share, 0.0), new_equity_share, debt_share)
    outcome.check(
        "assets_and_sources_give_one_cost",
        (shares * costs).sum(axis=0),
        (sources * by_source.cost_of_capital).sum(axis=0),
        scale=1 + abs(costs).max(axis=0) + abs(by_source.cost_of_capital).max(axis=0),
    )
    _warn_of_rates(outcome, whole, profit_rate)
    _warn_of_rows(outcome, whole, by_asset, by_source)
    outcome.warn(
        "average_rate_with_personal_taxes",
        investor_tax_debt != gains_tax,
        "investor_tax_debt",
        "Personal taxes change the shareholders' discount rate, and with it `average_rate`, which a tax on interest "
        "alone can make negative. Compare it only between systems with the same personal taxes.",
    )

    allowance_value = np.array([appraisal.allowance_value for appraisal in appraisals])
    return outcome.report(
        **whole._asdict(),
        saver_return=economy.saver_return,
        shareholder_rate=economy.shareholder_rate,
        assets=Records(
            {"name": names, "share": shares, "allowance_value": allowance_value, **by_asset._asdict()},
            {"marginal_rate": ~by_asset.has_marginal_rate},
        ),
        financing=Records(
            {"source": tuple(SOURCES), "share": sources, **by_source._asdict()},
            {"marginal_rate": ~by_source.has_marginal_rate},
        ),
    )


def _rates(economy: Economy, rent: Rent, finance: Finance, profit_rate: Array) -> Rates:
    """All assets gain alike from profit, so the cost of capital of a mixed rent is the mean of theirs."""
    cost = -rent.at(0.0, finance) / rent.per_profit
    wedge, real_rate = cost - economy.saver_return, economy.real_rate
    average = (profit_rate - real_rate - (1 + real_rate) * rent.at(profit_rate, finance)) / profit_rate
    return Rates(cost, wedge, wedge / cost, average)


def _validate(outcome: Outcome, economy: Economy, finance: Finance, weight: Array) -> None:
    raised = np.add(finance.debt, finance.new_equity)
    message = (
        "`debt_share` and `new_equity_share` add up to {total:share}, which is more than all the money raised. Lower "
        "one of them: what they leave is retained earnings."
    )
    outcome.refuse("invalid_input", raised > 1 + ROUNDING, "debt_share", message, total=raised)
    message = "Every asset has a weight of 0, so there is no mix to average. Give at least one a positive weight."
    outcome.refuse("invalid_input", weight.max(axis=0) == 0, "assets.0.weight", message)
    require_possible_return(outcome, "real_rate", SHAREHOLDER_RATE, economy.shareholder_rate)


def _appraised(outcome: Outcome, economy: Economy, asset: Asset, prefix: str) -> Appraisal:
    rate = economy.shareholder_rate
    asset.schedule.validate(outcome, rate, rate_name=SHAREHOLDER_RATE, prefix=prefix)
    appraisal = appraise(economy, asset)
    outcome.refuse(
        "unbounded_value",
        np.isinf(appraisal.relief) & (rate <= 0) & np.isfinite(appraisal.allowance_value),
        "notional_rate",
        "The book value of {asset:field} is never written off in full, so it earns the notional deduction for ever. "
        f"At {SHAREHOLDER_RATE} of {{rate:rate}}, that has no finite value. Raise `real_rate` or `inflation`.",
        asset=prefix[:-1],
        rate=rate,
    )
    outcome.warn(
        "relief_exceeds_cost",
        appraisal.relief > 1 + ROUNDING,
        prefix[:-1],
        "Tax relief on this asset is worth {relief:share} of its cost, so buying it would pay even if it earned "
        "nothing. Check its credit and its deductions.",
        relief=appraisal.relief,
    )
    outcome.warn(
        "fifo_with_allowances",
        (asset.fifo_share > 0) & (appraisal.allowance_value > 0),
        f"{prefix}fifo_share",
        "This asset is taxed on its rise in price, as inventories are, and also gets depreciation allowances. For "
        "inventories, set `method` to none.",
    )
    warn_of_terms(outcome, asset.schedule, prefix)
    message = "`basis_reduction` was ignored, because this asset has no `credit`."
    outcome.warn(
        "ignored_input", (asset.basis_reduction > 0) & (asset.credit == 0), f"{prefix}basis_reduction", message
    )
    return appraisal


def _is_unstable(rates: Rates) -> Mask:
    return rates.has_marginal_rate & (abs(rates.marginal_rate) > 1)


def _warn_of_rows(outcome: Outcome, whole: Rates, by_asset: Rates, by_source: Rates) -> None:
    """Warn of an asset's or a source's unstable marginal rate, unless the whole mix already has a warning."""
    unwarned = whole.has_marginal_rate & ~_is_unstable(whole)
    _, index = first_row(_is_unstable(by_asset))
    rows: list[tuple[str, str | None, Rates]] = [
        ("of this asset", "assets.{index}", Rates(*(pick(column, index) for column in by_asset)))
    ]
    for source, row in zip(SOURCES, zip(*by_source, strict=True), strict=True):
        rows.append((f"with {source.replace('_', ' ')} alone", None, Rates(*row)))
    for whose, field, rates in rows:
        outcome.warn(
            "marginal_rate_unstable",
            _is_unstable(rates) & unwarned,
            field,
            f"The marginal rate {whose}, {{rate:share}}, is a share of a cost of capital of only {{cost:rate}}, so a "
            "small change in any input moves it far. Compare it by `tax_wedge` instead.",
            index=index,
            rate=rates.marginal_rate,
            cost=rates.cost_of_capital,
        )


def _warn_of_rates(outcome: Outcome, whole: Rates, profit_rate: Array) -> None:
    cost = whole.cost_of_capital
    message = (
        "`marginal_rate` is undefined, because it is a share of the cost of capital, which at {cost:rate} is negative "
        "or too close to zero. Use `tax_wedge` instead."
    )
    outcome.undefined(["marginal_rate"], ~whole.has_marginal_rate, message, cost=cost)
    outcome.warn(
        "marginal_rate_unstable",
        _is_unstable(whole),
        None,
        "The marginal rate of {rate:share} is a share of a cost of capital of only {cost:rate}, so a small change in "
        "any input moves it far. Compare tax systems by `tax_wedge` instead.",
        rate=whole.marginal_rate,
        cost=cost,
    )
    outcome.warn(
        "profit_below_cost_of_capital",
        profit_rate < cost - ROUNDING,
        "profit_rate",
        "A return of {profit:rate} is below the cost of capital of {cost:rate}, so the average rate is that of an "
        "investment that would not be made. Raise `profit_rate`.",
        profit=profit_rate,
        cost=cost,
    )
