"""A list of assets as a core takes it: a list for each field, with an entry for each asset."""

from collections.abc import Sequence

from aftertax.catalog.model import Json


def schedule_columns(assets: Sequence[Json]) -> Json:
    """The terms of tax depreciation, as `aftertax.core.finance.depreciation.schedules_of` reads them."""
    listed = [asset.get("deductions", ()) for asset in assets]
    return {
        **{name: [asset.get(name, 0.0) for asset in assets] for name in ("life", "rate", "bonus")},
        "methods": tuple(asset["method"] for asset in assets),
        "deductions": [share for shares in listed for share in shares],
        "listed_years": tuple(map(len, listed)),
    }
