"""project with debt and with production sharing, against plain Monte Carlo; and the memory of a very large request."""

from benchmarks.harness import Measure
from benchmarks.project import against_plain, example, largest


def run() -> list[Measure]:
    debt, sharing = example("us-style-debt"), example("production-sharing")
    by_price = {"by": "price", "thresholds": [50, 80, 120], "rates": sharing["sharing"]["government_scale"]["rates"]}
    price_steps = {**sharing, "sharing": {**sharing["sharing"], "government_scale": by_price}}
    both = {**sharing, **debt}
    return [
        against_plain("debt under a cap", debt, at_least=50),
        against_plain("sharing with steps by R-factor", sharing, at_least=50),
        against_plain("sharing with steps by price", price_steps, at_least=50),
        against_plain("sharing and debt", both, at_least=50),
        *largest("30 years with sharing and debt", both),
    ]
