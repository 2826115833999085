"""A request for every variant of each live model, and edits of them."""

import random
from datetime import date, timedelta
from itertools import cycle, product

from aftertax.catalog.entries import MODELS
from aftertax_schemas.specs import spec_at
from tests.reports.workbooks import cells_called

POLICIES = ("fixed_debt", "constant_leverage", "continuous_leverage")
TIMINGS = ("end_of_year", "mid_year")
LOSS_RULES = ("carry_forward", "refund", "none")
INVESTORS = (
    {"investor_tax_debt": 0.3, "investor_tax_equity": 0.15},
    {"investor_tax_debt": 0.2, "net_tax_advantage": 0.12},
)
BRIDGE = {"cash": 30, "non_operating_assets": 12, "other_claims": 7, "shares": 20}


def dcf():
    forecasts = cycle(
        [
            {"free_cash_flows": [60, 85, 90, 104], "tax_rate": 0.25},
            {"ebit_forecast": [90, 130, 150, 160], "net_investment_forecast": [40, 35, 30, 20], "tax_rate": 0.3},
            {"ebit_forecast": [150, 160], "net_investment_forecast": [30, 20], "tax_rates": [0.3, 0.22]},
        ]
    )
    plan = {"unlevered_rate": 0.09, "cost_of_debt": 0.05}
    debts = ({"debt_to_value": 0.3}, {"debt": 300}, {"debt_schedule": [300, 280, 290, 220, 200]})
    rates = [{"discount_rate": 0.08}, {"discount_rates": [0.1, 0.09, 0.085, 0.08], "terminal_discount_rate": 0.075}]
    rates += [plan | debt | {"debt_policy": policy} for policy, debt in product(POLICIES, debts)]
    rates += [
        plan | debt | investors | {"debt_policy": policy, "risk_free_rate": 0.03}
        for policy, (debt, investors) in product(POLICIES[1:], zip(debts, INVESTORS, strict=False))
    ]
    for rate, horizon, timing in product(rates, ({"terminal_growth": 0.02}, {"terminal_value": 1200}), TIMINGS):
        request = next(forecasts) | rate | horizon | BRIDGE | {"timing": timing, "initial_investment": 500}
        years = len(request.get("free_cash_flows") or request["ebit_forecast"])
        for name, length in (("discount_rates", years), ("debt_schedule", years + 1)):
            request |= {name: request[name][:length]} if name in request else {}
        yield request | ({"first_period_length": 0.4, "existing_debt": 250} if timing == "mid_year" else {})
    terminal = {"terminal_growth": 0.02, "terminal_cash_flow": 110, "terminal_ebit": 170, "terminal_debt_growth": 0.01}
    forecast = {"ebit_forecast": [150], "net_investment_forecast": [30], "tax_rate": 0.3}
    yield forecast | plan | terminal | {"debt_policy": "fixed_debt", "debt": 3000, "allow_negative_equity": True}
    lines = {"ebit_forecast": [90, 150, 160], "net_investment_forecast": [30, 25, 20], "tax_rate": 0.3} | BRIDGE
    dated = {"dates": ["2027-06-30", "2028-06-30", "2029-06-30"], "valuation_date": "2027-02-14"}
    growing = {"terminal_growth": 0.02, "terminal_return_on_capital": 0.12}
    yield lines | plan | growing | {"debt_policy": "constant_leverage", "debt": 300}
    yield lines | growing | dated | {"discount_rate": 0.08}
    yield lines | growing | {"discount_rate": 0.08, "timing": "mid_year", "terminal_time": 3}
    yield lines | {
        "discount_rates": [0.1, 0.09, 0.08],
        "flow_times": [0, 1.5, 2.5],
        "terminal_value": 1500,
        "terminal_time": 3,
    }


