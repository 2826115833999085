"""The checks. Each takes a second route on purpose, and shares no formula with the route that it checks."""

from dataclasses import replace

import numpy as np

from aftertax.core.checks.limits import in_range
from aftertax.core.models.project.accounts import Books
from aftertax.core.models.project.cash_flows import ProjectFlows
from aftertax.core.models.project.simulation import CERTAIN, simulate
from aftertax.core.models.project.values import Values, values_of
from aftertax.core.numerics.arrays import Array, as_array
from aftertax.core.numerics.outcome import Outcome

SLUMP_AND_RECOVERY = (1.0, 0.0, 0.1, 2.0, 0.5, 0.0, 0.3, 1.0, 3.0)
"""The trial path's prices as multiples of the expected prices. The pattern repeats in a longer project."""
_SHOCKS, _WEIGHTS = np.polynomial.hermite_e.hermegauss(32)
LARGEST_DEVIATION = 2.5
"""The largest standard deviation of the log price at which the nodes integrate the price to fourteen digits."""


def check_prices(outcome: Outcome, project: ProjectFlows, *, volatility: Array, mean_reversion: Array) -> None:
    """The simulated log price has the variance of its yearly recursion, and the price has its forecast as its mean."""
    price = project.price
    variances = np.zeros(price.years)
    kept = np.exp(-2 * mean_reversion)
    for year in range(1, price.years):
        variances[year] = kept * variances[year - 1] + volatility * volatility
    gap = abs(np.square(project.loadings).sum(axis=1) - variances).max()
    size = variances[-1] * max(1, price.years**2 / 1000)  # The principal components lose digits in step with this.
    outcome.check("paths_have_the_stated_variance", gap, 0.0, scale=size, where=in_range(size))
    deviations = np.sqrt(variances)
    means = price.multiples(np.multiply.outer(deviations, _SHOCKS)) @ _WEIGHTS / _WEIGHTS.sum()
    outcome.check("prices_average_to_their_forecast", abs(means - 1)[deviations <= LARGEST_DEVIATION].max(), 0.0)


def check_values(outcome: Outcome, project: ProjectFlows, values: Values) -> None:
    books = Books(project, project.revenue * np.resize(SLUMP_AND_RECOVERY, project.price.years))
    _check_yearly_amounts(outcome, project, books)
    _check_full_offset(outcome, project, books, values.linear_full_offset)
    if project.debt or not project.full_offset_is_exact:
        _check_trial_values(outcome, project, books)


def _check_yearly_amounts(outcome: Outcome, project: ProjectFlows, books: Books) -> None:
    """On the trial path, the contract's lines are the accounts', and so are the linear taxes plus their excess."""
    before_tax = project.before_tax(books.revenue[:, np.newaxis])
    if before_tax.division:
        gap = abs(np.array(before_tax.division)[..., 0] - books.shares[:-1]).max()
        size = (books.revenue + books.recoverable).sum() + books.shares.unrecovered_cost.max()
        outcome.check("contract_matches_cost_by_cost_accounts", gap, 0.0, scale=size)

    if not project.taxes:
        return
    excess = np.array([tax.excess[:, 0] for tax in project.regime.assess(before_tax.profits)])
    added = project.linear_taxes(books.revenue) + excess - project.without_project.excess
    paid, anyway = books.taxes(project.taxes)
    size = _sizes(project, books, paid).sum()
    outcome.check("ledger_matches_loss_by_loss_accounts", abs(added - (paid - anyway)).max(), 0.0, scale=size)


def _check_full_offset(outcome: Outcome, project: ProjectFlows, books: Books, linear_full_offset: Array) -> None:
    """Value revenue, costs, allowances and interest apart, each at its own rate, where the valuation nets them year by
    year. The linear contract's rates are taken as given, since the excess makes up for any."""
    discount, shares = project.discount, project.linear.shares
    exposed = project.price.persistence ** np.arange(project.price.years - 1)
    yearly = (1 + project.output_return) ** -exposed * (1 + project.risk_free_rate) ** (exposed - 1)
    kept = (project.revenue * (1 - project.linear.royalty_rates) * (1 - shares)) @ np.cumprod(np.append(1.0, yearly))
    opening_pool = project.sharing.opening_pool if project.sharing else 0.0
    cost_oil = books.recoverable @ discount + opening_pool
    contractor_oil = kept - cost_oil + (shares * books.recoverable) @ discount + shares[0] * opening_pool
    profit = contractor_oil + cost_oil - project.operating_cost @ discount
    investment, interest = project.investment @ discount, books.interest @ discount

    values: list[Array] = []
    size = project.gross_flows.sum() + cost_oil
    for tax, written_off in zip(project.taxes, books.written_off, strict=True):
        deducted = written_off @ discount + (tax.opening_loss if project.other_income is None else 0.0)
        base = (profit if tax.base == "income" else contractor_oil) - deducted
        base -= sum(values[earlier] for earlier in tax.deducts) + (0.0 if tax.deducts_interest is False else interest)
        values.append(tax.rate * base - tax.investment_credit * investment)
        size += deducted + abs(interest)
    by_parts = profit - investment - sum(values)
    outcome.check("full_offset_value_matches_its_parts", linear_full_offset, by_parts, scale=size)


def _check_trial_values(outcome: Outcome, project: ProjectFlows, books: Books) -> None:
    """Run the whole valuation as if the trial path were certain, and discount the accounts beside it."""
    trial = replace(
        project,
        revenue=books.revenue,
        price=project.price._replace(volatility=0.0),
        output_return=project.risk_free_rate,
    )
    values = values_of(trial, simulate(trial, CERTAIN, 0))
    factors = np.cumprod(np.append(1.0, np.full(project.price.years - 1, 1 / (1 + project.risk_free_rate))))
    flows = books.owners_flows(project.taxes)
    size = _sizes(project, books, books.taxes(project.taxes)[0]) @ factors

    refunding = [tax._replace(losses=None) for tax in project.taxes]
    if not project.full_offset_is_exact:
        refund = values.opening_refund if project.other_income is None else 0.0
        found = np.array([values.before_tax - values.government, values.full_offset - refund])
        gap = abs(found - np.array([flows, books.owners_flows(refunding)]) @ factors).max()
        outcome.check("simulated_values_match_the_accounts", gap, 0.0, scale=size + abs(refund))
    if values.shield:
        certain = [tax._replace(interest_cap=None) for tax in refunding]
        saved = flows - books.owners_flows(project.taxes, with_debt=False)
        saved_if_certain = books.owners_flows(certain) - books.owners_flows(certain, with_debt=False)
        found = np.array([values.shield.value[0], values.shield.if_certain])
        gap = abs(found - np.array([saved, saved_if_certain]) @ factors).max()
        outcome.check("tax_shield_matches_accounts_with_and_without_debt", gap, 0.0, scale=size)


def _sizes(project: ProjectFlows, books: Books, paid: Array) -> Array:
    """Each year's amounts, all counted as positive, and once for each tax."""
    other = 0.0 if project.other_income is None else abs(project.other_income)
    yearly = books.revenue + project.operating_cost + books.recoverable + abs(books.interest) + other
    opening_pool = project.sharing.opening_pool if project.sharing else 0.0
    return as_array((yearly + opening_pool) * max(len(paid), 1) + sum(books.written_off) + abs(paid).sum(axis=0))
