"""The betas of the flows after year 0, and the one discount rate that gives the owner's value."""

from typing import NamedTuple

import numpy as np

from aftertax.core.models.project.cash_flows import ProjectFlows
from aftertax.core.models.project.implied_rate import report_rate
from aftertax.core.models.project.simulation import Excess, standard_error
from aftertax.core.models.project.values import Shield
from aftertax.core.numerics.arrays import Array, Mask, as_array
from aftertax.core.numerics.outcome import Outcome

ROUNDING = 1e-12
"""A value below this share of the gross flows is quoted as 0."""
NEAR_ZERO = 1e-3
"""A value below this share of its gross flows is too near zero to divide by."""
LEAST_ERRORS = 20
"""A value nearer zero than this many standard errors is too uncertain to divide by."""
THIN = 10


class Claim(NamedTuple):
    """A claim on the flows after year 0, with an estimate from each replicate."""

    value: Array
    exposure: Array
    """The slope of the value in year 1's shock to the log price."""

    def elasticity(self) -> Array:
        """The claim's beta over the output's. In one period, Lund (2005), eq. A8."""
        return as_array(self.exposure.mean() / self.value.mean())

    def elasticity_error(self) -> Array:
        """The standard error of the elasticity, to first order."""
        return standard_error((self.exposure - self.elasticity() * self.value) / self.value.mean())

    def near_zero(self, gross: Array) -> Mask:
        return abs(as_array(self.value.mean())) <= NEAR_ZERO * gross + LEAST_ERRORS * standard_error(self.value)


def report_risk(
    outcome: Outcome, project: ProjectFlows, excess: Excess, shield: Shield | None, *, output_beta: Array, flows: Array
) -> None:
    """`flows` are the owner's expected cash flows after tax."""
    later, revenue = project.later, project.forward_revenue
    exposed = revenue * project.price.response()
    whole = Claim(np.array([later @ (revenue - project.cost)]), np.array([later @ exposed]))
    exact = project.linear_receipts - project.without_project.excess.sum(axis=0)
    government = Claim(later @ exact + excess.value, later @ (project.marginal_takes * exposed) + excess.exposure)
    owner = Claim(whole.value - government.value, whole.exposure - government.exposure)
    outcome.report(
        before_tax_beta=output_beta * whole.elasticity(),
        government_beta=output_beta * government.elasticity(),
        asset_beta=output_beta * owner.elasticity(),
        asset_beta_standard_error=abs(output_beta) * owner.elasticity_error(),
    )

    gross = project.gross_flows[1:].sum()
    owners_results = ["asset_beta", "asset_beta_standard_error", "implied_discount_rate"]
    claims = [
        (["before_tax_beta"], whole, gross, "The cash flows before tax", "beta"),
        (["government_beta"], government, gross * project.marginal_takes.max(), "The government's receipts", "beta"),
        (owners_results, owner, gross, "The owner's cash flows", "beta and no discount rate"),
    ]
    if shield:
        # The owner's flows are the unlevered ones plus the shield, so their betas add up. Cooper and Nyborg, eq. 27.
        saved = Claim(shield.value, shield.exposure)
        unlevered = Claim(owner.value - saved.value, owner.exposure - saved.exposure)
        outcome.report(
            tax_shield_beta=output_beta * saved.elasticity(),
            tax_shield_beta_standard_error=abs(output_beta) * saved.elasticity_error(),
            unlevered_beta=output_beta * unlevered.elasticity(),
        )
        shields_results = ["tax_shield_beta", "tax_shield_beta_standard_error"]
        claims += [
            (shields_results, saved, abs(shield.if_certain), "The tax savings from interest", "beta"),
            (["unlevered_beta"], unlevered, gross, "Without the debt, the owner's cash flows", "beta"),
        ]
    for names, claim, size, whose, lacking in claims:
        outcome.undefined(
            names,
            claim.near_zero(size),
            f"{whose} after year 0 are worth {{value:money}}, which is too close to zero to measure a return on, so "
            f"they have no {lacking}.",
            value=claim.value.mean() if abs(claim.value.mean()) > ROUNDING * gross else 0.0,
        )
    if not owner.near_zero(gross):
        _warn_of_value(outcome, owner)
        report_rate(outcome, flows, value=as_array(owner.value.mean()), risk_free_rate=project.risk_free_rate)


def _warn_of_value(outcome: Outcome, owner: Claim) -> None:
    value = as_array(owner.value.mean())
    outcome.warn(
        "negative_later_value",
        value < 0,
        None,
        "The owner's cash flows after year 0 are worth {value:money}, so they are a liability. The sign of "
        "`asset_beta` is therefore the opposite of the owner's exposure to the price.",
        value=value,
    )
    outcome.warn(
        "thin_later_value",
        abs(owner.elasticity()) > THIN,
        None,
        "The owner's cash flows after year 0 are worth only {value:money}, which is small compared with their risk. "
        "That makes `asset_beta` large, and very sensitive to every input.",
        value=value,
    )
