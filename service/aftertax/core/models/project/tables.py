"""What the owner and the government can expect in each year."""

from typing import NamedTuple

import numpy as np

from aftertax.core.models.project.cash_flows import ProjectFlows
from aftertax.core.models.project.contract import Division
from aftertax.core.models.project.simulation import Sample
from aftertax.core.numerics.arrays import Array, Mask
from aftertax.core.numerics.outcome import Records

WELL_SAMPLED = 0.01


class Tables(NamedTuple):
    years: Records
    tax_years: Records
    owners_flows: Array


def tables_of(project: ProjectFlows, sample: Sample) -> Tables:
    years, actual = project.price.years, sample.actual
    well_sampled = abs(sample.mean_multiple - 1) <= WELL_SAMPLED
    taxes, division = _expected_taxes(project, sample, well_sampled), _expected_division(project, sample, well_sampled)
    before_tax = project.revenue - project.cost
    after_tax: Array = before_tax - division.royalty - division.government_oil - taxes.sum(axis=0)

    by_year = {"revenue": project.revenue, "before_tax_cash_flow": before_tax, "after_tax_cash_flow": after_tax}
    by_year |= division._asdict() if project.sharing else {"royalty": division.royalty}
    by_tax = {"tax": taxes, "loss_carried": actual.carried - project.without_project.carried}
    by_tax["paying_probability"] = actual.paying
    if sample.without_debt and project.regime.interest is not None:
        lost = (actual.by_tax - sample.without_debt.by_tax).sum(axis=0)
        by_year |= {"interest": project.regime.interest, "tax_shield": project.regime.certain_shield - lost}
        deducted = project.regime.deductible_interest - np.diff(actual.disallowed_interest, prepend=0.0)
        by_tax |= {"interest_deducted": deducted, "disallowed_interest": actual.disallowed_interest}
    return Tables(
        years=Records({"year": range(years), **by_year}),
        tax_years=Records(
            {
                "year": [*range(years)] * len(taxes),
                "name": [tax.name for tax in project.taxes for _ in range(years)],
                **{name: rows.ravel() for name, rows in by_tax.items()},
            }
        ),
        owners_flows=after_tax,
    )


def _expected_division(project: ProjectFlows, sample: Sample, well_sampled: Mask) -> Division:
    """The paths' mean revenue is not quite the expected revenue, and the linear contract divides the difference.

    Where the ceiling binds on every path, cost oil takes its part too, unless the paths miss the mean price.
    """
    linear, seen = project.linear, sample.division
    if seen is None:
        nothing = np.zeros_like(project.revenue)
        return Division(linear.royalty_rates * project.revenue, nothing, nothing, nothing, nothing)
    missed = project.revenue * (1 - sample.mean_multiple)
    royalty = np.where((seen.royalty == 0) & well_sampled, 0.0, seen.royalty + linear.royalty_rates * missed).clip(0.0)
    if not project.sharing:
        return seen._replace(royalty=royalty)
    tranche = project.sharing.first_tranche
    net = np.maximum((1 - tranche) * project.revenue - royalty, 0.0)
    cost_oil = np.where(sample.at_ceiling & well_sampled, seen.cost_oil / sample.mean_multiple, seen.cost_oil)
    profit_oil = np.where((seen.profit_oil == 0) & well_sampled, 0.0, np.maximum(net - cost_oil, 0.0))
    government_oil = seen.government_oil + linear.shares * (profit_oil - seen.profit_oil + tranche * missed)
    return Division(royalty, net - profit_oil, seen.unrecovered_cost, profit_oil, government_oil.clip(0.0))


def _expected_taxes(project: ProjectFlows, sample: Sample, well_sampled: Mask) -> Array:
    """What the project adds to each tax, of shape (taxes, years).

    The control variate leaves a trace of noise on a tax that is hardly ever paid. So one that cannot be refunded is
    kept from falling below nothing, and one that no path paid is nothing, unless the paths miss the mean price.
    """
    added = project.linear_taxes(project.revenue) + sample.actual.by_tax - project.without_project.excess
    nothing = -project.without_project.paid - project.regime.credits
    for place, tax in enumerate(project.taxes):
        if tax.losses and not tax.losses.carry_back_years:
            unrefunded = np.s_[place, : -1 if tax.losses.refund_at_end else None]
            added[unrefunded] = np.maximum(added[unrefunded], nothing[unrefunded])
    return np.where(sample.actual.idle & well_sampled, nothing, added)
