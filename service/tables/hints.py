"""Labels that bear on the answer, but that no input can be read from as they stand."""

import re
from collections.abc import Collection
from typing import NamedTuple

from service.tables.headings import LONGEST_HEADING


class Hint(NamedTuple):
    pattern: str
    field: str
    advice: str
    even_if_given: bool = False


HINTS = (
    Hint(r"minorit|non.?controlling|prefer(red|ence)", "other_claims", "Give the sum of such claims as other_claims."),
    Hint(r"net debt", "existing_debt", "Give existing_debt and cash, each on a line of its own."),
    Hint(r"mid.?(year|period)|discount period", "timing", "For flows in mid-year, set timing to mid_year."),
    Hint(r"valuation date|\bstub\b", "first_period_length", "If year 1 is a part year, give first_period_length."),
    Hint(r"valuation date", "dates", "To value the flows then, give them dates, and that date a flow of 0.", True),
    Hint(r"(terminal|residual|salvage|exit) value", "cash_flows", "If it counts, add it to its period's flow.", True),
    Hint(r"(country|size|cap|specific|liquidity).*premium|\bcrp\b", "extra_premium", "Add it up as extra_premium."),
    Hint(r"interest rate|borrowing|cost of debt", "cost_of_debt", "Give the rate before tax as cost_of_debt."),
)


def hint_for(label: str, fields: Collection[str], missing: Collection[str]) -> Hint | None:
    """`fields` are all of the model's inputs, and `missing` those that the file leaves out."""
    for hint in HINTS:
        wanted = hint.field in (fields if hint.even_if_given else missing)
        if wanted and re.search(hint.pattern, label[:LONGEST_HEADING], re.IGNORECASE):
            return hint
    return None