def company():
    operations = cycle(
        [
            {"years": 5, "fade_years": 3, "revenue": 900, "growth_rates": [0.1], "ebit_margins": [-0.05, 0.04, 0.14]}
            | {"depreciation_shares": [0.05], "sales_to_capital": [2, 2.5], "terminal_margin": 0.16},
            {
                "revenue": 800,
                "revenue_forecast": [900, 950, 1000, 1040, 1070],
                "ebitda_margins": [0.02, 0.1, 0.2, 0.2, 0.2],
            }
            | {"depreciation_shares": [0.06], "capex_shares": [0.07], "working_capital_shares": [0.1]},
            {"ebitda_forecast": [90, -20, 150, 190, 210], "depreciation_forecast": [40, 42, 44, 45, 46]}
            | {"capex_forecast": [50, 50, 52, 54, 55], "working_capital_changes": [4, 3, 3, 2, 2]},
            {"ebit_forecast": [-60, 30, 90, 150, 160], "depreciation_forecast": [40, 42, 44, 45, 46]}
            | {"net_investment_forecast": [30, 28, 26, 24, 22], "terminal_investment": "grow_last"},
            {"years": 5, "revenue": 900, "growth_rates": [0.1, 0.06], "ebit_margins": [-0.02, 0.15]}
            | {"depreciation_shares": [0.04], "sales_to_capital": [2], "investment_lead": 2},
        ]
    )
    grants = [{"count": 2, "strike": 15, "years": 3}, {"count": 1, "strike": 300, "years": 5}]
    valued = {"options": grants, "option_method": "black_scholes", "option_volatility": 0.3, "risk_free_rate": 0.04}
    extras = cycle(
        [
            {"failure_probability": 0.1, "failure_recovery": 0.4, "terminal_return_on_capital": 0.12},
            {"options": grants, "loss_cap": 0.6, "loss_allowance": 10, "carry_forward_years": 2},
            {"options": grants, "share_price": 40, "interest_cap": 0.1, "interest_allowance": 5},
            valued | {"failure_probability": 0.05, "failure_proceeds": 200, "terminal_tax_rate": 0.28},
            {"interest_cap": 0.15, "interest_cap_base": "ebit", "opening_disallowed_interest": 25},
            valued | {"share_price": 40, "carry_forward_years": 3},
            valued | {"option_method": "damodaran", "failure_probability": 0.2, "limited_liability": False},
            valued | {"option_method": "damodaran", "share_price": 40},
            {"opening_disallowed_interest": 10, "loss_cap": 0.5, "run_off_years": 0},
        ]
    )
    debts = ({"debt_schedule": [400, 420, 400, 380, 350, 340]}, {"debt_to_value": 0.3})
    rates = [{"discount_rates": [0.09], "terminal_discount_rate": 0.08, "timing": each} for each in TIMINGS]
    rates[1]["year_remaining"] = 0.6
    plan = {"unlevered_rate": 0.09, "cost_of_debt": 0.05}
    rates += [plan | debt | {"debt_policy": policy} for policy, debt in product(POLICIES, debts)]
    timings = cycle(
        [{}, {"timing": "mid_year"}, {"year_remaining": 0.4}, {"timing": "mid_year", "year_remaining": 0.7}, {}]
    )
    common = BRIDGE | {"tax_rates": [0.25], "opening_loss": 120, "existing_debt": 350, "run_off_years": 6}
    for rate, horizon, rule in product(rates, ({"terminal_growth": 0.02}, {"exit_multiple": 8}), LOSS_RULES):
        yield common | next(operations) | next(extras) | rate | horizon | {"loss_offset": rule} | next(timings)
    deal = {
        "opening_loss_limit": 25,
        "step_up": 90,
        "step_up_years": 7,
        "run_off_years": 4,  # All of them get a column, so the formulas follow an edit that makes the cap bind.
        "tax_depreciation_forecast": [90, 60, 30, 20, 17],
    }
    barrier = {"interest_cap": 0.11, "interest_threshold": 19.5, "interest_room_years": 2, "interest_deductible": 0.9}
    for rate, horizon, rule in product(rates[1:4], ({"terminal_growth": 0.02}, {"exit_multiple": 8}), LOSS_RULES):
        request = common | next(operations) | rate | horizon | deal | barrier | next(timings)
        yield request | {
            "loss_offset": rule,
            "carry_forward_years": 4,
            "interest_threshold": 19.5 * ("debt_schedule" in rate),
        }
    level = common | {"ebit_forecast": [150, 160], "net_investment_forecast": [30, 20], "depreciation_forecast": [9, 9]}
    for policy, loss in product(POLICIES, (0, 400)):
        request = level | plan | {"debt_policy": policy, "opening_loss": loss, "terminal_growth": 0.02} | next(timings)
        yield request | {"debt": 300, "terminal_debt_growth": 0.01, "existing_debt": None}
        yield request | {"debt_to_value": 0.3, "interest_cap": 0.5}


