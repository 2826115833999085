"""discount-rate as formulas. Each of the seven is worked out, so the choice among them can be edited."""

from aftertax.core.finance import leverage
from aftertax.reports.cells.functions import AND, IF
from aftertax.reports.cells.layouts import Steps
from aftertax.reports.cells.terms import Term, traced
from aftertax.reports.models.shared import COOPER_NYBORG, TaxCells, add_taxes
from aftertax.reports.working import Figures, LiveModel, Working


def _build(work: Working) -> None:
    inputs = work.inputs
    cost, ratio, riskless = inputs["cost_of_debt"], inputs["debt_to_value"], inputs["risk_free_rate"]
    steps = Steps(work.book, "Working", f"The equations are those of {COOPER_NYBORG}. L is debt to value.")
    steps.section("Taxes")
    taxes = add_taxes(inputs, inputs["tax_rate"], steps.add)
    note = "Net advantage × (1 − investor tax on debt). Eqs. 3 and 4."
    saving = steps.add("Tax saving on a unit of interest", "share", taxes.net_advantage * (1 - taxes.on_debt), note)
    note = "Risk-free rate × the equity equivalent of interest. Eq. 6."
    intercept = steps.add("Risk-free return on equity", "rate", riskless * taxes.equity_equivalent, note)
    work.require(intercept > -1, "The risk-free return on equity must be above −100%.")

    steps.section("The value of next year's tax saving on a unit of debt, by each formula")
    shields = _add_shields(steps, taxes, cost, riskless, intercept)
    steps.section("The chosen formula: WACC = unlevered rate − shift − slope × (1 + unlevered rate)")
    formula = inputs["formula"]
    continuous = traced(leverage.continuous_shield_yield, cost_of_debt=cost, taxes=taxes)
    note = "Under continuous rebalancing only: L × cost of debt × net advantage × equity equivalent. Eq. 18."
    shift = steps.add("Shift", "rate", IF(formula.equals("continuous"), ratio * continuous, 0), note)
    chosen: Term | float = 0
    for name, shield in reversed(shields.items()):
        chosen = IF(formula.equals(name), shield, chosen)
    slope = steps.add("Slope", "rate", ratio * chosen, "Under any other formula: L × its value of the saving.")
    work.require(slope < 1, "One year's tax shield must be worth less than the enterprise value.")

    steps.section("Required returns")
    unlevered, wacc, equity = _add_returns(work, steps, shift, slope)
    work.require(AND(unlevered > -1, wacc > -1, equity > -1), "The required returns must be above −100%.")
    error = (ratio * shields["cooper_nyborg"] - slope) * (1 + unlevered) - shift
    work.report(
        unlevered_rate=unlevered,
        wacc=wacc,
        cost_of_equity=equity,
        tax_saving_per_interest=saving,
        net_tax_advantage=taxes.net_advantage,
        riskless_equity_rate=intercept,
        formula_error=steps.add("Error of the formula", "rate", error, "This WACC − the WACC by eq. 15."),
    )
    rates = [("Risk-free rate", riskless), ("Cost of debt", cost), ("WACC", wacc)]
    rates += [("Unlevered cost of capital", unlevered), ("Cost of equity", equity)]
    work.charts.append(Figures("Required returns", "rate", rates))


def _add_shields(steps: Steps, taxes: TaxCells, cost: Term, riskless: Term, intercept: Term) -> dict[str, Term]:
    exact = traced(leverage.next_shield_value_to_investors, cost_of_debt=cost, risk_free_rate=riskless, taxes=taxes)
    note = "With risky debt and investor taxes. Eq. 15."
    shields = {"cooper_nyborg": steps.add("Cooper and Nyborg", "rate", exact, note)}
    corporate, net = (taxes.corporate, "Tax rate"), (taxes.net_advantage, "Net advantage")
    debt, equity = (cost, "cost of debt"), (intercept, "risk-free return on equity")
    for name, label, (tax_rate, tax_name), (rate, rate_name), equation in (
        ("miles_ezzell", "Miles and Ezzell", corporate, debt, 7),
        ("brealey_myers", "Brealey and Myers", net, debt, 8),
        ("sick", "Sick", net, equity, 9),
        ("taggart", "Taggart", net, equity, 16),
        ("riskless_debt", "Risk-free debt", corporate, (riskless, "risk-free rate"), 17),
    ):
        value = traced(leverage.next_shield_value, interest_rate=rate, tax_rate=tax_rate)
        note = f"{tax_name} × r / (1 + r), where r is the {rate_name}. Eq. {equation}."
        shields[name] = steps.add(label, "rate", value, note)
    return shields


def _add_returns(work: Working, steps: Steps, shift: Term, slope: Term) -> tuple[Term, Term, Term]:
    """The unlevered rate, the WACC and the cost of equity, from whichever of them was given."""
    inputs = work.inputs
    financing = {name: inputs[name] for name in ("cost_of_debt", "debt_to_value", "tax_rate")}
    unlevered, wacc, equity = (inputs.get(name) for name in ("unlevered_rate", "wacc", "cost_of_equity"))
    if equity is not None:
        note = "Cost of debt × (1 − tax rate) × L + cost of equity × (1 − L). Eq. 23."
        wacc = steps.add("WACC", "rate", traced(leverage.weighted_cost, cost_of_equity=equity, **financing), note)
    if wacc is None:
        assert unlevered is not None
        wacc = steps.add("WACC", "rate", unlevered - shift - slope * (1 + unlevered), "By the chosen formula.")
    else:
        note = "The chosen formula, solved for it: (WACC + shift + slope) / (1 − slope)."
        unlevered = steps.add("Unlevered cost of capital", "rate", (wacc + shift + slope) / (1 - slope), note)
    if equity is None:
        note = "(WACC − cost of debt × (1 − tax rate) × L) / (1 − L). Eq. 23."
        equity = steps.add("Cost of equity", "rate", traced(leverage.equity_cost, wacc=wacc, **financing), note)
    return unlevered, wacc, equity


MODEL = LiveModel(_build)
