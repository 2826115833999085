"""A company's tax, a year at a time. Each loss and each spare room is kept apart, under the year in which it arose."""

from typing import NamedTuple

from tests.derivations.numerics import Inputs, Real, mp

DEFAULTS = {
    "loss_offset": "carry_forward",
    "opening_loss": 0,
    "loss_cap": 1,
    "loss_allowance": 0,
    "interest_cap_base": "ebitda",
    "interest_allowance": 0,
    "interest_threshold": 0,
    "interest_room_years": 0,
    "interest_deductible": 1,
    "opening_disallowed_interest": 0,
}


class TaxYear(NamedTuple):
    """EBIT is the tax's. `scale` multiplies both allowances, the threshold and the limit on the opening loss."""

    ebit: Real
    ebitda: Real
    tax_rate: Real
    interest: Real = mp.zero
    scale: Real = mp.one


def take_oldest_first(balances: dict[int, Real], wanted: Real, most_from_opening: Real = mp.inf) -> Real:
    """Take up to the wanted amount out of the balances, and return what was taken. Year 0's is the opening balance."""
    taken = mp.zero
    for origin in sorted(balances):
        part = min(balances[origin], wanted - taken, most_from_opening if origin == 0 else mp.inf)
        balances[origin] -= part
        taken += part
    return taken


def usable_in(year: int, life: Real, balances: dict[int, Real]) -> dict[int, Real]:
    return {origin: left for origin, left in balances.items() if left > 0 and (life is None or year - origin <= life)}


class Interest:
    """The interest that was disallowed so far, and the room under the cap that each earlier year left unused."""

    def __init__(self, rules: Inputs) -> None:
        self.rules, self.disallowed, self.spare_room = rules, rules.opening_disallowed_interest, {}

    def deduct(self, number: int, year: TaxYear) -> Real:
        own = self.rules.interest_deductible * year.interest
        claimed = own + self.disallowed
        deducted = claimed if self.rules.interest_cap is None else self.under_cap(number, year, own, claimed)
        self.disallowed = claimed - deducted
        return deducted

    def under_cap(self, number: int, year: TaxYear, own: Real, claimed: Real) -> Real:
        rules = self.rules
        self.spare_room = usable_in(number, rules.interest_room_years, self.spare_room)
        room = rules.interest_cap * max(year.ebitda if rules.interest_cap_base == "ebitda" else year.ebit, 0)
        below_threshold = year.interest < year.scale * rules.interest_threshold
        exempt = max(year.scale * rules.interest_allowance, own if below_threshold else 0)
        deducted = min(claimed, max(room + mp.fsum(self.spare_room.values()), exempt))
        if deducted > room and deducted > exempt:
            take_oldest_first(self.spare_room, deducted - room)
        if deducted < room and not below_threshold:
            self.spare_room[number] = room - deducted
        return deducted


class Losses:
    """The unused losses, of which the opening loss is year 0's, and the part of its limits that is still unused."""

    def __init__(self, rules: Inputs) -> None:
        self.rules = rules
        self.life = rules.carry_forward_years if rules.loss_offset == "carry_forward" else None
        self.unused = {} if rules.loss_offset == "none" else usable_in(1, self.life, {0: rules.opening_loss})
        self.opening_limit = mp.inf if rules.opening_loss_limit is None else mp.zero

    def use(self, wanted: Real) -> Real:
        before = self.unused.get(0, 0)
        used = take_oldest_first(self.unused, wanted, self.opening_limit)
        self.opening_limit -= before - self.unused.get(0, 0)
        return used

    def taxable(self, number: int, year: TaxYear, income: Real) -> Real:
        """The income that is left to tax. A refund pays out as much of the opening loss as its limit allows."""
        rules = self.rules
        self.opening_limit += year.scale * (rules.opening_loss_limit or 0)
        if rules.loss_offset == "refund":
            taxable = income - self.use(mp.inf)
        elif rules.loss_offset == "none":
            taxable = max(income, 0)
        elif income < 0:
            taxable, self.unused[number] = mp.zero, -income
        else:
            allowance = year.scale * rules.loss_allowance
            taxable = income - self.use(min(income, allowance) + rules.loss_cap * max(income - allowance, 0))
        self.unused = usable_in(number + 1, self.life, self.unused)
        return taxable


def ledger(request: dict, years: list[TaxYear]) -> list[dict]:
    """A record for each year from year 1."""
    rules = Inputs(request, **DEFAULTS)
    interest, losses, records = Interest(rules), Losses(rules), []
    for number, year in enumerate(years, 1):
        deducted = interest.deduct(number, year)
        taxable = losses.taxable(number, year, year.ebit - deducted)
        records.append(
            {
                "interest": year.interest,
                "interest_deducted": deducted,
                "disallowed_interest": interest.disallowed,
                "loss_carried": mp.fsum(losses.unused.values()),
                "tax": year.tax_rate * taxable,
            }
        )
    return records


def from_empty_balances(request: dict, year: TaxYear) -> dict:
    (record,) = ledger(request | {"opening_loss": 0, "opening_disallowed_interest": 0}, [year])
    return record
