"""tax-claim as formulas. The debt policy enters only through the safe tax shields, so it can be edited."""

from aftertax.core.finance import capm, leverage
from aftertax.reports.cells.functions import AND, IF, ISNUMBER, OR, UNDEFINED, given_or
from aftertax.reports.cells.layouts import Steps
from aftertax.reports.cells.terms import Term, traced
from aftertax.reports.models.shared import COOPER_NYBORG, KREUTZMANN, stays_below
from aftertax.reports.working import Figures, LiveModel, Working


class _Firm:
    def __init__(self, work: Working) -> None:
        self.work, inputs = work, work.inputs
        self.ebit, self.tax_rate = inputs["ebit"], inputs["tax_rate"]
        self.unlevered_rate, self.riskless = inputs["unlevered_rate"], inputs["risk_free_rate"]
        purpose = (
            f"The equations are those of {KREUTZMANN}. k is the unlevered rate, r the risk-free rate and g growth."
        )
        self.steps = Steps(work.book, "Working", purpose)

    def result(self, name: str, label: str, unit: str, formula: Term, note: str) -> Term:
        self.work.results[name] = self.steps.add(label, unit, formula, note)
        return self.work.results[name]

    def add_growth(self) -> None:
        inputs, ebit = self.work.inputs, self.ebit
        retention, earned = inputs["retention_ratio"], inputs["return_on_investment"]
        self.steps.section("Next year, without debt")
        self.work.require(OR(ISNUMBER(earned), retention.equals(0)), "Retained profit needs a return on investment.")
        note = "Retention ratio × return on investment."
        self.growth = self.result("growth_rate", "Growth rate", "rate", retention * given_or(earned, 0), note)
        self.work.require(stays_below(self.growth, self.unlevered_rate), "Growth must be below the unlevered rate.")
        note = "Tax rate × EBIT. Eq. 7."
        self.tax = self.result("unlevered_flow_to_government", "Tax without debt", "money", ebit * self.tax_rate, note)
        note = "Retention ratio × (EBIT − tax)."
        investment = self.result("net_investment", "Net investment", "money", retention * (ebit - self.tax), note)
        note = "EBIT − net investment. Eq. 5."
        self.before_tax = self.result("before_tax_cash_flow", "Cash flow before tax", "money", ebit - investment, note)
        note = "Cash flow before tax − tax. Eq. 3."
        self.flow = self.result("free_cash_flow", "Free cash flow", "money", self.before_tax - self.tax, note)

    def add_shields(self) -> None:
        inputs, growth = self.work.inputs, self.growth
        policy, terms = inputs["debt_policy"], {"interest_rate": self.riskless, "tax_rate": self.tax_rate}
        self.shielded = AND(inputs["debt" if "debt" in inputs else "debt_to_value"] > 0, self.tax_rate > 0)
        self.steps.section("Tax shields")
        fixed = traced(leverage.perpetual_shield_value, growth=growth, **terms)
        yearly = IF(policy.equals("constant_leverage"), traced(leverage.next_shield_value, **terms), 0)
        note = (
            "Tax rate × r / (r − g) for fixed debt; tax rate × r / (1 + r) for yearly rebalancing; otherwise 0. "
            "Eqs. 16 and 19, and section 3.1."
        )
        safe = IF(self.shielded, IF(policy.equals("fixed_debt"), fixed, yearly), 0)
        self.safe = self.steps.add("Safe tax shields on a unit of debt", "factor", safe, note)
        bounded = IF(AND(self.shielded, policy.equals("fixed_debt")), stays_below(growth, self.riskless), True)
        self.work.require(bounded, "Under fixed debt, growth must be below the risk-free rate.")
        cut = traced(leverage.wacc_reduction, unlevered_rate=self.unlevered_rate, safe_share=self.safe, **terms)
        note = "Tax rate × r + safe shields × (k − r). Eqs. 17 and 20."
        self.cut = self.steps.add("Fall in the WACC for a unit of leverage", "rate", cut, note)

    def add_values(self) -> None:
        inputs, gap = self.work.inputs, self.unlevered_rate - self.growth
        self.steps.section("Values")
        note = "Free cash flow / (k − g). Eq. 31."
        unlevered = self.result("unlevered_value", "Unlevered value", "money", self.flow / gap, note)
        if (given := inputs.get("debt_to_value")) is None:
            self.debt = debt = self.result("debt", "Debt", "money", inputs["debt"], "From the inputs.")
        else:
            wacc = self.unlevered_rate - given * self.cut
            self.work.require(IF(self.shielded, stays_below(self.growth, wacc), True), "Growth must be below the WACC.")
            note = "Debt to value × free cash flow / (WACC − g)."
            self.debt = debt = self.result("debt", "Debt", "money", given * self.flow / (wacc - self.growth), note)
        note = "Debt × the fall in the WACC / (k − g). Eqs. 18 and 21."
        shields = self.result("tax_shield_value", "Value of tax shields", "money", debt * self.cut / gap, note)
        note = "Unlevered value + value of tax shields."
        value = self.result("levered_value", "Enterprise value", "money", unlevered + shields, note)
        self.work.require(OR(debt <= 0, debt < value * (1 - 1e-12)), "Debt must be below the enterprise value.")
        equity = self.result("equity_value", "Equity value", "money", value - debt, "Enterprise value − debt.")
        note = "Tax without debt / (k − g). Eqs. 12 and 23."
        self.taxes = self.result("unlevered_tax_value", "Value of tax without debt", "money", self.tax / gap, note)
        note = "Value of tax without debt − value of tax shields. Eqs. 32 and 33."
        self.claim = self.result("government_value", "Government's tax claim", "money", self.taxes - shields, note)
        note = "Cash flow before tax / (k − g). Eq. 28, with the numerator of eq. 9."
        whole = self.result("before_tax_value", "Value before tax", "money", self.before_tax / gap, note)
        ratio = IF(debt > 0, debt / value, 0) if given is None else given
        self.ratio = self.result("debt_to_value", "Debt to value", "share", ratio, "L: debt / enterprise value.")
        self.result("debt_to_equity", "Debt to equity", "share", self.ratio / (1 - self.ratio), "L / (1 − L).")
        claims = [("Equity value", equity), ("Debt", debt), ("Government's tax claim", self.claim)]
        self.work.charts.append(Figures("Who owns the value before tax", "money", [*claims, ("In all", whole)], (0, 3)))

    def add_flows(self) -> None:
        self.steps.section("Next year, with debt")
        interest = self.steps.add("Interest", "money", self.riskless * self.debt, "r × debt.")
        note = "Interest − g × debt, which is borrowed anew."
        lenders = self.result("flow_to_debt", "Flow to lenders", "money", interest - self.growth * self.debt, note)
        tax, note = (self.ebit - interest) * self.tax_rate, "Tax rate × (EBIT − interest). Eq. 6."
        tax = self.result("flow_to_government", "Flow to the government", "money", tax, note)
        note = "Cash flow before tax − the two flows above. Eq. 4."
        self.result("flow_to_equity", "Flow to equity", "money", self.before_tax - lenders - tax, note)

    def add_rates(self) -> None:
        assets, riskless, premium = self.unlevered_rate, self.riskless, self.work.inputs["market_premium"]
        self.steps.section("Required returns and betas")
        note = "k − L × the fall in the WACC. Eqs. 17 and 20."
        wacc = self.result("wacc", "WACC", "rate", assets - self.ratio * self.cut, note)
        equity = traced(leverage.relever, asset=assets, debt=riskless, debt_to_value=self.ratio, safe_share=self.safe)
        note = "k + (k − r) × (1 − safe shields) × L / (1 − L). Eqs. 16 and 19."
        equity = self.result("cost_of_equity", "Cost of equity", "rate", equity, note)
        self.work.require(equity > -1, "The cost of equity must be above −100%.")
        rate = assets + (assets - riskless) * self.safe * self.debt / self.claim
        note = "k + (k − r) × safe shields × debt / the government's claim, if that is positive. Eqs. 26 and 27."
        rate = IF(self.claim > 1e-12 * self.taxes, rate, UNDEFINED)
        government = self.result("government_cost_of_capital", "Government's cost of capital", "rate", rate, note)
        for name, label, rate in (
            ("equity_beta", "Equity beta", equity),
            ("government_beta", "Government's beta", government),
        ):
            beta = traced(capm.implied_beta, rate=rate, intercept=riskless, premium=premium)
            beta = IF(AND(ISNUMBER(rate), premium.differs(0)), beta, UNDEFINED)
            self.result(name, label, "number", beta, "(Its required return − r) / market risk premium.")
        shields, asset_beta = self.work.results["tax_shield_value"], (assets - riskless) / premium
        beta = IF(
            OR(premium.equals(0), shields.equals(0)), UNDEFINED, asset_beta * (1 - self.safe * self.debt / shields)
        )
        note = f"(k − r) / premium × the part of the tax shields that is not safe. {COOPER_NYBORG}, eq. 27."
        self.result("tax_shield_beta", "Beta of the tax shields", "number", beta, note)
        rates = [("Risk-free rate", riskless), ("WACC", wacc), ("Unlevered cost of capital", assets)]
        rates += [("Government's cost of capital", government), ("Cost of equity", equity)]
        self.work.charts.append(Figures("Required returns", "rate", rates))


def _build(work: Working) -> None:
    firm = _Firm(work)
    firm.add_growth()
    firm.add_shields()
    firm.add_values()
    firm.add_flows()
    firm.add_rates()


MODEL = LiveModel(_build, lambda _: ["return_on_investment", "market_premium"])
