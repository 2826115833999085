"""effective-tax-rate. Symbols are those of Devereux and Griffith (2003)."""

from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import Field

from aftertax_schemas import depreciation, vocabulary
from aftertax_schemas.base import Input, Output
from aftertax_schemas.fields import (
    BY_ITEM,
    INTEREST,
    LARGEST_AMOUNT,
    LIST,
    NUMBER,
    RATE,
    Name,
    Rate,
    RateResult,
    Share,
    ShareResult,
    ShareToOne,
    about,
    optional,
)
from aftertax_schemas.notices import Notice, say

MOST_ASSETS = 500

YearlyShare = Annotated[float, Field(ge=0, le=1), RATE]


class TaxedAsset(Input):
    """A kind of asset: how fast it wears out, and how tax treats it."""

    name: Name = about("Asset", "The asset's name, such as machinery.", group="Asset")
    weight: Annotated[float, Field(ge=0, le=LARGEST_AMOUNT), NUMBER] | None = optional(
        "Weight",
        "The asset's part of the investment, in any unit. The weights need not add up to 1. Give one for every asset, "
        "or for none, in which case all count equally.",
        labels=vocabulary.ASSET_WEIGHT,
        group="Asset",
    )
    depreciation_rate: YearlyShare = about(
        "Economic depreciation",
        "The share of the asset that really wears out each year, whatever the tax allows. It is 0 for inventories.",
        "delta",
        group="Asset",
    )
    method: Literal[
        "straight_line", "declining_balance", "macrs", "expensing", "declining_to_straight", "schedule", "none"
    ] = about("Method", f"{depreciation.METHODS} `none` is for land and inventories.", group="Tax depreciation")
    life: depreciation.Life | None = optional("Tax life", depreciation.LIFE, group="Tax depreciation")
    rate: depreciation.WriteOffRate | None = optional(
        "Write-off rate", depreciation.WRITE_OFF_RATE, group="Tax depreciation"
    )
    deductions: depreciation.Deductions | None = optional(
        "Deductions", depreciation.DEDUCTIONS, group="Tax depreciation"
    )
    bonus: ShareToOne = about("Bonus depreciation", depreciation.BONUS, default=0.0, group="Tax depreciation")
    credit: Share = about(
        "Investment credit",
        "The share of the asset's cost that is taken off the tax bill in the year of the investment.",
        default=0.0,
        group="Other tax terms",
    )
    basis_reduction: ShareToOne = about(
        "Basis reduction",
        "The share of the investment credit by which the cost that can be depreciated is lowered.",
        default=0.0,
        group="Other tax terms",
    )
    property_tax: Annotated[YearlyShare, INTEREST] = about(
        "Property tax",
        "A yearly tax on the asset's value, which is deductible from taxable income.",
        default=0.0,
        group="Other tax terms",
    )
    fifo_share: ShareToOne = about(
        "FIFO share",
        "The share of the asset's rise in price that is taxed. For inventories it is 1 under FIFO, 0 under LIFO and "
        "about 0.5 at average cost.",
        default=0.0,
        group="Other tax terms",
    )

    rules = depreciation.RULES


