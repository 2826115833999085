"""Required returns on an asset that wears out. Lund (2003). Every amount is per unit invested."""

from typing import Literal, NamedTuple

import numpy as np

from aftertax.core.checks.declining_flows import Asset, check_flows
from aftertax.core.finance import leverage
from aftertax.core.finance.rate_limits import require_convergence, warn_of_negative_cost_of_equity
from aftertax.core.numerics.arrays import Array, Mask, choose
from aftertax.core.numerics.outcome import Outcome


class _Rates(NamedTuple):
    """The internal rates of a project: the larger, and a smaller one where there are two."""

    larger: Array
    smaller: Array
    exists: Mask
    twofold: Mask


def _internal_rates(*, outlay: Array | float, risky: Array, safe: Array, decline: Array, safe_decline: Array) -> _Rates:
    """The rates x at which outlay = risky/(x + decline) + safe/(x + safe_decline). Eqs. 14, 17 and 21.

    With one rate of decline that is the paper's solution. With two it is a quadratic in u = x + decline. Either way a
    root counts only where the sums converge, so flows that are never positive have none.
    """
    gap = safe_decline - decline
    linear = (gap == 0) | (safe == 0)
    middle = risky + safe - outlay * gap
    spread = np.sqrt(middle * middle + 4 * outlay * risky * gap)
    larger = choose(middle >= 0, (middle + spread) / (2 * outlay), 2 * risky * gap / (spread - middle))
    smaller = -risky * gap / (outlay * larger)
    floor = choose(linear, 0.0, np.maximum(0, -gap))
    larger = choose(linear, (risky + safe) / outlay, larger)
    return _Rates(larger - decline, smaller - decline, larger > floor, ~linear & (safe < 0) & (smaller > floor))


def _validate_schedules(outcome: Outcome, *, depreciation: Array, reinvestment: Array, allowance: Array) -> None:
    outcome.refuse(
        "invalid_input",
        reinvestment > depreciation,
        "reinvestment_rate",
        "The reinvestment rate of {reinvestment:share} exceeds the depreciation rate of {depreciation:share}, but "
        "this model does not allow the asset to grow. Lower it, or use the tax-claim model for a growing firm.",
        reinvestment=reinvestment,
        depreciation=depreciation,
    )
    outcome.refuse(
        "invalid_input",
        (allowance != depreciation) & (reinvestment > 0) & (reinvestment < depreciation),
        "tax_depreciation_rate",
        "`tax_depreciation_rate` may differ from `depreciation_rate` only if there is no reinvestment or full "
        "reinvestment. Leave it out, or set `reinvestment_rate` to 0 or to {depreciation:share}.",
        depreciation=depreciation,
    )


def _report_rates(outcome: Outcome, rates: dict[str, _Rates]) -> None:
    for name, found in rates.items():
        dependents = [name, "tax_wedge"] if name == "required_return_after_tax" else [name]
        outcome.undefined(
            dependents, ~found.exists, f"`{name}` is undefined, because its cash flows have no internal rate of return."
        )
        outcome.undefined(
            dependents,
            found.twofold & (found.smaller >= 0),
            f"`{name}` is undefined, because its cash flows have two internal rates of return and neither is negative.",
        )
        outcome.warn(
            "several_irrs",
            found.twofold,
            "tax_depreciation_rate",
            f"The cash flows behind `{name}` turn negative in later years, so they have two internal rates of return: "
            f"{{smaller:rate}} and {{larger:rate}}.",
            smaller=found.smaller,
            larger=found.larger,
        )
        outcome.report(**{name: found.larger})


