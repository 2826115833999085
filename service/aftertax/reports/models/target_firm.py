"""The firm whose cost of capital is wanted, as formulas: what `cost-of-capital` and `comparables` share."""

from aftertax.catalog.model import Json
from aftertax.core.finance import capm, leverage
from aftertax.reports.cells.functions import ABS, AND, IF, IFERROR, ISNUMBER, MAX, NOT, OR, UNDEFINED, given_or
from aftertax.reports.cells.layouts import Steps
from aftertax.reports.cells.terms import Number, Term, term, traced
from aftertax.reports.models.shared import COOPER_NYBORG, KREUTZMANN, TaxCells, add_taxes, stays_below
from aftertax.reports.working import Figures, Working

SAFE_SHARE = {
    "fixed_debt": (
        f"Tax rate × cost of debt / (cost of debt − growth); without growth, the tax rate. {KREUTZMANN}, eq. 18."
    ),
    "constant_leverage": f"Tax rate × cost of debt / (1 + cost of debt): next year's saving. {KREUTZMANN}, eq. 19.",
    "continuous_leverage": f"None, since debt follows value at once. {KREUTZMANN}, section 3.1.",
}
UNLEVERING = (
    "(Equity beta × (1 − L) + debt beta × (1 − s) × L) / (1 − s × L), where L is debt to value and s the safe shields. "
    f"{COOPER_NYBORG}, eq. 25; {KREUTZMANN}, eqs. 16 and 19."
)
RELEVERING = (
    "Asset beta + (asset beta − debt beta) × (1 − s) × L / (1 − L), where L is debt to value and s the safe shields. "
    f"{COOPER_NYBORG}, eq. 25; {KREUTZMANN}, eqs. 16 and 19."
)


def optional_inputs(used: Json) -> list[str]:
    names = ["debt_beta", "cost_of_debt"]
    return [*names, "growth_rate"] if used["debt_policy"] == "constant_leverage" else names


