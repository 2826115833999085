"""Lund (2003): values as sums of the yearly flows (3, 5, 29), and returns as their internal rates (7, 14, 17, 21).

The cash flow yield is set so that a unit of investment is worth 1. Each required return is then searched for as the
rate that discounts that project's flows, on its own definition of them, back to the outlay.
"""

from typing import NamedTuple

from tests.derivations.numerics import (
    Inputs,
    Real,
    Stream,
    as_results,
    internal_rate,
    internal_rates,
    linear_root,
    present_value,
)


class Flows(NamedTuple):
    operating: Stream
    operating_tax: Stream
    reinvestment: Stream
    depreciation_shield: Stream
    interest_shield: Stream
    debt_service: Stream


def flows(given: Inputs, cash_flow_yield: Real) -> Flows:
    tax, debt = given.tax_rate, given.debt_share
    allowance = given.depreciation_rate if given.tax_depreciation_rate is None else given.tax_depreciation_rate
    capital_growth = given.reinvestment_rate - given.depreciation_rate
    book_growth = capital_growth if given.reinvestment_rate else -allowance
    interest = given.risk_free_rate * debt
    return Flows(
        operating=Stream(cash_flow_yield, capital_growth),
        operating_tax=Stream(-tax * cash_flow_yield, capital_growth),
        reinvestment=Stream(-given.reinvestment_rate, capital_growth),
        depreciation_shield=Stream(tax * allowance, book_growth),
        interest_shield=Stream(tax * interest, book_growth),
        debt_service=Stream(book_growth * debt - interest, book_growth),
    )


def value(given: Inputs, cash_flow_yield: Real) -> Real:
    risky, riskless = given.operating_rate, given.risk_free_rate
    rates = risky, risky, risky if given.reinvestment_risk == "operating" else riskless, riskless, riskless
    return sum(map(present_value, flows(given, cash_flow_yield)[:5], rates))


def marginal_project(given: Inputs) -> Flows:
    return flows(given, linear_root(lambda cash_flow_yield: value(given, cash_flow_yield) - 1))


def return_before_tax(project: Flows) -> Real:
    return internal_rate(1, project.operating, project.reinvestment)


def risk_free_weight(request: dict, defaults: dict) -> Real:
    """One less the share of a rise in the operating rate that reaches the required return, net of the tax wedge."""
    given = Inputs(request, **defaults)
    risky_outlay = given.reinvestment_risk == "operating" and given.reinvestment_rate > 0
    if risky_outlay or given.tax_depreciation_rate not in (None, given.depreciation_rate):
        return None
    raised = Inputs(request | {"operating_rate": given.operating_rate + 1}, **defaults)
    rise = marginal_project(raised).operating.first - marginal_project(given).operating.first
    return 1 - rise * (1 - given.tax_rate) / (1 - given.tax_rate * given.debt_share)


def derive(request: dict) -> dict:
    defaults = {"debt_share": 0, "reinvestment_rate": 0, "reinvestment_risk": "riskless"}
    given = Inputs(request, **defaults)
    project = marginal_project(given)
    before_tax, after_tax = return_before_tax(project), internal_rate(1, *project[:5])
    equity_rates = internal_rates(1 - given.debt_share, *project)
    no_single_rate = len(equity_rates) > 1 and equity_rates[0] >= 0

    # Perpetual debt's shields are worth the same at any positive interest rate, so take one whose sum exists.
    lasting = {"depreciation_rate": 0, "tax_depreciation_rate": 0, "reinvestment_rate": 0, "risk_free_rate": 0.05}
    without_depreciation = return_before_tax(marginal_project(Inputs(request | lasting, **defaults)))
    return as_results(
        required_cash_flow_yield=project.operating.first,
        required_return_before_tax=before_tax,
        wacc=internal_rate(1, *project[:4]),
        required_return_after_tax=after_tax,
        cost_of_equity=None if no_single_rate else equity_rates[-1],
        risk_free_weight=risk_free_weight(request, defaults),
        tax_wedge=before_tax - after_tax,
        ratio_to_no_depreciation=before_tax / without_depreciation,
        value_per_investment=None if given.cash_flow_yield is None else value(given, given.cash_flow_yield),
    )
