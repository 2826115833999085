"""A company valued from two tax ledgers, one without its debt and one with it, and no formula for a WACC.

Every year is written out, the run-off's too. Debt tied to value is found by valuing the company again until its debt
stops changing. A result that does not apply to the request, or cannot be read off the values, is left out.
"""

from functools import cached_property
from itertools import pairwise

from tests.derivations.company_ledger import TaxYear, from_empty_balances, ledger
from tests.derivations.company_lines import Drivers, Year, first_given, grown, implied_return, times
from tests.derivations.numerics import Inputs, Real, Stream, linear_root, mp, present_value, root
from tests.derivations.options import taxed_base

DEFAULTS = {
    "timing": "end_of_year",
    "year_remaining": 1,
    "failure_probability": 0,
    "failure_recovery": 0,
    "limited_liability": True,
    "cash": 0,
    "non_operating_assets": 0,
    "other_claims": 0,
    "option_method": "treasury_stock",
}
WITHOUT_DEBT = {"opening_disallowed_interest": 0, "interest_cap": None}
WITHOUT_LIMITS = {"loss_offset": "refund", "interest_cap": None, "opening_loss_limit": None}
NEGLIGIBLE_SHARE = mp.mpf("1e-16")


def tax_year(lines: Year, scale: Real, interest: Real = mp.zero) -> TaxYear:
    """A year whose lines and yearly limits are all multiplied by the scale."""
    return TaxYear(scale * lines.ebit, times(lines.ebitda, scale), lines.tax_rate, interest, scale)


class Company:
    """The forecast, its dates and its tax without debt. Yearly lists start at year 1, and `dates` starts today.

    With a sale there are T years, and the sale has the last date. With growth the years run to the one after the steady
    year, which is sure to be a whole year after the flow before it, and which stands for all the rest.
    """

    def __init__(self, request: dict) -> None:
        self.request, self.given = request, Inputs(request, **DEFAULTS)
        drivers = Drivers(request)
        self.length, self.years, self.growth = drivers.length, drivers.years(), self.given.terminal_growth
        self.sale = self.given.exit_multiple * self.years[-1].ebitda if self.growth is None else None
        self.ledger_years = [
            tax_year(lines._replace(ebit=drivers.tax_ebit(year, lines)), self.part(year))
            for year, lines in enumerate(self.years if self.growth is None else self.years[:-1], 1)
        ]
        self.steady_years = []
        if self.growth is not None:
            self.steady_years = [tax_year(self.years[-1], scale) for scale in (mp.one, 1 + self.growth)]
            self.years.append(grown(self.years[-1], 1 + self.growth))
        self.dates = [mp.zero] + [self.end(year - 1) + self.wait(year) for year in range(1, len(self.years) + 1)]
        if self.growth is None:
            self.dates.append(self.end(self.length))
        self.unlevered_ledger = self.taxes(request | WITHOUT_DEBT, [mp.zero] * len(self.years))
        self.flows = [
            self.part(year) * (lines.ebit - lines.net_investment) - record["tax"]
            for year, (lines, record) in enumerate(zip(self.years, self.unlevered_ledger, strict=True), 1)
        ]

    def part(self, year: int) -> Real:
        return self.given.year_remaining if year == 1 else mp.one

    def end(self, year: int) -> Real:
        """From today to the end of a year. Year 0 ends today."""
        return self.given.year_remaining + (year - 1) if year else mp.zero

    def wait(self, year: int) -> Real:
        """From the start of a year, or from today, to that year's flow."""
        return self.part(year) / 2 if self.given.timing == "mid_year" else self.part(year)

    def taxes(self, rules: dict, interest: list[Real]) -> list[dict]:
        """The ledger of every year. From the steady year on, each starts from empty balances."""
        years = self.ledger_years + self.steady_years
        rows = [year._replace(interest=paid) for year, paid in zip(years, interest, strict=True)]
        count = len(self.ledger_years)
        return ledger(rules, rows[:count]) + [from_empty_balances(rules, row) for row in rows[count:]]

    def fully_taxed_flow(self, lines: Year) -> Real:
        """A whole year's free cash flow, taxed on the accounts' EBIT and with no earlier balances."""
        record = from_empty_balances(self.request | WITHOUT_DEBT, tax_year(lines, mp.one))
        return lines.ebit - record["tax"] - lines.net_investment

    def implied_growth(self, rate: Real) -> Real:
        """The growth at which year T's flow, growing for ever at its usual time of year, is worth the sale."""
        flow = self.fully_taxed_flow(self.years[-1])
        if rate is None or flow <= 0 or self.sale <= 0:
            return None
        flow *= (1 + rate) ** (1 - self.wait(2))
        return linear_root(lambda growth: flow * (1 + growth) - self.sale * (rate - growth))

    def values_at_own_rates(self) -> list[Real]:
        """The value today and at each year's end. Each rate runs over its calendar year."""
        rates = [lines.discount_rate for lines in self.years]
        if self.growth is None:
            values = [self.sale]
        else:
            next_flow = self.flows[-1] * (1 + self.growth) * (1 + rates[-1]) ** (1 - self.wait(2))
            values = [present_value(Stream(next_flow, self.growth), rates[-1])]
        for year in range(len(self.years), 0, -1):
            flow, factor = self.flows[year - 1], 1 + rates[year - 1]
            values.insert(0, flow / factor ** self.wait(year) + values[0] / factor ** self.part(year))
        return values


