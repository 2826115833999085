"""The deal, step by step: its price and its debt, the years until the sale, the sponsor's return, and its value."""

from typing import Any, Literal, Unpack

import numpy as np

from aftertax.core.finance.discounting.timeline import discount
from aftertax.core.finance.operations.audit import check_ledger
from aftertax.core.finance.operations.driver_audit import check_lines
from aftertax.core.finance.operations.horizon import sale_price, warn_of_dropped_balances
from aftertax.core.finance.operations.input_warnings import warn_of_drivers, warn_of_unused, warn_of_unused_step_up
from aftertax.core.finance.operations.lines import Drivers, ForecastInputs, Horizon, Lines, operating_lines
from aftertax.core.finance.operations.taxes import TaxInputs, TaxRules
from aftertax.core.models.buyout import audit
from aftertax.core.models.buyout.cautions import warn_of_path, warn_of_scale
from aftertax.core.models.buyout.tables import tranche_table, yearly_table
from aftertax.core.models.buyout.waterfall import Path, Terms, run_waterfall
from aftertax.core.numerics.arrays import Array, Mask, filled, first_row, pick, running_sums
from aftertax.core.numerics.outcome import Outcome
from aftertax.core.numerics.solver import Root, worst_root

ROUNDING = 1e-12


class _Operations(ForecastInputs, TaxInputs):
    pass


def buyout(
    *,
    fees: Array,
    names: tuple[str | None, ...],
    sizes: Array,
    are_multiples: tuple[bool, ...],
    rates: Array,
    pik_rates: Array,
    amortisation: Array,
    swept: tuple[bool, ...],
    sweep_share: Array,
    interest_on: Literal["opening", "average"],
    purchase_price: Array | None = None,
    entry_multiple: Array | None = None,
    ebitda: Array | None = None,
    revolver_rate: Array | None = None,
    target_irr: Array | None = None,
    unlevered_rate: Array | None = None,
    **operations: Unpack[_Operations],
) -> Outcome:
    """`sizes` has each tranche's amount, or its multiple of last year's EBITDA."""
    outcome, drivers, horizon = Outcome(), Drivers.of(operations), Horizon.of(operations)
    rules, no_rate = TaxRules.of(operations, ends_steady=False), filled(fees, np.nan)
    warn_of_unused(outcome, drivers, horizon, rules, rate_fades=False)
    lines = operating_lines(outcome, drivers, horizon, final_rate=no_rate)
    assert lines.ebitda is not None
    warn_of_drivers(outcome, drivers, horizon, lines)
    warn_of_unused_step_up(outcome, drivers, horizon)
    sale = sale_price(outcome, lines, operations["exit_multiple"])

    price, amounts = purchase_price, sizes
    if ebitda is not None:
        price = price if entry_multiple is None else entry_multiple * ebitda
        amounts = np.where(_by_tranche(are_multiples, sizes), sizes * ebitda, sizes)
    assert price is not None
    for name, amount in (("purchase_price", purchase_price), ("ebitda", ebitda)):
        if amount is not None:
            warn_of_scale(outcome, name, amount, lines.ebitda)
    debt = amounts.sum(axis=0)
    equity = price + fees - debt
    _refuse_excess_debt(outcome, amounts, are_multiples, price=price, equity=equity)
    terms = Terms(
        amounts=amounts,
        rates=rates,
        pik_rates=pik_rates,
        instalments=amortisation * amounts,
        swept=_by_tranche(swept, sizes),
        sweep_share=sweep_share,
        revolver_rate=rates[0] if revolver_rate is None else revolver_rate,
        on_average=interest_on == "average",
    )

    check_lines(outcome, drivers, horizon, lines, final_rate=no_rate)
    path = _checked_path(outcome, "", terms, lines, rules)
    unlimited = _checked_path(outcome, "full_offset_", terms, lines, rules.without_limits())
    paid = path.years.cash_interest(1)
    cover = np.where(paid > 0, lines.ebitda / paid, np.inf)
    warn_of_path(outcome, terms, path, cover, price=price, sale=sale)
    warn_of_dropped_balances(outcome, path.ledger, horizon)

    exit_equity = _exit_equity(path, sale)
    irr, irr_full_offset = (_irr(equity, got, horizon.years) for got in (exit_equity, _exit_equity(unlimited, sale)))
    compounding: dict[str, Any] = {"years": horizon.years, "into": exit_equity, "size": price + fees}
    audit.check_growth(outcome, "equity_grows_at_its_irr", equity=equity, rate=irr, **compounding)
    outcome.report(purchase_price=price, debt=debt, sponsor_equity=equity, horizon_value=sale, exit_equity=exit_equity)
    outcome.report(money_multiple=exit_equity / equity, equity_irr=irr, equity_irr_full_offset=irr_full_offset)
    outcome.report(lowest_interest_cover=cover.min(axis=0), entry_multiple=None if ebitda is None else price / ebitda)
    outcome.omit(["lowest_interest_cover"], np.isinf(cover.min(axis=0)))
    if target_irr is not None:
        highest = exit_equity / (1 + target_irr) ** horizon.years + debt - fees
        name, stake = "highest_price_earns_the_target", equity + highest - price
        audit.check_growth(outcome, name, equity=stake, rate=target_irr, **compounding)
        outcome.report(highest_price=highest, highest_multiple=None if ebitda is None else highest / ebitda)
        message = "`highest_price` is undefined, because at no positive price does the sponsor earn `target_irr`."
        outcome.undefined(["highest_price", "highest_multiple"], (exit_equity == 0) | (highest <= 0), message)

    unlevered_tax = None
    if unlevered_rate is not None:
        unlevered_tax, value = _report_value(outcome, lines, rules, path, sale=sale, rate=unlevered_rate)
        audit.check_value(outcome, value, path, sale=sale, debt=debt, rate=unlevered_rate)
        outcome.report(npv=value - price - fees)
    return outcome.report(
        years=yearly_table(lines, path, cover, unlevered_tax), tranche_years=tranche_table(names, path)
    )


