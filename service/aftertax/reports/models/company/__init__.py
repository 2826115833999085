"""company as formulas, in the order of its core: operating lines, tax, discounting, and the way to a share."""

from aftertax.catalog.model import Json
from aftertax.reports.models.company.equity import add_equity
from aftertax.reports.models.company.going_concern import GoingConcern
from aftertax.reports.models.company.lines import Operations
from aftertax.reports.models.discounting.financing import in_amounts
from aftertax.reports.working import LiveModel, Working

MOST_GRANTS = 200
"""Under the treasury stock method, each grant's formula reads all the others."""


def _optional(used: Json) -> list[str]:
    grows = "terminal_growth" in used
    offered = {
        "shares": "options" not in used,
        "existing_debt": "debt_schedule" in used or "debt" in used,
        "terminal_debt_growth": grows and in_amounts(used),
        "terminal_tax_rate": grows,
        "terminal_margin": grows and ("growth_rates" in used or "revenue_forecast" in used),
        "terminal_discount_rate": grows and "discount_rates" in used,
        "terminal_return_on_capital": used.get("terminal_investment") == "value_driver",
        "carry_forward_years": "carry_forward_years" in used,
    }
    return [name for name, applies in offered.items() if applies]


def _build(work: Working) -> None:
    operations = Operations(work)
    add_equity(work, operations.steps, GoingConcern(work, operations).value)
    work.charts.reverse()


MODEL = LiveModel(_build, _optional, lambda used: len(used.get("options", ())) <= MOST_GRANTS)
