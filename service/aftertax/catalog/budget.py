"""One request's account: the limits that it runs under, and what it has done."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from typing import Any

from aftertax.problems import Problem
from aftertax.settings import PREFIX, Settings
from aftertax_schemas.notices import say

_LIMITS = {
    "body_bytes": ("bytes", say("Send it in smaller parts")),
    "unpacked_bytes": ("bytes once unpacked", say("Remove the sheets or rows that are not needed")),
    "cases": ("cases", say("Send them in smaller parts")),
    "column_cases": ("cases", say("Send them in smaller parts")),
    "years": ("years", say("Use fewer years")),
    "items": ("entries", say("Shorten the list")),
    "list_entries": ("list entries over all its cases", say("Use fewer cases, or vary fewer inputs")),
    "records": ("records in the answer's lists", say("Add `detail=results` to leave the lists out, use fewer cases")),
    "path_years": ("simulated path-years (paths times years)", say("Use fewer paths, years or cases")),
    "work_seconds": ("seconds of work, by estimate", say("Use fewer cases, or send them in smaller parts")),
}
_HELD_IN_MEMORY = frozenset({"body_bytes", "unpacked_bytes", "cases", "column_cases", "list_entries", "records"})
SMALL, MEDIUM, LARGE = 1 / 50, 1 / 8, 1.0
"""The sizes of request, by the largest share that it takes of any limit on what is held in memory."""


@dataclass(slots=True)
class RequestBudget:
    settings: Settings
    cases: int = 0
    solver_failures: int = 0
    share: float = SMALL
    """Of the limits on what is held in memory, the largest that it has claimed."""
    wait_for_memory: Callable[[float], None] | None = None
    """Set by the service, which shares its memory between requests."""
    remembered: dict[Hashable, Any] = field(default_factory=dict)
    """The results that its cases have in common."""

    def claim(self, share: float) -> None:
        """Called before memory is taken. It waits while other requests hold that much."""
        if share > self.share:
            self.share = share
            if self.wait_for_memory:
                self.wait_for_memory(share)

    def require(
        self, limit: str, amount: int, field: str | None = None, *, at_least: bool = False, advice: str | None = None
    ) -> None:
        """Refuse an amount that is past the setting `max_<limit>`, and claim the memory for one that is not.

        `at_least` marks a count that stopped early. `advice` is a template that replaces the limit's usual mend.
        """
        most = getattr(self.settings, f"max_{limit}")
        if amount <= most:
            if amount > most * self.share and limit in _HELD_IN_MEMORY:
                self.claim(amount / most)
        else:
            counted, mend = _LIMITS[limit]
            wording = say(
                "{subject} comes to {amount} {counted}, which is over the limit of {most}. {mend}, or have the setting "
                "{setting} raised.",
                subject=say("{field:field}", field=field) if field else "This request",
                amount=f"{'at least ' * at_least}{amount:,}",
                counted=counted,
                most=f"{most:,}",
                mend=say(advice) if advice else mend,
                setting=f"{PREFIX}MAX_{limit.upper()}",
            )
            raise Problem.of("too_large", wording, field)
