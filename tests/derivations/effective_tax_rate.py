"""The effective tax rates of Devereux and Griffith (2003), twice: by their closed form, and from a ledger.

The firm buys one more unit of an asset in year 0, and in year 1 buys so much less that its capital is back where it
would have been. The ledger books each year's consequences for tax, debt, shares and dividends, and asks what the
shareholder would pay for them. The two routes share only the table of allowances and the definitions of the results.
"""

from collections.abc import Callable

from tests.derivations.allowance import write_downs
from tests.derivations.numerics import Inputs, Real, Stream, as_results, linear_root, mp, present_value

DEFAULTS = {
    "profit_rate": 0.2,
    "debt_share": 0,
    "new_equity_share": 0,
    "interest_deductible": 1,
    "notional_rate": 0,
    "investor_tax_debt": 0,
    "dividend_tax": 0,
    "gains_tax": 0,
}
ASSET_DEFAULTS = {"weight": 1, "bonus": 0, "credit": 0, "basis_reduction": 0, "property_tax": 0, "fifo_share": 0}
WRITTEN_OFF = 1e-12

Rent = Callable[[Inputs, Inputs, list[Real], Real], Real]


def nominal_rate(given: Inputs) -> Real:
    return (1 + given.real_rate) * (1 + given.inflation) - 1


def shareholders_rate(given: Inputs) -> Real:
    return (1 - given.investor_tax_debt) * nominal_rate(given) / (1 - given.gains_tax)


def allowances(asset: Inputs, discount_rate: Real) -> list[Real]:
    """The share of the tax basis that is deducted in each year from year 0."""
    if asset.method == "none":
        table = [mp.zero]
    else:
        table = write_downs(Inputs(vars(asset) | {"risk_free_rate": discount_rate}))
    first, *later = [(1 - asset.bonus) * share for share in table]
    return [asset.bonus + first, *later]


def allowance_value(table: list[Real], rate: Real) -> Real:
    return mp.fsum(share / (1 + rate) ** year for year, share in enumerate(table))


def rent_by_formula(given: Inputs, asset: Inputs, table: list[Real], p: Real) -> Real:
    t, pi, n, h = given.tax_rate, given.inflation, given.notional_rate, given.interest_deductible
    d, k, i, rho = asset.depreciation_rate, asset.credit, nominal_rate(given), shareholders_rate(given)
    gamma = (1 - given.dividend_tax) / (1 - given.gains_tax)
    z, basis, e = allowance_value(table, rho), 1 - asset.basis_reduction * k, (1 - t) * asset.property_tax
    assert n == 0 or rho > 0 or abs(1 - mp.fsum(table)) < WRITTEN_OFF, "the book values have no finite value"
    book_values = (1 - z) / rho if rho else mp.fsum(year * share for year, share in enumerate(table))
    relief = t * z * basis + k + t * n * basis * book_values
    raised = 1 - t * table[0] * basis - k + e
    by_debt = given.debt_share * gamma * (rho - i + t * (h * i - n))
    finance = raised * (by_debt - given.new_equity_share * rho * (1 - gamma)) / (1 + rho)
    year_1 = (p + d) * (1 + pi) * (1 - t) + (1 - d) * (1 + pi) * (1 - relief) - asset.fifo_share * t * pi
    return finance - gamma * (1 - relief + e) + gamma * year_1 / (1 + rho)


