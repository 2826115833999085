"""The inputs that investment refuses or cannot use, and the answers that need a word of warning."""

from aftertax.core.checks.schedule_terms import warn_of_terms
from aftertax.core.finance.operations.taxes import TaxInputs
from aftertax.core.models.investment.loan import Financed, Loan
from aftertax.core.models.investment.plant import Plant, PlantInputs
from aftertax.core.models.investment.taxes import Regime, Taxed
from aftertax.core.numerics.arrays import Array, first_row, pick
from aftertax.core.numerics.outcome import Outcome

ROUNDING = 1e-9
_SALES = ("revenue_forecast", "volume_forecast", "price_forecast")


def review_inputs(outcome: Outcome, given: PlantInputs, rules: TaxInputs, plant: Plant) -> None:
    for place, asset in enumerate(plant.assets):
        asset.schedule.validate_terms(outcome, f"assets.{place}.")
        warn_of_terms(outcome, asset.schedule, f"assets.{place}.")
    by_unit = {"unit_cost": given["unit_cost"] > 0, "production_credit": given["production_credit"] > 0}
    volume = next((name for name in ("volume", "volume_forecast") if name in given), None)
    if volume is None:
        for name, used in by_unit.items():
            message = f"`{name}` is an amount for each unit sold, so it needs `volume` or `volume_forecast`. Add one."
            outcome.refuse("invalid_input", used, name, message)
    elif "revenue_forecast" in given:
        message = f"`{volume}` was ignored, because revenue is given and no cost or credit depends on the units sold."
        outcome.warn("ignored_input", ~(by_unit["unit_cost"] | by_unit["production_credit"]), volume, message)
    if (built := plant.construction_years) and (listed := next((name for name in _SALES if name in given), None)):
        outcome.warn(
            "idle_first_year",
            (plant.revenue[built + 1] == 0) & (plant.revenue.max(axis=0) > 0),
            listed,
            f"`{listed}` starts in year {{year:number}}, after construction, yet that year has no revenue. If lists "
            "begin with entries for construction, remove them: they now delay the plant a second time.",
            year=built + 1,
        )
    if rules.get("carry_forward_years") == 0:
        message = "`opening_loss` could never be used with `carry_forward_years` at 0. Leave out one of the two."
        outcome.refuse("invalid_input", rules["opening_loss"] > 0, "opening_loss", message)


def warn_of_unused_relief(outcome: Outcome, regime: Regime, taxed: Taxed) -> None:
    """`taxed` is with the loan, if there is one. Losses that expired on the way count too."""
    ledger, end = taxed.ledger, len(taxed.ledger.tax)
    income = taxed.lines.tax_ebit - ledger.interest_deducted
    opening, is_taxed = regime.rules.losses.opening_loss, regime.tax_rate > 0
    losses = opening + (ledger.tax / regime.tax_rate - income).sum(axis=0)
    field, mend = "loss_offset", " If the owner can set them against other income, set `loss_offset` to refund."
    if regime.rules.refunds:
        field, mend = "opening_loss_limit", ""
    outcome.warn(
        "unused_losses",
        is_taxed & (losses > ROUNDING * (abs(income).sum(axis=0) + opening)),
        field,
        "Tax losses of {amount:money} are never used by year {year:number}, and are given no value." + mend,
        amount=losses,
        year=end,
    )
    outcome.warn(
        "unused_interest",
        is_taxed & (ledger.disallowed_interest[-1] > ROUNDING * ledger.interest.sum(axis=0)),
        "interest_cap",
        "Interest of {amount:money} has still not been deducted by year {year:number}, and is given no value.",
        amount=ledger.disallowed_interest[-1],
        year=end,
    )
    earned = taxed.operations.plant.credits_earned.sum(axis=0)
    credits = earned - taxed.credits.sum(axis=0)
    outcome.warn(
        "unused_credits",
        credits > ROUNDING * earned,
        "credit_use",
        "Tax credits of {amount:money} find no tax to be set against by year {year:number}, and are given no value. If "
        "they can be sold or paid out, set `credit_use` to cash.",
        amount=credits,
        year=end,
    )


def warn_of_weak_cover(outcome: Outcome, loan: Loan, financed: Financed, covers: Array) -> None:
    """`covers` is infinite in a year without service."""
    outcome.warn(
        "low_cover",
        covers.min(axis=0) < 1 - ROUNDING,
        "loan",
        "Cover falls to {cover:number} in year {year:number}, so that year's cash does not pay the lender. The flows "
        "to equity assume that the owner makes up the difference.",
        cover=covers.min(axis=0),
        year=covers.argmin(axis=0),
    )
    cash = financed.cash[loan.repaying]
    negative, row = first_row(cash < 0)
    outcome.warn(
        "negative_cash_for_debt_service",
        negative,
        "loan",
        "In year {year:number} the cash for debt service is {cash:money}, so the owner must put money in before the "
        "lender is paid anything.",
        year=row + loan.repaying.start,
        cash=pick(cash, row),
    )
