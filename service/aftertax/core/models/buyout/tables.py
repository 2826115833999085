"""A buyout's two tables: its years, and the movements of each loan."""

from collections.abc import Sequence

import numpy as np

from aftertax.core.finance.operations.lines import Lines
from aftertax.core.models.buyout.waterfall import Path
from aftertax.core.numerics.arrays import Array
from aftertax.core.numerics.outcome import Records


def loan_names(names: Sequence[str | None]) -> list[str]:
    """Those of the tranches, and then that of the revolver, which must not be taken for a tranche of that name."""
    shown = [name or f"Tranche {number}" for number, name in enumerate(names, 1)]
    return [*shown, "Further revolver" if "revolver" in map(str.lower, shown) else "Revolver"]


def yearly_table(lines: Lines, path: Path, cover: Array, unlevered_tax: Array | None) -> Records:
    assert lines.ebitda is not None
    ledger, debt = path.ledger, path.debt
    columns = {
        "revenue": lines.revenue,
        "ebitda": lines.ebitda,
        "ebit": lines.ebit,
        "net_investment": lines.net_investment,
        "cash_interest": path.years.cash_interest(1),
        "pik_interest": path.years.tranches.added_interest.sum(axis=1),
        "interest_deducted": ledger.interest_deducted,
        "disallowed_interest": ledger.disallowed_interest,
        "loss_carried": ledger.loss_carried,
        "tax": ledger.tax,
        "cash_for_repayment": path.cash_for_repayment,
        "closing_debt": debt,
        "closing_cash": path.years.cash,
        "debt_to_ebitda": debt / lines.ebitda,
        "interest_cover": cover,
        "unlevered_tax": unlevered_tax,
        "tax_shield": None if unlevered_tax is None else unlevered_tax - ledger.tax,
    }
    nulls = {"debt_to_ebitda": lines.ebitda <= 0, "interest_cover": np.isinf(cover)}
    return Records({"year": range(1, len(debt) + 1), **columns}, nulls)


def tranche_table(names: Sequence[str | None], path: Path) -> Records:
    tranches, amortisation, revolver, _ = path.years
    years = range(1, len(amortisation) + 1)

    def by_loan(of_tranches: Array, of_revolver: Array) -> Array:
        return np.concatenate([*of_tranches.swapaxes(0, 1), of_revolver])

    return Records(
        {
            "name": [name for name in loan_names(names) for _ in years],
            "tranche": [number for number in (*range(1, len(names) + 1), None) for _ in years],
            "year": [*years] * (len(names) + 1),
            "opening_debt": by_loan(tranches.opening, revolver.opening),
            "cash_interest": by_loan(tranches.cash_interest, revolver.cash_interest),
            "pik_interest": by_loan(tranches.added_interest, revolver.added_interest),
            "drawn": by_loan(tranches.drawn, revolver.drawn),
            "amortisation": by_loan(amortisation, 0 * revolver.repaid),
            "sweep": by_loan(tranches.repaid - amortisation, revolver.repaid),
            "closing_debt": by_loan(tranches.closing, revolver.closing),
        }
    )
