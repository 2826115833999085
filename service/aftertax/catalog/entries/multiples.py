"""The catalog entry of multiples."""

from aftertax.catalog.model import Goal, Json, Model, Size
from aftertax.core.models.multiples import multiples
from aftertax_schemas.models.multiples import BASES, MultiplesRequest, MultiplesResults

_PRICE = ("equity_value", "debt", "cash", "other_claims")


def _peers_as_columns(inputs: Json) -> Json:
    arguments = dict(inputs)
    peers = arguments.pop("peers")
    arguments["names"] = tuple(peer.get("name") for peer in peers)
    for name in (*_PRICE, *(basis for basis in BASES if basis in inputs)):
        arguments[f"peer_{name}"] = [peer.get(name, 0.0) for peer in peers]
    return arguments


MODEL = Model(
    name="multiples",
    title="Valuation by trading multiples",
    question="What is this company worth at the multiples that its listed peers trade at?",
    source="The method of comparable companies, with the quartiles of a spreadsheet's QUARTILE.INC",
    request=MultiplesRequest,
    results=MultiplesResults,
    core=multiples,
    example={
        "peers": [
            dict(zip(("name", "equity_value", "debt", "cash", *BASES), peer, strict=True))
            for peer in (
                ("Peer A", 2000.0, 900.0, 145.0, 2300.0, 340.0, 230.0, 135.0),
                ("Peer B", 3500.0, 700.0, 420.0, 2500.0, 400.0, 290.0, 195.0),
                ("Peer C", 1000.0, 900.0, 57.0, 2050.0, 270.0, 165.0, 82.0),
                ("Peer D", 5000.0, 500.0, 110.0, 3200.0, 510.0, 385.0, 260.0),
                ("Peer E", 1600.0, 560.0, 172.8, 1500.0, 230.0, 160.0, 98.0),
            )
        ],
        "revenue": 1000.0,
        "ebitda": 160.0,
        "ebit": 110.0,
        "net_income": 65.0,
        "existing_debt": 400.0,
        "cash": 60.0,
        "shares": 50.0,
    },
    goal=Goal("ebitda", "value_per_share_by_ebitda", 25.0),
    arrange=_peers_as_columns,
    size=lambda inputs: Size(records=len(inputs["peers"]) + len(BASES)),
)
