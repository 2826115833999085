"""The enterprise value of some flows and a terminal value, and the other values that a workbook may make of them."""

from collections.abc import Iterator
from typing import NamedTuple


class Parts(NamedTuple):
    flows: float
    """Their present value."""
    undiscounted_flows: float
    terminal: float
    last_factor: float
    last_rate: float
    mid_year: bool
    is_sale: bool
    last_flow: float
    today: float = 0.0
    """A flow before the first year's, which is no part of the enterprise value."""

    @property
    def terminal_factor(self) -> float:
        """A sale falls at the end of the last year. Flows that grow for ever fall when in the year the others do."""
        return float(self.last_factor * (1 + self.last_rate) ** (-0.5 * (self.mid_year and self.is_sale)))


class Total(NamedTuple):
    value: float
    terminal: float | None
    """The terminal value as it is counted. None where the total is only believed under its proper label."""
    cause: str | None = None
    """Why it differs, to follow "the workbook"."""


def totals(parts: Parts) -> Iterator[Total]:
    """The right one comes first."""
    right, step = parts.terminal * parts.terminal_factor, 1 + parts.last_rate
    yield Total(parts.flows + right, right)
    if parts.today:
        yield Total(parts.flows + right + parts.today, right, "deducts today's outlay, as the answer's NPV does")
    half = (
        (right * step**0.5, "discounts the exit value from the middle of the last year, though a sale falls at its end")
        if parts.is_sale
        else (
            right / step**0.5,
            "takes the flows at mid-year, but discounts their terminal value from the end of the last year, which is "
            "half a year too far",
        )
    )
    for terminal, cause in (
        *[half] * parts.mid_year,
        (right / step, "discounts the terminal value one year too far"),
        (right * step, "discounts the terminal value one year too little"),
        (
            right * parts.terminal_factor,
            "discounts the terminal value twice, as happens when it is worked out from the last flow's present value",
        ),
        *((right / step**years, f"discounts the terminal value {years} years too far") for years in range(2, 6)),
        (parts.terminal, "adds the terminal value without discounting it"),
    ):
        yield Total(parts.flows + terminal, terminal, cause)
    for value, cause in (
        (right, "leaves out the present value of the forecast's own flows"),
        (parts.last_flow * parts.last_factor + right, "adds only the last year's present value, not their sum"),
        (parts.flows, "leaves out the terminal value"),
        (parts.undiscounted_flows + right, "adds up the forecast's flows without discounting them"),
        (parts.undiscounted_flows + parts.terminal, "discounts neither the flows nor the terminal value"),
        (parts.flows + right + parts.terminal, "counts the terminal value twice, once without discounting it"),
        ((parts.flows + right) * step, "takes the first year's flow as today's, and so every flow a year too early"),
    ):
        yield Total(value, None, cause)


def miswritten_perpetuities(last_flow: float, growth: float, rate: float) -> Iterator[tuple[float, str]]:
    """What slips in Gordon's formula make of the terminal value, each with its cause."""
    grown = last_flow * (1 + growth)
    if growth and rate and rate + growth:
        yield last_flow / (rate - growth), "does not grow the last flow by a year before it takes the terminal value"
        yield grown * (1 + growth) / (rate - growth), "grows the last flow by two years for the terminal value, not one"
        yield grown / (rate + growth), "adds the growth rate to the discount rate in the terminal value"
        yield grown / rate, "does not deduct the growth rate from the discount rate in the terminal value"
        yield grown / rate - growth, "lacks the brackets around the discount rate less growth in the terminal value"