class Target:
    """The cells of the target firm's market and financing."""

    def __init__(self, work: Working, steps: Steps) -> None:
        self.work, self.steps, inputs = work, steps, work.inputs
        self.policy, self.riskless = str(inputs.fixed("debt_policy")), inputs["risk_free_rate"]
        self.growth: Number = inputs.or_zero("debt_growth_rate")
        steps.section("Taxes and the market")
        self.taxes = add_taxes(inputs, inputs["tax_rate"], steps.add)
        note = f"Risk-free rate × the equity equivalent of interest. {COOPER_NYBORG}, eq. 6."
        self.intercept = steps.add(
            "Risk-free return on equity", "rate", self.riskless * self.taxes.equity_equivalent, note
        )
        quoted = inputs["market_premium"] if "market_premium" in inputs else inputs["market_return"] - self.riskless
        note = f"The market's expected return − the risk-free return on equity. {COOPER_NYBORG}, eq. 20."
        self.premium = steps.add(
            "Tax-adjusted market risk premium", "rate", quoted + (self.riskless - self.intercept), note
        )
        work.require(self.intercept > -1, "The risk-free return on equity must be above −100%.")

        steps.section("Debt")
        if "debt_to_value" in inputs:
            self.ratio = steps.add("Debt to value", "share", inputs["debt_to_value"], "From the inputs.")
        else:
            ratio = traced(leverage.share_of_value, debt_to_equity=inputs["debt_to_equity"])
            self.ratio = steps.add("Debt to value", "share", ratio, "Debt to equity / (1 + debt to equity).")
        beta, cost = inputs["debt_beta"], inputs["cost_of_debt"]
        note = f"As given, or (cost of debt − risk-free rate) / premium, or 0. {COOPER_NYBORG}, eq. 22."
        implied = IF(ISNUMBER(cost), self.implied_debt_beta(cost), 0)
        self.debt_beta = steps.add("Debt beta", "number", given_or(beta, implied), note)
        note = f"As given, or the risk-free rate + debt beta × premium. {COOPER_NYBORG}, eq. 22."
        self.cost_of_debt = steps.add("Cost of debt", "rate", given_or(cost, self.debt_return(self.debt_beta)), note)
        inferable = OR(ISNUMBER(beta), NOT(ISNUMBER(cost)), cost.equals(self.riskless), ABS(self.premium) >= 1e-12)
        work.require(inferable, "A debt beta is needed where the market risk premium is zero.")
        work.require(self.cost_of_debt > -1, "The cost of debt must be above −100%.")
        safe = self.safe_share(self.ratio, self.taxes.corporate, self.cost_of_debt)
        self.safe = steps.add("Safe tax shields on a unit of debt", "factor", safe, SAFE_SHARE[self.policy])
        if self.policy == "fixed_debt":
            bounded = self.is_bounded(self.ratio, self.taxes.corporate, self.cost_of_debt, self.safe)
            work.require(bounded, "Debt must grow slowly enough for its tax shields to be worth less than the firm.")

    def implied_debt_beta(self, cost: Term) -> Term:
        beta = traced(capm.implied_beta, rate=cost, intercept=self.riskless, premium=self.premium)
        return IF(cost.equals(self.riskless), 0, beta)

    def debt_return(self, beta: Term) -> Term:
        return traced(capm.required_return, beta=beta, intercept=self.riskless, premium=self.premium)

    def safe_share(self, ratio: Term, tax_rate: Term, cost: Term) -> Number:
        if self.policy == "continuous_leverage":
            return 0
        share = traced(
            leverage.safe_shield_share, policy=self.policy, interest_rate=cost, tax_rate=tax_rate, growth=self.growth
        )
        if self.policy == "constant_leverage":
            return share
        return IF(AND(ratio > 0, tax_rate > 0), IF(term(self.growth).equals(0), tax_rate, share), 0)

    def is_bounded(self, ratio: Term, tax_rate: Term, cost: Term, safe: Term) -> Term:
        """Whether the tax shields of fixed debt have a value, and one below the firm's."""
        grows = AND(ratio > 0, tax_rate > 0, term(self.growth).differs(0))
        return AND(IF(grows, stays_below(self.growth, cost), True), safe * ratio < 1)

    def unlevered(self, equity_beta: Term) -> Term:
        return unlevered(equity_beta, self.debt_beta, self.ratio, self.safe, self.taxes)

    def add_relevered(self, asset_beta: Term) -> Term:
        debt = self.debt_beta * self.taxes.equity_equivalent
        beta = traced(leverage.relever, asset=asset_beta, debt=debt, debt_to_value=self.ratio, safe_share=self.safe)
        return self.steps.add("Equity beta", "number", beta, RELEVERING, "total")

    def _add_shield_beta(self, asset_beta: Term, unlevered_rate: Term) -> Term:
        saving = self.safe if self.policy == "fixed_debt" else self.cost_of_debt * self.taxes.net_advantage
        exists, beta, note = (self.ratio * saving).differs(0), asset_beta, "The asset beta, if debt saves any tax."
        if self.policy == "fixed_debt":
            beta, note = self.debt_beta, "The debt beta, if debt saves any tax."
        elif self.policy == "constant_leverage":
            growth = self.work.inputs["growth_rate"]
            part = (unlevered_rate - growth) / (1 + unlevered_rate)
            exists = AND(exists, ISNUMBER(growth), part > MAX(self.safe * self.ratio, 0) + 1e-12)
            beta = traced(leverage.shield_beta, asset=asset_beta, debt=self.debt_beta, safe_part=part)
            note = "Asset beta + (debt beta − asset beta) × (unlevered rate − growth) / (1 + unlevered rate)."
        note += f" {COOPER_NYBORG}, eq. 27."
        return self.steps.add("Beta of the tax shields", "number", IF(exists, beta, UNDEFINED), note)

    def add_required_returns(self, asset_beta: Term, equity_beta: Term) -> None:
        steps, work, ratio, cost = self.steps, self.work, self.ratio, self.cost_of_debt
        market, extra = {"intercept": self.intercept, "premium": self.premium}, work.inputs["extra_premium"]
        steps.section("Required returns")
        note = f"Risk-free return on equity + asset beta × premium. {COOPER_NYBORG}, eq. 21."
        assets = steps.add(
            "Unlevered cost of capital", "rate", traced(capm.required_return, beta=asset_beta, **market), note
        )
        note = f"Risk-free return on equity + equity beta × premium + extra premium. {COOPER_NYBORG}, eq. 19."
        equity = steps.add(
            "Cost of equity", "rate", traced(capm.required_return, beta=equity_beta, **market) + extra, note
        )
        financing = {"cost_of_debt": cost, "debt_to_value": ratio, "tax_rate": self.taxes.corporate}
        note = f"Cost of debt × (1 − tax rate) × L + cost of equity × (1 − L). {COOPER_NYBORG}, eq. 23."
        wacc = steps.add(
            "WACC", "rate", traced(leverage.weighted_cost, cost_of_equity=equity, **financing), note, "total"
        )
        work.require(AND(assets > -1, equity > -1), "The required returns must be above −100%.")

        saving = traced(leverage.continuous_shield_yield, cost_of_debt=cost, taxes=self.taxes)
        rate = (wacc + ratio * (saving - self.safe * cost)) / (1 - self.safe * ratio)
        note = f"The unlevered rate that gives this WACC. {COOPER_NYBORG}, eq. 24; {KREUTZMANN}, eqs. 17 and 20."
        rate = IFERROR(IF(rate > -1, rate, UNDEFINED), UNDEFINED)
        work.report(
            unlevered_rate_with_premium=steps.add("Unlevered cost of capital with premium", "rate", rate, note),
            tax_shield_beta=self._add_shield_beta(asset_beta, assets),
            asset_beta=asset_beta,
            equity_beta=equity_beta,
            debt_beta=self.debt_beta,
            unlevered_rate=assets,
            cost_of_equity=equity,
            cost_of_debt=cost,
            wacc=wacc,
            debt_to_value=ratio,
            riskless_equity_rate=self.intercept,
            tax_adjusted_premium=self.premium,
        )
        rates = [("Risk-free rate", self.riskless), ("Cost of debt", cost), ("WACC", wacc)]
        rates += [("Unlevered cost of capital", assets), ("Cost of equity", equity)]
        work.charts.append(Figures("Required returns", "rate", rates))


def unlevered(equity_beta: Term, debt_beta: Term, ratio: Term, safe: Term, taxes: TaxCells) -> Term:
    debt = debt_beta * taxes.equity_equivalent
    return traced(leverage.unlever, equity=equity_beta, debt=debt, debt_to_value=ratio, safe_share=safe)
