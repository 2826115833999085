"""`python -m benchmarks [GROUP ...]` prints each measure beside its target, and fails if one is missed.

A group such as `full_queue` has parts, such as `full_queue.batch`, that also run alone.
"""

import argparse
import itertools
import sys

from benchmarks import (
    buyout,
    chain,
    columns,
    company,
    default_risk,
    fairness,
    forecasts,
    full_queue,
    investment,
    loss_offset,
    many_cases,
    monte_carlo,
    project,
    project_terms,
    released,
    replicas,
    survey,
    tables,
    throughput,
    under_load,
)
from benchmarks.harness import describe

GROUPS = {
    module.__name__.removeprefix("benchmarks."): module.run
    for module in (
        survey,
        loss_offset,
        default_risk,
        project,
        project_terms,
        forecasts,
        company,
        buyout,
        investment,
        many_cases,
        monte_carlo,
        chain,
        tables,
        throughput,
        under_load,
    )
}
GROUPS |= released.GROUPS | columns.GROUPS | fairness.GROUPS | full_queue.GROUPS | replicas.GROUPS


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks")
    parser.add_argument("groups", nargs="*", metavar="GROUP", help=f"any of {', '.join(GROUPS)}; by default all")
    names = parser.parse_args().groups or list(GROUPS)
    chosen = {name: [each for each in GROUPS if name in (each, each.partition(".")[0])] for name in names}
    if unknown := [name for name in names if not chosen[name]]:
        parser.error(f"{unknown[0]} is not one of {', '.join(GROUPS)}")
    missed = 0
    for name in itertools.chain.from_iterable(chosen.values()):
        try:
            measures = GROUPS[name]()
        except SystemExit as lack:  # A peer or a tool is not installed. The other groups can still run.
            print(f"{'MISSED':<7}{name} did not run. {lack}", flush=True)
            measures, missed = [], missed + 1
        for measure in measures:
            print(describe(measure), flush=True)
            missed += not measure.met
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