def buyout():
    example = MODELS["buyout"].example
    loans = [
        {"amount": 60, "rate": 0.06, "amortisation": 0.4, "swept": True},
        {"name": "Second lien", "debt_to_ebitda": 1, "rate": 0.05, "pik_rate": 0.04, "swept": True},
        {"amount": 300, "rate": 0.1},
    ]
    lean = {"ebitda_margins": [0.04, 0.2, 0.3, 0.05, 0.25], "tranches": loans, "sweep_share": 0.8}
    deal = {"step_up": 90, "step_up_years": 7, "tax_depreciation_forecast": [90, 60, 30, 20, 17]}
    barrier = {"interest_cap": 0.2, "interest_threshold": 30, "interest_room_years": 2, "interest_deductible": 0.9}
    plain = {name: example[name] for name in list(example)[:7]} | {"tax_rates": [0.25], "exit_multiple": 8}
    plain |= {"purchase_price": 900, "tranches": [{"amount": 500, "rate": 0.08}]}
    extras = ({}, lean | {"revolver_rate": 0.09, "carry_forward_years": 2}, lean | deal | barrier)
    for basis in ("opening", "average"):
        yield plain | {"interest_on": basis}
        for extra, rule in product(extras, LOSS_RULES):
            yield example | extra | {"interest_on": basis, "loss_offset": rule}


def impairment():
    example = MODELS["impairment"].example
    driver = {"terminal_investment": "value_driver", "terminal_return_on_capital": 0.14, "carrying_amount": 900}
    sold = {"terminal_growth": None, "terminal_investment": None, "exit_multiple": 7}
    poor = driver | {"terminal_return_on_capital": 0.05, "terminal_growth": 0.03, "terminal_margin": 0.18}
    taxed = {"tax_depreciation_forecast": [120, 60, 40, 30, 20], "tax_rates": [0.3, 0.28, 0.25, 0.25, 0.25]}
    amounts = {"ebitda_margins": None, "ebit_forecast": [-40, 120, 140, 150, 160], "fair_value_less_costs": 950}
    timed = {"timing": "mid_year", "year_remaining": 0.4, "discount_rates": [0.11, 0.1, 0.1, 0.09, 0.09]}
    for horizon, other in product(({}, driver, sold, poor), ({}, taxed | timed, amounts)):
        yield {name: value for name, value in (example | horizon | other).items() if value is not None}
    yield example | {"years": 8, "fade_years": 3, "ebitda_margins": [0.17, -0.1, 0.17], "fair_value_less_costs": 1200}


def multiples():
    example = MODELS["multiples"].example
    first, second, *rest = example["peers"]
    mixed = [first | {"ebit": -20, "other_claims": 90}, second | {"cash": 9000}, *rest]
    losing = [{"equity_value": 100, "debt": 20, "ebitda": 12, "net_income": -3}] * 2
    for aggregate in ("median", "mean", "harmonic_mean"):
        yield example | BRIDGE | {"aggregate": aggregate}
        yield {"peers": mixed, "ebit": 100, "net_income": 60, "existing_debt": 50, "aggregate": aggregate}
    yield example | {"peers": losing}


def _targets():
    forms = cycle(
        [
            {"debt_to_value": 0.3, "market_premium": 0.05, "cost_of_debt": 0.055},
            {"debt_to_equity": 0.6, "market_return": 0.09, "debt_beta": 0.2, "extra_premium": 0.01},
            {"debt_to_value": 0.4, "market_premium": 0.05, "cost_of_debt": 0.06, "debt_beta": 0.1},
            {"debt_to_equity": 0.5, "market_premium": 0.05},
        ]
    )
    policies = [{"debt_policy": each} for each in POLICIES] + [{"debt_policy": "fixed_debt", "debt_growth_rate": 0.01}]
    for policy in [*policies, *INVESTORS, {"debt_policy": "constant_leverage", "growth_rate": 0.02}]:
        yield {"tax_rate": 0.25, "risk_free_rate": 0.04} | policy | next(forms)


