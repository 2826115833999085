"""What a project is worth, and to whom."""

from aftertax_schemas.base import Output
from aftertax_schemas.fields import MoneyResult, NumberResult, RateResult, ShareResult, Year, about


class ProjectYear(Output):
    """The expected cash flows of one year."""

    year: Year = about("Year", "The year of the project. Year 0 is today.")
    revenue: MoneyResult = about("Revenue", "Production times the expected price.")
    before_tax_cash_flow: MoneyResult = about("Cash flow before tax", "Revenue less operating cost and investment.")
    royalty: MoneyResult = about("Royalty", "The expected royalty.")
    cost_oil: MoneyResult | None = about(
        "Cost oil", "The revenue that goes to recover the contractor's costs. It is null without `sharing`."
    )
    unrecovered_cost: MoneyResult | None = about(
        "Unrecovered cost", "The recoverable costs still waiting at the end of the year. It is null without `sharing`."
    )
    profit_oil: MoneyResult | None = about(
        "Profit oil", "Revenue less the royalty, the first tranche and cost oil. It is null without `sharing`."
    )
    government_oil: MoneyResult | None = about(
        "Government's oil",
        "The government's share of profit oil and of the first tranche. It is null without `sharing`.",
    )
    interest: MoneyResult | None = about(
        "Interest", "The interest on the debt at the start of the year. It is null without `debt_schedule`."
    )
    tax_shield: MoneyResult | None = about(
        "Interest tax shield",
        "The year's taxes without the debt, less those with it. It is null without `debt_schedule`.",
    )
    after_tax_cash_flow: MoneyResult = about(
        "Cash flow after tax",
        "The cash flow before tax, less the royalty, the government's oil and all taxes. It includes the tax that "
        "interest saves, but not the loan, its interest or its repayment.",
    )


class ProjectTaxYear(Output):
    """The expected payment and unused losses of one tax in one year."""

    year: Year = about("Year", "The year of the project. Year 0 is today.")
    name: str = about("Name", "The name of the tax.")
    tax: MoneyResult = about(
        "Tax",
        "The expected payment after any investment credit, or the refund if negative. With other income, it is the "
        "change that the project causes.",
    )
    loss_carried: MoneyResult = about(
        "Loss carried forward",
        "The expected unused losses carried into the next year. With other income, it is the change that the "
        "project causes.",
    )
    paying_probability: ShareResult = about(
        "Probability of paying tax",
        "The probability that the owner owes any of this tax in the year, before any investment credit.",
    )
    interest_deducted: MoneyResult | None = about(
        "Interest deducted",
        "The expected interest deducted in the year, including any that an earlier year disallowed. It may add to a "
        "tax loss. It is null without `debt_schedule`.",
    )
    disallowed_interest: MoneyResult | None = about(
        "Disallowed interest",
        "The expected interest that the cap has disallowed so far, and that is carried into the next year. It is "
        "null without `debt_schedule`.",
    )


class ProjectResults(Output):
    """Value and risk, and how they divide between the owner and the government. Values include year 0."""

    before_tax_npv: MoneyResult = about(
        "NPV before tax", "The project's value to its owner and the government together."
    )
    government_value: MoneyResult = about(
        "Government's tax claim",
        "The present value of the royalty, the government's oil and all taxes, less refunds and credits.",
    )
    after_tax_npv: MoneyResult = about(
        "NPV after tax",
        "The project's value to its owner, including the interest tax shield of any debt.",
        headline=True,
    )
    standard_error: MoneyResult = about(
        "Standard error",
        "The sampling error of the NPV after tax. It applies equally to the government's tax claim.",
    )
    after_tax_npv_full_offset: MoneyResult = about(
        "NPV after tax, losses refunded",
        "The project's value to its owner if every tax refunded losses at once. Any cost ceiling and any cap on "
        "interest still apply.",
    )
    loss_offset_cost: MoneyResult = about(
        "Cost of the loss rules",
        "The NPV after tax with losses refunded at once, less the NPV after tax under the actual loss rules.",
        headline=True,
    )
    government_take: ShareResult | None = about(
        "Government take",
        "The government's tax claim as a share of the NPV before tax. It is null if that NPV is negative, or so "
        "close to zero that the share has no meaning.",
        headline=True,
    )
    before_tax_beta: NumberResult | None = about(
        "Beta before tax", "The beta of the cash flows before tax, from year 1 on."
    )
    asset_beta: NumberResult | None = about(
        "Beta after tax",
        "The beta of the owner's cash flows after tax and before any payment to lenders, from year 1 on. With debt, "
        "they include the interest tax shield. It is null if their value is near zero.",
    )
    asset_beta_standard_error: NumberResult | None = about(
        "Standard error of beta", "The sampling error of the beta after tax."
    )
    government_beta: NumberResult | None = about(
        "Government's beta",
        "The beta of the royalty, the government's oil and the taxes, from year 1 on. It is null if their value is "
        "near zero.",
    )
    implied_discount_rate: RateResult | None = about(
        "Implied discount rate",
        "The single discount rate at which the present value of the expected cash flows after tax equals the NPV "
        "after tax.",
        headline=True,
    )
    tax_shield_value: MoneyResult | None = about(
        "Value of the interest tax shield",
        "The NPV after tax with the debt, less that without it, under each tax's loss rules and cap on interest. It "
        "is null without `debt_schedule`.",
    )
    tax_shield_standard_error: MoneyResult | None = about(
        "Standard error of the tax shield", "The sampling error of the value of the interest tax shield."
    )
    tax_shield_value_if_certain: MoneyResult | None = about(
        "Value of the tax shield if certain",
        "The value that the interest tax shield would have if every tax refunded losses and none capped interest. It "
        "is the textbook value for fixed, risk-free debt, and has no sampling error.",
    )
    tax_shield_beta: NumberResult | None = about(
        "Beta of the tax shield",
        "The beta of the tax that interest saves. It is null without `debt_schedule`, or if the tax shield's value is "
        "near zero.",
    )
    tax_shield_beta_standard_error: NumberResult | None = about(
        "Standard error of the tax shield's beta", "The sampling error of the beta of the interest tax shield."
    )
    unlevered_beta: NumberResult | None = about(
        "Beta after tax, without the debt",
        "The beta that the owner's cash flows after tax would have without the debt, from year 1 on. It is null "
        "without `debt_schedule`, because `asset_beta` is then the unlevered beta, or if their value is near zero.",
    )
    years: list[ProjectYear] = about("Years", "The expected cash flows of each year, with no adjustment for risk.")
    tax_years: list[ProjectTaxYear] = about(
        "Taxes by year", "The expected payments and unused losses of each tax in each year."
    )
    full_offset_standard_error: MoneyResult | None = about(
        "Standard error, losses refunded",
        "The sampling error of the NPV after tax with losses refunded. It is null where that NPV is exact, as it is "
        "without production sharing, a scale or a cap on interest.",
    )
    loss_offset_cost_standard_error: MoneyResult | None = about(
        "Standard error of the cost of the loss rules",
        "The sampling error of the cost of the loss rules. It is null where the NPV with losses refunded is exact, "
        "because `standard_error` then applies.",
    )
