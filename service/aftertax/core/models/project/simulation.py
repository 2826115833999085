"""The one simulated quantity: the excess of the government's receipts over their linear part.

It is found on the same draws under the actual rules, without the debt, and with losses refunded. Only sums are kept,
so memory does not grow with the paths.
"""

from typing import NamedTuple

import numpy as np
import scipy

from aftertax.core.finance.option import normal_density
from aftertax.core.models.project.cash_flows import BeforeTax, ProjectFlows
from aftertax.core.models.project.contract import Division
from aftertax.core.models.project.regime import Regime
from aftertax.core.models.project.shocks import Block, blocks
from aftertax.core.numerics.arrays import Array, Mask, as_array
from aftertax.core.numerics.sampling import Design

ROUNDING = 1e-12
"""A payment this small, against its tax's allowances and the costs, is rounding and no payment."""
TAIL_STEP, TAIL_END = 0.25, 12.0
CERTAIN = Design(1, 0)


class Excess(NamedTuple):
    """The excess of the government's receipts over their linear part, under one set of rules."""

    today: Array
    """The excess of year 0."""
    value: Array
    """Each replicate's estimate of the present value of the excess after year 0."""
    exposure: Array
    """Each replicate's estimate of the slope of that value in year 1's shock."""
    by_tax: Array
    """The expected excess of each tax. This and the fields below have the shape (taxes, years)."""
    carried: Array
    paying: Array
    idle: Mask
    """Where no path paid the tax or had it refunded."""
    disallowed_interest: Array


class Sample(NamedTuple):
    actual: Excess
    without_debt: Excess | None
    with_refunds: Array | None
    """The value of the whole excess if every tax refunded losses, by each replicate. None where there is none."""
    division: Division | None
    """The mean over the paths around the expected prices. None under a flat royalty."""
    at_ceiling: Mask
    """The years in which every path around the expected prices left some cost unrecovered."""
    mean_multiple: Array
    """By year, the sample's mean price over the true mean."""


class Tails(NamedTuple):
    """A gauge of how much of each value lies with prices more extreme than the paths can be expected to show."""

    after_tax: Array
    shield: Array
    full_offset: Array


class _Tally:
    """The running sums of one set of rules."""

    def __init__(self, project: ProjectFlows, regime: Regime, design: Design) -> None:
        self.later, self.regime, self.design = project.later, regime, design
        self.least = ROUNDING * (regime.allowed + project.operating_cost).max(axis=1)
        self.today = as_array(0.0)
        self.value, self.exposure = np.zeros((2, design.replicates))
        self.excess, self.carried, self.paying, self.refunded, self.disallowed = np.zeros((5, *regime.allowed.shape))

    def add(self, block: Block, before_tax: BeforeTax) -> None:
        width = block.multiples.shape[1]
        expected = np.s_[:, -width:]
        values = np.zeros(4 * width)
        if before_tax.excess is not None:
            values += self.later @ before_tax.excess
            self.today = before_tax.excess[0, 0]
        for place, tax in enumerate(self.regime.assess(before_tax.profits)):
            values += self.later @ tax.excess
            self.excess[place] += tax.excess[expected].sum(axis=1)
            self.carried[place] += tax.carried[expected].sum(axis=1)
            self.paying[place] += (tax.paid[expected] > self.least[place]).sum(axis=1)
            self.refunded[place] += tax.paid[expected].min(axis=1) < -self.least[place]
            if tax.interest:
                self.disallowed[place] += tax.interest.disallowed[expected].sum(axis=1)
        value, up, down, _ = values.reshape(4, width)
        self.value += _by_replicate(value, self.design)
        self.exposure += _by_replicate((up - down) / (2 * block.move), self.design)

    def means(self) -> Excess:
        paths = self.design.paths
        return Excess(
            today=self.today + self.excess[:, 0].sum() / paths,
            value=self.value,
            exposure=self.exposure,
            by_tax=self.excess / paths,
            carried=self.carried / paths,
            paying=self.paying / paths,
            idle=self.paying + self.refunded == 0,
            disallowed_interest=self.disallowed / paths,
        )


def simulate(project: ProjectFlows, design: Design, seed: int) -> Sample:
    regime, years = project.regime, project.price.years
    actual = _Tally(project, regime, design)
    without_debt = _Tally(project, regime.without_debt, design) if project.debt else None
    with_refunds = None if project.full_offset_is_exact else np.zeros(design.replicates)
    division_sums, multiple_sums = np.zeros((len(Division._fields), years)), np.zeros(years)
    at_ceiling = np.full(years, True)
    for block in blocks(project, design, seed):
        width = block.multiples.shape[1]
        before_tax = project.before_tax(block.revenue, block.read)
        actual.add(block, before_tax)
        if without_debt:
            without_debt.add(block, before_tax)
        if with_refunds is not None:
            with_refunds += _by_replicate(_values(project, regime.with_refunds, before_tax, width), design)
        if before_tax.division:
            division_sums += [line[:, -width:].sum(axis=1) for line in before_tax.division]
            at_ceiling &= before_tax.division.unrecovered_cost[:, -width:].min(axis=1) > 0
        multiple_sums += block.multiples.sum(axis=1)
    return Sample(
        actual=actual.means(),
        without_debt=without_debt.means() if without_debt else None,
        with_refunds=with_refunds,
        division=None if project.contract.is_flat_royalty else Division(*division_sums / design.paths),
        at_ceiling=at_ceiling,
        mean_multiple=multiple_sums / design.paths,
    )


def standard_error(replicates: Array) -> Array:
    """The standard error of the replicates' mean. It is 0 for the single replicate of a certain price."""
    count = len(replicates)
    return as_array(replicates.std(ddof=1) / count**0.5 if count > 1 else 0.0)


def values_beyond_reach(project: ProjectFlows, paths: int) -> Tails:
    """Holds the price z standard deviations from its median in every year, and integrates the change in each excess
    over z in each tail, from where one path is expected to lie."""
    distances = np.arange(-scipy.special.ndtri(1 / paths), TAIL_END, TAIL_STEP)
    departures = np.multiply.outer(np.sqrt(project.price.variances()), np.append(distances, -distances))
    before_tax = project.before_tax(project.forward_revenue[:, np.newaxis] * project.price.multiples(departures))

    def values(regime: Regime) -> Array:
        return _values(project, regime, before_tax, 2 * len(distances)).reshape(2, -1)

    def gauge(tails: Array) -> Array:
        return as_array((abs(tails - tails[:, :1]) @ normal_density(distances)).sum() * TAIL_STEP)

    actual, nothing = values(project.regime), as_array(0.0)
    return Tails(
        after_tax=gauge(actual),
        shield=gauge(values(project.regime.without_debt) - actual) if project.debt else nothing,
        full_offset=nothing if project.full_offset_is_exact else gauge(values(project.regime.with_refunds)),
    )


def _values(project: ProjectFlows, regime: Regime, before_tax: BeforeTax, paths: int) -> Array:
    """The present value of the excess, including year 0's, on each of the first `paths` paths."""
    values = np.zeros(paths) if before_tax.excess is None else project.discount @ before_tax.excess[:, :paths]
    for tax in regime.assess({base: profit.first(paths) for base, profit in before_tax.profits.items()}):
        values += project.discount @ tax.excess
    return values


def _by_replicate(values: Array, design: Design) -> Array:
    """What a block's paths add to each replicate's mean."""
    return as_array(values.reshape(design.replicates, -1).sum(axis=1) / 2**design.depth)
