"""A company valued from two tax ledgers, one without its debt and one with it, and no formula for a WACC.

Every year is written out, the run-off's too. Debt tied to value is found by valuing the company again until its debt
stops changing. A result that does not apply to the request, or cannot be read off the values, is left out.
"""

from tests.derivations.company_ledger import TaxYear, from_empty_balances, ledger
from tests.derivations.company_lines import Drivers
from tests.derivations.numerics import Inputs, Real, Stream, linear_root, mp, present_value, root
from tests.derivations.options import taxed_base

DEFAULTS = {
    "timing": "end_of_year",
    "year_remaining": 1,
    "failure_probability": 0,
    "failure_recovery": 0,
    "cash": 0,
    "non_operating_assets": 0,
    "other_claims": 0,
    "option_method": "treasury_stock",
}
WITHOUT_DEBT = {"opening_disallowed_interest": 0, "interest_cap": None}
WITHOUT_LIMITS = {"loss_offset": "refund", "interest_cap": None}


class Company:
    """Yearly lists start at year 1. Lists of values and debts start today, so entry t is at the end of year t."""

    def __init__(self, request: dict) -> None:
        self.request, self.given = request, Inputs(request, **DEFAULTS)
        drivers = Drivers(request)
        self.length, self.years = drivers.length, drivers.years()
        self.growth = self.given.terminal_growth
        self.sale = self.given.exit_multiple * self.years[-1].ebitda if self.growth is None else None
        self.unlevered_ledger = self.taxes(request | WITHOUT_DEBT, [mp.zero] * len(self.years))
        self.flows = [
            year.ebit - record["tax"] - year.net_investment
            for year, record in zip(self.years, self.unlevered_ledger, strict=True)
        ]

    def taxes(self, rules: dict, interest: list[Real]) -> list[dict]:
        """The ledger of every year. The one that grows for ever starts from empty balances."""
        rows = [TaxYear(y.ebit, y.ebitda, y.tax_rate, paid) for y, paid in zip(self.years, interest, strict=True)]
        if self.growth is None:
            return ledger(rules, rows)
        return [*ledger(rules, rows[:-1]), from_empty_balances(rules, rows[-1])]

    def terminal_cash_flow(self) -> Real:
        year = self.years[self.length]
        record = from_empty_balances(self.request | WITHOUT_DEBT, TaxYear(year.ebit, year.ebitda, year.tax_rate))
        return year.ebit - record["tax"] - year.net_investment

    def values(self, worth: list[Real], rates: list[Real], sale: Real) -> list[Real]:
        """Values at every date, from what each year's amount is worth at the start of that year."""
        if self.growth is None:
            values = [sale]
        else:
            *worth, steady = worth
            values = [steady + present_value(Stream(steady * (1 + self.growth), self.growth), rates[-1])]
        for year in reversed(range(len(worth))):
            values.insert(0, worth[year] + values[0] / (1 + rates[year]) ** self.span(year + 1))
        return values

    def span(self, year: int) -> Real:
        return self.given.year_remaining if year == 1 else mp.one

    def wait(self, year: int) -> Real:
        """From the start of a year, or from today, to that year's flow."""
        return self.span(year) / 2 if self.given.timing == "mid_year" else self.span(year)

    def flow_values(self) -> list[Real]:
        """What the free cash flows and any sale are worth, at the user's own rates or else at the unlevered rate."""
        rates = [self.given.unlevered_rate if year.discount_rate is None else year.discount_rate for year in self.years]
        worth = [
            self.span(year) * flow / (1 + rate) ** self.wait(year)
            for year, (flow, rate) in enumerate(zip(self.flows, rates, strict=True), 1)
        ]
        return self.values(worth, rates, self.sale)

    def levered_ledger(self, debts: list[Real]) -> list[dict]:
        records = self.taxes(self.request, [self.given.cost_of_debt * debt for debt in debts[: len(self.years)]])
        return [
            record | {"tax_shield": unlevered["tax"] - record["tax"]}
            for record, unlevered in zip(records, self.unlevered_ledger, strict=True)
        ]

    def shield_values(self, debts: list[Real]) -> list[Real]:
        """A shield is as safe as the debt once that debt is decided, and as risky as the company until then."""
        on_debt, on_assets = self.given.cost_of_debt, self.given.unlevered_rate
        in_its_year, earlier = {
            "fixed_debt": (on_debt, on_debt),
            "constant_leverage": (on_debt, on_assets),
            "continuous_leverage": (on_assets, on_assets),
        }[self.given.debt_policy]
        worth = [record["tax_shield"] / (1 + in_its_year) for record in self.levered_ledger(debts)]
        return self.values(worth, [earlier] * len(worth), mp.zero)

    def levered_values(self, debts: list[Real] | None) -> list[Real]:
        if debts is None:
            return self.flow_values()
        return [flows + shields for flows, shields in zip(self.flow_values(), self.shield_values(debts), strict=True)]

    def debts(self) -> list[Real] | None:
        given = self.given
        if given.unlevered_rate is None:
            return None
        if given.debt_schedule:
            debts = [mp.mpf(debt) for debt in given.debt_schedule]
            while len(debts) < len(self.years):
                debts.append(debts[-1] * (1 + self.growth))
            return debts
        debts = [given.debt_to_value * max(value, 0) for value in self.flow_values()]
        for _ in range(2000):
            before, debts = debts, [given.debt_to_value * max(value, 0) for value in self.levered_values(debts)]
            if all(abs(new - old) <= 1e-15 * new for new, old in zip(debts, before, strict=True)):
                return debts
        raise ArithmeticError("the debt did not settle")

    def waccs(self, values: list[Real]) -> list[Real]:
        """For years 1 to T. Under a plan, each is the return from one date's value to the next."""
        if self.given.unlevered_rate is None:
            return [year.discount_rate for year in self.years[: self.length]]
        returns = [(self.flows[t] + values[t + 1]) / values[t] if values[t] else 0 for t in range(self.length)]
        return [gross - 1 if gross > 0 else None for gross in returns]

    def implied_growth(self, rate: Real) -> Real:
        """The growth at which year T's flow, growing for ever at its usual time of year, is worth the sale."""
        if rate is None or self.flows[-1] <= 0 or self.sale <= 0:
            return None
        flow = self.flows[-1] * (1 + rate) ** (1 - self.wait(2))
        return linear_root(lambda growth: flow * (1 + growth) - self.sale * (rate - growth))


