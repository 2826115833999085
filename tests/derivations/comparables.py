"""A peer group's beta, from the derivations of the cost of capital and of Lund (2005), one firm at a time."""

from statistics import fmean, quantiles

from tests.derivations import cost_of_capital, loss_offset
from tests.derivations.investor_taxes import read_taxes
from tests.derivations.numerics import Inputs
from tests.derivations.sampling import without

LEVERAGE = ("debt_to_value", "debt_to_equity")
DEBT_RISK = ("debt_beta", "cost_of_debt")


def under_regime(firm: dict, **beta: float) -> dict:
    return loss_offset.derive(firm["tax_regime"] | {name: firm[name] for name in ("tax_rate", "risk_free_rate")} | beta)


def derive_peer(peer: dict, target: dict) -> dict:
    """The peer has the target's market, debt policy and investors. Its cash has a beta of zero."""
    own = LEVERAGE + DEBT_RISK if peer.keys() & DEBT_RISK else LEVERAGE
    investors = {"investor_tax_equity": read_taxes(Inputs(target)).on_equity}
    firm = without(target, "net_tax_advantage", *own) | investors | peer
    asset_beta = cost_of_capital.derive(firm)["asset_beta"]
    operating_beta = asset_beta / (1 - peer.get("cash_to_value", 0))
    untaxed_beta = under_regime(firm, observed_beta=operating_beta)["output_beta"] if "tax_regime" in peer else None
    return {
        "name": peer["name"],
        "asset_beta": asset_beta,
        "operating_beta": operating_beta,
        "untaxed_beta": untaxed_beta,
    }


def derive(request: dict) -> dict:
    target = without(request, "peers")
    peers = [derive_peer(peer, target) for peer in request["peers"]]
    betas = [peer["untaxed_beta" if "tax_regime" in target else "operating_beta"] for peer in peers]
    lower, median, upper = quantiles(betas, method="inclusive") if len(betas) > 1 else betas * 3
    beta = fmean(betas) if request.get("aggregate") == "mean" else median
    taxed = {"average_beta": None, "marginal_beta": None}
    if "tax_regime" in target:
        retaxed = under_regime(target, output_beta=beta)
        taxed = {name: retaxed[name] for name in taxed}
        beta = taxed[f"{request.get('beta_basis', 'average')}_beta"]
    group = {"peers": peers, "lower_quartile_beta": lower, "upper_quartile_beta": upper}
    return group | taxed | cost_of_capital.derive(target | {"asset_beta": beta})