def cost_of_capital():
    return [target | beta for target, beta in product(_targets(), ({"equity_beta": 1.2}, {"asset_beta": 0.9}))]


def comparables():
    peers = [
        {"name": "North", "equity_beta": 1.25, "debt_to_equity": 0.45, "cash_to_value": 0.05, "tax_rate": 0.3},
        {"equity_beta": 1.05, "debt_to_value": 0.2, "debt_beta": 0.1},
        {"name": "South", "equity_beta": 1.5, "equity_value": 500, "debt": 400, "cost_of_debt": 0.06},
        {"name": "West", "equity_beta": 0.9, "debt_to_value": 0.1, "cash_to_value": 0.1},
    ]
    options = cycle([{}, {"aggregate": "mean", "peer_debt_beta": 0.15}])
    for target in _targets():
        yield target | next(options) | {"peers": peers}
    regime = {"deduction_now": 0.2, "deduction_later": 0.8, "scale_elasticity": 0.7, "volatility": 0.3}
    regimes = [regime, regime | {"volatility": 0.5}, regime | {"deduction_now": 1, "deduction_later": 0}, regime]
    taxed = [peer | {"tax_regime": each} for peer, each in zip(peers, regimes, strict=True)]
    for target, basis in zip(_targets(), ("average", "marginal"), strict=False):
        yield target | {"peers": taxed, "tax_regime": regime, "beta_basis": basis}


def npv():
    flows = [-1000, 300, 420, 0, 680]
    yield {"cash_flows": flows}
    yield {"cash_flows": [100], "discount_rate": 0.1}
    yield {"cash_flows": [100, 0, 50], "discount_rate": 0.1}
    yield {"cash_flows": [800, -300, -700], "finance_rate": 0.06, "reinvestment_rate": 0.1}
    yield {"cash_flows": flows, "discount_rate": 0.09, "first_flow_at": 1, "periods_per_year": 4, "finance_rate": 0.05}
    yield {"cash_flows": [-100, 230, -132], "discount_rate": 0.15, "irr_guess": 0.3}
    yield {"cash_flows": [-100, 100, -100], "discount_rate": 0.15}
    dates = ["2027-02-28", "2029-03-31", "2028-02-29", "2028-02-29", "2030-08-31", "2027-12-30"]
    for day_count, today in product(spec_at(MODELS["npv"].request, ["day_count"]).choices, (None, "2028-01-31")):
        request = {"cash_flows": [-1000, 500, 420, -60, 680, 90], "dates": dates, "discount_rate": 0.09}
        yield request | {"day_count": day_count, "valuation_date": today}


