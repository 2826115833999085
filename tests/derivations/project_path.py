"""A project along one price path, a year at a time: royalty, production sharing, interest and each tax in turn.

It works in ordinary floats, so that a test can add up many paths. Loss relief is that of the imported `ledger`.
"""

import math

from tests.core.models.project.reference import ledger, mean_prices, present_value

SHARING_DEFAULTS = {
    "cost_ceiling": 1,
    "ceiling_base": "net",
    "first_tranche": 0,
    "recovery": [1],
    "recovery_start": 0,
    "opening_pool": 0,
    "pool_interest": 0,
}


def yearly(request: dict, name: str) -> list[float]:
    return request.get(name) or [0.0] * len(request["investment"])


def scale_rate(scale: dict, measures: dict) -> float:
    value, thresholds, rates = measures[scale["by"]], scale["thresholds"], scale["rates"]
    if scale.get("mode", "step") == "step":
        return rates[sum(value >= threshold for threshold in thresholds)]
    if value == 0:
        return rates[0]
    bands = zip([0, *thresholds], [*thresholds, math.inf], rates, strict=True)
    return sum(rate * max(min(value, high) - low, 0) for low, high, rate in bands) / value


def written_off(investment: list[float], shares: list[float], start: int) -> list[float]:
    """No schedule begins before `start`. What would fall after the last year falls in it."""
    amounts = [0.0] * len(investment)
    for year, spent in enumerate(investment):
        for age, share in enumerate(shares):
            amounts[min(max(year, start) + age, len(amounts) - 1)] += share * spent
    return amounts


def share_out(terms: dict, revenue: float, royalty: float, pool: float, measures: dict) -> dict:
    tranche = terms["first_tranche"] * revenue
    net = revenue - royalty - tranche
    ceiling = terms["cost_ceiling"] * net
    if terms["ceiling_base"] == "gross":
        ceiling = min(net, terms["cost_ceiling"] * revenue)
    cost_oil = min(pool, ceiling)
    shared = net - cost_oil + tranche
    scale = terms.get("government_scale")
    share = scale_rate(scale, measures) if scale else terms["government_share"]
    return {
        "cost_oil": cost_oil,
        "unrecovered_cost": pool - cost_oil,
        "profit_oil": net - cost_oil,
        "government_oil": share * shared,
        "contractor_oil": (1 - share) * shared,
    }


def before_taxes(request: dict, prices: list[float]) -> list[dict]:
    """Each year's revenue, and who gets it. `receipts` is what the royalty and the government's oil leave."""
    investment, operating_cost = request["investment"], yearly(request, "operating_cost")
    terms = SHARING_DEFAULTS | request.get("sharing", {})
    recoverable = written_off(investment, terms["recovery"], terms["recovery_start"])
    pool, years = terms["opening_pool"], []
    for year, (price, sold) in enumerate(zip(prices, request["production"], strict=True)):
        revenue, cost = price * sold, investment[year] + operating_cost[year]
        earlier_costs = sum(investment[:year]) + sum(operating_cost[:year])
        costs, revenues = earlier_costs + cost, sum(record["revenue"] for record in years) + revenue
        measures = {
            "price": price,
            "production": sold,
            "r_factor": revenues / costs if costs else 0,
            "net_r_factor": sum(record["receipts"] for record in years) / earlier_costs if earlier_costs else 0,
        }
        scale = request.get("royalty_scale")
        royalty = revenue * (scale_rate(scale, measures) if scale else request.get("royalty_rate", 0))
        record = {"year": year, "revenue": revenue, "before_tax_cash_flow": revenue - cost, "royalty": royalty}
        if "sharing" in request:
            record |= share_out(terms, revenue, royalty, pool + operating_cost[year] + recoverable[year], measures)
            pool = record["unrecovered_cost"] * (1 + terms["pool_interest"])
        years.append(record | {"receipts": revenue - royalty - record.get("government_oil", 0)})
    return years


def interest_paid(request: dict) -> list[float]:
    rate = request.get("interest_rate", request["risk_free_rate"])
    return [0.0] + [rate * debt for debt in yearly(request, "debt_schedule")[:-1]]


