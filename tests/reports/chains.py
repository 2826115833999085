"""A chain from peers to a share, an edit of its first step, and how its report compares with the service."""

from aftertax.catalog.entries import MODELS
from tests.reports.workbooks import differences, named
from tests.support import answer

PEERS = MODELS["comparables"].example
FORECAST = {name: value for name, value in MODELS["company"].example.items() if "discount_rate" not in name}


def valuation(peers):
    return {
        "steps": [{"id": "peers", "comparables": peers}, {"id": "firm", "company": FORECAST}],
        "links": [
            {"source": "peers.wacc", "target": "firm.discount_rates"},
            {"source": "peers.tax_rate", "target": "firm.tax_rates"},
            {"source": "firm.equity_value", "target": "total.stake", "factor": 0.6},
        ],
    }


BETAS = [peer["equity_beta"] + 0.2 for peer in PEERS["peers"]]
FIRST_STEP_EDITS = {"steps.0.comparables.peers.equity_beta": BETAS, "steps.0.comparables.tax_rate": 0.3}
_MOVED = [peer | {"equity_beta": beta} for peer, beta in zip(PEERS["peers"], BETAS, strict=True)]
VALUATION, EDITED_VALUATION = valuation(PEERS), valuation(PEERS | {"peers": _MOVED, "tax_rate": 0.3})


def chain_differences(book, request):
    found = []
    for index, step in enumerate(answer("chain", request)["steps"]):
        (key,) = (name for name, value in step.items() if name != "id" and value)
        shown = named(book, f"result.steps.{index}.{key}", MODELS[key.replace("_", "-")].results)
        found += differences(shown, step[key]["results"], step["id"])
    return found
