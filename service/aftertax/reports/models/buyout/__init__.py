"""buyout as formulas, in the order of its core: the price and the debt, the years, the return, and the value."""

from aftertax.catalog.model import Json
from aftertax.reports.models.buyout.deal import Deal
from aftertax.reports.working import LiveModel

MOST_TRANCHES = 20
"""Each year's totals name every tranche."""


def _optional(used: Json) -> list[str]:
    sizes = {name for tranche in used["tranches"] for name in ("amount", "debt_to_ebitda") if name in tranche}
    mixed = [f"tranches.{name}" for name in sizes] if len(sizes) > 1 else []
    return ["revolver_rate", *mixed, *({"carry_forward_years"} & used.keys())]


MODEL = LiveModel(lambda work: Deal(work).build(), _optional, lambda used: len(used["tranches"]) <= MOST_TRANCHES)
