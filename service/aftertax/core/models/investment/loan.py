"""A project loan: its size, its schedule, its cover, and the tax that is due with it."""

from typing import NamedTuple, TypedDict

import numpy as np

from aftertax.core.finance.debt import DebtYear
from aftertax.core.finance.depreciation import annuity
from aftertax.core.finance.discounting.timeline import discount
from aftertax.core.models.investment.plant import Operations
from aftertax.core.models.investment.taxes import ROUNDING, Regime, Taxed, from_year_0
from aftertax.core.numerics.arrays import Array, anywhere, as_array, choose, filled, row_numbers
from aftertax.core.numerics.outcome import Outcome
from aftertax.core.numerics.solver import Root

TOLERANCE, MOST_ROUNDS = 1e-12, 400


class LoanInputs(TypedDict, total=False):
    """The fields of a request's loan, each after `loan_`."""

    loan_amount: Array
    loan_debt_share: Array
    loan_cover_ratio: Array
    loan_largest_debt_share: Array
    loan_rate: Array
    loan_years: int
    loan_repayment: str
    loan_cover_basis: str


class Plan(NamedTuple):
    """A loan of one size, with a row for each year from 0."""

    debt: Array
    years: DebtYear
    service: Array
    covered_service: Array
    """The service without a bullet's principal."""


class Financed(NamedTuple):
    plan: Plan
    taxed: Taxed
    cash: Array
    """The cash that covers debt service."""

    @property
    def flows_to_equity(self) -> Array:
        return self.taxed.cash_flows(self.plan.years.drawn - self.plan.service)


