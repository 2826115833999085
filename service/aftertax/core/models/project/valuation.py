"""The model: what a project is worth to its owner and to the government, and what each can expect year by year."""

import numpy as np

from aftertax.core.finance import capm
from aftertax.core.models.project import audit, findings, validation
from aftertax.core.models.project.cash_flows import Debt, ProjectFlows
from aftertax.core.models.project.contract import Sharing
from aftertax.core.models.project.prices import Price
from aftertax.core.models.project.regime import Tax
from aftertax.core.models.project.risk import report_risk
from aftertax.core.models.project.scales import Scale
from aftertax.core.models.project.simulation import CERTAIN, ROUNDING, Sample, simulate, standard_error
from aftertax.core.models.project.tables import tables_of
from aftertax.core.models.project.values import Values, values_of
from aftertax.core.numerics.arrays import Array
from aftertax.core.numerics.outcome import Outcome
from aftertax.core.numerics.sampling import design_for

THIN_MARGIN, LARGEST_TAKE = 0.05, 2
"""Where the NPV before tax is under this share of the gross flows, a take beyond this size shows only that the NPV is
near zero."""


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
    royalty_scale: Scale | None = None,
    sharing: Sharing | None = None,
    debt_schedule: Array | None = None,
    interest_rate: Array | None = None,
) -> Outcome:
    outcome = Outcome()
    interest_rate = risk_free_rate if interest_rate is None else interest_rate
    project = ProjectFlows(
        investment=investment,
        production=production,
        revenue=production * expected_prices * price_scale,
        operating_cost=np.zeros_like(investment) if operating_cost is None else operating_cost,
        other_income=other_income,
        royalty=royalty_scale or Scale((float(royalty_rate),)),
        sharing=sharing,
        taxes=taxes,
        debt=None if debt_schedule is None else Debt(debt_schedule, interest_rate),
        price=Price(float(volatility), float(np.exp(-mean_reversion)), len(investment)),
        risk_free_rate=risk_free_rate,
        output_return=capm.required_return(beta=output_beta, intercept=risk_free_rate, premium=market_premium),
    )
    validation.validate_inputs(outcome, project, market_premium)
    if outcome.failures:
        return outcome

    design, method = (design_for(paths), "scrambled_sobol") if volatility else (CERTAIN, "deterministic")
    outcome.simulation = {"method": method, "paths": design.paths, "seed": seed}
    sample = simulate(project, design, seed)
    values = values_of(project, sample)
    audit.check_values(outcome, project, values)
    _report_values(outcome, project, sample, values)
    if volatility:
        audit.check_prices(outcome, project, volatility=volatility, mean_reversion=mean_reversion)
        findings.warn_of_tails(outcome, project, sample, values.shield, design.paths)
    findings.warn_of_lost_relief(outcome, project, sample)
    tables = tables_of(project, sample)
    outcome.report(years=tables.years, tax_years=tables.tax_years)
    if not outcome.failures:
        report_risk(outcome, project, sample.actual, values.shield, output_beta=output_beta, flows=tables.owners_flows)
    return outcome


def _report_values(outcome: Outcome, project: ProjectFlows, sample: Sample, values: Values) -> None:
    outcome.warn(
        "opening_loss_not_counted",
        (values.opening_refund != 0) & (project.other_income is not None),
        "other_income",
        "With `other_income`, even if it is all zero, the opening losses belong to the owner, who would have them "
        "refunded with or without the project. `after_tax_npv_full_offset` and `loss_offset_cost` therefore leave out "
        "that refund of {refund:money}. To count the losses as the project's own, leave out `other_income`.",
        refund=values.opening_refund,
    )
    outcome.report(
        before_tax_npv=values.before_tax,
        government_value=values.government,
        after_tax_npv=values.before_tax - values.government,
        standard_error=standard_error(sample.actual.value),
        after_tax_npv_full_offset=values.full_offset,
        loss_offset_cost=values.loss_offset_cost,
        government_take=values.government / values.before_tax,
    )
    gross = project.gross_flows.sum()
    dwarfed = (values.before_tax < THIN_MARGIN * gross) & (abs(values.government) > LARGEST_TAKE * values.before_tax)
    outcome.undefined(
        ["government_take"],
        (values.before_tax <= ROUNDING * gross) | dwarfed,
        "`government_take` is undefined: the NPV before tax is {value:money}, so there is little or no gain to share. "
        "Compare `government_value` instead.",
        value=values.before_tax,
    )
    if sample.with_refunds is not None:
        outcome.report(
            full_offset_standard_error=standard_error(sample.with_refunds),
            loss_offset_cost_standard_error=standard_error(sample.actual.value - sample.with_refunds),
        )
    if shield := values.shield:
        outcome.report(
            tax_shield_value=shield.value.mean(),
            tax_shield_standard_error=standard_error(shield.value),
            tax_shield_value_if_certain=shield.if_certain,
        )
