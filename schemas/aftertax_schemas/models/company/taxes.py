"""The tax rules, for every model that keeps a ledger. A request lists these classes from last to first."""

from typing import Annotated, Literal

from pydantic import Field

from aftertax_schemas.base import Input
from aftertax_schemas.fields import BY_YEAR, FROM_YEAR_1, LIST, YEARS, Amount, Share, ShareToOne, about, optional
from aftertax_schemas.models.company import labels
from aftertax_schemas.models.company.forecast import Amounts, WholeYears
from aftertax_schemas.rules import Condition, Only, Rule


class TaxRates(Input):
    tax_rates: Annotated[list[Share], LIST, BY_YEAR, FROM_YEAR_1] = about(
        "Tax rate", "The corporate tax rate of each forecast year.", labels=labels.TAX_RATES, group="Tax"
    )


class LossRelief(Input):
    loss_offset: Literal["carry_forward", "refund", "none"] = about(
        "Loss offset",
        "How a year's tax loss is relieved: `carry_forward` sets it against later income, `refund` pays out its tax "
        "value at once, and `none` gives no relief.",
        default="carry_forward",
        group="Tax",
    )
    opening_loss: Amount = about(
        "Opening loss",
        "Unused tax losses today. They expire as a loss of year 0 would.",
        labels=labels.OPENING_LOSS,
        default=0.0,
        group="Tax",
    )
    loss_cap: ShareToOne | None = optional(
        "Cap on losses",
        "The largest share of a year's taxable income, above the loss allowance, that earlier losses may offset.",
        group="Tax",
    )
    loss_allowance: Amount | None = optional(
        "Loss allowance", "The yearly income that earlier losses may offset in full, before the cap.", group="Tax"
    )
    carry_forward_years: WholeYears | None = optional(
        "Years carried forward",
        "The number of later years in which a loss can be used. If left out, losses never expire.",
        group="Tax",
    )


class InterestRelief(Input):
    interest_cap: ShareToOne | None = optional(
        "Cap on interest",
        "The most interest that can be deducted in a year, as a share of EBITDA or EBIT. The rest is carried forward "
        "without expiry. If left out, all interest is deductible.",
        group="Tax",
    )
    interest_cap_base: Literal["ebitda", "ebit"] | None = optional(
        "Base of the interest cap", "The profit of which the cap on interest is a share.", group="Tax"
    )
    interest_allowance: Amount | None = optional(
        "Interest allowance", "The yearly interest that can be deducted even if the cap is lower.", group="Tax"
    )
    opening_disallowed_interest: Amount | None = optional(
        "Opening disallowed interest", "Past interest that has not been deducted by today.", group="Tax"
    )


class FurtherLimits(Input):
    opening_loss_limit: Amount | None = optional(
        "Yearly limit on the opening loss",
        "The most of the opening loss that a year may use after a change of control. Unused limit is carried forward, "
        "and later losses are free of it.",
        group="Tax",
    )
    interest_threshold: Amount | None = optional(
        "Interest threshold",
        "A year whose own interest is below this amount is exempt from the cap on interest. At or above it, the cap "
        "applies to all of the interest.",
        group="Tax",
    )
    interest_room_years: WholeYears | None = optional(
        "Years that unused room lasts",
        "The number of later years that can use the room which a year leaves under the cap on interest.",
        group="Tax",
    )
    interest_deductible: ShareToOne | None = optional(
        "Deductible share of interest",
        "The share of interest that can be deducted at all. The rest is lost, and is not carried forward.",
        group="Tax",
    )


class TaxDepreciation(Input):
    tax_depreciation_forecast: Amounts | None = optional(
        "Tax depreciation",
        "The depreciation that the tax allows in each forecast year, in place of the accounts'.",
        group="Tax",
    )


class TaxBasis(TaxDepreciation):
    step_up: Amount = about(
        "Step-up",
        "A tax basis acquired in a deal, such as deductible goodwill. It is deducted in equal parts from year 1.",
        default=0.0,
        group="Tax",
    )
    step_up_years: Annotated[int, Field(ge=1, le=200), YEARS] = about(
        "Years of the step-up", "The number of years over which the step-up is deducted.", default=15, group="Tax"
    )


LOSS_RULES = (
    Only(
        ["loss_cap", "loss_allowance", "carry_forward_years"],
        [{"loss_offset": ["carry_forward"]}],
        defaults={"loss_cap": 1.0, "loss_allowance": 0.0},
    ),
    Only(["opening_loss_limit"], [{"loss_offset": ["carry_forward", "refund"]}]),
)


def interest_rules(borrows: Condition) -> tuple[Rule, ...]:
    """`borrows` says when the model has interest. It is empty for a model that always has."""
    of_any = {"opening_disallowed_interest": 0.0, "interest_deductible": 1.0}
    of_cap = {
        "interest_cap_base": "ebitda",
        "interest_allowance": 0.0,
        "interest_threshold": 0.0,
        "interest_room_years": 0,
    }
    return (
        Only(["interest_cap", *of_any], [borrows], defaults=of_any),
        Only(list(of_cap), [{**borrows, "interest_cap": True}], defaults=of_cap),
    )
