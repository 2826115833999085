"""The catalog entry of depreciable-asset."""

from aftertax.catalog.model import Goal, Model
from aftertax.catalog.sources import LUND_2003
from aftertax.core.models.depreciable_asset import depreciable_asset
from aftertax_schemas.models.depreciable_asset import DepreciableAssetRequest, DepreciableAssetResults

MODEL = Model(
    name="depreciable-asset",
    title="Required return on a depreciable asset",
    question="What return must a depreciating asset earn, before and after tax?",
    source=LUND_2003,
    request=DepreciableAssetRequest,
    results=DepreciableAssetResults,
    core=depreciable_asset,
    example={
        "operating_rate": 0.12,
        "risk_free_rate": 0.05,
        "tax_rate": 0.34,
        "debt_share": 0.5,
        "depreciation_rate": 0.2,
        "cash_flow_yield": 0.36,
    },
    goal=Goal("cash_flow_yield", "value_per_investment", 1.0),
)