def _by_tranche(marks: tuple[bool, ...], like: Array) -> Mask:
    return np.array(marks).reshape((-1,) + (1,) * (like.ndim - 1))


def _refuse_excess_debt(
    outcome: Outcome, amounts: Array, are_multiples: tuple[bool, ...], *, price: Array, equity: Array
) -> None:
    """The error names the tranche that takes the debt past the price."""
    so_far = running_sums(amounts)
    above, index = first_row(so_far > price * (1 + ROUNDING))
    for is_multiple, field in ((False, "tranches.{index}.amount"), (True, "tranches.{index}.debt_to_ebitda")):
        outcome.refuse(
            "invalid_input",
            above & (np.array(are_multiples)[index] == is_multiple),
            field,
            "With this tranche the debt is {debt:money}, which is more than the purchase price of {price:money}. "
            "Borrow less, or check that all amounts are in the same unit.",
            index=index,
            debt=pick(so_far, index),
            price=price,
        )
    message = (
        "The debt pays the whole price of {price:money}, so the sponsor invests nothing and has no return. Borrow less."
    )
    outcome.refuse("invalid_input", equity <= ROUNDING * price, "tranches", message, price=price)


def _checked_path(outcome: Outcome, prefix: str, terms: Terms, lines: Lines, rules: TaxRules) -> Path:
    """`prefix` begins the names of its solver and its checks. The solver shown is that of the worst year."""
    path = run_waterfall(terms, lines, rules)
    if path.searches:
        by_year: list[Any] = [np.array(part) for part in zip(*path.searches, strict=True)]
        searches = Root._make(by_year)._replace(method=path.searches[0].method, tolerance=path.searches[0].tolerance)
        worst = worst_root(searches, np.ones_like(searches.converged))
        outcome.solved(prefix + "cash_for_repayment", worst._replace(value=path.cash_for_repayment))
    audit.check_path(outcome, prefix, terms, lines, rules, path)
    return path


def _exit_equity(path: Path, sale: Array) -> Array:
    left: Array = np.maximum(sale - path.debt[-1] + path.years.cash[-1], 0.0)
    return left


def _irr(equity: Array, exit_equity: Array, years: int) -> Array:
    """The sponsor has one outlay and one receipt, so its IRR needs no solver."""
    rate: Array = np.expm1(np.log(exit_equity / equity) / years)
    return rate


def _report_value(
    outcome: Outcome, lines: Lines, rules: TaxRules, path: Path, *, sale: Array, rate: Array
) -> tuple[Array, Array]:
    """Returns the tax without debt, and the value with it.

    Swept debt moves with the company's fortunes, so its tax shields have the company's risk, as under the continuous
    rebalancing of Cooper and Nyborg (2005), eq. 27 and note 9.
    """
    alone = rules.without_debt().assess(lines, np.zeros_like(lines.ebit))
    check_ledger(outcome, "unlevered_tax_follows_the_rules", lines, rules.without_debt(), alone)
    rates = np.broadcast_to(rate, lines.ebit.shape)
    unlevered = discount(lines.ebit - lines.net_investment - alone.tax, rates, sale)[0]
    shields = discount(alone.tax - path.ledger.tax, rates, 0 * sale)[0]
    outcome.report(unlevered_value=unlevered, tax_shield_value=shields)
    return alone.tax, unlevered + shields
