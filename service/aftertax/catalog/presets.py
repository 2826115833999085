"""Stylised tax regimes, as changes to any request. They are simplified, and are no statement of any country's law.

A preset replaces all the rules of the request, and none of its facts, such as its opening loss. As in a batch, null
removes an input.
"""

from collections.abc import Sequence

from aftertax.catalog.model import Json, Preset

_NO_LIMITS: Json = dict.fromkeys(
    (
        *("loss_cap", "loss_allowance", "carry_forward_years", "interest_cap", "interest_cap_base"),
        *("interest_allowance", "interest_threshold", "interest_room_years", "interest_deductible"),
    )
)
_CARRIED: Json = {"loss_offset": "carry_forward"}
_CAPPED: Json = _NO_LIMITS | _CARRIED | {"interest_cap": 0.3, "interest_cap_base": "ebitda"}
_ON_PROFIT = (
    (
        "US style",
        "Stylised: tax of 21%, losses against at most 80% of income, and interest up to 30% of EBITDA.",
        0.21,
        _CAPPED | {"loss_cap": 0.8},
    ),
    (
        "German style, in millions",
        "Stylised, for amounts in millions: tax of 30%, losses against 1 million and 60% of further income, and "
        "interest up to 30% of EBITDA, with unused room kept for five years. Interest below 3 million is exempt.",
        0.3,
        _CAPPED | {"loss_cap": 0.6, "loss_allowance": 1.0, "interest_threshold": 3.0, "interest_room_years": 5},
    ),
)


def profit_taxes(*, rate_by_year: bool, removed: Sequence[str] = ()) -> list[Preset]:
    """For the models that share one set of tax rules. `removed` are their other inputs that would overrule these."""
    presets = []
    for name, description, rate, rules in _ON_PROFIT:
        rates: Json = {"tax_rates": [rate]} if rate_by_year else {"tax_rate": rate}
        presets.append(Preset(name, description, rates | rules | dict.fromkeys(removed)))
    return presets


def _regime(*taxes: Json) -> Json:
    return {
        "royalty_rate": None,
        "royalty_scale": None,
        "sharing": None,
        "recovery_from_first_oil": None,
        "taxes": list(taxes),
    }


_SIXTHS = [0.166667, 0.166667, 0.166667, 0.166667, 0.166666, 0.166666]
_WITH_UPLIFT = [0.218667, 0.218667, 0.218667, 0.218667, 0.166666, 0.166666]
_MACRS = [0.1429, 0.2449, 0.1749, 0.1249, 0.0893, 0.0892, 0.0893, 0.0446]
_THEN_REFUNDED = _CARRIED | {"carry_forward_interest": 0.01, "refund_at_end": True}
_CORPORATE_2022 = "Corporate tax (stylised Norway 2022)"

PROJECT_REGIMES = (
    Preset(
        "Norway 2019",
        "Stylised: corporate tax of 22%, and a special tax of 56% with an uplift and no deduction of interest. Losses "
        "are carried forward with interest, and refunded at the end.",
        _regime(
            {"name": "Corporate tax (stylised Norway 2019)", "rate": 0.22, "deductions": _SIXTHS, **_THEN_REFUNDED},
            {"name": "Special tax (stylised Norway 2019)", "rate": 0.56, "deductions": _WITH_UPLIFT, **_THEN_REFUNDED}
            | {"deducts_interest": False},
        ),
    ),
    Preset(
        "Norway 2022",
        "Stylised: corporate tax of 22%, and a special tax of 71.8% on cash flow, which deducts the corporate tax but "
        "not interest, and refunds losses.",
        _regime(
            {"name": _CORPORATE_2022, "rate": 0.22, "deductions": _SIXTHS, **_CARRIED},
            {"name": "Special tax (stylised Norway 2022)", "rate": 0.718, "deductions": [1.0], "loss_offset": "refund"}
            | {"deducts": [_CORPORATE_2022], "deducts_interest": False},
        ),
    ),
    Preset(
        "US style",
        "Stylised: tax of 21% with seven-year MACRS, losses against at most 80% of income, and interest up to 30% of "
        "EBITDA.",
        _regime(
            {"name": "Income tax (stylised US)", "rate": 0.21, "deductions": _MACRS, **_CARRIED}
            | {"loss_cap": 0.8, "interest_cap": 0.3}
        ),
    ),
    Preset(
        "Production sharing",
        "Stylised: a royalty of 5%, 20% to 65% of profit oil by the net R-factor, and tax of 30% on the rest. "
        "Investment is recovered over four years from first oil, out of at most 70% of net revenue.",
        _regime({"name": "Tax on profit oil (stylised)", "rate": 0.3, "base": "profit_oil", "loss_offset": "none"})
        | {
            "royalty_rate": 0.05,
            "sharing": {
                **dict.fromkeys(
                    ("government_share", "first_tranche", "ceiling_base", "recovery_start", "pool_interest")
                ),
                "government_scale": {"by": "net_r_factor", "thresholds": [1, 1.5, 2], "rates": [0.2, 0.35, 0.5, 0.65]},
                "cost_ceiling": 0.7,
                "recovery": [0.25, 0.25, 0.25, 0.25],
            },
            "recovery_from_first_oil": True,
        },
    ),
)
