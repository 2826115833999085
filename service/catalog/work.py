"""One request's account: the limits that it runs under, what it has done, and whether anyone still waits for it."""

from dataclasses import dataclass

from service.problems import Problem
from service.settings import PREFIX, Settings

_LIMITS = {
    "body_bytes": ("bytes of body", "Send it in parts"),
    "unpacked_bytes": ("bytes once unpacked", "Remove the sheets that are not needed"),
    "cases": ("cases", "Send them in parts"),
    "years": ("years", "Shorten it"),
    "items": ("entries", "Shorten the list"),
    "list_entries": ("list entries over all its cases", "Use fewer cases, or name the fields to vary"),
    "records": ("records in the answer's lists", "Use fewer cases, or ?detail=results"),
    "path_years": ("simulated path-years", "Use fewer paths, years or cases"),
}


class Abandoned(Exception):
    """The client has gone, so the work stops."""


@dataclass(slots=True)
class Work:
    settings: Settings
    cases: int = 0
    solver_failures: int = 0
    abandoned: bool = False

    def checkpoint(self) -> None:
        """Called between the steps of long work."""
        if self.abandoned:
            raise Abandoned

    def require(self, limit: str, amount: int, field: str | None = None, *, at_least: bool = False) -> None:
        """Refuse an amount that is past the setting `max_<limit>`. `at_least` marks a count that stopped early."""
        most = getattr(self.settings, f"max_{limit}")
        if amount > most:
            unit, mend = _LIMITS[limit]
            raise Problem.of(
                "too_large",
                f"{field or 'This request'} comes to {'at least ' * at_least}{amount:,} {unit}, "
                f"past the limit of {most:,}. {mend}, or have {PREFIX}MAX_{limit.upper()} raised.",
                field,
            )
