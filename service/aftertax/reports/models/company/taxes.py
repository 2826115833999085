"""The tax ledger: the cap on interest, and then the relief of losses."""

from collections.abc import Callable
from typing import NamedTuple

from aftertax.reports.cells.functions import AND, IF, INDEX, ISNUMBER, MAX, MIN, OR
from aftertax.reports.cells.layouts import Line
from aftertax.reports.cells.terms import Number, Term
from aftertax.reports.models.company.lines import Operations


class Ledger(NamedTuple):
    loss_carried: Line
    tax: Line


def add_interest_relief(operations: Operations, interest: Line) -> tuple[Line, Line]:
    """Returns the interest that is deducted, and that which is carried forward."""
    table, inputs, limit = operations.table, operations.inputs, None
    if "interest_cap" in inputs:
        ebitda, on_ebitda = operations.ebitda, inputs["interest_cap_base"].equals("ebitda")
        if ebitda is None:
            operations.work.require(
                on_ebitda.equals(False), "The cap must stay on EBIT, because there is no depreciation."
            )

        def most(t: int) -> Term:
            base = operations.ebit[t] if ebitda is None else IF(on_ebitda, ebitda[t], operations.ebit[t])
            return operations.ahead(MAX(inputs["interest_cap"] * base, inputs["interest_allowance"]), t)

        note = "Interest cap × EBITDA or EBIT, but at least the interest allowance."
        limit = table.add("Limit on interest", "money", note, most, operations.every)
    note = "Interest + what was disallowed before" + ("." if limit is None else ", up to the limit.")
    deducted = table.line("Interest deducted", "money", note)
    waiting = table.line("Disallowed interest", "money", "The rest, which is carried forward.")
    waiting[0] = inputs["opening_disallowed_interest"]
    for t in operations.every:
        claimed = interest[t] if operations.is_steady(t) else interest[t] + waiting[t - 1]
        deducted[t] = claimed if limit is None else MIN(claimed, limit[t])
        waiting[t] = 0 if operations.is_steady(t) else claimed - deducted[t]
    return deducted, waiting


def add_ledger(operations: Operations, income: Line, name: str, label: str) -> Ledger:
    """`income` is what the table calls `name`, and `label` is that of the tax. The loss rule can be edited."""
    table, inputs = operations.table, operations.inputs
    rule, cap, spared = inputs["loss_offset"], inputs.get("loss_cap"), inputs.get("loss_allowance")
    carries, refunds = rule.equals("carry_forward"), rule.equals("refund")

    def room(t: int) -> Term:
        gain = MAX(income[t], 0)
        if cap is None or spared is None:
            return gain
        allowance = operations.ahead(spared, t)
        return MIN(gain, allowance) + cap * MAX(income[t] - allowance, 0)

    note = f"Positive {name}" + ("." if cap is None else ": all up to the loss allowance, and the capped share above.")
    rooms = table.add("Room for old losses", "money", note, room, operations.every)
    note = "The losses brought forward, up to that room. With refunds, the opening loss; with no offset, none."
    used = table.line("Losses used", "money", note)
    in_date = _add_expiry(operations, income) if "carry_forward_years" in inputs else None
    note = "The previous year's − those used + any new loss" + (", up to those still in date." if in_date else ".")
    carried = table.line("Losses carried forward", "money", note)
    carried[0] = inputs["opening_loss"]
    for t in operations.every:
        if operations.is_steady(t):
            used[t] = carried[t] = 0
            continue
        used[t] = IF(carries, MIN(carried[t - 1], rooms[t]), IF(refunds, carried[t - 1], 0))
        balance = carried[t - 1] - used[t] + MAX(-income[t], 0)
        carried[t] = IF(carries, in_date(t, balance) if in_date else balance, 0)

    def tax(t: int) -> Term:
        return operations.tax_rates[t] * (IF(refunds, income[t], MAX(income[t], 0)) - used[t])

    note = f"Tax rate × ({name} − losses used). A loss counts as 0, unless it is refunded."
    return Ledger(carried, table.add(label, "money", note, tax, operations.every, "total"))


def _add_expiry(operations: Operations, income: Line) -> Callable[[int, Term], Number]:
    """The oldest losses are used first, so the balance is at most what arose within the years of carry-forward."""
    life, years = operations.inputs["carry_forward_years"], operations.table.labels
    arisen = operations.table.line("All losses so far", "money", "Those of the latest years are still in date.")
    arisen[0] = operations.inputs["opening_loss"]
    whole = arisen.fill(operations.every, lambda t: arisen[t - 1] + MAX(-income[t], 0)).whole

    def in_date(t: int, balance: Term) -> Term:
        expired = INDEX(whole, years[t] - life + 1)
        return IF(AND(ISNUMBER(life), years[t] >= life), MIN(balance, arisen[t] - expired), balance)

    return in_date


def require_usable_opening_loss(operations: Operations) -> None:
    inputs = operations.inputs
    if (life := inputs.get("carry_forward_years")) is not None:
        at_once = AND(ISNUMBER(life), life.equals(0), inputs["loss_offset"].equals("carry_forward"))
        wording = "An opening loss needs at least one year of carry-forward."
        operations.work.require(OR(at_once.equals(False), inputs["opening_loss"].equals(0)), wording)
