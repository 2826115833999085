"""`python -m benchmarks [GROUP ...]` prints each measure beside its target, and fails if one is missed."""

import argparse
import sys

from benchmarks import default_risk, forecasts, loss_offset, many_cases, project, throughput, under_load
from benchmarks.harness import Measure

GROUPS = {
    module.__name__.removeprefix("benchmarks."): module.run
    for module in (loss_offset, default_risk, project, forecasts, many_cases, throughput, under_load)
}


def describe(measure: Measure) -> str:
    bounds = {"at least": measure.at_least, "at most": measure.at_most}
    target = " and ".join(f"{name} {bound:,g}" for name, bound in bounds.items() if bound is not None)
    verdict = "" if not target else "met" if measure.met else "MISSED"
    line = f"{verdict:<7}{measure.name}: {measure.value:,.{2 if measure.value < 100 else 0}f} {measure.unit}"
    return line + (f" (target: {target})" if target else "") + (f"\n{'':<9}{measure.detail}" if measure.detail else "")


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks")
    parser.add_argument("groups", nargs="*", metavar="GROUP", help=f"any of {', '.join(GROUPS)}; by default all")
    names = parser.parse_args().groups or list(GROUPS)
    if unknown := [name for name in names if name not in GROUPS]:
        parser.error(f"{unknown[0]} is not one of {', '.join(GROUPS)}")
    missed = 0
    for name in names:
        for measure in GROUPS[name]():
            print(describe(measure), flush=True)
            missed += not measure.met
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
