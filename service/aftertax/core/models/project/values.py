"""Present values: each is an exact linear part plus the simulated excess."""

from typing import NamedTuple

from aftertax.core.models.project.cash_flows import ProjectFlows
from aftertax.core.models.project.regime import refunding
from aftertax.core.models.project.simulation import Sample
from aftertax.core.numerics.arrays import Array, as_array


class Shield(NamedTuple):
    """The interest tax shield: the taxes without the debt, less those with it."""

    if_certain: Array
    value: Array
    """Each replicate's estimate of the shield's value. `exposure` is its slope in year 1's shock."""
    exposure: Array


class Values(NamedTuple):
    before_tax: Array
    government: Array
    linear_full_offset: Array
    """The exact part of `full_offset`."""
    full_offset: Array
    loss_offset_cost: Array
    opening_refund: Array
    """What the opening losses would fetch today under full offset, whoever gets it."""
    shield: Shield | None


def values_of(project: ProjectFlows, sample: Sample) -> Values:
    discount, revenue, actual = project.discount, project.forward_revenue, sample.actual
    before_tax = as_array(discount @ (revenue - project.cost))
    linear = discount @ project.linear_receipts
    excess = actual.today + actual.value.mean() - discount @ project.without_project.excess.sum(axis=0)
    refunded_excess = 0.0 if sample.with_refunds is None else sample.with_refunds.mean()

    # Under full offset an opening loss is refunded today. An owner with other income gets that without the project.
    opening_refund = refunding(project.taxes, project.opening_losses).sum()
    own_refund = opening_refund if project.other_income is None else 0.0
    linear_full_offset = before_tax - linear + own_refund

    shield = None
    if unlevered := sample.without_debt:
        certain = as_array(discount @ project.regime.certain_shield)
        shield = Shield(certain, certain + (unlevered.value - actual.value), unlevered.exposure - actual.exposure)
    return Values(
        before_tax=before_tax,
        government=linear + excess,
        linear_full_offset=linear_full_offset,
        full_offset=linear_full_offset - refunded_excess,
        loss_offset_cost=excess - refunded_excess + own_refund,
        opening_refund=opening_refund,
        shield=shield,
    )