class EffectiveTaxRateRequest(Input):
    """A tax system, an economy, and a mix of assets and of finance."""

    tax_rate: Share = about(
        "Tax rate",
        "The statutory corporate tax rate, with any local taxes on profit.",
        "tau",
        labels=vocabulary.TAX_RATE,
        group="Corporate tax",
    )
    interest_deductible: ShareToOne = about(
        "Deductible share of interest",
        "The share of interest that can be deducted.",
        default=1.0,
        group="Corporate tax",
    )
    notional_rate: Annotated[YearlyShare, INTEREST] = about(
        "Notional interest rate",
        "An allowance for corporate equity: the nominal rate that is deducted each year on the tax book value of the "
        "assets, less the debt.",
        default=0.0,
        group="Corporate tax",
    )
    real_rate: Rate = about(
        "Real interest rate",
        "The interest rate after inflation and before any tax. It is the cost of capital if there is no tax.",
        "r",
        group="Economy",
    )
    inflation: Rate = about("Inflation", "The yearly rise in all prices.", "pi", group="Economy")
    profit_rate: Annotated[float, Field(ge=1e-4, le=2), RATE] = about(
        "Profit rate",
        "The real return, before tax and after wear, of the profitable investment whose average rate is measured.",
        "p",
        default=0.2,
        group="Economy",
    )
    debt_share: ShareToOne = about(
        "Debt share", "The share of the money for the investment that is borrowed.", default=0.0, group="Financing"
    )
    new_equity_share: ShareToOne = about(
        "New equity share",
        "The share of the money that is raised by issuing shares. What debt and new equity leave is retained earnings.",
        default=0.0,
        group="Financing",
    )
    investor_tax_debt: Share = about(
        "Investor tax on interest",
        "The saver's personal tax rate on interest.",
        "m^i",
        default=0.0,
        group="Personal taxes",
    )
    dividend_tax: Share = about(
        "Tax on dividends",
        "The saver's personal tax rate on dividends, after any credit for corporate tax.",
        "m^d",
        default=0.0,
        group="Personal taxes",
    )
    gains_tax: Share = about(
        "Tax on capital gains",
        "The saver's tax rate on gains as they accrue. It is below the statutory rate if tax waits for a sale.",
        "z",
        default=0.0,
        group="Personal taxes",
    )
    assets: Annotated[list[TaxedAsset], LIST, BY_ITEM] = about(
        "Assets", "The kinds of asset that the investment is made up of.", group="Assets"
    )

    def faults(self) -> Iterator[Notice]:
        if len(self.assets) > MOST_ASSETS:
            template = "`assets` has {given:number} entries. Give at most {most:number}: one for each kind of asset."
            yield Notice.fault("assets", say(template, given=len(self.assets), most=MOST_ASSETS))
        unweighted = [place for place, asset in enumerate(self.assets) if asset.weight is None]
        if len(unweighted) < len(self.assets):
            template = "{field:field} is missing, but other assets have a weight. Give every asset a weight, or none."
            for field in (f"assets.{place}.weight" for place in unweighted):
                yield Notice.fault(field, say(template, field=field))


_COST = "The real return, before tax and after wear, at which an investment just breaks even for its shareholders."
_WEDGE = "The cost of capital less the saver's real return after tax."
_MARGINAL = (
    "The effective marginal tax rate (EMTR): the tax wedge as a share of the cost of capital. It is null unless that "
    "cost is positive, and at least a tenth of the size of the wedge."
)
_AVERAGE = "The effective average tax rate (EATR): the share that tax takes of the return on the profitable investment."


class AssetTaxRates(Output):
    """One asset, with the given mix of finance."""

    name: str = about("Asset", "The asset's name.")
    share: ShareResult = about("Share", "The asset's weight, as a share of all the weights.")
    allowance_value: ShareResult = about(
        "Present value of allowances",
        "The value today of the depreciation allowances at the shareholders' discount rate, as a share of the cost "
        "that can be depreciated.",
    )
    cost_of_capital: RateResult = about("Cost of capital", _COST)
    tax_wedge: RateResult = about("Tax wedge", _WEDGE)
    marginal_rate: ShareResult | None = about("Marginal rate", _MARGINAL)
    average_rate: ShareResult = about("Average rate", _AVERAGE)


class FinancingTaxRates(Output):
    """The given mix of assets, paid for wholly from one source of finance."""

    source: str = about("Source of finance", "`retained_earnings`, `new_equity` or `debt`.")
    share: ShareResult = about("Share", "The source's share of the given mix of finance.")
    cost_of_capital: RateResult = about("Cost of capital", _COST)
    tax_wedge: RateResult = about("Tax wedge", _WEDGE)
    marginal_rate: ShareResult | None = about("Marginal rate", _MARGINAL)
    average_rate: ShareResult = about("Average rate", _AVERAGE)


class EffectiveTaxRateResults(Output):
    """The cost of capital and the effective tax rates: of the whole mix, by asset and by source of finance."""

    cost_of_capital: RateResult = about("Cost of capital", _COST, headline=True)
    tax_wedge: RateResult = about("Tax wedge", _WEDGE, headline=True)
    marginal_rate: ShareResult | None = about("Effective marginal tax rate", _MARGINAL, headline=True)
    average_rate: ShareResult = about("Effective average tax rate", _AVERAGE, headline=True)
    saver_return: RateResult = about(
        "Saver's return", "The real return on lending, after the saver's tax on interest.", "s"
    )
    shareholder_rate: RateResult = about(
        "Shareholders' discount rate",
        "The nominal return on shares that leaves a saver as much as lending would. It discounts the allowances.",
        "rho",
    )
    assets: list[AssetTaxRates] = about("Assets", "The rates of each asset.")
    financing: list[FinancingTaxRates] = about("Sources of finance", "The rates of each source of finance.")
