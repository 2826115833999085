"""impairment: the test of a cash-generating unit under IAS 36, on company's forecast."""

from collections.abc import Iterator

from aftertax_schemas import vocabulary
from aftertax_schemas.base import Input, Output
from aftertax_schemas.fields import Amount, MoneyResult, NumberResult, RateResult, ShareResult, Year, about, optional
from aftertax_schemas.labels import Labels
from aftertax_schemas.models.company.combinations import forecast_faults, in_use
from aftertax_schemas.models.company.forecast import OperatingForecast
from aftertax_schemas.models.company.request import DiscountRates, TerminalValue, Timing
from aftertax_schemas.models.company.taxes import TaxDepreciation, TaxRates
from aftertax_schemas.notices import Notice
from aftertax_schemas.rules import OneOf, Only
from aftertax_schemas.vocabulary import words


class _Unit(Input):
    carrying_amount: Amount = about(
        "Carrying amount",
        "The book value of the unit's operating assets, with its goodwill and its working capital, before debt.",
        labels=Labels(
            usual=words("carrying value|carrying amount of the CGU|CGU carrying amount|total carrying amount"),
            everyday=words("book value|Buchwert|valeur comptable|importe en libros|valor contable|valor contábil"),
        ),
        group="Unit",
    )
    goodwill: Amount = about(
        "Goodwill",
        "The part of the carrying amount that is goodwill. A loss falls on it first.",
        default=0.0,
        labels=Labels(
            usual=words("of which goodwill|allocated goodwill|goodwill allocated"),
            everyday=words("Firmenwert|Geschäfts- oder Firmenwert|écart d'acquisition|fondo de comercio|ágio"),
        ),
        group="Unit",
    )
    fair_value_less_costs: Amount | None = optional(
        "Fair value less costs",
        "What the unit would fetch, less the costs of its disposal. If left out, value in use alone decides the test.",
        labels=Labels(usual=words("fair value less costs of disposal|fair value less costs to sell|FVLCD|FVLCS")),
        group="Unit",
    )


class _AfterTaxRates(Input):
    discount_rates: DiscountRates = about(
        "Discount rate after tax",
        "The unit's WACC after tax for each forecast year. The rate before tax is calculated from it.",
        labels=Labels(
            usual=(
                *vocabulary.DISCOUNT_RATE.usual,
                *words("discount rate|post-tax discount rate|post-tax WACC|after-tax WACC"),
            ),
            everyday=vocabulary.DISCOUNT_RATE.everyday,
            excludes=r"pre.?tax|before.?tax|vor steuer|avant imp",
        ),
        group="Discount rate",
    )


class ImpairmentRequest(TaxDepreciation, TerminalValue, Timing, _AfterTaxRates, TaxRates, OperatingForecast, _Unit):
    """A cash-generating unit's carrying amount, its forecast, and its discount rate after tax."""

    rules = (
        *OperatingForecast.rules,
        Only(["timing", "year_remaining"], [{}], defaults={"timing": "end_of_year", "year_remaining": 1.0}),
        OneOf(["terminal_growth", "exit_multiple"]),
        Only(["terminal_investment"], [{"terminal_growth": True}], required=True),
        Only(
            ["fade_years", "terminal_margin", "terminal_tax_rate", "terminal_discount_rate"],
            [{"terminal_growth": True}],
            defaults={"fade_years": 0},
        ),
        Only(["terminal_return_on_capital"], [{"terminal_growth": True, "terminal_investment": ["value_driver"]}]),
    )

    def faults(self) -> Iterator[Notice]:
        return forecast_faults(in_use(self))


class ImpairmentYear(Output):
    """One forecast year, in full even if part of it has passed."""

    year: Year = about("Year", "The forecast year, counted from 1.")
    revenue: MoneyResult | None = about("Revenue", "The year's revenue. It is null if you gave none.")
    ebitda: MoneyResult | None = about("EBITDA", "EBIT plus depreciation. It is null if you gave no depreciation.")
    ebit: MoneyResult = about("EBIT", "The earnings before interest and tax.")
    net_investment: MoneyResult = about(
        "Net investment", "Capital expenditure less depreciation, plus the increase in working capital."
    )
    pre_tax_cash_flow: MoneyResult = about("Cash flow before tax", "EBIT less net investment.")
    tax: MoneyResult = about("Tax", "The tax without debt or earlier losses. A year's loss saves tax at once.")
    free_cash_flow: MoneyResult = about("Free cash flow", "The cash flow before tax, less the tax.")
    wacc: RateResult | None = about("Discount rate", "The year's discount rate after tax.")
    discount_factor: NumberResult | None = about(
        "Discount factor", "The value today of one unit paid on the date of this year's cash flow."
    )
    present_value: MoneyResult | None = about(
        "Present value", "The value today of the year's free cash flow, or of the part of it that is still ahead."
    )


class ImpairmentResults(Output):
    """The test, and what IAS 36 has a company disclose. Of several break-evens, the nearest to the input is given."""

    value_in_use: MoneyResult = about(
        "Value in use", "The unit's free cash flows and terminal value, discounted after tax.", headline=True
    )
    recoverable_amount: MoneyResult = about(
        "Recoverable amount", "The greater of value in use and fair value less costs."
    )
    headroom: MoneyResult = about(
        "Headroom",
        "The recoverable amount less the carrying amount. It is negative if the unit is impaired.",
        headline=True,
    )
    impairment_loss: MoneyResult = about(
        "Impairment loss",
        "The amount by which the carrying amount exceeds the recoverable amount, and at most the carrying amount.",
        headline=True,
    )
    goodwill_impairment: MoneyResult = about(
        "Goodwill impairment", "The part of the loss that falls on goodwill. The rest falls on the unit's other assets."
    )
    pre_tax_rate: RateResult | None = about(
        "Pre-tax discount rate",
        "The one rate at which the cash flows before tax are worth the value in use. IAS 36 asks for this rate.",
        headline=True,
    )
    grossed_up_rate: RateResult = about(
        "Grossed-up rate",
        "Year 1's discount rate divided by one less its tax rate. It is often taken for the pre-tax rate, but seldom "
        "equals it.",
    )
    break_even_discount_rate: RateResult | None = about(
        "Break-even discount rate",
        "The one rate after tax, for all years, at which the same cash flows are worth the carrying amount. It is "
        "null if there is none.",
    )
    break_even_terminal_growth: RateResult | None = about(
        "Break-even terminal growth",
        "The terminal growth rate at which value in use equals the carrying amount. It is null if there is none.",
    )
    break_even_profit_change: ShareResult | None = about(
        "Break-even change in profit",
        "The relative change in every year's profit, as you gave it (EBITDA or EBIT), at which value in use equals "
        "the carrying amount. It is null if there is none.",
    )
    horizon_value: MoneyResult = about(
        "Terminal value", "The unit's value at the end of the last forecast year, or the price of its sale."
    )
    terminal_share: ShareResult | None = about(
        "Terminal value share", "The terminal value, discounted to today, as a share of value in use."
    )
    years: list[ImpairmentYear] = about("Years", "The operating lines, tax and discounting of each forecast year.")