def call(given: Inputs, option: dict, share: Real) -> Real:
    """Black and Scholes. A call on a share that is worth nothing is worth nothing."""
    strike = option["strike"] / (1 + given.risk_free_rate) ** option["years"]
    volatility = given.option_volatility * mp.sqrt(option["years"])
    return taxed_base(share, strike, volatility) if share > 0 and volatility > 0 else max(share - strike, 0)


def value_per_share(given: Inputs, equity: Real) -> Real:
    options, shares, price = given.options or [], given.shares, given.share_price
    diluted = shares + sum(option["count"] for option in options)

    def exercised(share: Real) -> Real:
        return mp.fsum(option["count"] * max(share - option["strike"], 0) for option in options)

    def calls(share: Real) -> Real:
        return mp.fsum(option["count"] * call(given, option, share) for option in options)

    if not options:
        return equity / shares
    if given.option_method == "black_scholes":
        if price is None:
            return (equity - calls(equity / diluted)) / shares
        share = root(lambda share: shares * price + calls(share) - diluted * share, 0, 2 * price)
        return (equity - calls(share)) / shares
    if price is not None:
        return equity / (shares + exercised(price) / price)
    if equity <= 0:
        return equity / shares
    return root(lambda share: shares * share + exercised(share) - equity, 0, 2 * equity / shares)


def bridge(given: Inputs, going_concern: Real) -> dict:
    proceeds = given.failure_recovery * going_concern if given.failure_proceeds is None else given.failure_proceeds
    levered = (1 - given.failure_probability) * going_concern + given.failure_probability * proceeds
    owed = given.debt_schedule[0] if given.existing_debt is None else given.existing_debt
    equity = levered + given.cash + given.non_operating_assets - owed - given.other_claims
    results = {"going_concern_value": going_concern, "levered_value": levered, "equity_value": equity}
    if given.shares:
        results["value_per_share"] = value_per_share(given, equity)
    if given.options:
        results["option_value"] = equity - given.shares * results["value_per_share"]
    return results


def yearly_records(company: Company, debts: list[Real] | None, waccs: list[Real]) -> tuple[list[dict], Real]:
    """Years 1 to T, and today's price of one unit at the end of year T. A part year's lines are the whole year's."""
    levered = None if debts is None else company.levered_ledger(debts)
    records, price = [], mp.one
    for index, wacc in enumerate(waccs):
        year, lines, unlevered = index + 1, company.years[index], company.unlevered_ledger[index]
        record = {name: getattr(lines, name) for name in ("revenue", "ebitda", "ebit", "net_investment")}
        record |= {"year": year, "unlevered_tax": unlevered["tax"], "free_cash_flow": company.flows[index]}
        record |= levered[index] if levered else {name: unlevered[name] for name in ("loss_carried", "tax")}
        if wacc is None or price is None:
            price = None
        else:
            record["discount_factor"] = price / (1 + wacc) ** company.wait(year)
            record["present_value"] = company.span(year) * company.flows[index] * record["discount_factor"]
            price /= (1 + wacc) ** company.span(year)
        records.append(record | {"wacc": wacc})
    return records, price


def known(record: dict) -> dict:
    return {name: float(value) for name, value in record.items() if value is not None}


def derive(request: dict) -> dict:
    company = Company(request)
    debts = company.debts()
    values = company.levered_values(debts)
    value, horizon, waccs = values[0], values[company.length], company.waccs(values)
    years, horizon_price = yearly_records(company, debts, waccs)
    results = bridge(company.given, value) | {"horizon_value": horizon}
    results["tax_limits_cost"] = Company(request | WITHOUT_LIMITS).levered_values(debts)[0] - value
    if value > 0 and horizon_price is not None:
        results["terminal_share"] = horizon * horizon_price / value
    if company.growth is None:
        results["implied_terminal_growth"] = company.implied_growth(waccs[-1])
    else:
        results["terminal_cash_flow"] = company.terminal_cash_flow()
        if (years[-1]["ebitda"] or 0) > 0:
            results["implied_exit_multiple"] = horizon / years[-1]["ebitda"]
    if debts is not None:
        results |= {f"value_by_{method}": value for method in ("apv", "wacc", "flow_to_equity", "capital_cash_flow")}
        results |= {"unlevered_value": company.flow_values()[0], "tax_shield_value": company.shield_values(debts)[0]}
        results["debt"] = debts[0]
    return known(results) | {"years": [known(record) for record in years]}
