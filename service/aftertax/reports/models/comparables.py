"""comparables as formulas: a row a peer, then the group, then the target."""

from collections.abc import Callable

import numpy as np

from aftertax.catalog.model import Json
from aftertax.core.finance import leverage
from aftertax.core.finance.tax_position import TaxedFirm, outlay, tax_position
from aftertax.core.numerics.arrays import as_array
from aftertax.reports.cells.functions import (
    ABS,
    AND,
    AVERAGE,
    COUNT,
    EXP,
    IF,
    ISNUMBER,
    MAX,
    MEDIAN,
    MIN,
    NORMSDIST,
    QUARTILE,
    given_or,
    how_many,
)
from aftertax.reports.cells.layouts import Line, Steps, Table
from aftertax.reports.cells.sheets import Chart, Content, Look
from aftertax.reports.cells.terms import Number, Term, term, traced
from aftertax.reports.models.shared import COOPER_NYBORG, LUND, SOLVED, has_investor_taxes, net_advantage, peer_names
from aftertax.reports.models.target_firm import SAFE_SHARE, UNLEVERING, Target, optional_inputs, unlevered
from aftertax.reports.working import LiveModel, Working

LEVERAGE = ("debt_to_value", "debt_to_equity", "equity_value")
REGIME = ("deduction_now", "deduction_later", "scale_elasticity", "volatility")


def _optional(used: Json) -> list[str]:
    given = [name for name in (*LEVERAGE, "debt") if any(name in peer for peer in used["peers"])]
    columns = [f"peers.{name}" for name in (*given, "tax_rate", "debt_beta", "cost_of_debt")]
    return [*optional_inputs(used), "peer_debt_beta", *columns]


def _build(work: Working) -> None:
    inputs, names = work.inputs, peer_names(work)
    table = Table(work.book, "Peers", "Each peer's beta, with its debt and its cash taken out.", "Peer", names)
    steps = Steps(work.book, "Working", "From the peers' betas and the target's financing to its WACC.")
    target = Target(work, steps)
    tax_rates, assets = _add_asset_betas(work, table, target)
    note = "Asset beta / (1 − cash to value), since cash has a beta of 0."
    betas = operating = table.add(
        "Cash-adjusted beta",
        "number",
        note,
        lambda at: assets[at] / (1 - inputs.entry("peers.cash_to_value", at)),
        look="total",
    )
    work.report_records("peers", table.positions, asset_beta=assets, operating_beta=operating)
    if has_regimes := "tax_regime.volatility" in inputs:
        betas, average, marginal = _add_regimes(work, names, target, tax_rates, operating)

    steps.section("The peer group")
    peers = betas.over(table.positions)
    group = IF(inputs["aggregate"].equals("median"), MEDIAN(peers), AVERAGE(peers))
    asset_beta = group = steps.add(
        "Group beta", "number", group, "The median or the mean of the peers' betas.", "total"
    )
    work.report(
        group_beta=group,
        lower_quartile_beta=steps.add("Lower quartile", "number", QUARTILE(peers, 1), "Of the same betas."),
        upper_quartile_beta=steps.add("Upper quartile", "number", QUARTILE(peers, 3), "Of the same betas."),
    )
    steps.section("The target's betas")
    if has_regimes:
        note = f"Group beta × the target's average risk. {LUND}, eq. 20."
        average = steps.add("Average beta", "number", group * average, note)
        note = f"Group beta × the target's marginal risk. {LUND}, eq. 18."
        marginal = steps.add("Marginal beta", "number", group * marginal, note)
        work.report(average_beta=average, marginal_beta=marginal)
        asset_beta = IF(inputs["beta_basis"].equals("average"), average, marginal)
    note = "The one that the beta basis chooses." if has_regimes else "The group's."
    asset_beta = steps.add("Asset beta", "number", asset_beta, note)
    series = [("Equity beta", inputs["peers.equity_beta"]), ("Cash-adjusted asset beta", operating.whole)]
    work.charts.append(Chart("column", "The peers' betas", table.labels.whole, series, "number"))
    target.add_required_returns(asset_beta, target.add_relevered(asset_beta))


