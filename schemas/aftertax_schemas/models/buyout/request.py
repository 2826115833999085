"""The request of buyout: company's forecast and tax rules, and the price, the debt and the exit of a deal."""

from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import Field

from aftertax_schemas import vocabulary
from aftertax_schemas.base import Input
from aftertax_schemas.fields import (
    BY_ITEM,
    INTEREST,
    LIST,
    NUMBER,
    RATE,
    Amount,
    Name,
    PositiveAmount,
    Rate,
    ShareToOne,
    about,
    optional,
)
from aftertax_schemas.labels import Labels, Role
from aftertax_schemas.models.company import labels
from aftertax_schemas.models.company.combinations import forecast_faults, in_use
from aftertax_schemas.models.company.forecast import ForecastLength, ForecastLines
from aftertax_schemas.models.company.taxes import (
    LOSS_RULES,
    FurtherLimits,
    InterestRelief,
    LossRelief,
    TaxBasis,
    TaxRates,
    interest_rules,
)
from aftertax_schemas.notices import Notice, say
from aftertax_schemas.rules import OneOf
from aftertax_schemas.vocabulary import words

Multiple = Annotated[float, Field(ge=0, le=1000), NUMBER]
Coupon = Annotated[float, Field(ge=0, le=1), RATE, INTEREST]


class BuyoutTranche(Input):
    """A loan that is drawn in full when the company is bought. What is left of it is repaid from the sale."""

    name: Name | None = optional(
        "Tranche",
        "The name that the tranche is shown under, such as term loan.",
        labels=Labels(usual=words("tranche|tranches|facility|instrument"), role=Role.NAME),
        group="Tranche",
    )
    amount: Amount | None = optional(
        "Amount",
        "The amount borrowed.",
        labels=Labels(usual=words("amount|amount borrowed|principal")),
        group="Tranche",
    )
    debt_to_ebitda: Multiple | None = optional(
        "Multiple of EBITDA",
        "The amount borrowed, as a multiple of last year's EBITDA.",
        labels=Labels(usual=words("multiple of EBITDA|x EBITDA|turns")),
        group="Tranche",
    )
    rate: Coupon = about(
        "Cash interest rate",
        "The yearly rate of interest that is promised in cash.",
        labels=Labels(usual=words("cash interest rate|cash rate|interest rate|coupon")),
        group="Terms",
    )
    pik_rate: Annotated[float, Field(ge=0, le=0.5), RATE, INTEREST] = about(
        "Interest rate in kind",
        "The yearly rate of interest that is added to the tranche (PIK). It is deducted like cash interest.",
        labels=Labels(usual=words("interest rate in kind|PIK|PIK rate|PIK interest rate")),
        default=0.0,
        group="Terms",
    )
    amortisation: ShareToOne = about(
        "Yearly amortisation",
        "The share of the amount borrowed that must be repaid each year.",
        labels=Labels(usual=words("yearly amortisation|mandatory amortisation|mandatory amortization")),
        default=0.0,
        group="Terms",
    )
    swept: bool = about(
        "Swept",
        "If true, surplus cash repays this tranche early, after the swept tranches above it.",
        labels=Labels(usual=words("swept|sweep|prepayable")),
        default=False,
        group="Terms",
    )

    rules = (OneOf(["amount", "debt_to_ebitda"]),)


class _Deal(Input):
    purchase_price: PositiveAmount | None = optional(
        "Purchase price",
        "The enterprise value that is paid, free of cash and debt.",
        labels=Labels(usual=["purchase enterprise value", "entry enterprise value", "entry EV"]),
        group="Deal",
    )
    entry_multiple: Annotated[float, Field(gt=0, le=1000), NUMBER] | None = optional(
        "Entry multiple",
        "The enterprise value that is paid, as a multiple of last year's EBITDA.",
        labels=Labels(usual=["purchase multiple", "entry EV/EBITDA"]),
        group="Deal",
    )
    ebitda: PositiveAmount | None = optional(
        "Last year's EBITDA",
        "The EBITDA of the year before year 1. It is needed if the price or a tranche is a multiple of it.",
        labels=Labels(usual=["LTM EBITDA", "entry EBITDA"], precedes="ebitda_forecast"),
        group="Deal",
    )
    fees: Amount = about(
        "Fees",
        "The costs of the deal and of its financing. They are paid at the start, and are not deductible.",
        labels=Labels(usual=["transaction fees", "transaction costs", "fees and expenses"]),
        default=0.0,
        group="Deal",
    )
    exit_multiple: Multiple = about(
        "Exit multiple",
        "The price of the sale at the end of the forecast, as a multiple of the last year's EBITDA.",
        labels=labels.EXIT_MULTIPLE,
        group="Deal",
    )

    tranches: Annotated[list[BuyoutTranche], LIST, BY_ITEM] = about(
        "Tranches", "The loans that pay for the company, in the order in which they are repaid.", group="Debt"
    )
    sweep_share: ShareToOne = about(
        "Cash sweep",
        "The share of each year's surplus cash that repays the swept tranches. The rest is kept until the sale.",
        default=1.0,
        group="Debt",
    )
    interest_on: Literal["opening", "average"] = about(
        "Balance that bears interest",
        "Whether interest is charged on the year's `opening` balance, or on the `average` of its opening and closing "
        "balances.",
        default="opening",
        group="Debt",
    )
    revolver_rate: Coupon | None = optional(
        "Revolver rate",
        "The yearly rate of interest on what must be borrowed to meet a deficit. If left out, it is the first "
        "tranche's cash interest rate.",
        group="Debt",
    )

    target_irr: Annotated[float, Field(gt=-1, le=2), RATE] | None = optional(
        "Target IRR",
        "The yearly return that the sponsor asks for. Give it to find the highest price.",
        labels=Labels(usual=["hurdle rate", "required IRR"]),
        group="Return",
    )
    unlevered_rate: Rate | None = optional(
        "Unlevered cost of capital",
        "The cost of capital without debt. Give it to value the company, its tax shields and the deal.",
        labels=vocabulary.UNLEVERED_RATE,
        group="Return",
    )


class BuyoutRequest(
    TaxBasis, FurtherLimits, InterestRelief, LossRelief, TaxRates, _Deal, ForecastLines, ForecastLength
):
    """A company's forecast, the price and the debt of its purchase, and its tax rules."""

    rules = (
        *ForecastLines.rules,
        OneOf(["purchase_price", "entry_multiple"]),
        *LOSS_RULES,
        *interest_rules({}),
    )

    def faults(self) -> Iterator[Notice]:
        yield from forecast_faults(in_use(self))
        multiples = {"entry_multiple": self.entry_multiple}
        multiples |= {f"tranches.{at}.debt_to_ebitda": part.debt_to_ebitda for at, part in enumerate(self.tranches)}
        user = next((name for name, multiple in multiples.items() if multiple is not None), None)
        if user and self.ebitda is None:
            template = "{user:field} is a multiple of last year's EBITDA. Add `ebitda`, or give an amount instead."
            yield Notice.fault("ebitda", say(template, user=user))
