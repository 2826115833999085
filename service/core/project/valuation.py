"""The model: what a project is worth to its owner and to the government, and what each can expect year by year."""

import numpy as np

from service.core import capm
from service.core.arrays import Array
from service.core.outcome import Outcome, Records
from service.core.project import audit, cautions, regime
from service.core.project.prices import Price
from service.core.project.regime import Tax
from service.core.project.risk import report_risk
from service.core.project.sampling import Design, design_for
from service.core.project.simulation import ROUNDING, Sample, simulate, standard_error, value_beyond_reach
from service.core.project.venture import Venture

WELL_SAMPLED = 0.01


def project(
    *,
    investment: Array,
    production: Array,
    expected_prices: Array,
    price_scale: Array,
    output_beta: Array,
    market_premium: Array,
    risk_free_rate: Array,
    volatility: Array,
    mean_reversion: Array,
    royalty_rate: Array,
    taxes: tuple[Tax, ...],
    paths: int,
    seed: int,
    operating_cost: Array | None = None,
    other_income: Array | None = None,
) -> Outcome:
    outcome = Outcome()
    venture = Venture(
        investment=investment,
        revenue=production * expected_prices * price_scale,
        operating_cost=np.zeros_like(investment) if operating_cost is None else operating_cost,
        other_income=other_income,
        royalty_rate=royalty_rate,
        taxes=taxes,
        price=Price(float(volatility), float(np.exp(-mean_reversion)), len(investment)),
        risk_free_rate=risk_free_rate,
        output_return=capm.required_return(beta=output_beta, intercept=risk_free_rate, premium=market_premium),
    )
    cautions.vet(outcome, venture, market_premium)
    if outcome.failures:
        return outcome

    design, method = (design_for(paths), "scrambled_sobol") if volatility else (Design(1, 0), "deterministic")
    outcome.simulation = {"method": method, "paths": design.paths, "seed": seed}
    sample = simulate(venture, design, seed)
    audit.check_ledger(outcome, venture)
    _report_values(outcome, venture, sample)
    if volatility:
        beyond_reach = value_beyond_reach(venture, design.paths)
        cautions.warn_of_tails(outcome, venture, beyond_reach=beyond_reach, standard_error=standard_error(sample.value))
    flows = _report_tables(outcome, venture, sample)
    if not outcome.failures:
        report_risk(outcome, venture, sample, output_beta=output_beta, flows=flows)
    return outcome


def _report_values(outcome: Outcome, venture: Venture, sample: Sample) -> None:
    discount, revenue = venture.discount, venture.forward_revenue
    before_tax = discount @ (revenue - venture.cost)
    refunding = discount @ (venture.royalty_rate * revenue + venture.refunding_taxes(revenue).sum(axis=0))
    excess = sample.excess[:, 0].sum() + sample.value.mean() - discount @ venture.without_project.excess.sum(axis=0)
    government = refunding + excess

    # Under full offset an opening loss is refunded today. An owner with other income gets that without the project.
    opening_refund = regime.refunding(venture.taxes, venture.opening_losses).sum()
    opening_refund *= venture.other_income is None
    full_offset = before_tax - refunding + opening_refund
    audit.check_full_offset(outcome, venture, full_offset)
    outcome.report(
        before_tax_npv=before_tax,
        government_value=government,
        after_tax_npv=before_tax - government,
        standard_error=standard_error(sample.value),
        after_tax_npv_full_offset=full_offset,
        loss_offset_cost=excess + opening_refund,
        government_take=government / before_tax,
    )
    outcome.undefined(
        ["government_take"],
        before_tax <= ROUNDING * venture.gross_flows.sum(),
        "The project is worth {value} before tax, so there is no gain for the government to take a share of.",
        value=before_tax,
    )


def _report_tables(outcome: Outcome, venture: Venture, sample: Sample) -> Array:
    """Returns the owner's expected flows."""
    years, taxes = venture.price.years, _expected_taxes(venture, sample)
    before_tax, royalty = venture.revenue - venture.cost, venture.royalty_rate * venture.revenue
    after_tax: Array = before_tax - royalty - taxes.sum(axis=0)
    outcome.report(
        years=Records(
            {
                "year": range(years),
                "revenue": venture.revenue,
                "before_tax_cash_flow": before_tax,
                "royalty": royalty,
                "after_tax_cash_flow": after_tax,
            }
        ),
        tax_years=Records(
            {
                "year": [*range(years)] * len(taxes),
                "name": [tax.name for tax in venture.taxes for _ in range(years)],
                "tax": taxes.ravel(),
                "loss_carried": (sample.carried - venture.without_project.carried).ravel(),
                "paying_probability": sample.paying.ravel(),
            }
        ),
    )
    return after_tax


def _expected_taxes(venture: Venture, sample: Sample) -> Array:
    """What the project adds to each tax, of shape (taxes, years).

    The control variate leaves a trace of noise on a tax that is hardly ever paid. So one that cannot be refunded is
    kept from falling below nothing, and one that no path paid is nothing, unless the paths miss the mean price.
    """
    added = venture.refunding_taxes(venture.revenue) + sample.excess - venture.without_project.excess
    nothing = -venture.without_project.paid
    for place, tax in enumerate(venture.taxes):
        if tax.losses and not tax.losses.carry_back_years:
            unrefunded = np.s_[place, : -1 if tax.losses.refund_at_end else None]
            added[unrefunded] = np.maximum(added[unrefunded], nothing[unrefunded])
    return np.where(sample.idle & (abs(sample.mean_multiple - 1) <= WELL_SAMPLED), nothing, added)