def payouts(given: Inputs, asset: Inputs, table: list[Real], profit_rate: Real) -> list[tuple[Real, Real]]:
    """The change in dividends and in shares issued in each year from year 0. The last year repeats for ever."""
    prices, interest_rate = 1 + given.inflation, nominal_rate(given)
    purchases = {0: mp.one, 1: -(1 - asset.depreciation_rate) * prices}
    basis = 1 - asset.basis_reduction * asset.credit
    book_value, debt, new_shares, rows = mp.zero, mp.zero, mp.zero, []
    for year in range(len(table) + 2):
        bought = purchases.get(year, mp.zero)
        sales = (profit_rate + asset.depreciation_rate) * prices if year == 1 else 0
        gain_on_stock = asset.fifo_share * given.inflation if year == 1 else 0
        property_tax = asset.property_tax if year == 0 else 0
        allowance = mp.fsum(
            basis * cost * table[year - then] for then, cost in purchases.items() if 0 <= year - then < len(table)
        )
        interest = interest_rate * debt
        on_finance = given.interest_deductible * interest + given.notional_rate * (book_value - debt)
        tax = given.tax_rate * (sales + gain_on_stock - property_tax - allowance - on_finance) - asset.credit * bought
        cash = sales - bought - property_tax - interest - tax
        book_value += basis * bought - allowance
        # Year 0's shortfall is borrowed, raised from new shares or kept from dividends. Year 1 pays both back.
        borrowed = given.debt_share * -cash if year == 0 else -debt
        issued = given.new_equity_share * -cash if year == 0 else -new_shares
        debt, new_shares = debt + borrowed, new_shares + issued
        rows.append((cash + borrowed + issued, issued))
    return rows


def rent_by_ledger(given: Inputs, asset: Inputs, table: list[Real], profit_rate: Real) -> Real:
    """Each year, shares leave their holder as much after personal taxes as lending their value would."""
    on_loans = (1 - given.investor_tax_debt) * nominal_rate(given)

    def kept(dividend: Real, issued: Real, before: Real, after: Real) -> Real:
        return (1 - given.dividend_tax) * dividend + (1 - given.gains_tax) * (after - before - issued)

    def value_before(dividend: Real, issued: Real, after: Real) -> Real:
        return linear_root(lambda before: kept(dividend, issued, before, after) - on_loans * before)

    first, *later, (lasting, _) = payouts(given, asset, table, profit_rate)
    value = mp.zero
    if on_loans > 0 or abs(lasting) > WRITTEN_OFF:
        value = present_value(Stream(kept(lasting, 0, 0, 0), 0), on_loans)
    for dividend, issued in reversed(later):
        value = value_before(dividend, issued, value)
    # The rent is the rise in the shares' price on the news, which leaves a buyer just before year 0 with no gain.
    return linear_root(lambda before: kept(*first, before, value))


def rates(given: Inputs, cost_of_capital: Real, average_rate: Real) -> dict:
    saver = (1 + (1 - given.investor_tax_debt) * nominal_rate(given)) / (1 + given.inflation) - 1
    return {
        "cost_of_capital": cost_of_capital,
        "tax_wedge": cost_of_capital - saver,
        "marginal_rate": (cost_of_capital - saver) / cost_of_capital
        if 10 * cost_of_capital > abs(cost_of_capital - saver)
        else None,
        "average_rate": average_rate,
    }


def for_asset(given: Inputs, asset: Inputs, rent: Rent) -> dict:
    table = allowances(asset, shareholders_rate(given))
    cost_of_capital = linear_root(lambda profit_rate: rent(given, asset, table, profit_rate))
    income = given.profit_rate / (1 + given.real_rate)
    untaxed_rent = (given.profit_rate - given.real_rate) / (1 + given.real_rate)
    average_rate = (untaxed_rent - rent(given, asset, table, given.profit_rate)) / income
    value = allowance_value(table, shareholders_rate(given))
    return {"name": asset.name, "allowance_value": value} | rates(given, cost_of_capital, average_rate)


def derive(request: dict, rent: Rent = rent_by_formula) -> dict:
    given = Inputs(request, **DEFAULTS)
    assets = [Inputs(asset, **ASSET_DEFAULTS) for asset in given.assets]
    rows, weights = [for_asset(given, asset, rent) for asset in assets], [asset.weight for asset in assets]

    def mean(name: str) -> Real:
        return mp.fdot(weights, [row[name] for row in rows]) / mp.fsum(weights)

    whole = rates(given, mean("cost_of_capital"), mean("average_rate"))
    return as_results(**whole) | {"assets": [as_results(**row) for row in rows]}


def derive_by_ledger(request: dict) -> dict:
    return derive(request, rent_by_ledger)
