"""Valuing a real company: its peers, its forecast and its cash flows."""

import math
from datetime import date

from schemas.comparables import ComparablesRequest, ComparablesResults
from schemas.dcf import DcfRequest, DcfResults
from schemas.npv import NpvRequest, NpvResults
from service.catalog.model import Goal, Json, Model, Size
from service.core import leverage
from service.core.comparables import comparables
from service.core.dcf.valuation import dcf
from service.core.npv import npv

_PEER_COLUMNS = ("equity_beta", "cash_to_value", "tax_rate", "debt_beta", "cost_of_debt")


def _peers_as_columns(inputs: Json) -> Json:
    arguments = dict(inputs)
    peers, regime = arguments.pop("peers"), arguments.pop("tax_regime", {})
    arguments["names"] = tuple(peer.get("name") for peer in peers)
    arguments["peer_debt_to_value"] = [
        peer["debt_to_value"] if "debt_to_value" in peer else leverage.share_of_value(peer["debt_to_equity"])
        for peer in peers
    ]
    for name in _PEER_COLUMNS:
        arguments[f"peer_{name}"] = [peer.get(name, math.nan) for peer in peers]
    for name, value in regime.items():
        arguments[f"regime_{name}"] = value
        arguments[f"peer_regime_{name}"] = [peer["tax_regime"][name] for peer in peers]
    return arguments


def _with_debt_growth(inputs: Json) -> Json:
    """Level debt stays level. All other debt grows with the flows, which is the core's default."""
    if "debt" in inputs and "terminal_growth" in inputs and inputs["debt_policy"] == "fixed_debt":
        return {"terminal_debt_growth": 0.0, **inputs}
    return inputs


def _dates_as_days(inputs: Json) -> Json:
    arguments = dict(inputs)
    if "dates" in inputs:
        arguments["days"] = tuple(date.fromisoformat(day).toordinal() for day in arguments.pop("dates"))
    return arguments


MODELS = (
    Model(
        name="comparables",
        title="Cost of capital from peers",
        question="What beta and WACC do these listed peers imply for my company?",
        source="Cooper and Nyborg (2005) for unlevering, and Lund (2005) for untaxing",
        request=ComparablesRequest,
        results=ComparablesResults,
        core=comparables,
        example={
            "peers": [
                {"name": "Peer A", "equity_beta": 1.25, "debt_to_equity": 0.45, "cash_to_value": 0.05},
                {"name": "Peer B", "equity_beta": 1.05, "debt_to_equity": 0.2, "cash_to_value": 0.1},
                {"name": "Peer C", "equity_beta": 1.5, "debt_to_equity": 0.9, "cash_to_value": 0.03},
                {"name": "Peer D", "equity_beta": 0.95, "debt_to_equity": 0.1, "cash_to_value": 0.02},
                {"name": "Peer E", "equity_beta": 1.3, "debt_to_equity": 0.35, "cash_to_value": 0.08},
            ],
            "debt_to_value": 0.3,
            "tax_rate": 0.25,
            "risk_free_rate": 0.04,
            "market_premium": 0.05,
            "cost_of_debt": 0.05,
        },
        goal=Goal("market_premium", "wacc", 0.09),
        arrange=_peers_as_columns,
        size=lambda inputs: Size(records=len(inputs["peers"])),
    ),
    Model(
        name="dcf",
        title="Discounted cash flow",
        question="What is this forecast worth, and what is a share worth?",
        source="Cooper and Nyborg (2005), and Kreutzmann, Sievers and Müller, applied year by year",
        request=DcfRequest,
        results=DcfResults,
        core=dcf,
        example={
            "ebit_forecast": [120.0, 132.0, 143.0, 153.0, 162.0, 170.0, 177.0, 183.0, 188.0, 192.0],
            "net_investment_forecast": [45.0, 44.0, 42.0, 40.0, 38.0, 35.0, 32.0, 30.0, 29.0, 29.0],
            "tax_rate": 0.25,
            "unlevered_rate": 0.09,
            "cost_of_debt": 0.05,
            "debt_policy": "continuous_leverage",
            "debt": 420.0,
            "terminal_growth": 0.02,
            "cash": 60.0,
            "shares": 50.0,
        },
        goal=Goal("terminal_growth", "value_per_share", 22.0),
        arrange=_with_debt_growth,
        size=lambda inputs: Size(records=len(inputs.get("free_cash_flows") or inputs["ebit_forecast"])),
    ),
    Model(
        name="npv",
        title="NPV and every IRR",
        question="What are these cash flows worth, and what are all their internal rates of return?",
        source="Descartes' rule of signs and Rolle's theorem, for sums of exponentials",
        request=NpvRequest,
        results=NpvResults,
        core=npv,
        example={"cash_flows": [-1000.0, 450.0, 500.0, 450.0, 350.0, -400.0], "discount_rate": 0.09},
        goal=Goal("discount_rate", "npv", 100.0),
        arrange=_dates_as_days,
        size=lambda inputs: Size(effort=len(inputs["cash_flows"]) ** 2 // 10),  # At worst, a search for every flow.
    ),
)
