"""beta as formulas: least squares, from the deviations of each period's returns."""

from datetime import date

from aftertax.core.models.beta import dating
from aftertax.core.models.beta.regression import CONSTANT
from aftertax.reports.cells.functions import (
    AND,
    AVERAGE,
    COUNT,
    DAY_ZERO,
    IF,
    INT,
    MAX,
    MEDIAN,
    SQRT,
    SUMPRODUCT,
    given_or,
    how_many,
)
from aftertax.reports.cells.layouts import Line, Steps, Table
from aftertax.reports.cells.sheets import Chart
from aftertax.reports.cells.terms import Term
from aftertax.reports.working import LiveModel, Working


def _build(work: Working) -> None:
    inputs = work.inputs
    steps = Steps(work.book, "Regression", "The least-squares line through the returns on the sheet Returns.")
    pairing = _pairing(work)
    table, share, market, rows = _add_returns(work, pairing)
    steps.section("Dates")
    note = "The dates of either series that the other has no price for."
    work.report(dates_dropped=steps.add("Dates dropped", "integer", pairing.dates_dropped, note))
    periods = _add_periods_per_year(work, steps, table)
    steps.section("Sums")
    count = steps.add("Observations", "integer", COUNT(share.over(rows)), "n, the number of returns.")
    share_mean = steps.add("The share's mean return", "share", AVERAGE(share.over(rows)))
    market_mean = steps.add("The market's mean return", "share", AVERAGE(market.over(rows)))
    y = table.add("Share's deviation", "share", "y: its return − its mean.", lambda at: share[at] - share_mean, rows)
    x = table.add("Market's deviation", "share", "x: its return − its mean.", lambda at: market[at] - market_mean, rows)
    yy = steps.add("The share's sum of squares", "factor", SUMPRODUCT(y.over(rows), y.over(rows)), "Of y × y.")
    xx = steps.add("The market's sum of squares", "factor", SUMPRODUCT(x.over(rows), x.over(rows)), "Of x × x.")
    xy = steps.add("Sum of products", "factor", SUMPRODUCT(x.over(rows), y.over(rows)), "Of x × y.")
    varying = AND(xx > CONSTANT**2 * count, yy > CONSTANT**2 * count)
    work.require(varying, "Neither the share nor the market may give the same return in every period.")

    steps.section("The line")
    beta = steps.add("Beta", "number", xy / xx, "Sum of products / the market's sum of squares.", "total")
    note = "The share's mean return − beta × the market's."
    intercept = steps.add("Intercept", "share", share_mean - beta * market_mean, note)
    left = table.add("Unexplained", "share", "y − beta × x.", lambda at: y[at] - beta * x[at], rows).over(rows)
    squares = steps.add("Unexplained sum of squares", "factor", SUMPRODUCT(left, left), "Of y − beta × x.")
    note = "The square root of: the unexplained sum / (n − 2) / the market's sum of squares."
    error = steps.add("Standard error", "number", SQRT(squares / (count - 2) / xx), note)
    fit = steps.add("R squared", "share", 1 - squares / yy, "1 − the unexplained sum / the share's sum of squares.")
    note = "The square root of: the share's sum of squares / (n − 1) × periods a year."
    volatility = steps.add("Volatility", "rate", SQRT(yy / (count - 1) * periods), note)
    work.report(beta=beta, standard_error=error, intercept=intercept, r_squared=fit)
    work.report(observations=count, volatility=volatility, periods_per_year=periods)

    steps.section("Adjustments")
    work.report(blume_beta=steps.add("Blume beta", "number", (1 + 2 * beta) / 3, "1/3 + 2/3 × beta. Blume (1971)."))
    if (spread := inputs.get("prior_standard_deviation")) is not None:
        note = "Standard error² / (standard error² + the prior's variance). Vasicek (1973)."
        weight = steps.add("Weight on the prior", "share", error**2 / (error**2 + spread**2), note)
        note = "Beta + that weight × (prior beta − beta)."
        work.report(
            vasicek_beta=steps.add("Vasicek beta", "number", beta + weight * (inputs["prior_beta"] - beta), note)
        )
    series, titles = [("Returns", share.over(rows))], ("The market's return", "The share's return")
    work.charts.append(Chart("scatter", "Each period's returns", market.over(rows), series, "share", *titles, "share"))


def _pairing(work: Working) -> dating.Pairing:
    inputs = work.inputs
    if "dates" not in inputs:
        as_given = list(range(inputs.length("prices" if "prices" in inputs else "returns")))
        return dating.Pairing(as_given, as_given)
    days, market_days = (dating.day_numbers(inputs.fixed(name) or []) for name in ("dates", "market_dates"))
    return dating.pair_by_date(days, market_days, inputs.fixed("frequency"))


def _add_returns(work: Working, pairing: dating.Pairing) -> tuple[Table, Line, Line, range]:
    """Returns the table, the two lines of returns, and the rows that have a return."""
    inputs, dates = work.inputs, work.inputs.fixed("dates")
    kind = "prices" if "prices" in inputs else "returns"
    dates_choose_rows = "market_dates" in inputs or "frequency" in inputs

    def label(place: int) -> Term | float:
        if dates_choose_rows:  # The dates' cells are not read, so they count as fixed inputs.
            return (date.fromisoformat(dates[place]) - DAY_ZERO).days
        return inputs.entry("dates", place) if dates else place + 1

    heading, unit = ("Date", "date") if dates else ("Number", None)
    labels = [label(place) for place in pairing.share_places]
    table = Table(work.book, "Returns", "From the oldest to the newest.", heading, labels, label_unit=unit)
    rows = table.positions
    if dates:
        rising = how_many(table.labels.over(rows[1:]) <= table.labels.over(rows[:-1])).equals(0)
        work.require(
            rising, "The dates must differ, and keep their order in time. Make a new report from this workbook."
        )

    def add(title: str, name: str, places: list[int]) -> Line:
        given = inputs.line(name)
        if kind == "returns":
            return table.add(title, "share", "From the inputs.", lambda at: given[places[at]])
        note = "Price / the previous price − 1."
        return table.add(title, "share", note, lambda at: given[places[at]] / given[places[at - 1]] - 1, rows[1:])

    share = add("Share's return", kind, pairing.share_places)
    market = add("Market's return", f"market_{kind}", pairing.market_places)
    return table, share, market, rows[1:] if kind == "prices" else rows


def _add_periods_per_year(work: Working, steps: Steps, table: Table) -> Term:
    given = work.inputs["periods_per_year"]
    if "dates" not in work.inputs:
        return given
    days, rows = table.labels, table.positions[1:]
    gaps = table.add("Days", "integer", "Since the previous date.", lambda at: days[at] - days[at - 1], rows).over(rows)
    usual = steps.add("Usual days between two dates", "number", MEDIAN(gaps), "The median.")
    implied = MAX(INT(dating.DAYS_A_YEAR / IF(usual < dating.WEEKLY[0], AVERAGE(gaps), usual) + 0.5), 1)
    for (least, most), periods in dating.PERIODS_A_YEAR.items():
        implied = IF(AND(usual >= least, usual <= most), periods, implied)
    note = "As given. Otherwise 252 for daily, 52 for weekly and 12 for monthly dates, or how many fall in a year."
    return steps.add("Periods a year", "integer", given_or(given, implied), note)


MODEL = LiveModel(_build, optional=lambda used: ["periods_per_year"] if "dates" in used else [])