def investment():
    """Every kind of schedule, loan and limit. The last is live throughout, as are those that need no solver."""
    methods = [
        {"method": "macrs", "life": 3, "credit": 0.2, "basis_reduction": 0.5},
        {"method": "straight_line", "life": 4.5, "bonus": 0.3, "salvage": 20},
        {"method": "declining_balance", "rate": 0.3, "name": "Vans"},
        {"method": "declining_to_straight", "life": 5, "rate": 0.35},
        {"method": "schedule", "deductions": [0.5, 0.3, 0.2]},
        {"method": "expensing"},
        {"method": "none", "salvage": 90},
    ]
    assets = [method | {"cost": 80, "year": place % 3} for place, method in enumerate(methods)]
    plant = {"years": 6, "construction_years": 2, "assets": assets, "tax_rate": 0.25, "discount_rate": 0.08}
    plant |= {"fixed_cost": 30, "cost_growth": 0.02, "working_capital_share": 0.1, "cost_share": 0.05}
    priced = {"volume": 100, "volume_growth": -0.01, "price": 2.5, "price_growth": 0.02, "unit_cost": 0.2}
    listed = {"volume_forecast": [80, 100, 110, 110, 100, 90], "price_forecast": [2.5] * 6, "production_credit": 0.1}
    losses = {"opening_loss": 40, "loss_cap": 0.7, "loss_allowance": 10, "carry_forward_years": 3}
    capped = {"interest_cap": 0.05, "interest_room_years": 2, "interest_threshold": 9, "interest_deductible": 0.9}
    terms, refund = {"rate": 0.06, "years": 5}, {"loss_offset": "refund", "risk_free_rate": 0.03}
    machine = {"years": 3, "assets": [{"cost": 100, "method": "expensing"}], "tax_rate": 0.3, "discount_rate": 0.1}
    yield machine | {"revenue_forecast": [50, 60, 70], "cost_forecast": [5, 5, 9]}
    yield machine | {"volume": 10, "price": 6, "loan": {"amount": 40, "rate": 0, "years": 2}} | refund
    yield plant | priced | losses
    yield plant | listed | losses | capped | {"loan": terms | {"cover_ratio": 3}}
    yield plant | listed | losses | capped | {"loan": terms | {"debt_share": 0.4}, "cost_of_equity": 0.12}
    yield plant | listed | {"loan": terms | {"amount": 200, "repayment": "equal_principal"}, "credit_use": "cash"}
    yield plant | priced | refund | capped | {"loan": terms | {"debt_share": 0.05, "repayment": "bullet"}}
    yield plant | listed | refund | {"opening_loss": 50, "opening_loss_limit": 15}
    sculpted = terms | {"cover_ratio": 2.5, "cover_basis": "before_tax", "largest_debt_share": 0.5}
    yield plant | priced | refund | {"loan": sculpted, "cost_of_equity": 0.12, "opening_loss": 30}


def discount_rate():
    common = {"cost_of_debt": 0.06, "debt_to_value": 0.4, "tax_rate": 0.3, "risk_free_rate": 0.04}
    formulas, investors = spec_at(MODELS["discount-rate"].request, ["formula"]).choices, cycle(INVESTORS)
    for formula, given in product(formulas, ("unlevered_rate", "wacc", "cost_of_equity")):
        yield common | next(investors) | {"formula": formula, given: 0.1}


def beta():
    example = MODELS["beta"].example
    yield example
    yield {name: example[name][::-1] for name in ("prices", "market_prices", "dates")}
    yield {"returns": [0.02, -0.01, 0.05, 0.01], "market_returns": [0.01, -0.02, 0.03, 0.015], "periods_per_year": 52}
    yield example | {"market_prices": example["market_prices"][2:], "market_dates": example["dates"][2:]}
    daily = [str(date(2026, 1, 1) + timedelta(day)) for day in range(37)]
    yield example | {"dates": daily, "frequency": "weekly"}


def tax_claim():
    common = {"ebit": 200, "tax_rate": 0.3, "unlevered_rate": 0.1, "risk_free_rate": 0.05}
    growing = {"retention_ratio": 0.2, "return_on_investment": 0.1, "market_premium": 0.05}
    for policy, debt, growth in product(POLICIES, ({"debt": 500}, {"debt_to_value": 0.3}), ({}, growing)):
        yield common | debt | growth | {"debt_policy": policy}


VARIANTS = {
    make.__name__.replace("_", "-"): list(make())
    for make in (
        dcf,
        company,
        buyout,
        cost_of_capital,
        comparables,
        npv,
        investment,
        discount_rate,
        beta,
        tax_claim,
        impairment,
        multiples,
    )
}
FIXED = {
    "years",
    "run_off_years",
    "investment_lead",
    "terminal_investment",
    "option_method",
    "day_count",
    "interest_room_years",
    "debt_policy",
}
"""The inputs that decide the layout. Only tax-claim follows its debt policy."""


def _of_investment(request):
    """An edit of the tax life or of the loss rule could also bring in a table or an input that the workbook lacks."""
    spared = {"years", "construction_years", "loan.years", "loan.repayment", "loan.cover_basis", "interest_room_years"}
    spared |= {f"assets.{name}" for name in ("name", "year", "method", "life")}
    optional = ("interest_deductible", "interest_threshold", "production_credit")
    spared |= {name for name in optional if not request.get(name)}
    spared |= {"production_credit_years"} if "production_credit" in spared else set()
    if request.get("loss_offset") == "refund" and "opening_loss_limit" not in request:
        spared |= {"loss_offset"}
    if len(request["assets"]) == 1:
        spared |= {"credit_use"}
    loan = request.get("loan", {})
    is_solved = "cover_ratio" in loan and "cover_basis" not in loan
    if "price" in request and "loss_offset" not in request:
        return {"price"}, spared
    return {"discount_rate"} if is_solved else None, spared


