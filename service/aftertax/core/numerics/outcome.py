"""What a model returns: results, the evidence for them, and failures as values with named reasons."""

from collections.abc import Mapping, Sequence
from typing import Any, Literal, NamedTuple

from numpy.typing import NDArray

from aftertax.core.numerics.arrays import EVERYWHERE, NOWHERE, Array, Mask, anywhere, choose
from aftertax.core.numerics.solver import Root

Refusal = Literal["invalid_input", "unbounded_value", "debt_exceeds_value", "no_solution", "numerical_failure"]

CHECK_TOLERANCE = 1e-9


Figure = NDArray[Any] | float | str
"""What a message quotes: one value for each case, or one for all."""


class FlaggedCases(NamedTuple):
    """The cases that earn one warning or one refusal. The catalog makes a `aftertax_schemas.notices.Notice` for each.

    `field`, `message` and `advice` are templates over `figures`. In a message, `{growth:rate}` is a figure with its
    unit (rate, share, money, years or number), and backticks mark the name of an input or a result.
    """

    code: str
    where: Mask
    field: str | None
    message: str
    advice: str
    """A last sentence on writing percentages as decimals, or nothing. A form that takes percentages leaves it out."""
    figures: Mapping[str, Figure]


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
    """A result that is a list of flat records. A column is an array of numbers or of texts, of shape (length, cases),
    or the same labels for all cases, or None. `nulls` marks the cells that are undefined."""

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
        self.warnings: list[FlaggedCases] = []
        self.failures: list[FlaggedCases] = []
        self.simulation: dict[str, str | int] | None = None

    def report(self, **results: Result) -> "Outcome":
        """Add results. One that is never reported, or reported as None, reaches the caller as null."""
        self.results.update(results)
        return self

    def include(self, step: "Outcome") -> None:
        """Add the findings of a step that had to run before the inputs were validated. Its failures come last."""
        self.solvers += step.solvers
        self.warnings += step.warnings
        self.failures += step.failures

    def refuse(
        self, code: Refusal, where: Mask, field: str | None, message: str, advice: str = "", /, **figures: Figure
    ) -> None:
        """Fail the cases in `where`, naming the input to change."""
        if anywhere(where):
            self.failures.append(FlaggedCases(code, where, field, message, advice, figures))

    def warn(
        self, code: str, where: Mask, field: str | None, message: str, advice: str = "", /, **figures: Figure
    ) -> None:
        """Mark answers that hold, but strain an assumption."""
        if anywhere(where):
            self.warnings.append(FlaggedCases(code, where, field, message, advice, figures))

    def omit(self, names: Sequence[str], where: Mask) -> None:
        """Make results null for the cases in `where`, where their own description says why."""
        if anywhere(where):
            for name in names:
                self.nulls[name] = self.nulls.get(name, NOWHERE) | where

    def undefined(self, names: Sequence[str], where: Mask, message: str, /, **figures: Figure) -> None:
        """Make results null for the cases in `where`, and say why."""
        if anywhere(where):
            self.omit(names, where)
            self.warn("undefined_result", where, None, message, **figures)

    def solved(self, unknown: str, root: Root, where: Mask = EVERYWHERE, *, candidates: Array | None = None) -> Array:
        """Record a solver's own figures for the cases that needed it, and fail those where it did not converge."""
        self.solvers.append(Solved(unknown, root, where, candidates))
        self.refuse(
            "numerical_failure",
            where & ~root.converged,
            None,
            "The solver for {unknown:field} stopped at a residual of {residual:number}, above its tolerance of "
            "{tolerance:number}. Look for an input of extreme size.",
            unknown=unknown,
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
            f"The check {name} failed: two ways of computing one figure differ by {{residual:number}} of its size. "
            "Look for an input of extreme size.",
            residual=residual,
        )
