"""company as formulas, in the order of its core: operating lines, tax, discounting, and the way to a share."""

from aftertax.catalog.model import Json
from aftertax.reports.models.company.equity import add_equity
from aftertax.reports.models.company.going_concern import GoingConcern
from aftertax.reports.models.company.lines import Operations, terminal_inputs
from aftertax.reports.models.discounting.financing import in_amounts
from aftertax.reports.working import LiveModel, Working

SPARE_YEARS = 3
FIRST_WHOLE_STEP = 4
"""After a part year or with mid-year timing, debt has grown for one whole year before this year's interest."""
MOST_GRANTS = 200
"""Under the treasury stock method, each grant's formula reads all the others."""


def _optional(used: Json) -> list[str]:
    offered = {
        "shares": "options" not in used,
        "existing_debt": "debt_schedule" in used or "debt" in used,
        "terminal_debt_growth": "terminal_growth" in used and in_amounts(used),
        "carry_forward_years": "carry_forward_years" in used,
    }
    return [name for name, applies in offered.items() if applies] + terminal_inputs(used)


def _build(work: Working) -> None:
    operations = Operations(work, run_off=_years_of_run_off(work))
    going_concern = GoingConcern(work, operations)
    if operations.later and len(operations.later) <= work.inputs.fixed("run_off_years"):
        work.require(
            going_concern.is_settled(operations.last - 1),
            "Tax losses, disallowed interest and any step-up must be used up before the last column of the sheet "
            "Years, and interest must stay deductible in full from then on. Make a new report from this workbook.",
        )
    add_equity(work, operations.steps, going_concern.value)
    work.charts.reverse()


def _years_of_run_off(work: Working) -> int | None:
    """The run-off gets columns while tax balances last, and then some spare ones for edits. A draft tells how long."""
    if not work.inputs.fixed("run_off_years"):
        return None
    draft = work.draft()
    operations = Operations(draft)
    going_concern, end, most = GoingConcern(draft, operations), operations.end, len(operations.later) - 1
    needed = most
    while needed and going_concern.is_settled(end + needed - 1).value is True:
        needed -= 1
    is_timed = operations.timing is not None or operations.part_year is not None
    least = FIRST_WHOLE_STEP - end - 1 if is_timed else 0
    return min(max(needed + max(needed // 2, SPARE_YEARS) if needed else 0, least), most)


MODEL = LiveModel(_build, _optional, lambda used: len(used.get("options", ())) <= MOST_GRANTS)
