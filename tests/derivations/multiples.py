"""Trading multiples, a peer at a time, with the standard library's statistics."""

import statistics

BASES = ("revenue", "ebitda", "ebit", "net_income")
AVERAGES = {"median": statistics.median, "mean": statistics.fmean, "harmonic_mean": statistics.harmonic_mean}


def multiple_of(peer, basis):
    price = peer["equity_value"]
    if basis != "net_income":
        price += peer["debt"] + peer.get("other_claims", 0) - peer.get("cash", 0)
    return price / peer[basis] if price > 0 and peer.get(basis, 0) > 0 else None


def row_of(request, basis):
    ratios = [ratio for peer in request["peers"] if (ratio := multiple_of(peer, basis))]
    row = {"basis": basis, "peers_used": len(ratios)}
    if not ratios:
        return row | dict.fromkeys(["lower_quartile", "multiple", "levered_value", "equity_value", "value_per_share"])
    low, _, high = statistics.quantiles(ratios, method="inclusive") if len(ratios) > 1 else ratios * 3
    central = AVERAGES[request.get("aggregate", "median")](ratios)
    owed = request["existing_debt"] + request.get("other_claims", 0)
    owed -= request.get("cash", 0) + request.get("non_operating_assets", 0)
    equities = [ratio * request[basis] - (0 if basis == "net_income" else owed) for ratio in (low, central, high)]
    for prefix, equity in zip(("low_", "", "high_"), equities, strict=True):
        row[f"{prefix}value_per_share"] = equity / request["shares"] if "shares" in request else None
    values = {"levered_value": equities[1] + owed, "equity_value": equities[1]}
    return row | values | {"lower_quartile": low, "multiple": central, "upper_quartile": high}


def derive(request):
    rows = {basis: row_of(request, basis) for basis in BASES if basis in request}
    derived = {"values": list(rows.values())}
    for basis in BASES:
        row = rows.get(basis, {})
        derived[f"{basis}_multiple"] = row.get("multiple")
        derived |= {f"{name}_by_{basis}": row.get(name) for name in ("equity_value", "value_per_share")}
    derived["peers"] = [{f"{basis}_multiple": multiple_of(peer, basis) for basis in rows} for peer in request["peers"]]
    return derived
