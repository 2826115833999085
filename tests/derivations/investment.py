"""An investment as its bookkeeper would see it: one year after another, each asset with an account of its own.

A loan is only ever rolled forwards. A level payment, or a sculpted loan's size, is the one that leaves nothing owing.
"""

from tests.derivations import company_ledger
from tests.derivations.allowance import write_downs
from tests.derivations.numerics import Inputs, Real, as_results, linear_root, mp, root

DEFAULTS = company_ledger.DEFAULTS | {
    "construction_years": 0,
    "volume": 0,
    "volume_growth": 0,
    "price_growth": 0,
    "fixed_cost": 0,
    "unit_cost": 0,
    "cost_growth": 0,
    "cost_share": 0,
    "working_capital_share": 0,
    "production_credit": 0,
    "production_credit_years": 10,
    "credit_use": "against_tax",
}
NO_LIMITS = {"loss_offset": "refund", "opening_loss_limit": None, "interest_cap": None}
LINES = ("revenue", "ebitda", "capex", "tax_depreciation", "salvage", "working_capital", "credits_earned")


def operations(given: Inputs) -> list[dict]:
    """The lines before tax, for the years 0 to T."""
    built, end = int(given.construction_years), int(given.construction_years + given.years)
    years = [dict.fromkeys(LINES, mp.zero) for _ in range(end + 1)]
    volume, price, index = given.volume, given.price, mp.one
    for age, year in enumerate(years[built + 1 :]):
        sold = given.volume_forecast[age] if given.volume_forecast else volume
        if given.revenue_forecast:
            year["revenue"] = mp.mpf(given.revenue_forecast[age])
        else:
            year["revenue"] = mp.mpf(sold) * (given.price_forecast[age] if given.price_forecast else price)
        cost = index * (given.fixed_cost + given.unit_cost * sold) + given.cost_share * year["revenue"]
        year["ebitda"] = year["revenue"] - cost - (given.cost_forecast[age] if given.cost_forecast else 0)
        years[built + age]["working_capital"] = given.working_capital_share * year["revenue"]
        if age < given.production_credit_years:
            year["credits_earned"] += given.production_credit * sold
        volume, index = volume * (1 + given.volume_growth), index * (1 + given.cost_growth)
        price = price and price * (1 + given.price_growth)

    for terms in given.assets:
        asset = Inputs(terms, year=0, bonus=0, credit=0, basis_reduction=0, salvage=0, risk_free_rate=0)
        first = max(int(asset.year), built) + 1
        years[int(asset.year)]["capex"] += asset.cost
        years[first]["credits_earned"] += asset.credit * asset.cost
        left = basis = asset.cost - asset.cost * asset.credit * asset.basis_reduction
        shares = [(1 - asset.bonus) * share for share in ([0] if asset.method == "none" else write_downs(asset))]
        shares[0] += asset.bonus
        for year, share in zip(years[first:], shares, strict=False):
            year["tax_depreciation"] += basis * share
            left -= basis * share
        years[end]["tax_depreciation"] += max(left, 0)
        years[end]["salvage"] += asset.salvage
    return years


class Taxman:
    """Takes one year at a time, and keeps the credits that it could not use."""

    def __init__(self, rules: Inputs) -> None:
        self.rules, self.credits = rules, mp.zero
        self.interest, self.losses = company_ledger.Interest(rules), company_ledger.Losses(rules)
        self.pays_credits = rules.credit_use == "cash" or rules.loss_offset == "refund"

    def assess(self, number: int, year: dict, interest: Real) -> tuple[Real, Real]:
        """The tax before credits, and the credits that count this year."""
        if number == 0:
            return mp.zero, mp.zero
        ebit = year["ebitda"] + year["salvage"] - year["tax_depreciation"]
        taxed = company_ledger.TaxYear(ebit, year["ebitda"], self.rules.tax_rate, interest)
        tax = taxed.tax_rate * self.losses.taxable(number, taxed, ebit - self.interest.deduct(number, taxed))
        self.credits += year["credits_earned"]
        used = self.credits if self.pays_credits else min(self.credits, max(tax, 0))
        self.credits -= used
        return tax, used


def cash_from_operations(years: list[dict], number: int) -> Real:
    held = years[number - 1]["working_capital"] if number else 0
    return years[number]["ebitda"] - years[number]["capex"] - years[number]["working_capital"] + held


