"""What the values of a project's inputs rule out, and what they make doubtful."""

from collections.abc import Sequence

import numpy as np

from aftertax.core.finance import capm
from aftertax.core.finance.rate_limits import require_possible_return
from aftertax.core.models.project import regime
from aftertax.core.models.project.cash_flows import ProjectFlows
from aftertax.core.models.project.contract import LinearContract
from aftertax.core.numerics.arrays import EVERYWHERE, Array, Mask, as_array
from aftertax.core.numerics.outcome import Outcome

SWAMPED = 1e9
"""A difference of two amounts this many times its size has few digits left."""
NEARLY_ALL = 0.99
OTHER_UNIT = 20
"""An input that is this many times off the forecast is probably in another unit."""


def validate_inputs(outcome: Outcome, project: ProjectFlows, market_premium: Array) -> None:
    require_possible_return(outcome, "market_premium", "the expected return on the output", project.output_return)
    capm.warn_of_premium(outcome, market_premium)
    outcome.warn(
        "risk_without_volatility",
        (project.price.volatility == 0) & (project.output_return != project.risk_free_rate),
        "volatility",
        "The price has no volatility, yet its beta earns a risk premium. The yearly tables use the expected prices "
        "and the values use the forward prices, with no allowance for the chance of a tax loss. Give `volatility`, or "
        "set `output_beta` to 0 to discount the expected cash flows at the risk-free rate.",
    )
    _validate_rates(outcome, project)
    _validate_deductions(outcome, project)
    _validate_interest(outcome, project)
    _validate_sizes(outcome, project)
    _validate_units(outcome, project)
    if terms := project.sharing:
        outcome.warn(
            "ignored_input",
            EVERYWHERE & (terms.ceiling_base == "gross" and terms.cost_ceiling == 1),
            "sharing.ceiling_base",
            "`sharing.ceiling_base` was ignored, because `sharing.cost_ceiling` is 1, which sets no ceiling.",
        )
    outcome.warn(
        "r_factor_without_history",
        (as_array(project.sharing.opening_pool if project.sharing else 0.0) > 0)
        & any(scale.by in ("r_factor", "net_r_factor") for scale in project.contract.scales),
        "sharing.opening_pool",
        "The R-factor counts revenue and costs from year 0 on, so it leaves out `sharing.opening_pool` and any earlier "
        "revenue. If the contract counts them, its thresholds are crossed in other years than here.",
    )


def _validate_rates(outcome: Outcome, project: ProjectFlows) -> None:
    for place, left in enumerate(regime.net_of_earlier(project.taxes, np.ones(len(project.taxes)))):
        outcome.refuse(
            "invalid_input",
            left < -1e-12,
            f"taxes.{place}.deducts",
            "The taxes that are deductible from this one take {share:share} of profit, so its tax base would fall as "
            "profit rises. Lower their rates, or deduct fewer of them.",
            share=1 - left,
        )
    top = LinearContract(
        royalty_rates=as_array(max(project.royalty.rates)),
        shares=as_array(max(project.sharing.government.rates) if project.sharing else 0.0),
        cost_oil=as_array(0.0),
    )
    take = project.marginal_take(top.levy_rates)
    outcome.warn(
        "confiscatory_taxes",
        (take >= 1 - 1e-12) & (top.levy_rates < 1),
        "taxes",
        "The combined marginal tax rate on revenue is {share:share}, so the owner gains nothing from a higher price. "
        "If one tax is deductible from another, list it under `deducts` in the later tax.",
        share=take,
    )
    outcome.warn(
        "confiscatory_taxes",
        top.levy_rates >= 1,
        "royalty_scale" if top.royalty_rates >= 1 else "sharing",
        "At its highest rate, the contract gives the government all of a further unit of revenue, so the owner then "
        "gains nothing from a higher price.",
    )


def _validate_deductions(outcome: Outcome, project: ProjectFlows) -> None:
    invested = np.flatnonzero(project.investment)
    if not len(invested):
        return
    schedules = {
        f"taxes.{place}.deductions": (tax.deductions, tax.deductions_start)
        for place, tax in enumerate(project.taxes)
        if tax.base == "income"
    }
    for field, (shares, start) in schedules.items():
        outcome.warn(
            "partial_deductions",
            as_array(sum(shares)) < NEARLY_ALL,
            field,
            "The deductions add up to only {share:share} of the investment. If all of it is deductible, list the "
            "share for every year.",
            share=sum(shares),
        )
        outcome.warn(
            "deductions_brought_forward",
            _runs_past_the_end(project, shares, max(start, invested[-1])),
            field,
            "Some deductions would fall after year {last:number}, the project's last year, and are taken in that year "
            "instead. To keep them on schedule, add years to the project.",
            last=project.price.years - 1,
        )
    if terms := project.sharing:
        outcome.warn(
            "partial_deductions",
            as_array(sum(terms.recovery)) < NEARLY_ALL,
            "sharing.recovery",
            "The recovery schedule adds up to only {share:share} of the investment. If all of it is recoverable, list "
            "the share for every year.",
            share=sum(terms.recovery),
        )
        outcome.warn(
            "deductions_brought_forward",
            _runs_past_the_end(project, terms.recovery, max(terms.recovery_start, invested[-1])),
            "sharing.recovery",
            "Some investment would become recoverable after year {last:number}, the project's last year, and does so "
            "in that year instead. To keep it on schedule, add years to the project.",
            last=project.price.years - 1,
        )
    recovered = project.contract.recoverable_investment
    oil = project.linear.shares * recovered
    taxes = project.regime.without_debt.linear_taxes({"income": oil, "profit_oil": oil - recovered})
    share = project.discount @ (oil - taxes.sum(axis=0)) / (project.discount @ project.investment)
    outcome.warn(
        "generous_deductions",
        share >= 1,
        "taxes",
        "If they can all be used, the deductions save tax worth {share:share} of the investment, so the owner would "
        "recover the whole outlay even on a worthless project.",
        share=share,
    )


