"""What the values of a project's inputs rule out, and what they make doubtful."""

import numpy as np

from service.core import capm
from service.core.arrays import Array
from service.core.outcome import Outcome
from service.core.project import regime
from service.core.project.venture import Venture

SWAMPED = 1e9
"""A difference of two amounts this many times its size has few digits left."""
NEGLIGIBLE = 1e-7
NEARLY_ALL = 0.99


def vet(outcome: Outcome, venture: Venture, market_premium: Array) -> None:
    outcome.require_rates("market_premium", **{"the output's expected return": venture.output_return})
    capm.warn_of_premium(outcome, market_premium)
    outcome.warn(
        "risk_without_volatility",
        (venture.price.volatility == 0) & (venture.output_return != venture.risk_free_rate),
        "volatility",
        "The price is certain, yet its beta earns a premium. The tables follow the expected prices and the values "
        "follow the forward prices, with no allowance for the chance of a loss. Give a volatility, or set "
        "output_beta to 0 to discount the tables at the riskless rate.",
    )
    _vet_rates(outcome, venture)
    _vet_deductions(outcome, venture)
    _vet_sizes(outcome, venture)


def _vet_rates(outcome: Outcome, venture: Venture) -> None:
    for place, left in enumerate(regime.net_of_earlier(venture.taxes, np.ones(len(venture.taxes)))):
        outcome.refuse(
            "invalid_input",
            left < -1e-12,
            f"taxes.{place}.deducts",
            "The taxes that this one deducts take {share} of each unit of profit, so its base would fall as profit "
            "rises. Lower their rates, or deduct fewer.",
            share=1 - left,
        )
    outcome.warn(
        "confiscatory_taxes",
        venture.marginal_take >= 1 - 1e-12,
        "taxes",
        "Together the taxes take {share} of each further unit of revenue, so the owner gains nothing from a higher "
        "price. If one tax is deductible from another, name it in the later one's deducts.",
        share=venture.marginal_take,
    )


def _vet_deductions(outcome: Outcome, venture: Venture) -> None:
    invested = np.flatnonzero(venture.investment)
    if not len(invested):
        return
    for place, tax in enumerate(venture.taxes):
        field, schedule = f"taxes.{place}.deductions", np.array(tax.deductions)
        outcome.warn(
            "partial_deductions",
            schedule.sum() < NEARLY_ALL,
            field,
            "Only {share} of each unit invested is ever deducted. If all of it should be, list every year's share.",
            share=schedule.sum(),
        )
        outcome.warn(
            "deductions_brought_forward",
            schedule[venture.price.years - invested[-1] :].sum() > 0,
            field,
            "Some deductions would fall after year {last}, the last, and are taken in it. To leave them on their "
            "schedule, lengthen the lists.",
            last=venture.price.years - 1,
        )
    relief = venture.discount @ regime.refunding(venture.taxes, venture.allowed).sum(axis=0)
    share = relief / (venture.discount @ venture.investment)
    outcome.warn(
        "generous_deductions",
        share >= 1,
        "taxes",
        "If they can be used, the deductions save {share} in tax for each unit invested, so the owner would gain by "
        "wasting money.",
        share=share,
    )


def _vet_sizes(outcome: Outcome, venture: Venture) -> None:
    outcome.refuse(
        "numerical_failure",
        ~np.isfinite(venture.gross_flows.sum()) | (venture.discount[-1] == 0),
        None,
        "Compounded over {years} years, these rates are beyond the range of numbers. Check them, or shorten the lists.",
        years=venture.price.years - 1,
    )
    own = (venture.revenue + venture.cost).max()
    outcome.refuse(
        "invalid_input",
        (own > 0) & (abs(venture.without_project.excess).max() > SWAMPED * own),
        "other_income",
        "The owner's losses without the project are so much larger than the project that rounding would hide what it "
        "adds. Give other_income and opening_loss in the project's own money unit.",
    )


def warn_of_tails(outcome: Outcome, venture: Venture, *, beyond_reach: Array, standard_error: Array) -> None:
    """The replicates' spread measures only what they saw, and covers the truth too seldom once the rest is larger."""
    outcome.warn(
        "unreliable_standard_error",
        (beyond_reach > standard_error) & (beyond_reach > NEGLIGIBLE * venture.gross_flows.sum()),
        "paths",
        "Prices too rare for these paths to show could move the values by about {amount}, which the standard error "
        "of {error} leaves out. If that much matters, use more paths.",
        amount=beyond_reach,
        error=standard_error,
    )