def one_tax(request: dict, tax: dict, years: list[dict], earlier: dict[str, list[dict]]) -> list[dict]:
    """The owner's whole ledger of one tax, other income included. A credit is paid whatever the income."""
    investment, operating_cost = request["investment"], yearly(request, "operating_cost")
    if tax.get("base") == "profit_oil":
        profits, deductions = [record["contractor_oil"] for record in years], [0.0] * len(years)
    else:
        profits = [record["receipts"] - cost for record, cost in zip(years, operating_cost, strict=True)]
        deductions = written_off(investment, tax["deductions"], tax.get("deductions_start", 0))
    interest = interest_paid(request) if tax.get("deducts_interest", True) else [0.0] * len(years)
    incomes, records, disallowed = [], [], 0.0
    for year, other in enumerate(yearly(request, "other_income")):
        ebitda = profits[year] + other - sum(earlier[name][year]["tax"] for name in tax.get("deducts", []))
        ebit = ebitda - deductions[year]
        deducted = claimed = disallowed + interest[year]
        if tax.get("interest_cap") is not None:
            base = ebit if tax.get("interest_cap_base") == "ebit" else ebitda
            deducted = min(claimed, tax["interest_cap"] * max(base, 0))
        disallowed = claimed - deducted
        incomes.append(ebit - deducted)
        records.append({"interest_deducted": deducted, "disallowed_interest": disallowed})
    for record, spent, taxable, carried in zip(records, investment, *ledger(incomes, tax), strict=True):
        record |= {"tax": tax["rate"] * taxable - tax.get("investment_credit", 0) * spent, "loss_carried": carried}
    return records


def all_taxes(request: dict, years: list[dict]) -> dict[str, list[dict]]:
    ledgers: dict[str, list[dict]] = {}
    for tax in request["taxes"]:
        ledgers[tax["name"]] = one_tax(request, tax, years, ledgers)
    return ledgers


def along(request: dict, prices: list[float]) -> dict:
    """`years` and `tax_years` on one path. The owner's flows have the tax that debt saves, but not the loan itself."""
    years, tax_years = before_taxes(request, prices), []
    ledgers = all_taxes(request, years)
    if "other_income" in request:
        idle = request | dict.fromkeys(("investment", "production", "operating_cost"), [0.0] * len(prices))
        alone = all_taxes(without_debt(idle), before_taxes(idle, prices))
        for name, records in ledgers.items():
            for record, anyway in zip(records, alone[name], strict=True):
                record |= {line: record[line] - anyway[line] for line in ("tax", "loss_carried")}
    for name, records in ledgers.items():
        tax_years += [{"year": year, "name": name} | record for year, record in enumerate(records)]
    for year, record in enumerate(years):
        taxes = sum(records[year]["tax"] for records in ledgers.values())
        taken = record["royalty"] + record.get("government_oil", 0) + taxes
        record["after_tax_cash_flow"] = record["before_tax_cash_flow"] - taken
        del record["receipts"]
        record.pop("contractor_oil", None)
    return {"years": years, "tax_years": tax_years}


def without_debt(request: dict) -> dict:
    return request | {"debt_schedule": None}


def with_every_tax(request: dict, **rules: str | None) -> dict:
    return request | {"taxes": [tax | rules for tax in request["taxes"]]}


def value(request: dict, prices: list[float], line: str = "after_tax_cash_flow") -> float:
    return present_value([record[line] for record in along(request, prices)["years"]], request["risk_free_rate"])


def values(request: dict, prices: list[float]) -> dict:
    """One path's present values. Their means over risk-neutral paths are the model's results."""
    before, after = value(request, prices, "before_tax_cash_flow"), value(request, prices)
    full_offset = value(with_every_tax(request, loss_offset="refund"), prices)
    results = {
        "before_tax_npv": before,
        "government_value": before - after,
        "after_tax_npv": after,
        "after_tax_npv_full_offset": full_offset,
        "loss_offset_cost": full_offset - after,
    }
    if request.get("debt_schedule"):
        certain = with_every_tax(request, loss_offset="refund", interest_cap=None)
        results["tax_shield_value"] = after - value(without_debt(request), prices)
        results["tax_shield_value_if_certain"] = value(certain, prices) - value(without_debt(certain), prices)
    return results


def derive(request: dict) -> dict:
    """The results at zero volatility: values along the forward prices, and ledgers along the expected prices."""
    forward, expected = (mean_prices(request, risk_neutral=neutral) for neutral in (True, False))
    return values(request, forward) | along(request, expected)
