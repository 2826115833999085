"""What a model returns: results, the evidence for them, and failures as values with named reasons."""

from collections.abc import Mapping, Sequence
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from service.core.arrays import EVERYWHERE, NOWHERE, Array, Mask, anywhere, choose
from service.core.solver import Root

Refusal = Literal["invalid_input", "unbounded_value", "debt_exceeds_value", "no_solution", "numerical_failure"]

CHECK_TOLERANCE = 1e-9
THIN_GAP = 0.01


class Notice(NamedTuple):
    """A warning or a failure, for the cases in `where`. `field` and `message` are templates over `figures`."""

    code: str
    where: Mask
    field: str | None
    message: str
    figures: Mapping[str, Any]


class Solved(NamedTuple):
    unknown: str
    root: Root
    where: Mask
    candidates: Array | None


class Checked(NamedTuple):
    name: str
    residual: Array
    passed: Mask
    where: Mask


class Series(NamedTuple):
    """A result that is a list of numbers, of shape (length, cases). `nulls` marks the entries that a case lacks."""

    values: Array
    nulls: Mask = NOWHERE


class Records(NamedTuple):
    """A result that is a list of flat records. A column is an array of shape (length, cases), or the same labels for
    all cases, or None. `nulls` marks the cells that are undefined."""

    columns: Mapping[str, Array | Sequence[str | int | None] | None]
    nulls: Mapping[str, Mask] = {}


Result = NDArray[Any] | Series | Records | None


class Outcome:
    """The outcome of many cases. A case's first failure is the one reported, so refuse bad input before solving."""

    def __init__(self) -> None:
        self.results: dict[str, Result] = {}
        self.nulls: dict[str, Mask] = {}
        self.solvers: list[Solved] = []
        self.checks: list[Checked] = []
        self.warnings: list[Notice] = []
        self.failures: list[Notice] = []
        self.simulation: dict[str, str | int] | None = None

    def report(self, **results: Result) -> "Outcome":
        """Add results. One that is never reported, or reported as None, reaches the caller as null."""
        self.results.update(results)
        return self

    def include(self, step: "Outcome") -> None:
        """Add what a step found that had to run before the inputs could be vetted, so that its failures come after."""
        self.solvers += step.solvers
        self.warnings += step.warnings
        self.failures += step.failures

    def refuse(self, code: Refusal, where: Mask, field: str | None, message: str, /, **figures: Any) -> None:
        """Fail the cases in `where`, naming the input to change."""
        if anywhere(where):
            self.failures.append(Notice(code, where, field, message, figures))

    def warn(self, code: str, where: Mask, field: str | None, message: str, /, **figures: Any) -> None:
        """Mark answers that hold, but strain an assumption."""
        if anywhere(where):
            self.warnings.append(Notice(code, where, field, message, figures))

    def undefined(self, names: Sequence[str], where: Mask, message: str, /, **figures: Any) -> None:
        """Make results null for the cases in `where`, and say why."""
        if anywhere(where):
            for name in names:
                self.nulls[name] = self.nulls.get(name, NOWHERE) | where
            self.warn("undefined_result", where, None, message, **figures)

    def solved(self, unknown: str, root: Root, where: Mask = EVERYWHERE, *, candidates: Array | None = None) -> Array:
        """Record a solver's own figures for the cases that needed it, and fail those where it did not converge."""
        self.solvers.append(Solved(unknown, root, where, candidates))
        self.refuse(
            "numerical_failure",
            where & ~root.converged,
            None,
            f"The solver for {unknown} stopped at a residual of {{residual}}, above its tolerance of {{tolerance}}. "
            "Look for an input of extreme size.",
            residual=root.residual,
            tolerance=root.tolerance,
        )
        return root.value

    def check(
        self, name: str, left: Array, right: Array | float, *, scale: Array | None = None, where: Mask = EVERYWHERE
    ) -> None:
        """Compare one quantity by two routes, relative to `scale`: by default its own size, or 1 if that is less."""
        gap = abs(left - right)
        if scale is None:
            scale = choose(abs(left) > 1, abs(left), 1.0)
        residual = choose(gap == 0, 0.0, gap / scale)
        passed = residual <= CHECK_TOLERANCE
        self.checks.append(Checked(name, residual, passed, where))
        self.refuse(
            "numerical_failure",
            where & ~passed,
            None,
            f"The check {name} failed with a residual of {{residual}}. Look for an input of extreme size.",
            residual=residual,
        )

    def require_convergence(
        self,
        *,
        growth: Array,
        rate: Array,
        field: str,
        rate_name: str,
        flows: str,
        where: Mask = EVERYWHERE,
        highest: Array | None = None,
        rate_field: str | None = None,
    ) -> None:
        """A growing perpetuity needs growth below its discount rate, and is fragile within a point of it.

        Where growth is chosen, `highest` is the most that could be: that too must stay below the rate. Where
        nothing grows, the input to change is `rate_field`.
        """
        discounting = f"{rate_name} of {{rate}} that discounts {flows}"
        highest = growth if highest is None else highest
        if anywhere(unbounded := where & reaches(highest, rate)):
            if rate_field is not None:
                message = f"Even without growth, {discounting} is too low to give them a bounded value. Raise it."
                self.refuse("unbounded_value", unbounded & (highest <= 0), rate_field, message, rate=rate)
            self.refuse(
                "unbounded_value",
                unbounded,
                field,
                f"Growth of {{growth}} reaches {discounting}, so the value has no bound. "
                "Lower the growth or raise that rate{percent}.",
                percent=np.where(highest >= 0.5, ", and write percentages as decimals: 0.02 is 2%", ""),
                growth=highest,
                rate=rate,
            )
        self.warn(
            "thin_growth_gap",
            where & (rate - growth < THIN_GAP - 1e-12),
            field,
            f"Growth of {{growth}} is within a point of {discounting}. A small change in either moves the value a lot.",
            growth=growth,
            rate=rate,
        )

    def require_rates(self, field: str | None, /, **rates: Array) -> None:
        """A return of -100% or less cannot be expected of anything with a positive price."""
        for name, rate in rates.items():
            self.refuse(
                "no_solution",
                rate <= -1,
                field,
                f"These inputs put {name} at {{rate}}, a loss of everything or more. Check the rates and the leverage.",
                rate=rate,
            )


def reaches(growth: Array, rate: Array | float) -> Mask:
    """Whether growth is at or above a rate. Rounding, as in 0.7 x 0.1 < 0.07, must not pass for a gap."""
    return rate - growth <= 1e-13