def _add_leverage(work: Working, table: Table) -> Line:
    inputs = work.inputs
    forms = [name for name in LEVERAGE if f"peers.{name}" in inputs]

    def ratio(at: int) -> Term:
        formula: Term | None = None
        for name in forms:
            cell = own = inputs.entry(f"peers.{name}", at)
            if name == "debt_to_equity":
                own = traced(leverage.share_of_value, debt_to_equity=cell)
            elif name == "equity_value":
                own = inputs.entry("peers.debt", at) / (inputs.entry("peers.debt", at) + cell)
            formula = own if formula is None else IF(ISNUMBER(cell), own, formula)
        assert formula is not None
        return formula

    filled = [inputs[f"peers.{name}"].differs("") for name in forms]
    one_form = how_many(sum(filled, term(0)).differs(1)).equals(0)
    work.require(one_form, "Each peer must have exactly one of debt to value, debt to equity and equity value.")
    ratios = table.add("Debt to value", "share", "Debt / (debt + equity), from whichever form was given.", ratio)
    if "equity_value" in forms:
        paired = how_many((filled[-1] - inputs["peers.debt"].differs("")).differs(0)).equals(0)
        work.require(paired, "A peer's equity value and its debt must be given together.")
        work.require(MAX(ratios.whole) <= 1000 / 1001, "A peer's debt must be at most 1,000 times its equity value.")
    return ratios


def _add_asset_betas(work: Working, table: Table, target: Target) -> tuple[Line, Line]:
    """Returns the peers' tax rates and asset betas."""
    inputs, own, shared = work.inputs, target.taxes, work.inputs["peer_debt_beta"]

    def column(name: str) -> Callable[[int], Term]:
        return lambda at: inputs.entry(f"peers.{name}", at)

    ratios, beta, cost = _add_leverage(work, table), column("debt_beta"), column("cost_of_debt")
    note = "Its own, or the target's."
    rates = table.add("Tax rate", "share", note, lambda at: given_or(column("tax_rate")(at), own.corporate))

    def debt_beta(at: int) -> Term:
        otherwise = given_or(shared, target.debt_beta)
        return given_or(beta(at), IF(ISNUMBER(cost(at)), target.implied_debt_beta(cost(at)), otherwise))

    note = f"Its own, or from its cost of debt ({COOPER_NYBORG}, eq. 22), or the peers' debt beta, or the target's."
    debt_betas = table.add("Debt beta", "number", note, debt_beta)

    def cost_of_debt(at: int) -> Term:
        return given_or(
            cost(at), IF(COUNT(beta(at), shared) > 0, target.debt_return(debt_betas[at]), target.cost_of_debt)
        )

    costs = table.add("Cost of debt", "rate", "Its own, or from its debt beta, or the target's.", cost_of_debt)
    work.require(MIN(costs.whole) > -1, "Each peer's cost of debt must be above −100%.")
    safe = table.add(
        "Safe tax shields",
        "factor",
        SAFE_SHARE[target.policy],
        lambda at: target.safe_share(ratios[at], rates[at], costs[at]),
    )
    if target.policy == "fixed_debt":
        note = "1 if its shields are worth less than the peer."
        bounded = table.add(
            "Bounded",
            "integer",
            note,
            lambda at: IF(target.is_bounded(ratios[at], rates[at], costs[at], safe[at]), 1, 0),
        )
        work.require(
            MIN(bounded.whole) > 0, "Debt must grow slowly enough for each peer's shields to be worth less than it."
        )
    taxes = dict.fromkeys(table.positions, own)
    if has_investor_taxes(inputs):
        equivalents = table.add(
            "Equity equivalent of interest",
            "factor",
            f"At its own tax rate. {COOPER_NYBORG}, eqs. 5 and 6.",
            lambda at: (1 - rates[at]) / (1 - net_advantage(rates[at], own.on_debt, own.on_equity)),
        )
        taxes = {at: own._replace(equity_equivalent=equivalents[at]) for at in table.positions}

    def asset_beta(at: int) -> Term:
        return unlevered(column("equity_beta")(at), debt_betas[at], ratios[at], safe[at], taxes[at])

    return rates, table.add("Asset beta", "number", UNLEVERING, asset_beta)