def without_loan(request: dict) -> list[dict]:
    given = Inputs(request | {"interest_cap": None, "opening_disallowed_interest": 0}, **DEFAULTS)
    years, taxman = operations(given), Taxman(given)
    for number, year in enumerate(years):
        year["unlevered_tax"], year["unlevered_credits"] = tax, credits = taxman.assess(number, year, 0)
        year["free_cash_flow"] = cash_from_operations(years, number) + year["salvage"] - tax + credits
    return years


def roll(given: Inputs, loan: Inputs, years: list[dict], debt: Real, payment) -> list[dict]:
    """`payment` gives a repayment year's service from its age, its opening balance and its cash."""
    built, taxman, owed, records = int(given.construction_years), Taxman(given), mp.zero, []
    cost = mp.fsum(year["capex"] for year in years[: built + 1])
    for number, year in enumerate(years):
        interest = loan.rate * owed if number <= built + loan.years else mp.zero
        tax, credits = taxman.assess(number, year, interest)
        cash = year["ebitda"]
        if loan.cover_basis == "after_tax":
            cash = cash_from_operations(years, number) - max(tax, 0) + (0 if taxman.pays_credits else credits)
        drawn = debt * year["capex"] / cost if number <= built else mp.zero
        service = payment(number - built, owed, cash) if built < number <= built + loan.years else mp.zero
        covered = interest if service and loan.repayment == "bullet" else service
        owed += drawn + interest - service
        flow = cash_from_operations(years, number) + year["salvage"] - tax + credits + drawn - service
        records.append(
            {
                "debt_drawn": drawn,
                "interest": interest,
                "tax": tax,
                "credits": credits,
                "debt_service": service,
                "closing_debt": owed,
                "cover": cash / covered if covered > 1e-20 else None,
                "flow_to_equity": flow,
            }
        )
    return records


def with_loan(request: dict) -> tuple[Real, list[dict]]:
    given = Inputs(request, **DEFAULTS)
    loan, years = Inputs(given.loan, cover_basis="after_tax", largest_debt_share=1), operations(given)
    cost = mp.fsum(year["capex"] for year in years[: int(given.construction_years) + 1])

    def owing(debt, payment):
        return roll(given, loan, years, debt, payment)[-1]["closing_debt"]

    def sculpted(scale):
        return lambda _, __, cash: scale * max(cash, 0) / loan.cover_ratio

    def level(amount):
        return lambda *_: amount

    def equal_principal(age, owed, _):
        return loan.rate * owed + owed / (loan.years - age + 1)

    def bullet(age, owed, _):
        return loan.rate * owed + (owed if age == loan.years else 0)

    if loan.cover_ratio is None:
        debt = loan.debt_share * cost if loan.amount is None else loan.amount
        payment = {"equal_principal": equal_principal, "bullet": bullet}.get(loan.repayment)
        payment = payment or level(linear_root(lambda amount: owing(debt, level(amount))))
    elif owing(debt := loan.largest_debt_share * cost, sculpted(1)) < 0:
        payment = sculpted(root(lambda scale: owing(debt, sculpted(scale)), 0, 1))
    elif owing(0, payment := sculpted(1)) < 0:
        debt = root(lambda amount: owing(amount, payment), 0, debt)
    else:
        debt = mp.zero
    return debt, roll(given, loan, years, debt, payment)


def value(years: list[dict], line: str, rate: float) -> Real:
    return mp.fsum(year[line] / (1 + mp.mpf(rate)) ** number for number, year in enumerate(years))


def npv(request: dict) -> Real:
    return value(without_loan(request), "free_cash_flow", request["discount_rate"])


def derive(request: dict) -> dict:
    """All but the rates of return, the paybacks and the break-even price, which are tested by what they promise."""
    years, results = without_loan(request), {"npv": npv(request), "npv_by_parts": None}
    results["tax_limits_cost"] = npv(request | NO_LIMITS) - results["npv"]
    if request.get("loss_offset") == "refund" and "risk_free_rate" in request:
        safe, risky = (value(years, "tax_depreciation", request[name]) for name in ("risk_free_rate", "discount_rate"))
        results["npv_by_parts"] = results["npv"] + request["tax_rate"] * (safe - risky)
    if "loan" in request:
        results["debt"], financed = with_loan(request)
        years = [year | more for year, more in zip(years, financed, strict=True)]
        results["lowest_cover"] = min((year["cover"] for year in years if year["cover"] is not None), default=None)
        if "cost_of_equity" in request:
            results["equity_npv"] = value(years, "flow_to_equity", request["cost_of_equity"])
    return as_results(**results) | {"years": [as_results(year=number, **year) for number, year in enumerate(years)]}
