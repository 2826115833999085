"""Each asset's tax basis, written down year by year."""

from collections.abc import Sequence

from aftertax.core.finance.depreciation import MACRS
from aftertax.reports.cells.functions import ISNUMBER, MAX, MIN
from aftertax.reports.cells.layouts import Line, Table
from aftertax.reports.cells.terms import Number, Term
from aftertax.reports.working import Working

METHODS = {
    "straight_line": "Tax basis / tax life, up to the basis left.",
    "declining_balance": "Write-off rate × the basis left.",
    "declining_to_straight": "The greater of write-off rate × the basis left, and that basis / the life left.",
    "macrs": "Tax basis × the percentage in IRS Publication 946, Table A-1.",
    "expensing": "All of the tax basis at once.",
    "schedule": "Tax basis × the share listed for the year.",
    "none": "Nothing is deducted until the last year.",
}


def add_depreciation(work: Working, table: Table, first_years: Sequence[int]) -> Line:
    """Returns the tax depreciation of all the assets."""
    assets = [_add_asset(work, table, place, first) for place, first in enumerate(first_years)]
    end = table.positions[-1]
    table.section("All assets")

    def left(t: int) -> Number:
        return sum(MAX(basis[end], 0) for _, basis in assets) if t == end else 0

    def total(t: int) -> Number:
        deductions = [deducted[t] for (deducted, _), first in zip(assets, first_years, strict=True) if t >= first]
        return sum(deductions) + (written_off[t] if t == end else 0)

    written_off = table.add("Basis written off", "money", "All that is left, in the last year.", left)
    return table.add(
        "Tax depreciation", "money", "The assets' deductions + the basis written off.", total, look="total"
    )


def _add_asset(work: Working, table: Table, place: int, first: int) -> tuple[Line, Line]:
    """Returns its deductions, and the basis that each year leaves."""
    inputs, asset = work.inputs, work.inputs.fixed("assets")[place]
    method, name = asset["method"], f"Asset {place + 1}"

    def own(field: str) -> Term:
        return inputs.entry(f"assets.{field}", place)

    has_credits, has_bonus = (any(other[field] for other in inputs.fixed("assets")) for field in ("credit", "bonus"))
    for field, title in (("life", "tax life"), ("rate", "write-off rate")):
        if method == "macrs" and field in asset:
            work.require(
                own(field).equals(asset[field]), f"{name} must keep its tax life, which chooses its MACRS table."
            )
        elif field in asset:
            work.require(ISNUMBER(own(field)), f"{name} needs its {title}.")

    table.section(f"{name}: {asset['name']}" if "name" in asset else name)
    note = "Cost" + (" × (1 − basis reduction × investment credit)" if has_credits else "") + ", as it enters service."
    cost = own("cost") * (1 - own("basis_reduction") * own("credit")) if has_credits else own("cost")
    basis = table.add("Tax basis", "money", note, lambda _: cost, [first]).fixed(first)
    regular = basis * (1 - own("bonus")) if has_bonus else basis
    note = METHODS[method] + (" Any bonus comes first, and the method applies to the rest." if has_bonus else "")
    deducted = table.line("Deduction", "money", note)
    left = table.line("Basis left", "money", "The tax basis − all deductions so far.")

    def by_method(age: int, opening: Term) -> Number:
        if method == "straight_line":
            return MIN(regular / own("life"), opening)
        if method == "declining_balance":
            return own("rate") * opening
        if method == "declining_to_straight":
            return MAX(own("rate") * opening, opening / MAX(own("life") - age, 1))
        if method == "macrs":
            percentages = MACRS[int(asset["life"])]
            return regular * percentages[age] / 100 if age < len(percentages) else 0
        if method == "schedule" and age < len(asset["deductions"]):
            return regular * inputs.entry(f"assets.{place}.deductions", age)
        return opening if method == "expensing" else 0

    deducted[first] = (basis * own("bonus") if has_bonus else 0) + by_method(0, regular)
    left[first] = basis - deducted[first]
    for t in table.positions[first + 1 :]:
        deducted[t] = by_method(t - first, left[t - 1])
        left[t] = left[t - 1] - deducted[t]
    return deducted, left
