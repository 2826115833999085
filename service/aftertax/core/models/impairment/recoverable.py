"""The test of a cash-generating unit under IAS 36: its recoverable amount, against its carrying amount."""

from typing import Literal, Unpack

import numpy as np

from aftertax.core.finance.discounting import terminal
from aftertax.core.finance.discounting.valuation import Valuation
from aftertax.core.finance.operations.driver_audit import check_lines
from aftertax.core.finance.operations.going_concern import GoingConcern
from aftertax.core.finance.operations.horizon import warn_of_disinvestment, warn_of_negative_value
from aftertax.core.finance.operations.input_warnings import warn_of_drivers, warn_of_lasting_difference, warn_of_unused
from aftertax.core.finance.operations.lines import Drivers, ForecastInputs, Horizon, operating_lines
from aftertax.core.finance.operations.taxes import TaxRules
from aftertax.core.models.impairment.break_evens import BreakEvens
from aftertax.core.numerics.arrays import EVERYWHERE, Array
from aftertax.core.numerics.outcome import Outcome

LONGEST_BUDGET = 5
"""In years, unless a longer forecast can be justified. IAS 36, paragraph 33(b)."""
THIN_HEADROOM = 0.1
"""Headroom below this share of the carrying amount earns a warning."""


def impairment(
    *,
    carrying_amount: Array,
    goodwill: Array,
    discount_rates: Array,
    timing: Literal["end_of_year", "mid_year"],
    year_remaining: Array,
    fair_value_less_costs: Array | None = None,
    terminal_discount_rate: Array | None = None,
    **operations: Unpack[ForecastInputs],
) -> Outcome:
    outcome, drivers, horizon = Outcome(), Drivers.of(operations), Horizon.of(operations)
    message = (
        "`goodwill` of {goodwill:money} is more than the `carrying_amount` of {carried:money}, of which it is a part. "
        "Give the carrying amount with its goodwill included."
    )
    outcome.refuse(
        "invalid_input", goodwill > carrying_amount, "goodwill", message, goodwill=goodwill, carried=carrying_amount
    )
    # Losses save tax at once, because a loss that is carried forward belongs to the deferred tax asset.
    rules = TaxRules.of({"loss_offset": "refund"}, ends_steady=horizon.growth is not None)
    warn_of_unused(outcome, drivers, horizon, rules, rate_fades=horizon.fades(discount_rates, terminal_discount_rate))
    rates = horizon.rates(discount_rates, terminal_discount_rate)
    lines = operating_lines(outcome, drivers, horizon, final_rate=rates[-1])
    warn_of_drivers(outcome, drivers, horizon, lines)
    warn_of_lasting_difference(outcome, drivers, horizon, lines)
    unit = GoingConcern(outcome, lines, horizon, rules, rates, year_remaining, mid_year=timing == "mid_year")
    valuation = unit.at_own_rates()
    value = valuation.values[0]
    unit.check(value)
    check_lines(outcome, drivers, horizon, lines, final_rate=rates[-1])
    _report_forecast(outcome, unit, valuation)

    recoverable = value if fair_value_less_costs is None else np.maximum(value, fair_value_less_costs)
    _report_test(outcome, recoverable, carrying_amount, goodwill)
    outcome.report(value_in_use=value, grossed_up_rate=rates[0] / (1 - lines.tax_rates[0]))
    BreakEvens(unit, drivers, valuation).report(carrying_amount)
    return outcome


def _report_forecast(outcome: Outcome, unit: GoingConcern, valuation: Valuation) -> None:
    horizon, lines, year_ends = unit.horizon, unit.whole_years, unit.values_at_year_ends(valuation)
    table = unit.table(valuation, year_ends[:-1])
    columns = {**table.columns, "pre_tax_cash_flow": (lines.ebit - lines.net_investment)[: horizon.years]}
    outcome.report(horizon_value=year_ends[-1], years=table._replace(columns=columns))
    field = "exit_multiple" if horizon.growth is None else "terminal_growth"
    terminal.report_terminal_share(outcome, unit.forecast, valuation, field)
    warn_of_negative_value(outcome, year_ends[-1], field)
    warn_of_disinvestment(outcome, lines, horizon)
    if horizon.growth is not None:
        terminal.warn_of_high_growth(outcome, horizon.growth)
    message = (
        "The forecast runs for {years:years} years. IAS 36 allows more than five only if the longer period can be "
        "justified, and the reason must be disclosed."
    )
    outcome.warn("long_forecast", EVERYWHERE & (horizon.years > LONGEST_BUDGET), "years", message, years=horizon.years)


def _report_test(outcome: Outcome, recoverable: Array, carrying_amount: Array, goodwill: Array) -> None:
    """A loss falls on goodwill first, and takes no asset below 0. IAS 36, paragraphs 104 and 105."""
    headroom = recoverable - carrying_amount
    loss = np.minimum(np.maximum(-headroom, 0.0), carrying_amount)
    on_goodwill = np.minimum(loss, goodwill)
    outcome.report(
        recoverable_amount=recoverable, headroom=headroom, impairment_loss=loss, goodwill_impairment=on_goodwill
    )
    written_down = np.where(recoverable < carrying_amount, np.maximum(recoverable, 0.0), carrying_amount)
    goodwill_left = np.maximum(written_down - (carrying_amount - goodwill), 0.0)
    gap = abs(carrying_amount - loss - written_down) + abs(goodwill - on_goodwill - goodwill_left)
    outcome.check("loss_leaves_recoverable_amount", gap, 0.0, scale=carrying_amount)
    outcome.warn(
        "thin_headroom",
        (headroom >= 0) & (headroom < THIN_HEADROOM * carrying_amount),
        "carrying_amount",
        "Headroom of {headroom:money} is only {share:share} of the carrying amount. If a reasonably possible change "
        "in a key assumption would use it up, IAS 36 asks for the headroom and the break-evens to be disclosed.",
        headroom=headroom,
        share=headroom / carrying_amount,
    )