def depreciable_asset(
    *,
    operating_rate: Array,
    risk_free_rate: Array,
    tax_rate: Array,
    debt_share: Array,
    depreciation_rate: Array,
    reinvestment_rate: Array,
    reinvestment_risk: Literal["riskless", "operating"],
    cash_flow_yield: Array | None = None,
    tax_depreciation_rate: Array | None = None,
) -> Outcome:
    outcome = Outcome()
    allowance = depreciation_rate if tax_depreciation_rate is None else tax_depreciation_rate
    _validate_schedules(outcome, depreciation=depreciation_rate, reinvestment=reinvestment_rate, allowance=allowance)
    decline = depreciation_rate - reinvestment_rate
    safe_decline = choose(reinvestment_rate > 0, decline, allowance)  # Assumptions 4 and 4a.
    risky_outlay = reinvestment_rate * (reinvestment_risk == "operating")
    safe_outlay = reinvestment_rate - risky_outlay
    shields = tax_rate * (allowance + risk_free_rate * debt_share)
    has_safe_flows = (tax_rate * (allowance + debt_share) > 0) | (safe_outlay > 0)
    for shrinking, rate, field, flows, where in (
        (decline, operating_rate, "operating_rate", "the operating cash flow", tax_rate < 1),
        (safe_decline, risk_free_rate, "risk_free_rate", "the risk-free cash flows", has_safe_flows),
    ):
        name = "the required operating return" if field == "operating_rate" else "the risk-free rate"
        require_convergence(
            outcome, growth=-shrinking, rate=rate, field=field, rate_name=name, flows=flows, where=where
        )

    safe_value = choose(has_safe_flows, (shields - safe_outlay) / (risk_free_rate + safe_decline), 0.0)
    required_yield = ((1 - safe_value) * (operating_rate + decline) + risky_outlay) / (1 - tax_rate)  # Eqs. 6 and 30
    before_tax = required_yield - depreciation_rate  # Eq. 7
    if cash_flow_yield is not None:
        risky_value = ((1 - tax_rate) * cash_flow_yield - risky_outlay) / (operating_rate + decline)
        outcome.report(value_per_investment=risky_value + safe_value)  # Eqs. 3, 5 and 29

    flows_to = {
        "risky": (1 - tax_rate) * required_yield - reinvestment_rate,
        "decline": decline,
        "safe_decline": safe_decline,
    }
    debt_service = (risk_free_rate + safe_decline) * debt_share
    wacc = _internal_rates(outlay=1.0, safe=tax_rate * allowance, **flows_to)
    after_tax = _internal_rates(outlay=1.0, safe=shields, **flows_to)
    equity = _internal_rates(outlay=1 - debt_share, safe=shields - debt_service, **flows_to)
    rates = {"wacc": wacc, "required_return_after_tax": after_tax, "cost_of_equity": equity}
    _report_rates(outcome, rates)
    warn_of_negative_cost_of_equity(outcome, equity.larger, equity.exists)

    check_flows(
        outcome,
        Asset(required_yield, tax_rate, debt_share, risk_free_rate, depreciation_rate, allowance, reinvestment_rate),
        operating_rate=operating_rate,
        risky_reinvestment=reinvestment_risk == "operating",
        rates={name: (found.larger, found.exists) for name, found in rates.items()},
    )
    # The paper's own expressions, which do not pass through the cash flows.
    equity_share, wedge = 1 - debt_share, (1 - tax_rate * debt_share) / (1 - tax_rate)
    weight: Array = (allowance * tax_rate * equity_share / (1 - tax_rate * debt_share) - reinvestment_rate) / (
        risk_free_rate + decline
    )
    weight = choose(has_safe_flows, weight, 0.0)  # Eq. 9
    blended = wedge * (operating_rate - weight * (operating_rate - risk_free_rate))  # Eq. 8
    is_eq_5 = (allowance == depreciation_rate) & (risky_outlay == 0)
    outcome.check("return_is_weighted_average", before_tax, blended, where=is_eq_5)
    outcome.omit(["risk_free_weight"], ~is_eq_5)
    weighted = leverage.weighted_cost(
        cost_of_equity=equity.larger, cost_of_debt=risk_free_rate, debt_to_value=debt_share, tax_rate=tax_rate
    )
    outcome.check("wacc_weights_equity_and_debt", wacc.larger, weighted, where=safe_decline == decline)  # Eq. 25

    outcome.warn(
        "shields_exceed_investment",
        safe_value >= 1,
        "reinvestment_risk" if reinvestment_risk == "operating" else "risk_free_rate",
        "The risk-free tax shields alone are worth {value:number} times the investment, so the required returns are "
        "not meaningful.",
        value=safe_value,
    )
    outcome.warn(
        "negative_premium",
        operating_rate < risk_free_rate,
        "operating_rate",
        "`operating_rate` is below the risk-free rate, which implies a negative risk premium. That reverses the usual "
        "effects of depreciation on the required returns.",
    )
    message = "`ratio_to_no_depreciation` is undefined, because `operating_rate` is zero or negative."
    outcome.undefined(["ratio_to_no_depreciation"], operating_rate <= 0, message)
    return outcome.report(
        required_cash_flow_yield=required_yield,
        required_return_before_tax=before_tax,
        risk_free_weight=weight,
        tax_wedge=before_tax - after_tax.larger,
        ratio_to_no_depreciation=before_tax / (operating_rate * wedge),  # Over eq. 10
    )
