"""The catalog entry of effective-tax-rate."""

from aftertax.catalog.assets import schedule_columns
from aftertax.catalog.model import Goal, Json, Model, Size
from aftertax.core.models.effective_tax_rate import effective_tax_rate
from aftertax_schemas.models.effective_tax_rate import EffectiveTaxRateRequest, EffectiveTaxRateResults

_COLUMNS = ("depreciation_rate", "credit", "basis_reduction", "property_tax", "fifo_share")
ASSET_EFFORT = 20
"""An asset takes about as long as this many list entries, and then one more for every ten years of its life."""


def _assets_as_columns(inputs: Json) -> Json:
    arguments = dict(inputs)
    assets = arguments.pop("assets")
    return arguments | {
        **{name: [asset.get(name, 0.0) for asset in assets] for name in _COLUMNS},
        "weight": [asset.get("weight", 1.0) for asset in assets],
        "names": tuple(asset["name"] for asset in assets),
        **schedule_columns(assets),
    }


def _size(inputs: Json) -> Size:
    assets = inputs["assets"]
    effort = sum(ASSET_EFFORT + int(asset.get("life", 0)) // 10 for asset in assets)
    listed = sum(len(asset.get("deductions", ())) for asset in assets)
    longest = int(max(asset.get("life", 0) for asset in assets))  # The audit holds one asset's years at a time.
    return Size(records=len(assets) + 3, effort=effort, memory=len(assets) + 3 + listed + longest)


MODEL = Model(
    name="effective-tax-rate",
    title="Effective tax rates on investment",
    question="What cost of capital and effective tax rates does this tax system give an investment?",
    source="Devereux and Griffith (2003), Evaluating tax policy for location decisions",
    request=EffectiveTaxRateRequest,
    results=EffectiveTaxRateResults,
    core=effective_tax_rate,
    example={
        "tax_rate": 0.25,
        "real_rate": 0.05,
        "inflation": 0.02,
        "debt_share": 0.35,
        "new_equity_share": 0.1,
        "assets": [
            {"name": "Buildings", "weight": 3.0, "depreciation_rate": 0.03, "method": "straight_line", "life": 40.0},
            {"name": "Machinery", "weight": 5.0, "depreciation_rate": 0.15, "method": "declining_balance", "rate": 0.2},
            {"name": "Inventories", "weight": 2.0, "depreciation_rate": 0.0, "method": "none", "fifo_share": 1.0},
        ],
    },
    goal=Goal("tax_rate", "average_rate", 0.2),
    arrange=_assets_as_columns,
    size=_size,
)