class Plan:
    """A company with its financing. A step runs from one date to the next, and may have no length before a sale.

    Values are listed by the date just after which they hold, and debts by the step over which they are owed.
    A shield is as safe as the debt once that debt is decided, and as risky as the company until then.
    """

    def __init__(self, company: Company) -> None:
        self.company, self.given = company, company.given
        given, dates = company.given, company.dates
        self.steps = [later - earlier for earlier, later in pairwise(dates)]
        self.rate_in_step, self.rate_before_step = {
            "fixed_debt": (given.cost_of_debt, given.cost_of_debt),
            "constant_leverage": (given.cost_of_debt, given.unlevered_rate),
            "continuous_leverage": (given.unlevered_rate, given.unlevered_rate),
        }[given.debt_policy]
        self.schedule, self.debt_growth = None, company.growth
        if given.debt_schedule:
            self.schedule = [mp.mpf(debt) for debt in given.debt_schedule]
            self.debt_growth = first_given(given.terminal_debt_growth, company.growth)
        elif given.debt is not None and given.debt_policy == "fixed_debt":
            self.schedule = [given.debt] * (company.length + 1)
            self.debt_growth = first_given(given.terminal_debt_growth, mp.zero)

    @cached_property
    def unlevered_values(self) -> list[Real]:
        company, rate = self.company, self.given.unlevered_rate
        if company.growth is None:
            amounts, values = [*company.flows, company.sale], [mp.zero]
        else:
            later_flows = Stream(company.flows[-1] * (1 + company.growth), company.growth)
            amounts, values = company.flows, [present_value(later_flows, rate)]
        for amount, step in zip(reversed(amounts), reversed(self.steps), strict=True):
            values.insert(0, (amount + values[0]) / (1 + rate) ** step)
        return values

    def interest(self, debts: list[Real]) -> list[Real]:
        """What is paid at the end of each step."""
        factor = 1 + self.given.cost_of_debt
        return [debt * (factor**step - 1) for debt, step in zip(debts, self.steps, strict=True)]

    def levered_ledger(self, debts: list[Real]) -> list[dict]:
        """Interest between the last flow and a sale joins year T's."""
        company, interest = self.company, self.interest(debts)
        if company.growth is None:
            interest[-2:] = [interest[-2] + interest[-1]]
        return [
            record | {"tax_shield": unlevered["tax"] - record["tax"]}
            for record, unlevered in zip(
                company.taxes(company.request, interest), company.unlevered_ledger, strict=True
            )
        ]

    def shields(self, debts: list[Real]) -> list[Real]:
        """The tax saved at the end of each step. Year T's flow and a sale share a saving as they share its interest."""
        shields = [record["tax_shield"] for record in self.levered_ledger(debts)]
        if self.company.growth is None:
            at_flow, at_sale = self.interest(debts)[-2:]
            share = at_sale / (at_flow + at_sale) if at_sale else 0
            shields[-1:] = [(1 - share) * shields[-1], share * shields[-1]]
        return shields

    def later_shields(self, interest: Real, shield: Real) -> Real:
        """What all shields after the last date are worth on that date, from the interest and the shield paid on it.

        Where debt grows with the company, so does the shield. Otherwise each year gets its own ledger, until its
        discounted interest is negligible, with enough digits to see that interest beside the profit.
        """
        company, rate = self.company, self.rate_before_step
        if company.growth is None or interest == 0:
            return mp.zero
        safer_in_step = (1 + rate) / (1 + self.rate_in_step)
        if self.debt_growth == company.growth:
            return safer_in_step * present_value(Stream(shield * (1 + company.growth), company.growth), rate)
        assert self.debt_growth < rate, "the sum diverges"
        count = int(mp.log(NEGLIGIBLE_SHARE, (1 + self.debt_growth) / (1 + rate))) + 1
        steady_year, total = company.years[len(company.ledger_years)], mp.zero
        with mp.extradps(int(count * abs(mp.log10((1 + company.growth) / (1 + self.debt_growth))))):
            scale, price = 1 + company.growth, mp.one
            for _ in range(count):
                scale *= 1 + company.growth
                interest *= 1 + self.debt_growth
                price /= 1 + rate
                without_debt = from_empty_balances(company.request | WITHOUT_DEBT, tax_year(steady_year, scale))
                with_debt = from_empty_balances(company.request, tax_year(steady_year, scale, interest))
                total += price * (without_debt["tax"] - with_debt["tax"])
        return safer_in_step * total

    def values(self, debts: list[Real]) -> list[Real]:
        """The unlevered value plus that of the shields, on every date."""
        shields = self.shields(debts)
        worth = [self.later_shields(self.interest(debts)[-1], shields[-1])]
        for shield, step in zip(reversed(shields), reversed(self.steps), strict=True):
            worth.insert(0, shield / (1 + self.rate_in_step) ** step + worth[0] / (1 + self.rate_before_step) ** step)
        return [unlevered + saved for unlevered, saved in zip(self.unlevered_values, worth, strict=True)]

    def debts_tied_to(self, values: list[Real]) -> list[Real]:
        """One share of every positive value: the given ratio, or else the one that gives today's debt."""
        given = self.given
        if given.debt is None:
            return [given.debt_to_value * max(value, 0) for value in values[:-1]]
        ratio = given.debt / max(values[0], given.debt) if given.debt else 0
        return [given.debt] + [ratio * max(value, 0) for value in values[1:-1]]

    def debts(self) -> list[Real]:
        if self.schedule:
            debts = list(self.schedule)
            for step in self.steps[self.company.length : -1]:
                debts.append(debts[-1] * (1 + self.debt_growth) ** step)
            return debts
        debts = self.debts_tied_to(self.unlevered_values)
        for _ in range(2000):
            values = self.values(debts)
            before, debts = debts, self.debts_tied_to(values)
            if all(abs(new - old) <= 1e-15 * new for new, old in zip(debts, before, strict=True)):
                assert not self.given.debt or self.given.debt <= values[0], "no ratio up to 1 gives that debt"
                return debts
        raise ArithmeticError("the debt did not settle")

    def wacc(self, year: int, values: list[Real]) -> Real:
        """The yearly return over the step that ends with a year's flow."""
        gross = (self.company.flows[year - 1] + values[year]) / values[year - 1] if values[year - 1] else 0
        return gross ** (1 / self.steps[year - 1]) - 1 if gross > 0 else None

    def year_end_value(self, year: int, values: list[Real]) -> Real:
        """The value just after a year's flow, carried to that year's end at the WACC of the step that it is in."""
        wait = self.company.end(year) - self.company.dates[year]
        if wait == 0:
            return values[year]
        wacc = self.wacc(year + 1, values)
        return None if wacc is None else values[year] * (1 + wacc) ** wait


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

    if not options or (equity <= 0 and (price is None or given.option_method == "treasury_stock")):
        return equity / shares
    if given.option_method == "damodaran":
        if price is None:
            return (equity - calls(equity / diluted)) / shares
        share = root(lambda share: shares * price + calls(share) - diluted * share, 0, 2 * price)
        return (equity - calls(share)) / shares
    if given.option_method == "black_scholes":
        if price is None:
            return root(lambda share: shares * share + calls(share) - equity, 0, 2 * equity / shares)
        return (equity - calls(price)) / shares
    if price is None:
        return root(lambda share: shares * share + exercised(share) - equity, 0, 2 * equity / shares)
    return equity / (shares + exercised(price) / price)


