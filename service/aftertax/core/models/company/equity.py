"""From the going concern to equity value: failure, and the bridge."""

from typing import NamedTuple

import numpy as np

from aftertax.core.finance.discounting.bridge import equity_value
from aftertax.core.numerics.arrays import Array
from aftertax.core.numerics.outcome import Outcome


class Failure(NamedTuple):
    probability: Array
    recovery: Array | None
    proceeds: Array | None
    limited_liability: bool


def report_equity(
    outcome: Outcome, going_concern: Array, failure: Failure, *, other_assets: Array, claims: Array
) -> Array:
    """`other_assets` are cash and non-operating assets, and `claims` are the debt and all other claims."""
    proceeds = failure.proceeds if failure.recovery is None else failure.recovery * going_concern
    assert proceeds is not None
    value = (1 - failure.probability) * going_concern + failure.probability * proceeds
    shortfall = 0 * claims
    if failure.limited_liability:
        shortfall = failure.probability * np.maximum(claims - proceeds - other_assets, 0.0)
    _warn_of_proceeds(outcome, going_concern, failure, proceeds)
    equity = equity_value(
        outcome,
        assets=value + other_assets,
        claims=claims - shortfall,
        field=None,
        allow_negative_equity=True,
    )
    outcome.report(
        going_concern_value=going_concern, levered_value=value, lenders_shortfall=shortfall, equity_value=equity
    )
    return equity


def _warn_of_proceeds(outcome: Outcome, going_concern: Array, failure: Failure, proceeds: Array) -> None:
    field = "failure_proceeds" if failure.recovery is None else "failure_recovery"
    message = "{name:field} was ignored, because `failure_probability` is 0. Give both to allow for failure."
    outcome.warn("ignored_input", (failure.probability == 0) & (proceeds != 0), field, message, name=field)
    outcome.warn(
        "failure_adds_value",
        (failure.probability > 0) & (proceeds > going_concern),
        "failure_probability",
        "The company is worth {proceeds:money} in failure and only {value:money} as a going concern, so the chance of "
        "failure raises its value. If so, its owners would do better to close it.",
        proceeds=proceeds,
        value=going_concern,
    )
