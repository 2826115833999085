"""Terms of a depreciation schedule that are valid, but have no effect or are probably in the wrong unit."""

from aftertax.core.finance.depreciation import Schedule
from aftertax.core.numerics.outcome import Outcome


def warn_of_terms(outcome: Outcome, schedule: Schedule, prefix: str = "") -> None:
    """`prefix` is the path to the schedule's fields in the request."""
    life, rate = schedule.life, schedule.rate
    if life is not None:
        message = "A life of {life:years} years writes the asset off at once. Give it in years, and not as a rate."
        outcome.warn("life_under_a_year", life < 1, f"{prefix}life", message, life=life)
    if life is not None and rate is not None:
        outcome.warn(
            "ignored_input",
            (life > 1) & (rate * life <= 1),
            f"{prefix}rate",
            "`rate` was ignored, because a straight line over {life:years} years deducts at least as much from the "
            "start. Give the share of the balance that is written off each year: a double declining balance is 2 "
            "divided by the life.",
            life=life,
        )
    if schedule.method == "expensing":
        message = "`bonus` was ignored, because expensing already deducts the whole investment at once."
        outcome.warn("ignored_input", schedule.bonus > 0, f"{prefix}bonus", message)