def _add_regimes(
    work: Working, names: list[Content], target: Target, tax_rates: Line, operating: Line
) -> tuple[Line, Term, Term]:
    """Returns the peers' betas before tax, and the target's average and marginal risk. It has the last row."""
    inputs, peers = work.inputs, range(len(names))
    purpose = f"How much of its output's risk each firm's tax regime leaves it. The equations are those of {LUND}."
    table = Table(work.book, "Tax regimes", purpose, "Firm", [*names, "The target"])

    def given(name: str, at: int) -> Term:
        return inputs.entry(f"peers.tax_regime.{name}", at) if at in peers else inputs[f"tax_regime.{name}"]

    def add(
        label: str, note: str, formula: Callable[[int], Number], unit: str = "factor", look: Look = "figure"
    ) -> Line:
        return table.add(label, unit, note, formula, look=look)

    tax = add("Tax rate", "t", lambda at: tax_rates[at] if at in peers else target.taxes.corporate, "share")
    cost = add("Net cost", "1 − t × deduction now.", lambda at: 1 - tax[at] * given("deduction_now", at))
    note = "k: deduction later / (1 + risk-free rate)."
    later = add("Later deduction", note, lambda at: given("deduction_later", at) / (1 + target.riskless))
    solved = _z2(
        target.riskless.value, tax.whole.value, [[given(name, at).value for at in table.positions] for name in REGIME]
    )
    z2 = add("z2", SOLVED, solved.__getitem__, "number", "solved")
    paying = add("Chance of using it", "N(z2). Eq. 17.", lambda at: NORMSDIST(z2[at]))
    note = "Net cost − t × k × N(z2)."
    risky = add("Cost after both reliefs", note, lambda at: cost[at] - tax[at] * later[at] * paying[at])

    def gap(at: int) -> Term:
        spread, scale = given("volatility", at), given("scale_elasticity", at)
        earned = scale * later[at] * EXP(spread * z2[at] + spread**2 / 2) * (1 - tax[at] * NORMSDIST(z2[at] + spread))
        return IF(later[at] > 0, ABS(earned / risky[at] - 1), 0)

    gaps = add("Gap in eq. 19", "It must be 0, or z2 is out of date.", gap, "residual")
    work.require(
        AND(MAX(gaps.whole) <= 1e-11, how_many(cost.whole - tax.whole * later.whole <= 1e-12).equals(0)),
        "Each z2 on the sheet Tax regimes must solve its equation, and an edit of a tax rate, a regime or the "
        "risk-free rate changes that. Make a new report from this workbook.",
    )
    average = add(
        "Average risk",
        "That cost / (that cost + scale elasticity × t × k × N(z2)). Eq. 20.",
        lambda at: risky[at] / (risky[at] + given("scale_elasticity", at) * tax[at] * later[at] * paying[at]),
    )
    marginal = add("Marginal risk", "That cost / net cost. Eq. 18.", lambda at: risky[at] / cost[at])
    note = "Cash-adjusted beta / average risk."
    untaxed = table.add("Beta before tax", "number", note, lambda at: operating[at] / average[at], peers, "total")
    work.report_records("peers", peers, untaxed_beta=untaxed)
    return untaxed, average[len(peers)], marginal[len(peers)]


def _z2(riskless: float, tax_rates: list[float], regimes: list[list[float]]) -> list[float]:
    """Each firm's z2, from the service's own solver. Where nothing is deducted later, z2 plays no part."""
    now, later, elasticity, volatility = map(as_array, regimes)
    tax, rate = as_array(tax_rates), as_array(riskless)
    investment = outlay(tax_rate=tax, risk_free_rate=rate, now=now, later=later)
    entry = outlay(tax_rate=tax, risk_free_rate=rate, now=1 + 0 * tax, later=0 * tax)
    with np.errstate(all="ignore"):
        z2 = tax_position(TaxedFirm(tax, volatility, elasticity, investment, entry)).z2
    return [float(root) if np.isfinite(root) else 0.0 for root in z2]


MODEL = LiveModel(_build, _optional)
