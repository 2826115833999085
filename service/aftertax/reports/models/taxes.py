"""The tax ledger: the cap on interest, and then the relief of losses."""

from collections.abc import Callable, Mapping
from typing import NamedTuple, Protocol

from aftertax.reports.cells.functions import AND, IF, INDEX, ISNUMBER, MAX, MIN, OR, SUM
from aftertax.reports.cells.layouts import Line, Table
from aftertax.reports.cells.terms import Number, Term, term
from aftertax.reports.inputs import Inputs
from aftertax.reports.working import Working


class TaxYears(Protocol):
    """A table whose positions are the years from 0, with the lines that the ledger reads."""

    work: Working
    inputs: Inputs
    table: Table
    every: range
    """The years that are taxed."""

    @property
    def ebitda(self) -> Line | None: ...
    @property
    def tax_ebit(self) -> Line: ...
    @property
    def tax_rates(self) -> Line | Mapping[int, Term]: ...

    def ahead(self, amount: Term, year: int) -> Term:
        """A whole year's amount, cut to the part of the year that is still ahead."""

    def is_steady(self, year: int) -> bool:
        """Whether the year grows for ever, and so starts from empty balances."""


class Ledger(NamedTuple):
    loss_carried: Line
    tax: Line


def add_interest_relief(operations: TaxYears, interest: Line) -> tuple[Line, Line]:
    """Returns the interest that is deducted, and that which is carried forward."""
    return interest_relief(operations, interest)[:2]


def interest_relief(operations: TaxYears, interest: Line) -> tuple[Line, Line, Line | None]:
    """As `add_interest_relief`, and also the room under the cap, if there is one."""
    table, inputs, every, own = operations.table, operations.inputs, operations.every, interest
    if inputs.fixed("interest_deductible") < 1:
        note, share = "The rest is lost.", inputs["interest_deductible"]
        own = table.add("Deductible interest", "money", note, lambda t: share * interest[t], every)
    cap = _Cap(operations, interest, own) if "interest_cap" in inputs else None
    note = "Interest + what was disallowed before" + ("." if cap is None else ", up to the limit.")
    deducted = table.line("Interest deducted", "money", note)
    waiting = table.line("Disallowed interest", "money", "The rest, which is carried forward.")
    waiting[0] = inputs["opening_disallowed_interest"]
    for t in every:
        claimed = own[t] if operations.is_steady(t) else own[t] + waiting[t - 1]
        deducted[t] = claimed if cap is None else MIN(claimed, cap.most(t))
        waiting[t] = 0 if operations.is_steady(t) else claimed - deducted[t]
        if cap is not None:
            cap.close(t, deducted[t])
    return deducted, waiting, cap.room if cap else None


class _Cap:
    """The limit on each year's interest. A threshold and spare room have lines only if the request has them."""

    def __init__(self, operations: TaxYears, interest: Line, own: Line) -> None:
        table, inputs, every, ahead = operations.table, operations.inputs, operations.every, operations.ahead
        self.operations, self.interest = operations, interest
        self.threshold = inputs["interest_threshold"] if inputs.fixed("interest_threshold") else None
        ebit, ebitda, on_ebitda = operations.tax_ebit, operations.ebitda, inputs["interest_cap_base"].equals("ebitda")
        if ebitda is None:
            operations.work.require(
                on_ebitda.equals(False), "The cap must stay on EBIT, because there is no depreciation."
            )

        def room(t: int) -> Term:
            return ahead(
                inputs["interest_cap"] * MAX(ebit[t] if ebitda is None else IF(on_ebitda, ebitda[t], ebit[t]), 0), t
            )

        def limit(t: int) -> Term:
            exempt = [] if self.threshold is None else [IF(interest[t] < ahead(self.threshold, t), own[t], 0)]
            return MAX(self.room[t], ahead(inputs["interest_allowance"], t), *exempt)

        self.room = table.add("Room under the cap", "money", "Interest cap × EBITDA or EBIT, if positive.", room, every)
        note = "That room, but at least the interest allowance"
        note += "." if self.threshold is None else ", and the year's own interest if that is below the threshold."
        self.limit = table.add("Limit on interest", "money", note, limit, every)
        self.life: int = inputs.fixed("interest_room_years")
        if self.life:
            self.added = table.line(
                "Room left unused", "money", "Room − interest deducted. A year below the threshold adds none."
            )
            note = (
                "The previous year's − that used + that left unused, up to what is still in date. It raises the limit."
            )
            self.spare = table.line("Spare room carried forward", "money", note)
            self.spare[0] = 0

    def most(self, t: int) -> Term:
        if not self.life or self.operations.is_steady(t):
            return self.limit[t]
        return MAX(self.limit[t], self.room[t] + self.spare[t - 1])

    def close(self, t: int, deducted: Term) -> None:
        if not self.life or self.operations.is_steady(t):
            return
        unused = MAX(self.room[t] - deducted, 0)
        if self.threshold is not None:
            unused = IF(AND(self.threshold > 0, self.interest[t] < self.operations.ahead(self.threshold, t)), 0, unused)
        self.added[t] = unused
        kept = MAX(self.spare[t - 1] - IF(deducted > self.limit[t], deducted - self.room[t], 0), 0)
        self.spare[t] = MIN(kept + self.added[t], SUM(self.added.over(range(max(t - self.life, 0) + 1, t + 1))))


