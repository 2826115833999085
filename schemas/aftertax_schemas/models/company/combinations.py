"""Which of company's inputs go together, and which need another line of the forecast."""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import Any

from aftertax_schemas.base import Input
from aftertax_schemas.models.company.forecast import ON_REVENUE, forecast_length, length_faults
from aftertax_schemas.models.company.taxes import LOSS_RULES, interest_rules
from aftertax_schemas.notices import Notice, say
from aftertax_schemas.rules import Condition, OneOf, Only, ResolvedRules

_PLANNED: Condition = {"unlevered_rate": True}
_OWN_RATES: Condition = {"discount_rates": True}
_GROWING: Condition = {"terminal_growth": True}

RULES = (
    *LOSS_RULES,
    OneOf(["discount_rates", "unlevered_rate"]),
    Only(
        ["timing", "year_remaining"], [_OWN_RATES, _PLANNED], defaults={"timing": "end_of_year", "year_remaining": 1.0}
    ),
    Only(["cost_of_debt", "debt_policy"], [_PLANNED], required=True),
    Only(["debt_schedule", "debt_to_value", "debt"], [_PLANNED]),
    OneOf(["debt_schedule", "debt_to_value", "debt"]),
    *interest_rules(_PLANNED),
    OneOf(["terminal_growth", "exit_multiple"]),
    Only(
        ["fade_years", "terminal_investment", "terminal_margin", "terminal_tax_rate", "run_off_years"],
        [_GROWING],
        defaults={"fade_years": 0, "terminal_investment": "value_driver", "run_off_years": 50},
    ),
    Only(["terminal_return_on_capital"], [{**_GROWING, "terminal_investment": ["value_driver"]}]),
    Only(["terminal_discount_rate"], [{**_GROWING, **_OWN_RATES}]),
    Only(
        ["terminal_debt_growth"],
        [{**_GROWING, "debt": True, "debt_policy": ["fixed_debt"]}, {**_GROWING, "debt_schedule": True}],
    ),
    OneOf(["failure_recovery", "failure_proceeds"], required=False, defaults={"failure_recovery": 0.0}),
    Only(["options"], [{"shares": True}]),
    Only(["option_method", "share_price"], [{"options": True}], defaults={"option_method": "treasury_stock"}),
    Only(["option_volatility", "risk_free_rate"], [{"option_method": ["black_scholes", "damodaran"]}], required=True),
)


def forecast_faults(inputs: Mapping[str, Any]) -> Iterator[Notice]:
    """Of the forecast and its tax rules, in any model that has them."""
    yield from length_faults(inputs)
    yield from _revenue_faults(inputs)
    yield from _depreciation_faults(inputs)
    if inputs.get("carry_forward_years") == 0 and inputs["opening_loss"]:
        wording = say("`opening_loss` could never be used with `carry_forward_years` at 0. Leave out one of the two.")
        yield Notice.fault("opening_loss", wording)


def combination_faults(request: Input) -> Iterator[Notice]:
    inputs = in_use(request)
    yield from forecast_faults(inputs)
    if not {"existing_debt", "debt_schedule", "debt"} & inputs.keys():
        wording = say("`existing_debt` is needed to reach equity value. Add the debt owed today, even if it is 0.")
        yield Notice.fault("existing_debt", wording)
    if (method := inputs.get("option_method")) in ("black_scholes", "damodaran"):
        for place, grant in enumerate(inputs["options"]):
            if grant.years is None:
                field, template = (
                    f"options.{place}.years",
                    "{field:field} is needed when `option_method` is {method}. Add it.",
                )
                yield Notice.fault(field, say(template, field=field, method=method))


def in_use(request: Input) -> dict[str, Any]:
    """The inputs with their defaults, less those that are ignored."""
    given = {name: value for name, value in request.__dict__.items() if value is not None}
    choices = tuple([(name, value if isinstance(value, str) else None) for name, value in given.items()])
    resolved = _resolved(type(request), choices)
    return {name: value for name, value in (given | resolved.defaults).items() if name in resolved.present}


@lru_cache(maxsize=1024)
def _resolved(record: type[Input], choices: tuple[tuple[str, str | None], ...]) -> ResolvedRules:
    resolved = ResolvedRules(dict(choices))
    for rule in record.rules:
        if isinstance(rule, Only):
            rule.apply(resolved)
    return resolved


def _revenue_faults(inputs: Mapping[str, Any]) -> Iterator[Notice]:
    if "growth_rates" not in inputs and "revenue_forecast" not in inputs:
        if user := next((name for name in (*ON_REVENUE, "terminal_margin") if name in inputs), None):
            template = "{user:field} needs revenue. Give `revenue` with `growth_rates`, or `revenue_forecast`."
            yield Notice.fault("growth_rates", say(template, user=user))
    elif "revenue" not in inputs:
        users = [name for name in ("growth_rates", "working_capital_shares") if name in inputs]
        grows_on_from_year_1 = "exit_multiple" in inputs and forecast_length(inputs) == 1
        if "sales_to_capital" in inputs and (inputs["investment_lead"] == 0 or grows_on_from_year_1):
            users.append("sales_to_capital")
        if users:
            template = "{user:field} needs the revenue of the year before the forecast. Add `revenue`."
            yield Notice.fault("revenue", say(template, user=users[0]))


def _depreciation_faults(inputs: Mapping[str, Any]) -> Iterator[Notice]:
    if "depreciation_shares" in inputs or "depreciation_forecast" in inputs:
        return
    reasons = {
        "ebitda_margins": "to reach EBIT, on which tax is paid",
        "ebitda_forecast": "to reach EBIT, on which tax is paid",
        "capex_shares": "to reach net investment",
        "capex_forecast": "to reach net investment",
        "exit_multiple": "to reach EBITDA, of which it is a multiple",
        "tax_depreciation_forecast": "to know which amounts it replaces",
    }
    if inputs.get("interest_cap_base") == "ebitda":
        reasons["interest_cap"] = "to reach EBITDA, of which it is a share"
    if user := next((name for name in reasons if name in inputs), None):
        template = "{user:field} needs depreciation {reason}. Add `depreciation_forecast` or `depreciation_shares`."
        yield Notice.fault("depreciation_forecast", say(template, user=user, reason=reasons[user]))
