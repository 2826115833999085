"""project: several years, a random price and real loss rules."""

from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import Field

from schemas.base import Input, Output
from schemas.fields import (
    BY_YEAR,
    FROM_YEAR_0,
    LARGEST_AMOUNT,
    LIST,
    NUMBER,
    YEARS,
    Amount,
    Beta,
    Deduction,
    Money,
    MoneyResult,
    Name,
    NumberResult,
    Rate,
    RateResult,
    Seed,
    Share,
    ShareResult,
    ShareToOne,
    Volatility,
    Year,
    about,
    optional,
)
from schemas.rules import Fault, Only, listing

MOST_TAXES = 10
CARRYING = [{"loss_offset": ["carry_forward"]}]

Quantity = Annotated[float, Field(ge=0, le=LARGEST_AMOUNT), NUMBER]
WholeYears = Annotated[int, Field(ge=0, le=10_000), YEARS]


class ProjectTax(Input):
    """One tax on profit: revenue less royalty, operating cost and the deductions for investment."""

    name: Name = about("Name", "What the tax is called in the results, and in a later tax's deducts.")
    rate: Share = about("Rate", "The share of taxable income that the tax takes.")
    deductions: Annotated[list[Deduction], LIST] = about(
        "Deductions",
        "The shares of an investment deducted in its own year and in each year after: [1] is expensing, and a sum "
        "above 1 is an uplift. What would fall after the last year falls in it.",
    )
    loss_offset: Literal["refund", "carry_forward", "none"] = about(
        "Loss offset",
        "What becomes of a year's tax loss: `refund` pays out its tax value at once, `carry_forward` sets it against "
        "the income of other years, and `none` gives no relief for it.",
    )
    carry_forward_years: WholeYears | None = optional(
        "Years carried forward", "For how many later years a loss can be used. Left out, it never expires."
    )
    carry_forward_interest: Rate | None = optional(
        "Interest on losses", "The rate at which an unused loss grows while it is carried forward."
    )
    carry_back_years: WholeYears | None = optional(
        "Years carried back", "How many earlier years, from year 0 on, a loss can reclaim tax from before it goes on."
    )
    loss_cap: ShareToOne | None = optional(
        "Cap on losses", "The share of a year's income that losses from other years may offset."
    )
    opening_loss: Amount | None = optional(
        "Opening loss", "Unused losses brought into year 0, with interest so far. They expire as a loss of year -1."
    )
    refund_at_end: bool | None = optional(
        "Refund at the end", "Whether the tax value of losses still unused in the last year is paid out then."
    )
    deducts: Annotated[list[Name], Field(max_length=MOST_TAXES, fail_fast=True)] = about(
        "Deducts",
        "The names of earlier taxes whose payments come off this tax's base, and whose refunds add to it.",
        default=[],
    )

    rules = (
        Only(
            [
                "carry_forward_years",
                "carry_forward_interest",
                "carry_back_years",
                "loss_cap",
                "opening_loss",
                "refund_at_end",
            ],
            CARRYING,
            defaults={
                "carry_forward_interest": 0.0,
                "carry_back_years": 0,
                "loss_cap": 1.0,
                "opening_loss": 0.0,
                "refund_at_end": False,
            },
        ),
    )

    def faults(self) -> Iterator[Fault]:
        if self.loss_offset == "carry_forward" and self.carry_forward_years == 0 and self.opening_loss:
            yield Fault(
                "opening_loss",
                "With carry_forward_years at 0, an opening loss has expired before year 0. Leave out one of the two.",
            )