class Loan:
    def __init__(self, given: LoanInputs, operations: Operations) -> None:
        self.given, self.operations, self.rate = given, operations, given["loan_rate"]
        plant, built = operations.plant, operations.plant.construction_years
        self.cost, self.repaying = plant.construction_cost, slice(built + 1, built + 1 + given["loan_years"])
        self.after_tax = given["loan_cover_basis"] == "after_tax"
        self.is_building = row_numbers(plant.capex) <= built
        self.drawn_shares = np.where(self.is_building, plant.capex / self.cost, 0.0)
        self.unit_balances = np.zeros_like(plant.capex)
        """The balances during construction, for each unit borrowed."""
        owed = filled(self.cost, 0.0)
        for year in range(built + 1):
            owed = DebtYear.accrue(owed, rate=0.0, added_rate=self.rate).draw(self.drawn_shares[year]).closing
            self.unit_balances[year] = owed
        self.owed_per_unit = owed

    def require_within_cost(self, outcome: Outcome) -> None:
        outcome.refuse(
            "invalid_input",
            self.cost == 0,
            "loan",
            "The loan is drawn in step with the construction cost, but nothing is paid for by year {year:number}. "
            "Raise `construction_years` to the last year in which the loan is drawn.",
            year=self.operations.plant.construction_years,
        )
        if (amount := self.given.get("loan_amount")) is not None:
            outcome.refuse(
                "invalid_input",
                amount > self.cost * (1 + ROUNDING),
                "loan.amount",
                "`loan.amount` is {amount:money}, which is more than the construction cost of {cost:money}. Lower it, "
                "or raise `construction_years` if the loan also pays for later assets.",
                amount=amount,
                cost=self.cost,
            )

    def finance(self, outcome: Outcome, regime: Regime, unknown: str) -> Financed:
        """`unknown` names the solver, which only a loan that is sculpted after tax needs."""
        if "loan_cover_ratio" not in self.given:
            plan = self._scheduled()
        elif not self.after_tax:
            plan = self._sculpted(self.operations.ebitda)
        else:
            return self._sculpted_after_tax(outcome, regime, unknown)
        taxed = regime.assess(self.operations, plan.years.interest)
        return Financed(plan, taxed, self._cash(regime, taxed))

    def _cash(self, regime: Regime, taxed: Taxed) -> Array:
        """A lender does not count on refunds, on credits that are paid out, or on salvage."""
        cash = self.operations.ebitda
        if self.after_tax:
            cash = self.operations.cash - (np.maximum(taxed.tax, 0.0) - (0.0 if regime.pays_credits else taxed.credits))
        return np.where(abs(cash) < ROUNDING * self.operations.gross, 0.0, cash)

    def _scheduled(self) -> Plan:
        given, term = self.given, self.given["loan_years"]
        debt = given["loan_amount"] if "loan_amount" in given else given["loan_debt_share"] * self.cost
        payments_left = term - 1 - row_numbers(self.unit_balances[self.repaying])
        if given["loan_repayment"] == "annuity":
            shares_left = annuity(payments_left, self.rate) / annuity(term, self.rate)
        else:
            shares_left = np.sign(payments_left) if given["loan_repayment"] == "bullet" else payments_left / term
        years = self._rolled(debt, debt * self.owed_per_unit * shares_left)
        service = years.service
        return Plan(debt, years, service, years.cash_interest if given["loan_repayment"] == "bullet" else service)

    def _sculpted(self, cash: Array) -> Plan:
        """The balance is always the present value of the payments still to come."""
        payments = np.maximum(cash[self.repaying], 0.0) / self.given["loan_cover_ratio"]
        balances = discount(payments, np.broadcast_to(self.rate, payments.shape), filled(self.cost, 0.0))
        supported, most = balances[0] / self.owed_per_unit, self.given["loan_largest_debt_share"] * self.cost
        scale, debt = choose(supported > most, most / supported, 1.0), choose(supported > most, most, supported)
        service = np.zeros_like(cash)
        service[self.repaying] = scale * payments
        return Plan(debt, self._rolled(debt, scale * balances[1:]), service, service)

    def _sculpted_after_tax(self, outcome: Outcome, regime: Regime, unknown: str) -> Financed:
        """Interest lowers the tax, which raises the cash, the loan and so the interest. Starting from no interest, each
        round shrinks the error by a factor of about the tax rate over the cover ratio, or less."""
        interest, rounds = np.zeros_like(self.unit_balances), filled(self.cost, 0.0)
        least_size = 1e-3 * self.rate * self.operations.gross[self.repaying].max(axis=0) + np.finfo(float).tiny
        for _ in range(MOST_ROUNDS):
            taxed = regime.assess(self.operations, interest)
            plan = self._sculpted(cash := self._cash(regime, taxed))
            charged = plan.years.interest
            residual = abs(charged - interest).max(axis=0) / (charged.max(axis=0) + least_size)
            if not anywhere(unsettled := residual > TOLERANCE):
                break
            interest, rounds = np.where(unsettled, charged, interest), rounds + unsettled
        threshold = as_array(regime.rules.interest.interest_threshold)
        if regime.rules.interest.interest_cap is not None:
            outcome.refuse(
                "no_solution",
                unsettled & (threshold > 0),
                "interest_threshold",
                "No sculpted loan fits. In some year, interest below `interest_threshold` leaves cash for a loan whose "
                "interest is above it, and interest above it leaves cash only for one whose interest is below. Change "
                "`loan.cover_ratio` a little, or cap the loan with `loan.largest_debt_share`.",
            )
        ends = interest.min(axis=0), interest.max(axis=0)
        outcome.solved(
            unknown, Root(interest, "fixed_point", residual <= TOLERANCE, rounds, residual, TOLERANCE, *ends)
        )
        return Financed(plan, taxed, cash)

    def _rolled(self, debt: Array, balances: Array) -> DebtYear:
        """All years at once, from the balance that each year of repayment is to leave."""
        closing = debt * self.unit_balances
        closing[self.repaying] = balances
        opening, added_rate = from_year_0(closing[:-1]), self.rate * self.is_building
        years = DebtYear.accrue(opening, rate=self.rate - added_rate, added_rate=added_rate)
        return years.draw(debt * self.drawn_shares).repay(np.where(self.is_building, 0.0, opening - closing))
