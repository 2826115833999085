"""risky-debt. Symbols and equations are those of Cooper and Nyborg (2005), section 3."""

from typing import Annotated

from aftertax_schemas import vocabulary
from aftertax_schemas.base import Input, Output
from aftertax_schemas.fields import Rate, RateResult, Share, ShareResult, about
from aftertax_schemas.labels import Labels
from aftertax_schemas.models import common


class RiskyDebtRequest(Input):
    """One-year debt, issued at par, that either pays in full or defaults."""

    debt_yield: Rate = about(
        "Promised yield",
        "The yield that lenders earn if the debt is paid in full.",
        "Y_D",
        group="Debt",
        labels=Labels(usual=["yield"]),
    )
    default_probability: Share = about(
        "Default probability", "The real-world probability of default within the year.", "1 - p", group="Debt"
    )
    recovery_rate: Share = about(
        "Recovery rate",
        "The share of principal and interest that lenders recover in default.",
        default=0.0,
        group="Debt",
    )
    risk_free_rate: Annotated[Rate, common.risk_free("R_F")]
    tax_rate: Share = about("Tax rate", "The corporate tax rate.", "T_C", labels=vocabulary.TAX_RATE, group="Taxes")


class RiskyDebtResults(Output):
    """The debt's expected return, and the value of its tax saving."""

    cost_of_debt: RateResult = about(
        "Cost of debt",
        "The return that lenders expect after losses from default. Use it as the cost of debt in the other models.",
        "R_D",
        headline=True,
    )
    tax_saving_value: ShareResult = about(
        "Value of the tax shield",
        "The present value of one year's interest tax shield per unit of debt, if an insolvent firm pays no tax "
        "(eq. 10).",
        "PVTS_BM",
        headline=True,
    )
    tax_saving_value_sick: ShareResult = about(
        "Value of the tax shield, Sick's formula",
        "The present value of one year's interest tax shield per unit of debt, if debt written off in default is "
        "taxed as income (eq. 11).",
        "PVTS_S",
    )
