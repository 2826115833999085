"""A buyout as a spreadsheet with iteration switched on: every closing balance is guessed, and guessed again."""

from tests.derivations.company_ledger import TaxYear, ledger
from tests.derivations.company_lines import Drivers
from tests.derivations.numerics import Inputs, as_results, mp

SETTLED = mp.mpf("1e-16")
NO_LIMITS = ("interest_cap", "opening_loss_limit", "carry_forward_years")


class Deal:
    def __init__(self, request: dict) -> None:
        self.request = request
        self.given = given = Inputs(request, fees=0, sweep_share=1, interest_on="opening")
        drivers = Drivers(request | {"tranches": None})
        self.lines = drivers.years()
        self.tax_years = [
            TaxYear(drivers.tax_ebit(number, year), year.ebitda, year.tax_rate)
            for number, year in enumerate(self.lines, 1)
        ]
        self.tranches = [Inputs(tranche, pik_rate=0, amortisation=0, swept=False) for tranche in request["tranches"]]
        self.amounts = [
            tranche.debt_to_ebitda * given.ebitda if tranche.amount is None else tranche.amount
            for tranche in self.tranches
        ]
        self.price = given.purchase_price or given.entry_multiple * given.ebitda
        self.revolver_rate = self.tranches[0].rate if given.revolver_rate is None else given.revolver_rate
        self.sale = given.exit_multiple * self.lines[-1].ebitda
        self.equity = self.price + given.fees - mp.fsum(self.amounts)

        self.years, self.movements, self.interest = [], [], []
        balances, cash = [*self.amounts, mp.zero], mp.zero
        for _ in self.lines:
            closing, guess = balances, None
            while guess is None or max(abs(a - b) for a, b in zip(closing, guess, strict=True)) > SETTLED:
                guess = closing
                year, loans = self.one_pass(balances, guess, cash)
                closing = [loan["closing_debt"] for loan in loans]
            balances, cash = closing, year["closing_cash"]
            self.years.append(year)
            self.movements.append(loans)
            self.interest.append(year["cash_interest"] + year["pik_interest"])
        self.exit_equity = max(self.sale - mp.fsum(balances) + cash, mp.zero)
        self.irr = mp.root(self.exit_equity / self.equity, len(self.lines)) - 1

    def one_pass(self, opening: list, guess: list, cash) -> tuple[dict, list[dict]]:
        """The revolver is the last of the balances."""
        number, given = len(self.years), self.given
        rates = [(tranche.rate, tranche.pik_rate) for tranche in self.tranches] + [(self.revolver_rate, 0)]
        loans = []
        for start, end, (rate, in_kind) in zip(opening, guess, rates, strict=True):
            base = (start + end) / 2 if given.interest_on == "average" else start
            loan = {"opening_debt": start, "cash_interest": rate * base, "pik_interest": in_kind * base}
            loans.append(loan | {"drawn": 0, "amortisation": 0, "sweep": 0, "closing_debt": start + in_kind * base})
        paid, added = (mp.fsum(loan[name] for loan in loans) for name in ("cash_interest", "pik_interest"))
        so_far = zip(self.tax_years, [*self.interest, paid + added], strict=False)
        taxes = ledger(self.request, [year._replace(interest=interest) for year, interest in so_far])[-1]

        def pay(loan: dict, kind: str, most):
            loan[kind] = min(most, loan["closing_debt"])
            loan["closing_debt"] -= loan[kind]
            return loan[kind]

        lines, revolver = self.lines[number], loans[-1]
        left = lines.ebit - lines.net_investment - taxes["tax"] - paid
        for loan, tranche, amount in zip(loans, self.tranches, self.amounts, strict=False):
            left -= pay(loan, "amortisation", tranche.amortisation * amount)
        if left < 0:
            revolver["drawn"] = max(-left - cash, 0)
            revolver["closing_debt"] += revolver["drawn"]
            left += revolver["drawn"]
        else:
            left -= pay(revolver, "sweep", left)
            to_sweep = given.sweep_share * left
            for loan, tranche in zip(loans, self.tranches, strict=False):
                if tranche.swept:
                    taken = pay(loan, "sweep", to_sweep)
                    to_sweep, left = to_sweep - taken, left - taken
        debt = mp.fsum(loan["closing_debt"] for loan in loans)
        year = {name: taxes[name] for name in ("interest_deducted", "disallowed_interest", "loss_carried", "tax")}
        year |= {"ebitda": lines.ebitda, "cash_interest": paid, "pik_interest": added}
        year |= {"closing_debt": debt, "closing_cash": cash + left}
        year["debt_to_ebitda"] = debt / lines.ebitda if lines.ebitda > 0 else None
        year["interest_cover"] = lines.ebitda / paid if paid > 0 else None
        return year, loans


def derive(request: dict) -> dict:
    deal = Deal(request)
    given, length = deal.given, len(deal.lines)
    unlimited = {name: value for name, value in request.items() if name not in NO_LIMITS} | {"loss_offset": "refund"}
    results = {
        "sponsor_equity": deal.equity,
        "exit_equity": deal.exit_equity,
        "money_multiple": deal.exit_equity / deal.equity,
        "equity_irr": deal.irr,
        "equity_irr_full_offset": Deal(unlimited).irr,
    }
    if given.target_irr is not None:
        cheque = deal.exit_equity / (1 + given.target_irr) ** length
        price = deal.price + cheque - deal.equity
        results["highest_price"] = price if cheque > 0 and price > 0 else None
    if given.unlevered_rate is not None:
        alone = ledger(request | {"opening_disallowed_interest": 0}, deal.tax_years)
        value, shields = deal.sale / (1 + given.unlevered_rate) ** length, mp.zero
        for number, (lines, without, year) in enumerate(zip(deal.lines, alone, deal.years, strict=True), 1):
            value += (lines.ebit - lines.net_investment - without["tax"]) / (1 + given.unlevered_rate) ** number
            shields += (without["tax"] - year["tax"]) / (1 + given.unlevered_rate) ** number
        results |= {"unlevered_value": value, "tax_shield_value": shields}
        results["npv"] = value + shields - deal.price - given.fees
    by_tranche = [loan for loans in zip(*deal.movements, strict=True) for loan in loans]
    return as_results(**results) | {
        "years": [as_results(**year) for year in deal.years],
        "tranche_years": [as_results(**loan) for loan in by_tranche],
    }
