"""A depreciation schedule as the two deductions of the Lund models. The method is that of Lund (2000), section 3."""

from aftertax.core.checks.schedule_terms import warn_of_terms
from aftertax.core.checks.schedules import check_schedule, yearly_shares
from aftertax.core.finance.depreciation import MACRS, Method, Schedule, annuity
from aftertax.core.numerics.arrays import Array
from aftertax.core.numerics.outcome import Outcome


def allowance(
    *,
    method: Method,
    risk_free_rate: Array,
    bonus: Array,
    uplift: Array,
    uplift_years: int,
    life: Array | None = None,
    rate: Array | None = None,
    deductions: Array | None = None,
) -> Outcome:
    outcome, schedule = Outcome(), Schedule(method, bonus, life, rate, deductions)
    schedule.validate(outcome, risk_free_rate, rate_name="the risk-free rate")
    warn_of_terms(outcome, schedule)
    now, later = schedule.now_and_later(risk_free_rate)
    if uplift_years:
        now, later = now + uplift, later + uplift * annuity(uplift_years - 1, risk_free_rate)
        message = "`uplift_years` was ignored because `uplift` is 0. Give both to include an uplift."
        outcome.warn("ignored_input", uplift == 0, "uplift_years", message)
    else:
        outcome.warn(
            "ignored_input",
            uplift > 0,
            "uplift",
            "`uplift` was ignored because `uplift_years` is 0. Give both to include it.",
        )
    present_value = now + later / (1 + risk_free_rate)
    table = yearly_shares(*schedule, macrs=MACRS)
    check_schedule(outcome, present_value, table, interest=risk_free_rate, uplift=uplift, uplift_years=uplift_years)
    return outcome.report(present_value=present_value, deduction_now=now, deduction_later=later)
