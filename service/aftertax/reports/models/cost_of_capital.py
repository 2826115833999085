"""cost-of-capital as formulas."""

from aftertax.reports.cells.layouts import Steps
from aftertax.reports.models.target_firm import UNLEVERING, Target, optional_inputs
from aftertax.reports.working import LiveModel, Working


def _build(work: Working) -> None:
    steps = Steps(work.book, "Working", "From a beta and the firm's financing to its WACC.")
    target = Target(work, steps)
    steps.section("Betas")
    if "asset_beta" in work.inputs:
        asset_beta = steps.add("Asset beta", "number", work.inputs["asset_beta"], "From the inputs.")
        equity_beta = target.add_relevered(asset_beta)
    else:
        equity_beta = steps.add("Equity beta", "number", work.inputs["equity_beta"], "From the inputs.")
        asset_beta = steps.add("Asset beta", "number", target.unlevered(equity_beta), UNLEVERING, "total")
    target.add_required_returns(asset_beta, equity_beta)


MODEL = LiveModel(_build, optional_inputs)
