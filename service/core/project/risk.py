"""The betas of the flows after year 0, and the one discount rate that gives the owner's value."""

from typing import NamedTuple

import numpy as np

from service.core.arrays import Array, Mask, as_array
from service.core.outcome import Outcome
from service.core.project.implied_rate import report_rate
from service.core.project.simulation import Sample, standard_error
from service.core.project.venture import Venture

NEAR_ZERO = 1e-3
"""As a share of the gross flows that a value is netted from."""
LEAST_ERRORS = 20
"""A value nearer zero than this many standard errors is too uncertain to divide by."""
THIN = 10


class Claim(NamedTuple):
    """A claim on the flows after year 0, by each replicate."""

    value: Array
    exposure: Array
    """The slope of the value in year 1's shock to the log price."""

    def elasticity(self) -> Array:
        """The claim's beta over the output's. In one period, Lund (2005), eq. A8."""
        return as_array(self.exposure.mean() / self.value.mean())

    def elasticity_error(self) -> Array:
        """The standard error of that ratio, to first order."""
        return standard_error((self.exposure - self.elasticity() * self.value) / self.value.mean())

    def near_zero(self, gross: Array) -> Mask:
        return abs(as_array(self.value.mean())) <= NEAR_ZERO * gross + LEAST_ERRORS * standard_error(self.value)


def report_risk(outcome: Outcome, venture: Venture, sample: Sample, *, output_beta: Array, flows: Array) -> None:
    """`flows` are the owner's, as expected."""
    later, revenue = np.append(0.0, venture.discount[1:]), venture.forward_revenue
    whole = Claim(
        np.array([later @ (revenue - venture.cost)]), np.array([later @ (revenue * venture.price.response())])
    )
    exact = venture.royalty_rate * revenue + (venture.refunding_taxes(revenue) - venture.without_project.excess).sum(0)
    government = Claim(later @ exact + sample.value, venture.marginal_take * whole.exposure + sample.exposure)
    owner = Claim(whole.value - government.value, whole.exposure - government.exposure)
    outcome.report(
        before_tax_beta=output_beta * whole.elasticity(),
        government_beta=output_beta * government.elasticity(),
        asset_beta=output_beta * owner.elasticity(),
        asset_beta_standard_error=abs(output_beta) * owner.elasticity_error(),
    )

    gross = venture.gross_flows[1:].sum()
    owners_results = ["asset_beta", "asset_beta_standard_error", "implied_discount_rate"]
    for names, claim, size, whose, lacking in (
        (["before_tax_beta"], whole, gross, "The flows before tax", "beta"),
        (["government_beta"], government, gross * venture.marginal_take, "The government's flows", "beta"),
        (owners_results, owner, gross, "The owner's flows", "beta and no discount rate"),
    ):
        outcome.undefined(
            names,
            claim.near_zero(size),
            f"{whose} after year 0 are worth {{value}}, too near zero to have a return, so they have no {lacking}.",
            value=claim.value.mean(),
        )
    if not owner.near_zero(gross):
        _warn_of_value(outcome, owner)
        report_rate(outcome, flows, value=as_array(owner.value.mean()), risk_free_rate=venture.risk_free_rate)


def _warn_of_value(outcome: Outcome, owner: Claim) -> None:
    value = as_array(owner.value.mean())
    outcome.warn(
        "negative_later_value",
        value < 0,
        None,
        "The owner's flows after year 0 are worth {value}. asset_beta is then the beta of a liability, and its sign "
        "is the opposite of the owner's exposure to the price.",
        value=value,
    )
    outcome.warn(
        "thin_later_value",
        abs(owner.elasticity()) > THIN,
        None,
        "The owner's flows after year 0 net to {value}, little against their risk. asset_beta is therefore large, and "
        "a small change in any input moves it a lot.",
        value=value,
    )
