"""The catalog entry of beta."""

from datetime import date

from aftertax.catalog import handovers
from aftertax.catalog.model import Goal, Json, Model
from aftertax.core.models.beta import beta
from aftertax.core.models.beta.dating import day_numbers
from aftertax_schemas.models.beta import BetaRequest, BetaResults

# Three years of made-up monthly prices.
_PRICES = [
    *(40.0, 38.74, 39.92, 37.58, 40.82, 36.14, 38.52, 43.57, 43.13, 48.19, 44.04, 44.93, 44.42),
    *(46.91, 50.27, 48.14, 44.85, 42.06, 41.29, 48.08, 47.25, 48.56, 49.65, 47.82, 47.57, 51.04),
    *(53.16, 54.44, 57.17, 62.9, 61.4, 65.62, 70.11, 74.35, 76.76, 75.78, 71.22),
]
_MARKET_PRICES = [
    *(1000.0, 958.0, 1002.8, 956.5, 981.5, 940.6, 973.7, 1040.3, 1043.3, 1157.9, 1129.7, 1141.9, 1134.1),
    *(1154.4, 1213.1, 1134.7, 1078.2, 1022.2, 997.5, 1136.2, 1182.4, 1177.1, 1181.0, 1194.1, 1229.4, 1330.1),
    *(1375.9, 1437.9, 1505.4, 1592.0, 1612.1, 1672.9, 1794.5, 1846.9, 1880.7, 1907.6, 1843.5),
]


def _with_days(inputs: Json) -> Json:
    arguments = dict(inputs)
    for dates, days in (("dates", "days"), ("market_dates", "market_days")):
        if dates in arguments:
            arguments[days] = day_numbers(arguments.pop(dates))
    return arguments


MODEL = Model(
    name="beta",
    title="Beta from prices",
    question="What is this share's beta, and how far can it be trusted?",
    source="Least squares, with the adjustments of Blume (1971) and Vasicek (1973)",
    request=BetaRequest,
    results=BetaResults,
    core=beta,
    example={
        "prices": _PRICES,
        "market_prices": _MARKET_PRICES,
        "dates": [date(2023 + month // 12, 1 + month % 12, 1).isoformat() for month in range(len(_PRICES))],
        "prior_standard_deviation": 0.3,
        "prior_beta": 1.0,
    },
    goal=Goal("prior_beta", "vasicek_beta", 1.2),
    arrange=_with_days,
    handovers=[
        *handovers.equity_beta("beta"),
        *handovers.equity_beta("blume_beta"),
        *handovers.equity_beta("vasicek_beta"),
    ],
)