class ProjectRequest(Input):
    """A project without debt, year by year. Lists run from year 0, today, and have one length."""

    investment: Annotated[list[Amount], LIST, BY_YEAR, FROM_YEAR_0] = about(
        "Investment", "Capital spending in each year, as a positive amount. Each tax deducts it on its own schedule."
    )
    production: Annotated[list[Quantity], LIST, BY_YEAR, FROM_YEAR_0] = about(
        "Production", "The quantity sold in each year, in the unit that the prices are for."
    )
    expected_prices: Annotated[list[Amount], LIST, BY_YEAR, FROM_YEAR_0] = about(
        "Expected prices",
        "The mean price of a unit in each year, in that year's money: a forecast, not a forward curve.",
        "E(P_t)",
    )
    price_scale: Annotated[float, Field(ge=0, le=1e6), NUMBER] = about(
        "Price scale", "Multiplies every expected price. Vary it to find the break-even price.", default=1.0
    )
    operating_cost: Annotated[list[Amount], LIST, BY_YEAR, FROM_YEAR_0] | None = optional(
        "Operating cost", "Riskless costs in each year, closing down included, as positive amounts. Deducted at once."
    )
    other_income: Annotated[list[Money], LIST, BY_YEAR, FROM_YEAR_0] | None = optional(
        "Other income",
        "The owner's riskless taxable income from elsewhere in each year, which every tax pools with the project's. "
        "The results are then what the project adds.",
    )
    output_beta: Beta = about("Output beta", "The beta of a claim on next year's output, before tax.", "beta_P")
    market_premium: Rate = about("Market premium", "The market's expected return over the riskless rate.")
    risk_free_rate: Rate = about("Riskless rate", "The riskless interest rate.", "r")
    volatility: Volatility = about(
        "Volatility", "The standard deviation of a year's shock to the log of the price. At 0 it is certain.", "sigma"
    )
    mean_reversion: Annotated[float, Field(ge=0, le=10), NUMBER] = about(
        "Mean reversion",
        "How fast a price shock fades: 0.69 divided by its half-life in years. At 0 it lasts for ever.",
        "kappa",
        default=0.0,
    )
    royalty_rate: Share = about(
        "Royalty", "The share of revenue paid as a royalty, which every tax deducts.", default=0.0
    )
    taxes: Annotated[list[ProjectTax], LIST, Field(max_length=MOST_TAXES)] = about(
        "Taxes", "The taxes on profit, in the order in which they are worked out."
    )
    paths: Annotated[int, Field(ge=256, le=2**30), NUMBER] = about(
        "Paths",
        "How many price paths to simulate. More give a smaller standard error. Unless it is a power of 2, it may be "
        "rounded up by as much as a sixteenth.",
        default=4096,
    )
    seed: Seed = about("Seed", "Chooses the random draws. The same seed gives the same answer.", default=0)

    def faults(self) -> Iterator[Fault]:
        yield from self._length_faults()
        names = [tax.name for tax in self.taxes]
        for place, tax in enumerate(self.taxes):
            if tax.name in names[:place]:
                message = f"taxes.{place} has the same name as taxes.{names.index(tax.name)}. Give each its own."
                yield Fault(f"taxes.{place}.name", message)
            for index in range(len(tax.deducts)):
                field = f"taxes.{place}.deducts.{index}"
                if complaint := _deduction_complaint(names, place, tax.deducts[: index + 1]):
                    yield Fault(field, f"{field} {complaint}")

    def _length_faults(self) -> Iterator[Fault]:
        years = len(self.investment)
        for name in ("production", "expected_prices", "operating_cost", "other_income"):
            entries = getattr(self, name)
            if entries is not None and len(entries) != years:
                yield Fault(
                    name,
                    f"{name} has a length of {len(entries)} and investment of {years}. Give each list one entry for "
                    "every year from year 0, with 0 where there is nothing.",
                )
        if years < 2:
            yield Fault("investment", "The lists hold only year 0, today. Add at least year 1.")


def _deduction_complaint(names: list[str], place: int, deducts: list[str]) -> str | None:
    """What is wrong with the last name in `deducts`, for the tax at `place`."""
    *before, name = deducts
    if name in before:
        return "is listed twice. Keep one."
    if name in names[:place]:
        return None
    if name == names[place]:
        return "names the tax itself, and a tax can deduct only earlier ones. Remove it."
    if name in names:
        return f"names a later tax, taxes.{names.index(name)}. Move that tax before this one."
    if place == 0:
        return "names no tax, and the first tax has none to deduct. Remove it."
    return f"names no tax. Write the name of {listing([f'taxes.{each}' for each in range(place)], 'or')} exactly."


class ProjectYear(Output):
    """What is expected in one year."""

    year: Year = about("Year", "0 is today.")
    revenue: MoneyResult = about("Revenue", "Production at the expected price.")
    before_tax_cash_flow: MoneyResult = about("Cash flow before tax", "Revenue less operating cost and investment.")
    royalty: MoneyResult = about("Royalty", "The royalty on that revenue.")
    after_tax_cash_flow: MoneyResult = about("Cash flow after tax", "What is left after the royalty and all taxes.")


class ProjectTaxYear(Output):
    """What is expected of one tax in one year."""

    year: Year = about("Year", "0 is today.")
    name: str = about("Name", "The tax's name.")
    tax: MoneyResult = about("Tax", "The payment, or a refund if negative. With other income, what the project adds.")
    loss_carried: MoneyResult = about(
        "Loss carried", "Unused losses that go into the next year. With other income, what the project adds."
    )
    paying_probability: ShareResult = about("Chance of paying", "The chance that the owner pays any of this tax.")


class ProjectResults(Output):
    """Value and risk, and how they divide between the owner and the government. Values include year 0."""

    before_tax_npv: MoneyResult = about("NPV before tax", "The project's value to owner and government together.")
    government_value: MoneyResult = about("Government's value", "The value of the royalty and taxes, less refunds.")
    after_tax_npv: MoneyResult = about("NPV after tax", "The project's value to its owner.")
    standard_error: MoneyResult = about(
        "Standard error", "The sampling error of the NPV after tax, the government's value and the cost of loss rules."
    )
    after_tax_npv_full_offset: MoneyResult = about(
        "NPV after tax, losses refunded", "The owner's value if every tax refunded losses at once. It is exact."
    )
    loss_offset_cost: MoneyResult = about("Cost of the loss rules", "What the owner loses for want of those refunds.")
    government_take: ShareResult | None = about(
        "Government take", "The government's share of the NPV before tax; null unless that is positive."
    )
    before_tax_beta: NumberResult | None = about("Beta before tax", "Of the flows before tax after year 0.")
    asset_beta: NumberResult | None = about(
        "Beta after tax", "Of the owner's flows after year 0, without debt; null if their value is near zero."
    )
    asset_beta_standard_error: NumberResult | None = about("Standard error of beta", "The sampling error of that beta.")
    government_beta: NumberResult | None = about(
        "Government's beta", "Of the royalty and taxes after year 0; null if their value is near zero."
    )
    implied_discount_rate: RateResult | None = about(
        "Implied discount rate", "The one rate that takes the expected flows after tax to the NPV after tax."
    )
    years: list[ProjectYear] = about("Years", "The expected cash flows, with no adjustment for risk.")
    tax_years: list[ProjectTaxYear] = about("Taxes by year", "Each tax's expected ledger, one tax after another.")
