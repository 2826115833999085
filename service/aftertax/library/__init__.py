"""The Python library: each model of the catalog, under its name with underscores. docs/python.md is its manual."""

from aftertax.library.answers import Refusal as Refusal
from aftertax.library.calculator import Calculator
from aftertax.library.chains import ChainCalculator
from aftertax_schemas.chain import Chain, ChainResults
from aftertax_schemas.models.allowance import AllowanceRequest, AllowanceResults
from aftertax_schemas.models.beta import BetaRequest, BetaResults
from aftertax_schemas.models.buyout import BuyoutRequest, BuyoutResults
from aftertax_schemas.models.capital_structure import CapitalStructureRequest, CapitalStructureResults
from aftertax_schemas.models.company import CompanyRequest, CompanyResults
from aftertax_schemas.models.comparables import ComparablesRequest, ComparablesResults
from aftertax_schemas.models.cost_of_capital import CostOfCapitalRequest, CostOfCapitalResults
from aftertax_schemas.models.dcf import DcfRequest, DcfResults
from aftertax_schemas.models.default_risk import DefaultRiskRequest, DefaultRiskResults
from aftertax_schemas.models.depreciable_asset import DepreciableAssetRequest, DepreciableAssetResults
from aftertax_schemas.models.discount_rate import DiscountRateRequest, DiscountRateResults
from aftertax_schemas.models.effective_tax_rate import EffectiveTaxRateRequest, EffectiveTaxRateResults
from aftertax_schemas.models.hurdle_rate import HurdleRateRequest, HurdleRateResults
from aftertax_schemas.models.impairment import ImpairmentRequest, ImpairmentResults
from aftertax_schemas.models.investment import InvestmentRequest, InvestmentResults
from aftertax_schemas.models.loss_offset import LossOffsetRequest, LossOffsetResults
from aftertax_schemas.models.multiples import MultiplesRequest, MultiplesResults
from aftertax_schemas.models.npv import NpvRequest, NpvResults
from aftertax_schemas.models.optimal_retention import OptimalRetentionRequest, OptimalRetentionResults
from aftertax_schemas.models.price_claim import PriceClaimRequest, PriceClaimResults
from aftertax_schemas.models.project import ProjectRequest, ProjectResults
from aftertax_schemas.models.rent_tax import RentTaxRequest, RentTaxResults
from aftertax_schemas.models.risky_debt import RiskyDebtRequest, RiskyDebtResults
from aftertax_schemas.models.tax_claim import TaxClaimRequest, TaxClaimResults

allowance = Calculator("allowance", AllowanceRequest, AllowanceResults)
beta = Calculator("beta", BetaRequest, BetaResults)
buyout = Calculator("buyout", BuyoutRequest, BuyoutResults)
capital_structure = Calculator("capital-structure", CapitalStructureRequest, CapitalStructureResults)
chain = ChainCalculator("chain", Chain, ChainResults)
company = Calculator("company", CompanyRequest, CompanyResults)
comparables = Calculator("comparables", ComparablesRequest, ComparablesResults)
cost_of_capital = Calculator("cost-of-capital", CostOfCapitalRequest, CostOfCapitalResults)
dcf = Calculator("dcf", DcfRequest, DcfResults)
default_risk = Calculator("default-risk", DefaultRiskRequest, DefaultRiskResults)
depreciable_asset = Calculator("depreciable-asset", DepreciableAssetRequest, DepreciableAssetResults)
discount_rate = Calculator("discount-rate", DiscountRateRequest, DiscountRateResults)
effective_tax_rate = Calculator("effective-tax-rate", EffectiveTaxRateRequest, EffectiveTaxRateResults)
hurdle_rate = Calculator("hurdle-rate", HurdleRateRequest, HurdleRateResults)
impairment = Calculator("impairment", ImpairmentRequest, ImpairmentResults)
loss_offset = Calculator("loss-offset", LossOffsetRequest, LossOffsetResults)
multiples = Calculator("multiples", MultiplesRequest, MultiplesResults)
npv = Calculator("npv", NpvRequest, NpvResults)
investment = Calculator("investment", InvestmentRequest, InvestmentResults)
optimal_retention = Calculator("optimal-retention", OptimalRetentionRequest, OptimalRetentionResults)
price_claim = Calculator("price-claim", PriceClaimRequest, PriceClaimResults)
project = Calculator("project", ProjectRequest, ProjectResults)
rent_tax = Calculator("rent-tax", RentTaxRequest, RentTaxResults)
risky_debt = Calculator("risky-debt", RiskyDebtRequest, RiskyDebtResults)
tax_claim = Calculator("tax-claim", TaxClaimRequest, TaxClaimResults)
