"""The one simulated quantity: the excess of the taxes over what they would take if they refunded losses.

Each draw is followed four times: risk-neutral, for value; with year 1's shock nudged up and down, for beta; and around
the expected prices, for the tables. Only sums are kept, so memory does not grow with the paths.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy.special import ndtri

from service.core.arrays import Array, Mask, as_array
from service.core.option import normal_density
from service.core.project.sampling import Design, normal_blocks
from service.core.project.venture import Venture

BLOCK_PATH_YEARS = 2**14
LEAST_BLOCK = 64
LEAST_NUDGE = 1e-6
ROUNDING = 1e-12
"""A payment this small, against its tax's allowances and the costs, is rounding and no payment."""
TAIL_STEP, TAIL_END = 0.25, 12.0


class Sample(NamedTuple):
    value: Array
    """The value of the excess after year 0, by each replicate."""
    exposure: Array
    """Its slope in year 1's shock, by each replicate."""
    excess: Array
    """Expected, like `carried` and `paying`, and of shape (taxes, years)."""
    carried: Array
    paying: Array
    idle: Mask
    """Where no path paid the tax or had it refunded."""
    mean_multiple: Array
    """By year, the sample's mean price over the true mean."""


def simulate(venture: Venture, design: Design, seed: int) -> Sample:
    price, later = venture.price, np.append(0.0, venture.discount[1:])
    # A nudge that spans some paths' kinks keeps beta continuous in the inputs. Its bias falls as 1/paths.
    nudge = max(price.volatility / design.paths**0.5, LEAST_NUDGE)
    moves = 1 + np.multiply.outer(price.response(), [0.0, nudge, -nudge])
    means = np.column_stack([venture.forward_revenue[:, np.newaxis] * moves, venture.revenue])
    least = ROUNDING * (venture.allowed + venture.operating_cost).max(axis=1)

    values = np.zeros((4, design.replicates))
    excess, carried, paying, refunded = np.zeros((4, *venture.allowed.shape))
    multiple_sums = np.zeros(price.years)
    for multiples in _price_blocks(venture, design, seed):
        width = multiples.shape[1]
        revenue = (means[:, :, np.newaxis] * multiples[:, np.newaxis]).reshape(price.years, -1)
        block = np.zeros(4 * width)
        for place, tax in enumerate(venture.assess(revenue)):
            block += later @ tax.excess
            excess[place] += tax.excess[:, -width:].sum(axis=1)
            carried[place] += tax.carried[:, -width:].sum(axis=1)
            paying[place] += (tax.paid[:, -width:] > least[place]).sum(axis=1)
            refunded[place] += tax.paid[:, -width:].min(axis=1) < -least[place]
        values += block.reshape(4, design.replicates, -1).sum(axis=2)
        multiple_sums += multiples.sum(axis=1)

    value, up, down, _ = values / 2**design.depth
    return Sample(
        value=value,
        exposure=(up - down) / (2 * nudge),
        excess=excess / design.paths,
        carried=carried / design.paths,
        paying=paying / design.paths,
        idle=paying + refunded == 0,
        mean_multiple=multiple_sums / design.paths,
    )


def standard_error(replicates: Array) -> Array:
    """Of their mean. A lone replicate comes from a certain price, and has none."""
    count = len(replicates)
    return as_array(replicates.std(ddof=1) / count**0.5 if count > 1 else 0.0)


def value_beyond_reach(venture: Venture, paths: int) -> Array:
    """A gauge of the value that lies with prices more extreme than this many paths can be expected to show.

    It holds the price z standard deviations from its median in every year, and integrates the change in the excess
    over z in each tail, from where one path is expected to lie.
    """
    distances = np.arange(-ndtri(1 / paths), TAIL_END, TAIL_STEP)
    departures = np.multiply.outer(np.sqrt(venture.price.variances()), np.append(distances, -distances))
    revenue = venture.forward_revenue[:, np.newaxis] * venture.price.multiples(departures)
    tails = np.sum([venture.discount @ tax.excess for tax in venture.assess(revenue)], axis=0).reshape(2, -1)
    return as_array((abs(tails - tails[:, :1]) @ normal_density(distances)).sum() * TAIL_STEP)


def _price_blocks(venture: Venture, design: Design, seed: int) -> Iterator[Array]:
    """Prices as multiples of their mean, of shape (years, paths), a replicate's paths side by side."""
    price = venture.price
    if price.volatility == 0:
        yield np.ones((price.years, 1))
        return
    loadings, most = price.loadings(), max(BLOCK_PATH_YEARS // price.years, LEAST_BLOCK)
    for draws in normal_blocks(design, dimensions=price.years - 1, seed=seed, most_paths=most):
        yield price.multiples(loadings @ draws.reshape(len(draws), -1))