def bridge(given: Inputs, going_concern: Real, planned_debt: Real) -> dict:
    """Equity is the mean of what shareholders get if the company lives and if it fails."""
    proceeds = first_given(given.failure_proceeds, given.failure_recovery * going_concern)
    owed = first_given(given.existing_debt, planned_debt) + given.other_claims
    net_assets, chance = given.cash + given.non_operating_assets - owed, given.failure_probability
    unpaid = max(-(proceeds + net_assets), 0) if given.limited_liability else 0
    equity = (1 - chance) * (going_concern + net_assets) + chance * (proceeds + net_assets + unpaid)
    results = {
        "going_concern_value": going_concern,
        "levered_value": (1 - chance) * going_concern + chance * proceeds,
        "lenders_shortfall": chance * unpaid,
        "equity_value": equity,
    }
    if given.shares:
        results["value_per_share"] = value_per_share(given, equity)
    if given.options:
        results["option_value"] = equity - given.shares * results["value_per_share"]
    return results


def yearly_record(company: Company, year: int, discount_factor: Real) -> dict:
    """A part year's lines and tax are stated for a whole year, but its present value is that of the part."""
    lines, unlevered = company.years[year - 1], company.unlevered_ledger[year - 1]
    part = from_empty_balances(company.request | WITHOUT_DEBT, company.ledger_years[year - 1])
    full_tax = part["tax"] / company.part(year)
    tax = unlevered["tax"] + (1 - company.part(year)) * full_tax
    return {name: getattr(lines, name) for name in ("revenue", "ebitda", "ebit", "net_investment")} | {
        "year": year,
        "unlevered_tax": tax,
        "tax": tax,
        "loss_carried": unlevered["loss_carried"],
        "free_cash_flow": lines.ebit - tax - lines.net_investment,
        "discount_factor": discount_factor,
        "present_value": times(discount_factor, company.flows[year - 1]),
    }


