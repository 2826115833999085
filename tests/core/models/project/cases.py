"""Requests that the project tests share."""

import json

from tests.support import ROOT

CERTAIN = {"output_beta": 0.0, "market_premium": 0.05, "risk_free_rate": 0.05, "volatility": 0.0}


def example(name):
    return json.loads((ROOT / "examples" / f"{name}.json").read_text())


def tax(loss_offset="carry_forward", *, name="tax", rate=0.3, deductions=(1.0,), **rules):
    return {"name": name, "rate": rate, "deductions": list(deductions), "loss_offset": loss_offset, **rules}


def mine(*taxes, **changes):
    """Six years of a mine that often makes a loss."""
    return {
        "investment": [300.0, 60.0, 0.0, 0.0, 0.0, 0.0, 0.0],
        "production": [0.0, 10.0, 16.0, 16.0, 14.0, 10.0, 6.0],
        "expected_prices": [12.0, 12.2, 12.5, 12.7, 13.0, 13.2, 13.5],
        "operating_cost": [0.0, 50.0, 70.0, 70.0, 65.0, 55.0, 70.0],
        "output_beta": 0.8,
        "market_premium": 0.05,
        "risk_free_rate": 0.04,
        "volatility": 0.3,
        "taxes": list(taxes) or [tax(deductions=[0.25] * 4)],
        **changes,
    }


def one_year(*, revenue, **changes):
    """100 is invested today, and deducted next year from a tax of 30% without loss offset."""
    return {
        "investment": [100.0, 0.0],
        "production": [0.0, 1.0],
        "expected_prices": [0.0, revenue],
        "output_beta": 1.0,
        "market_premium": 0.05,
        "risk_free_rate": 0.05,
        "volatility": 0.3,
        "taxes": [tax("none", deductions=[0.0, 1.0])],
        **changes,
    }


def column(records, key, name=None):
    return [record[key] for record in records if name is None or record["name"] == name]


def scale(by, thresholds, rates, mode="step"):
    return {"by": by, "thresholds": list(thresholds), "rates": list(rates), "mode": mode}


def on_profit_oil(loss_offset="carry_forward", **rules):
    return {"name": "oil", "rate": 0.3, "base": "profit_oil", "loss_offset": loss_offset, **rules}


DEBT = [200.0, 240.0, 200.0, 150.0, 100.0, 50.0, 0.0]
"""For the mine."""


def notices(found):
    """Each warning as its code, its field and its amounts of money."""
    return [
        [each["code"], each["field"], *[part["value"] for part in each.get("parts", []) if part.get("unit") == "money"]]
        for each in found["diagnostics"]["warnings"]
    ]
