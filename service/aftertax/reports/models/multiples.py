"""multiples as formulas: a row a peer, and then a row for each multiple."""

from collections.abc import Callable

from aftertax.catalog.model import Json
from aftertax.reports.cells.functions import AND, AVERAGE, COUNT, HARMEAN, IF, MEDIAN, QUARTILE, UNDEFINED, how_many
from aftertax.reports.cells.layouts import Line, Table
from aftertax.reports.cells.sheets import Chart, Look
from aftertax.reports.cells.terms import Term, term
from aftertax.reports.cells.words import in_words
from aftertax.reports.models.shared import peer_names
from aftertax.reports.working import LiveModel, Working
from aftertax_schemas.models.multiples import BASES, PeerMultiples
from aftertax_schemas.specs import specs_of


def _optional(used: Json) -> list[str]:
    given = [basis for basis in BASES if basis in used or any(basis in peer for peer in used["peers"])]
    return [f"peers.{basis}" for basis in given]


def _build(work: Working) -> None:
    inputs, bases = work.inputs, [basis for basis in BASES if basis in work.inputs]
    ratios = _add_peers(work, bases)
    purpose = "From the peers' multiples to the company's value by each."
    table = Table(work.book, "Values", purpose, "Basis", [in_words(basis) for basis in bases], across=True)
    table.section("The peers' multiples")
    used = table.add("Peers used", "integer", "Those that have this multiple.", lambda at: COUNT(ratios[at]))

    def add(label: str, unit: str, note: str, formula: Callable[[int], Term], look: Look = "figure") -> Line:
        return table.add(label, unit, note, lambda at: IF(used[at] > 0, formula(at), UNDEFINED), look=look)

    def average(at: int) -> Term:
        choice, peers = inputs["aggregate"], ratios[at]
        return IF(choice.equals("median"), MEDIAN(peers), IF(choice.equals("mean"), AVERAGE(peers), HARMEAN(peers)))

    lower = add("Lower quartile", "multiple", "Of the peers' multiples.", lambda at: QUARTILE(ratios[at], 1))
    multiple = add("Multiple", "multiple", "Their average, by the averaging method.", average, "total")
    upper = add("Upper quartile", "multiple", "Of the peers' multiples.", lambda at: QUARTILE(ratios[at], 3))
    table.section("The company")
    own = table.add("The company's amount", "money", "From the inputs.", lambda at: inputs[bases[at]])
    owed = inputs["existing_debt"] + inputs["other_claims"] - inputs["cash"] - inputs["non_operating_assets"]
    note = "Debt and other claims − cash and non-operating assets."
    net_debt = table.add("Net claims", "money", note, lambda _: owed)

    def equity_at(ratio: Line, at: int) -> Term:
        return ratio[at] * own[at] - (0 if bases[at] == "net_income" else net_debt[at])

    note = "Multiple × amount. Net income's multiple gives equity value, so the net claims are added."
    values = add(
        "Enterprise value",
        "money",
        note,
        lambda at: multiple[at] * own[at] + (net_debt[at] if bases[at] == "net_income" else 0),
    )
    equity = add(
        "Equity value", "money", "Enterprise value − net claims.", lambda at: values[at] - net_debt[at], "total"
    )
    lines = {"peers_used": used, "lower_quartile": lower, "multiple": multiple, "upper_quartile": upper}
    lines |= {"basis": table.labels, "levered_value": values, "equity_value": equity}
    series, title = [("Equity value", equity.whole)], "Equity value by each multiple"
    if (shares := inputs.get("shares")) is not None:
        note = "Equity value at the {} / shares."
        low = add(
            "Low value per share", "money", note.format("lower quartile"), lambda at: equity_at(lower, at) / shares
        )
        share = add("Value per share", "money", "Equity value / shares.", lambda at: equity[at] / shares, "total")
        high = add(
            "High value per share", "money", note.format("upper quartile"), lambda at: equity_at(upper, at) / shares
        )
        lines |= {"low_value_per_share": low, "value_per_share": share, "high_value_per_share": high}
        series = [
            ("At the lower quartile", low.whole),
            ("At the average", share.whole),
            ("At the upper quartile", high.whole),
        ]
        title = "Value per share by each multiple"
    work.report_records("values", table.positions, **lines)
    for at, basis in enumerate(bases):
        work.results[f"{basis}_multiple"] = multiple[at]
        work.results |= {
            f"{name}_by_{basis}": lines[name][at] for name in ("equity_value", "value_per_share") if name in lines
        }
    work.charts.append(Chart("column", title, table.labels.whole, series, "money"))


def _add_peers(work: Working, bases: list[str]) -> list[Term]:
    """Returns the range of the peers' multiples of each basis."""
    inputs = work.inputs
    purpose = "Each peer's multiples. A peer is left out of one unless both its price and its amount are positive."
    table = Table(work.book, "Peers", purpose, "Peer", peer_names(work))

    def given(name: str, at: int) -> Term:
        return inputs.entry(f"peers.{name}", at)

    def enterprise_value(at: int) -> Term:
        return given("equity_value", at) + given("debt", at) + given("other_claims", at) - given("cash", at)

    values = table.add("Enterprise value", "money", "Equity value + debt + other claims − cash.", enterprise_value)

    def add_ratios(basis: str) -> Line:
        def ratio(at: int) -> Term:
            price, amount = given("equity_value", at) if basis == "net_income" else values[at], given(basis, at)
            return IF(AND(price > 0, amount > 0), price / amount, UNDEFINED)

        note = f"{'Equity' if basis == 'net_income' else 'Enterprise'} value / {BASES[basis]}."
        return table.add(specs_of(PeerMultiples)[f"{basis}_multiple"].title, "multiple", note, ratio)

    ratios = {f"{basis}_multiple": add_ratios(basis) for basis in bases}
    work.report_records("peers", table.positions, levered_value=values, **ratios)
    figures = sum((inputs[f"peers.{basis}"].differs("") for basis in BASES if f"peers.{basis}" in inputs), term(0))
    work.require(how_many(figures.equals(0)).equals(0), "Each peer must have revenue, EBITDA, EBIT or net income.")
    return [line.whole for line in ratios.values()]


MODEL = LiveModel(_build, _optional)
