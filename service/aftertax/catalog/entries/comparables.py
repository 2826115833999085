"""The catalog entry of comparables."""

from aftertax.catalog import handovers
from aftertax.catalog.model import Goal, Json, Model, Size
from aftertax.core.finance import leverage
from aftertax.core.models.comparables import comparables
from aftertax_schemas.models.comparables import ComparablesRequest, ComparablesResults

_OPTIONAL_COLUMNS = ("tax_rate", "debt_beta", "cost_of_debt")


def _debt_to_value(peer: Json) -> float:
    if "equity_value" in peer:
        return float(peer["debt"] / (peer["debt"] + peer["equity_value"]))
    return float(peer["debt_to_value"] if "debt_to_value" in peer else leverage.share_of_value(peer["debt_to_equity"]))


def _peers_as_columns(inputs: Json) -> Json:
    arguments = dict(inputs)
    peers, regime = arguments.pop("peers"), arguments.pop("tax_regime", {})
    if "peer_debt_beta" in arguments:
        arguments["default_debt_beta"] = arguments.pop("peer_debt_beta")
    arguments["names"] = tuple(peer.get("name") for peer in peers)
    arguments["peer_debt_to_value"] = [_debt_to_value(peer) for peer in peers]
    for name in ("equity_beta", "cash_to_value"):
        arguments[f"peer_{name}"] = [peer[name] for peer in peers]
    for name in _OPTIONAL_COLUMNS:
        arguments[f"peer_{name}"] = [peer.get(name, 0.0) for peer in peers]
        arguments[f"gives_{name}"] = tuple([name in peer for peer in peers])
    for name, value in regime.items():
        arguments[name] = value
        arguments[f"peer_{name}"] = [peer["tax_regime"][name] for peer in peers]
    return arguments


MODEL = Model(
    name="comparables",
    title="Cost of capital from comparable companies",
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
    handovers=[*handovers.wacc(), *handovers.financing_plan(), *handovers.asset_beta()],
)