def followed(model, request):
    """A test of the inputs that the workbook must follow. The rest are fixed, unused, or feed a solved figure."""
    only, spared = None, FIXED - ({"debt_policy"} if model == "tax-claim" else set())
    at_ratio = "debt_to_value" in request or ("debt" in request and request.get("debt_policy") != "fixed_debt")
    if model == "company" and at_ratio and request["opening_loss"]:
        only = {*BRIDGE, "existing_debt", "failure_probability", "failure_recovery", "failure_proceeds"}
    if model == "impairment" and "fade_years" in request:
        only = {"goodwill", "fair_value_less_costs"}
    if model == "impairment":
        spared |= {"fade_years"}
    if model == "buyout":
        spared |= {"interest_on", "tranches.swept"}
        if request["interest_on"] == "average":
            only = {"purchase_price", "entry_multiple", "fees", "exit_multiple", "target_irr", "unlevered_rate"}
        if "interest_cap" not in request:
            spared |= {"opening_disallowed_interest", "sweep_share"}
    if model in ("company", "buyout"):  # A rule that the request does not use has no lines.
        spared |= {name for name in ("step_up", "interest_threshold", "interest_deductible") if not request.get(name)}
        spared |= {"step_up_years"} if "step_up" in spared else set()
    if model == "company" and not request.get("failure_probability"):
        spared |= {"failure_probability", "failure_recovery", "failure_proceeds", "limited_liability"}
    if model in ("company", "dcf", "impairment"):
        spared |= {name for name in ("year_remaining", "first_period_length") if name not in request}
        spared |= set() if request.get("timing") == "mid_year" else {"timing"}
    if model == "investment":
        only, spared = _of_investment(request)
    if model == "dcf" and ("flow_times" in request or "dates" in request):
        spared |= {"timing", "first_period_length"}
    if "option_method" not in request:
        spared |= {"options.years"}
    elif "share_price" in request and request["option_method"] == "damodaran":
        spared |= {"shares", "options", "share_price", "option_volatility", "risk_free_rate"}
    if model == "dcf" and request.get("debt_policy") != "constant_leverage":
        spared |= {"risk_free_rate"}
    if "tax_regime" in request:
        spared |= {"tax_rate", "risk_free_rate", "tax_regime", "peers.tax_rate", "peers.tax_regime"}
    if "market_dates" in request or "frequency" in request:
        spared |= {"dates", "market_dates", "frequency"}
    if request.get("cash_flows", [0])[0] == -100:
        spared |= {"cash_flows", "periods_per_year", "irr_guess"}
    return lambda path: (only is None or path in only) and not any(f"{path}.".startswith(f"{each}.") for each in spared)


def edits_of(model, book, chosen, seed, *, reach=0.1, blanks=0.0):
    """A new value for every chosen input: another choice, a later date, or a number within `reach` of its own."""
    chance, changes = random.Random(seed), {}

    def moved(spec, value):
        if value is None or chance.random() < blanks:
            return None
        if spec.choices:
            return chance.choice([each for each in spec.choices if each != value])
        if spec.is_date:
            return (value.date() + timedelta(seed % 3 + 1)).isoformat()
        if spec.kind != "number":
            return value + 1 if spec.kind == "integer" else spec.kind == "boolean" or f"{value}s"
        near = round(value * (1 + chance.uniform(-reach, reach)), 6)
        return near if spec.admits(near) or reach > 1 else value

    for path in (name.removeprefix("input.") for name in book.defined_names if name.startswith("input.")):
        if chosen(path):
            spec = spec_at(MODELS[model].request, [step for step in path.split(".") if not step.isdigit()])
            changes[path] = [moved(spec, cell.value) for cell in cells_called(book, f"input.{path}")]
    return changes