def _runs_past_the_end(project: ProjectFlows, shares: Sequence[float], start: int) -> Mask:
    return as_array(sum(shares[max(project.price.years - start, 0) :])) > 0


def _validate_interest(outcome: Outcome, project: ProjectFlows) -> None:
    for place, tax in enumerate(project.taxes):
        for name, value in (("deducts_interest", tax.deducts_interest), ("interest_cap", tax.interest_cap)):
            if value is not None and value is not False and not project.debt:
                message = "{name:field} was ignored, because it is used only when `debt_schedule` is given."
            elif value is not None and name == "interest_cap" and not tax.allows_interest:
                message = "{name:field} was ignored, because this tax does not deduct interest."
            else:
                continue
            field = f"taxes.{place}.{name}"
            outcome.warn("ignored_input", EVERYWHERE, field, message, name=field)
    if project.debt:
        first, *others = [place for place, tax in enumerate(project.taxes) if tax.allows_interest] or [0]
        for place in others:
            outcome.warn(
                "interest_deducted_twice",
                EVERYWHERE & (project.taxes[place].deducts_interest is None),
                f"taxes.{place}.deducts_interest",
                "{tax:field} deducts interest by default, although {first:field} already deducts it. Rent taxes seldom "
                "allow interest. Set {name:field} to false if this tax does not, or to true if it does.",
                tax=f"taxes.{place}",
                first=f"taxes.{first}",
                name=f"taxes.{place}.deducts_interest",
            )


def _validate_units(outcome: Outcome, project: ProjectFlows) -> None:
    """A scale in the wrong unit never slides, and debt in the wrong unit has a tax shield to match."""
    costs, selling = project.cost.cumsum(), project.revenue > 0
    scales = {"royalty_scale": project.royalty}
    if project.sharing:
        scales["sharing.government_scale"] = project.sharing.government
    for field, scale in scales.items():
        thresholds = [threshold for threshold in scale.thresholds if threshold]
        if not (thresholds and selling.any()):
            continue
        if scale.by == "production":
            name, values = "a year's production", project.production[selling]
        elif scale.by == "price":
            name, values = "the expected price", (project.revenue / project.production)[selling]
        else:
            name, values = "the expected gross R-factor", (project.revenue.cumsum() / costs)[selling]
        low, high = values.min(), values.max()
        outcome.warn(
            "amounts_out_of_scale",
            np.isfinite(high) & ((thresholds[0] > OTHER_UNIT * high) | (OTHER_UNIT * thresholds[-1] < low)),
            f"{field}.thresholds",
            f"The thresholds are far from {name}, which runs from {{low:number}} to {{high:number}}, so the rate "
            "hardly slides. Give them in the same unit.",
            low=low,
            high=high,
        )
    if project.debt:
        debt, spent = project.debt.schedule.max(), costs[-1]
        outcome.warn(
            "amounts_out_of_scale",
            debt > OTHER_UNIT * max(spent, project.revenue.sum()),
            "debt_schedule",
            "Debt of {debt:money} is far above all the project's costs, {costs:money}, and its revenue. Check that all "
            "amounts are in the same unit.",
            debt=debt,
            costs=spent,
        )


def _validate_sizes(outcome: Outcome, project: ProjectFlows) -> None:
    outcome.refuse(
        "numerical_failure",
        ~np.isfinite(project.gross_flows.sum()) | (project.discount[-1] == 0),
        None,
        "Compounded over {years:number} years, these rates give amounts beyond the range of numbers that can be "
        "computed. Check the rates, or shorten the project.",
        years=project.price.years - 1,
    )
    own = (project.revenue + project.cost).max()
    outcome.refuse(
        "invalid_input",
        (own > 0) & (abs(project.without_project.excess).max(initial=0) > SWAMPED * own),
        "other_income",
        "The owner's other losses are so much larger than the project that rounding would hide the project's effect "
        "on tax. Give `other_income` and `opening_loss` in the same unit of money as the project.",
    )