def at_own_rates(company: Company) -> tuple[Real, dict, list[dict]]:
    """The going concern's value, the results that depend on the way of discounting, and years 1 to T."""
    values, records, price = company.values_at_own_rates(), [], mp.one
    for year in range(1, company.length + 1):
        wacc = company.years[year - 1].discount_rate
        record = yearly_record(company, year, price / (1 + wacc) ** company.wait(year))
        records.append(record | {"wacc": wacc, "opening_value": values[year - 1]})
        price /= (1 + wacc) ** company.part(year)
    results = {
        "horizon_value": values[company.length],
        "terminal_share": values[company.length] * price / values[0] if values[0] > 0 else None,
        "tax_limits_cost": Company(company.request | WITHOUT_LIMITS).values_at_own_rates()[0] - values[0],
    }
    return values[0], results, records


def under_plan(company: Company) -> tuple[Real, dict, list[dict]]:
    """As `at_own_rates`. A flow to equity is what is paid on the date of that year's flow, so none includes a sale."""
    plan, last = Plan(company), company.length
    debts = plan.debts()
    values, interest, shields = plan.values(debts), plan.interest(debts), plan.shields(debts)
    records, price = [], mp.one
    for year, levered in enumerate(plan.levered_ledger(debts)[:last], 1):
        wacc, borrowed = plan.wacc(year, values), debts[year] - debts[year - 1]
        price = None if wacc is None else times(price, (1 + wacc) ** -plan.steps[year - 1])
        record = yearly_record(company, year, price) | levered
        record |= {
            "tax": record["unlevered_tax"] - levered["tax_shield"],
            "wacc": wacc,
            "opening_value": plan.year_end_value(year - 1, values),
            "opening_debt": debts[year - 1],
            "flow_to_equity": company.flows[year - 1] - interest[year - 1] + shields[year - 1] + borrowed,
        }
        records.append(record)
    results = {f"value_by_{method}": values[0] for method in ("apv", "wacc", "flow_to_equity", "capital_cash_flow")}
    results |= {
        "horizon_value": company.sale if company.growth is None else plan.year_end_value(last, values),
        "terminal_share": times(price, values[last] / values[0]) if values[0] > 0 else None,
        "tax_limits_cost": Plan(Company(company.request | WITHOUT_LIMITS)).values(debts)[0] - values[0],
        "unlevered_value": plan.unlevered_values[0],
        "tax_shield_value": values[0] - plan.unlevered_values[0],
        "debt": debts[0],
    }
    return values[0], results, records


def known(record: dict) -> dict:
    return {name: float(value) for name, value in record.items() if value is not None}


def derive(request: dict) -> dict:
    company = Company(request)
    value, results, years = (at_own_rates if company.given.unlevered_rate is None else under_plan)(company)
    results |= bridge(company.given, value, results.get("debt"))
    if company.growth is None:
        results["implied_terminal_growth"] = company.implied_growth(years[-1]["wacc"])
    else:
        lines = company.years[company.length]
        results["terminal_cash_flow"] = company.fully_taxed_flow(lines)
        profit = lines.ebit * (1 - lines.tax_rate)
        results["implied_return_on_capital"] = implied_return(profit, company.growth, lines.net_investment)
        if (years[-1]["ebitda"] or 0) > 0:
            results["implied_exit_multiple"] = times(results["horizon_value"], 1 / years[-1]["ebitda"])
    return known(results) | {"years": [known(record) for record in years]}
