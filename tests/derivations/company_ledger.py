"""A company's tax, a year at a time. Each loss is kept apart, under the year in which it arose."""

from typing import NamedTuple

from tests.derivations.numerics import Inputs, Real, mp

DEFAULTS = {
    "loss_offset": "carry_forward",
    "opening_loss": 0,
    "loss_cap": 1,
    "loss_allowance": 0,
    "interest_cap_base": "ebitda",
    "interest_allowance": 0,
    "opening_disallowed_interest": 0,
}


class TaxYear(NamedTuple):
    ebit: Real
    ebitda: Real
    tax_rate: Real
    interest: Real = mp.zero


def interest_limit(rules: Inputs, year: TaxYear) -> Real:
    if rules.interest_cap is None:
        return mp.inf
    base = year.ebitda if rules.interest_cap_base == "ebitda" else year.ebit
    return max(rules.interest_cap * max(base, 0), rules.interest_allowance)


def use_losses(rules: Inputs, losses: dict[int, Real], income: Real) -> Real:
    """Take as much out of the losses as may be set against this income, oldest first, and return that amount."""
    room = min(income, rules.loss_allowance) + rules.loss_cap * max(income - rules.loss_allowance, 0)
    used = mp.zero
    for origin in sorted(losses):
        taken = min(losses[origin], room - used)
        losses[origin] -= taken
        used += taken
    return used


def usable_in(year: int, rules: Inputs, losses: dict[int, Real]) -> dict[int, Real]:
    life = mp.inf if rules.carry_forward_years is None else rules.carry_forward_years
    return {origin: left for origin, left in losses.items() if left > 0 and year - origin <= life}


def ledger(request: dict, years: list[TaxYear]) -> list[dict]:
    """A record for each year from year 1. The opening loss is one of year 0."""
    rules = Inputs(request, **DEFAULTS)
    losses = usable_in(1, rules, {0: rules.opening_loss}) if rules.loss_offset == "carry_forward" else {}
    disallowed, records = rules.opening_disallowed_interest, []
    for number, year in enumerate(years, 1):
        claimed = disallowed + year.interest
        deducted = min(claimed, interest_limit(rules, year))
        disallowed = claimed - deducted
        income = year.ebit - deducted
        if rules.loss_offset == "refund":
            taxable = income - rules.opening_loss if number == 1 else income
        elif rules.loss_offset == "none":
            taxable = max(income, 0)
        elif income < 0:
            taxable, losses[number] = mp.zero, -income
        else:
            taxable = income - use_losses(rules, losses, income)
        losses = usable_in(number + 1, rules, losses)
        records.append(
            {
                "interest": year.interest,
                "interest_deducted": deducted,
                "disallowed_interest": disallowed,
                "loss_carried": mp.fsum(losses.values()),
                "tax": year.tax_rate * taxable,
            }
        )
    return records


def from_empty_balances(request: dict, year: TaxYear) -> dict:
    (record,) = ledger(request | {"opening_loss": 0, "opening_disallowed_interest": 0}, [year])
    return record
