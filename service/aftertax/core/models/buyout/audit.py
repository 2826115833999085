"""Second routes to a buyout's debt and returns. Each takes all years at once, and none calls the waterfall."""

import numpy as np

from aftertax.core.finance.discounting.timeline import previous
from aftertax.core.finance.operations.audit import check_ledger
from aftertax.core.finance.operations.lines import Lines
from aftertax.core.finance.operations.taxes import TaxRules
from aftertax.core.models.buyout.waterfall import Path, Terms
from aftertax.core.numerics.arrays import Array, filled, row_numbers, running_sums
from aftertax.core.numerics.outcome import Outcome


def check_path(outcome: Outcome, prefix: str, terms: Terms, lines: Lines, rules: TaxRules, path: Path) -> None:
    """From the closing balances alone: the interest that they bear, the cash that they took, and their order."""
    closing, revolver, cash = path.years.tranches.closing, path.years.revolver.closing, path.years.cash
    opening, revolver_before = _before(closing, terms.amounts), _before(revolver, 0.0)
    weight = 0.5 * terms.on_average
    charged = opening + weight * (closing - opening)
    paid = (terms.rates * charged).sum(axis=1)
    paid += terms.revolver_rate * (revolver_before + weight * (revolver - revolver_before))
    accrued = paid + (terms.pik_rates * charged).sum(axis=1)
    earned = lines.ebit - lines.net_investment - path.ledger.tax
    size = running_sums(abs(earned) + abs(lines.ebit) + accrued) + terms.amounts.sum(axis=0) + np.finfo(float).tiny

    def check(name: str, gaps: Array) -> None:
        worst = (gaps / size).max(axis=0)
        outcome.check(prefix + name, worst, 0.0, scale=filled(worst, 1.0))

    check_ledger(outcome, prefix + "tax_follows_the_rules", lines, rules, path.ledger)
    check(
        "interest_follows_the_balances", abs(accrued - path.ledger.interest) + abs(paid - path.years.cash_interest(1))
    )
    net_debt = closing.sum(axis=1) + revolver - cash
    check(
        "net_debt_falls_by_the_cash_earned", abs(terms.amounts.sum(axis=0) - running_sums(earned - accrued) - net_debt)
    )

    # A swept tranche is repaid early only once those above it are cleared, and no cash is held beside a revolver.
    owed = opening + terms.pik_rates * charged
    due = np.minimum(terms.instalments, owed)
    early = owed - due - closing
    unpaid = closing * terms.swept
    out_of_turn = np.minimum(early, unpaid.cumsum(axis=1) - unpaid) * terms.swept + abs(early) * ~terms.swept
    surplus = earned - paid - due.sum(axis=1)
    for_sweep = terms.sweep_share * np.maximum(surplus - revolver_before, 0.0)
    gaps = abs(early.sum(axis=1) - np.minimum(for_sweep, (early + unpaid).sum(axis=1)))
    check("repayments_follow_their_order", gaps + abs(out_of_turn).sum(axis=1) + abs(np.minimum(revolver, cash)))


def check_value(outcome: Outcome, value: Array, path: Path, *, sale: Array, debt: Array, rate: Array) -> None:
    """The capital cash flow: all that lenders and owners receive or keep, at the unlevered rate."""
    net_debt = path.debt - path.years.cash
    flows = path.ledger.interest + _before(net_debt, debt) - net_debt
    flows[-1] += sale
    factors = np.exp(-(row_numbers(flows) + 1) * np.log1p(rate))
    size = ((abs(flows) + abs(net_debt) + path.debt + abs(path.ledger.tax)) * factors).sum(axis=0) + debt * factors[0]
    outcome.check("value_matches_capital_cash_flows", value, (flows * factors).sum(axis=0), scale=size)


def check_growth(
    outcome: Outcome, name: str, *, equity: Array, rate: Array, years: int, into: Array, size: Array
) -> None:
    """`equity`, compounded at `rate`, must become `into`. `size` is that of the amounts of which it is the balance."""
    factor = (1 + rate) ** years
    outcome.check(name, equity * factor, into, scale=into + size * factor, where=into > 0)


def _before(closing: Array, first: Array | float) -> Array:
    opening = previous(closing)
    opening[0] = first
    return opening
