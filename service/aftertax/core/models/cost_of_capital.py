"""Betas and the costs of capital under the CAPM with investor taxes. Cooper and Nyborg (2005), section 5."""

from typing import Unpack

from aftertax.core.finance.target_firm import TargetInputs, describe_target, report_required_returns
from aftertax.core.numerics.arrays import Array
from aftertax.core.numerics.outcome import Outcome


def cost_of_capital(
    *, equity_beta: Array | None = None, asset_beta: Array | None = None, **firm: Unpack[TargetInputs]
) -> Outcome:
    outcome = Outcome()
    target = describe_target(outcome, **firm)
    if asset_beta is None:
        assert equity_beta is not None
        asset_beta = target.financing.unlever(equity_beta)
    else:
        equity_beta = target.financing.relever(asset_beta)
    return report_required_returns(outcome, target, asset_beta=asset_beta, equity_beta=equity_beta)
