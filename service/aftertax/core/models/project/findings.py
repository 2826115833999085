"""The warnings that only the simulated paths can give."""

from aftertax.core.models.project.cash_flows import ProjectFlows
from aftertax.core.models.project.simulation import Excess, Sample, standard_error, values_beyond_reach
from aftertax.core.models.project.values import Shield
from aftertax.core.numerics.arrays import Array, as_array
from aftertax.core.numerics.outcome import Outcome

NEGLIGIBLE = 1e-7
MATERIAL = 0.01
"""Some extreme path nearly always leaves something unused. An expected amount counts from this share of the whole."""


def warn_of_tails(outcome: Outcome, project: ProjectFlows, sample: Sample, shield: Shield | None, paths: int) -> None:
    """The replicates' spread measures only what they saw, and covers the truth too seldom once the rest is larger."""
    tails = values_beyond_reach(project, paths)
    for moved, beyond_reach, replicates in (
        ("the values", tails.after_tax, sample.actual.value),
        ("`tax_shield_value`", tails.shield, shield.value if shield else None),
        ("`after_tax_npv_full_offset`", tails.full_offset, sample.with_refunds),
    ):
        if replicates is not None:
            error = standard_error(replicates)
            outcome.warn(
                "unreliable_standard_error",
                (beyond_reach > error) & (beyond_reach > NEGLIGIBLE * project.gross_flows.sum()),
                "paths",
                f"Extreme prices that are too rare to appear in this many paths could move {moved} by about "
                "{amount:money}. The standard error of {error:money} does not include that. If it matters, raise "
                "`paths`.",
                amount=beyond_reach,
                error=error,
            )


def warn_of_lost_relief(outcome: Outcome, project: ProjectFlows, sample: Sample) -> None:
    least = MATERIAL if project.price.volatility else NEGLIGIBLE
    if project.sharing and sample.division:
        left, costs = sample.division.unrecovered_cost[-1], project.contract.recoverable.sum()
        outcome.warn(
            "costs_never_recovered",
            left > least * costs,
            "sharing",
            "Costs of {amount:money} are expected to be still unrecovered when the project ends, so the contractor "
            "bears them alone. Closing costs after the last sale are a common cause. If the contract lets a fund for "
            "them be recovered, enter the payments into that fund as operating cost instead.",
            amount=left,
        )
    if sample.without_debt and project.regime.interest is not None:
        _warn_of_interest(outcome, project, sample.actual, sample.without_debt, project.regime.interest.sum(), least)


def _warn_of_interest(
    outcome: Outcome, project: ProjectFlows, actual: Excess, without_debt: Excess, interest: Array, least: float
) -> None:
    if not interest > 0:
        return
    outcome.warn(
        "interest_never_deducted",
        as_array(project.regime.deductible_interest.sum()) == 0,
        "taxes",
        "No tax deducts interest, so none of the interest of {amount:money} is ever deducted and the debt saves no "
        "tax. Set `deducts_interest` to true in a tax that allows it.",
        amount=interest,
    )
    unsaved = (actual.by_tax - without_debt.by_tax).sum(axis=1)
    for place, tax in enumerate(project.taxes):
        if not (tax.allows_interest and tax.rate):
            continue
        disallowed = as_array(actual.disallowed_interest[place, -1])
        outcome.warn(
            "interest_never_deducted",
            disallowed > least * interest,
            f"taxes.{place}.interest_cap",
            "Interest of {amount:money}, out of {interest:money}, is expected to be still disallowed by the cap when "
            "the project ends, so it is never deducted from {tax:field}.",
            amount=disallowed,
            interest=interest,
            tax=f"taxes.{place}",
        )
        # The tax that is not saved comes from the cap, from the taxes that this one deducts, and from unused losses.
        in_losses = unsaved[place] / tax.rate + unsaved[list(tax.deducts)].sum() - disallowed
        outcome.warn(
            "interest_left_in_losses",
            in_losses > least * interest,
            f"taxes.{place}.loss_offset",
            "The interest of {interest:money} is expected to add {amount:money} to losses that are never used under "
            "{tax:field}. That part saves none of this tax, and `tax_shield_value` allows for it.",
            amount=in_losses,
            interest=interest,
            tax=f"taxes.{place}",
        )
