"""risky-debt. Symbols and equations are those of Cooper and Nyborg (2005), section 3."""

from schemas.base import Input, Output
from schemas.fields import Rate, RateResult, Share, ShareResult, about


class RiskyDebtRequest(Input):
    """One-year debt, issued at par, that either pays in full or defaults."""

    debt_yield: Rate = about("Yield", "The promised yield.", "Y_D")
    default_probability: Share = about("Default probability", "The real chance of default within the year.", "1 - p")
    recovery_rate: Share = about("Recovery rate", "The share of principal and interest paid in default.", default=0.0)
    risk_free_rate: Rate = about("Riskless rate", "The interest rate on riskless debt.", "R_F")
    tax_rate: Share = about("Tax rate", "The corporate tax rate.", "T_C")


class RiskyDebtResults(Output):
    """The debt's expected return, and the value of its tax saving."""

    cost_of_debt: RateResult = about("Cost of debt", "Lenders' expected return: the other models' input.", "R_D")
    tax_saving_value: ShareResult = about(
        "Value of the tax saving", "Per unit of debt, if an insolvent firm pays no tax (eq. 10).", "PVTS_BM"
    )
    tax_saving_value_sick: ShareResult = about(
        "Value of the tax saving, by Sick", "Per unit of debt, if debt written off is taxed (11).", "PVTS_S"
    )