def add_ledger(operations: TaxYears, income: Line, name: str, label: str) -> Ledger:
    """`income` is what the table calls `name`, and `label` is that of the tax. The loss rule can be edited."""
    table, inputs, every = operations.table, operations.inputs, operations.every
    rule, cap, spared = inputs["loss_offset"], inputs.get("loss_cap"), inputs.get("loss_allowance")
    carries, refunds = rule.equals("carry_forward"), rule.equals("refund")

    def room(t: int) -> Term:
        gain = MAX(income[t], 0)
        if cap is None or spared is None:
            return gain
        allowance = operations.ahead(spared, t)
        return MIN(gain, allowance) + cap * MAX(income[t] - allowance, 0)

    note = f"Positive {name}" + ("." if cap is None else ": all up to the loss allowance, and the capped share above.")
    rooms = table.add("Room for old losses", "money", note, room, every)
    limited = _add_limited_opening_loss(operations, rooms) if "opening_loss_limit" in inputs else None
    opening, kind = (inputs["opening_loss"], "Losses") if limited is None else (term(0), "Later losses")
    note = "The losses brought forward, up to the room left. With refunds, all of them; with no offset, none."
    used = table.line(f"{kind} used", "money", note)
    in_date = _add_expiry(operations, income, opening) if "carry_forward_years" in inputs else None
    note = "The previous year's − those used + any new loss" + (", up to those still in date." if in_date else ".")
    carried = table.line(f"{kind} carried forward", "money", note)
    carried[0] = opening

    def first(t: int) -> Number:
        return 0 if limited is None else limited[0][t]

    for t in every:
        if operations.is_steady(t):
            used[t] = carried[t] = 0
            continue
        used[t] = IF(carries, MIN(carried[t - 1], rooms[t] - first(t)), IF(refunds, carried[t - 1], 0))
        balance = carried[t - 1] - used[t] + MAX(-income[t], 0)
        carried[t] = IF(carries, in_date(t, balance) if in_date else balance, 0)
    total = carried
    if limited is not None:
        note = "The opening loss and the later ones."
        total = table.add("Losses carried forward", "money", note, lambda t: limited[1][t] + carried[t], every)

    def tax(t: int) -> Term:
        return operations.tax_rates[t] * (IF(refunds, income[t], MAX(income[t], 0)) - first(t) - used[t])

    note = f"Tax rate × ({name} − losses used). A loss counts as 0, unless it is refunded."
    return Ledger(total, table.add(label, "money", note, tax, every, "total"))


def _add_limited_opening_loss(operations: TaxYears, rooms: Line) -> tuple[Line, Line]:
    """Returns what each year uses of the opening loss, and what it leaves."""
    table, inputs = operations.table, operations.inputs
    rule, life = inputs["loss_offset"], inputs.get("carry_forward_years")
    note = "The previous year's − what that year used + the yearly limit."
    allowed = table.line("Limit on the opening loss", "money", note)
    used = table.line("Opening loss used", "money", "What is left of it, up to that limit and the room for old losses.")
    left = table.line("Opening loss left", "money", "The previous year's − that used, until it expires.")
    left[0], allowed[0], used[0] = inputs["opening_loss"], 0, 0
    for t in operations.every:
        if operations.is_steady(t):
            used[t] = left[t] = 0
            continue
        allowed[t] = allowed[t - 1] - used[t - 1] + operations.ahead(inputs["opening_loss_limit"], t)
        most = MIN(left[t - 1], allowed[t])
        used[t] = IF(rule.equals("carry_forward"), MIN(most, rooms[t]), IF(rule.equals("refund"), most, 0))
        ended = rule.equals("none")
        if life is not None:
            ended = OR(ended, AND(rule.equals("carry_forward"), ISNUMBER(life), table.labels[t] >= life))
        left[t] = IF(ended, 0, left[t - 1] - used[t])
    return used, left


def _add_expiry(operations: TaxYears, income: Line, opening: Term) -> Callable[[int, Term], Number]:
    """The oldest losses are used first, so the balance is at most what arose within the years of carry-forward."""
    life, years = operations.inputs["carry_forward_years"], operations.table.labels
    arisen = operations.table.line("All losses so far", "money", "Those of the latest years are still in date.")
    arisen[0] = opening
    whole = arisen.fill(operations.every, lambda t: arisen[t - 1] + MAX(-income[t], 0)).whole

    def in_date(t: int, balance: Term) -> Term:
        expired = INDEX(whole, years[t] - life + 1)
        return IF(AND(ISNUMBER(life), years[t] >= life), MIN(balance, arisen[t] - expired), balance)

    return in_date


def require_usable_opening_loss(operations: TaxYears) -> None:
    inputs = operations.inputs
    if (life := inputs.get("carry_forward_years")) is not None:
        at_once = AND(ISNUMBER(life), life.equals(0), inputs["loss_offset"].equals("carry_forward"))
        wording = "An opening loss needs at least one year of carry-forward."
        operations.work.require(OR(at_once.equals(False), inputs["opening_loss"].equals(0)), wording)
