"""Inputs that several models share, each described once."""

from typing import Annotated, Any

from aftertax_schemas import vocabulary
from aftertax_schemas.fields import Amount, Growth, Rate, about, optional


def risk_free(symbol: str | None, text: str = "The interest rate on risk-free debt.", group: str = "Market") -> Any:
    """The risk-free rate, under the symbol of the model's paper."""
    return about("Risk-free rate", text, symbol, labels=vocabulary.RISK_FREE_RATE, group=group)


def output_risk(group: str) -> Any:
    """The output beta of Lund's models."""
    text = "The beta, before tax, of a claim on next year's output."
    return about("Output beta", text, "beta_P", labels=vocabulary.BETA, group=group)


ALSO_COST_OF_DEBT = "The risk-free rate, which is also the cost of debt."

UnleveredRate = Annotated[
    Rate | None,
    optional(
        "Unlevered cost of capital",
        "The cost of capital that the firm would have without debt. Give it with a financing plan, and each year's "
        "WACC is calculated for you.",
        labels=vocabulary.UNLEVERED_RATE,
        group="Discount rate",
    ),
]
PlannedDebt = Annotated[
    Amount | None,
    optional(
        "Debt",
        "The financing plan's debt today. Under `fixed_debt` this amount stays level. Under the other policies, "
        "today's ratio of debt to value is maintained.",
        group="Financing",
    ),
]
TerminalWacc = Annotated[
    Rate | None,
    optional(
        "Terminal WACC",
        "The discount rate for the years after the forecast. If left out, the last forecast year's rate is used.",
        labels=vocabulary.TERMINAL_DISCOUNT_RATE,
        group="Terminal value",
    ),
]
TerminalDebtGrowth = Annotated[
    Growth | None,
    optional(
        "Terminal debt growth",
        "The yearly rate at which debt grows after the forecast. If left out, level debt stays level, and a debt "
        "schedule grows at the terminal growth rate.",
        labels=vocabulary.AFTER_FORECAST,
        group="Terminal value",
    ),
]
Cash = Annotated[
    Amount,
    about(
        "Cash",
        "Cash that the operations do not need. It is added to reach equity value.",
        labels=vocabulary.CASH,
        group="Equity bridge",
    ),
]
NonOperatingAssets = Annotated[
    Amount,
    about(
        "Non-operating assets",
        "The value of assets whose income is not in the forecast. It is added to reach equity value.",
        labels=vocabulary.OTHER_ASSETS,
        group="Equity bridge",
    ),
]
OtherClaims = Annotated[
    Amount,
    about(
        "Other claims",
        "Preferred stock, minority interests and similar claims. They are deducted to reach equity value.",
        labels=vocabulary.OTHER_CLAIMS,
        group="Equity bridge",
    ),
]
