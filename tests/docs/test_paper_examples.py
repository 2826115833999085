"""The requests in examples/papers against the papers' printed figures, or against the independent derivations."""

import json
from itertools import pairwise

import pytest

from tests.derivations import discount_rate, hurdle_rate, loss_offset, risky_debt
from tests.docs.pages import EXAMPLES, answer_to, request_in, text_of
from tests.support import assert_close

FOLDER = "examples/papers/"


def cases_of(name):
    """Each case of a batch or a sweep, as its request and its results."""
    request, cases = request_in(f"{FOLDER}{name}.json"), answer_to(f"{FOLDER}{name}.json")["cases"]
    sent = request.get("cases") or [request["base"] | case["point"] for case in cases]
    return [
        ({field: value for field, value in inputs.items() if field != "id"}, case["results"])
        for inputs, case in zip(sent, cases, strict=True)
    ]


def column(name, result, **where):
    return [got[result] for sent, got in cases_of(name) if where.items() <= sent.items()]


def printed(figures, unit=1):
    """Figures as a paper prints them, each right to half of its last digit."""
    return [
        pytest.approx(float(figure) * unit, abs=0.50001 * unit / 10 ** len(figure.partition(".")[2]), rel=0)
        for figure in figures.split()
    ]


def rises(curve):
    return curve[0] < curve[-1] and all(after >= before - 1e-12 for before, after in pairwise(curve))


def test_the_page_of_papers_links_every_request():
    page = text_of("docs/papers.md")
    assert [name for name in EXAMPLES if name.startswith(FOLDER) and f"(../{name})" not in page] == []


def test_cooper_nyborg_figure_1():
    example = f"{FOLDER}cooper-nyborg-figure-1.json"
    assert_close(answer_to(example)["results"], risky_debt.derive(request_in(example)))


@pytest.mark.parametrize(
    ("formula", "result", "row"),
    [
        ("cooper_nyborg", "wacc", "7.38 6.52 5.71 7.77 7.44 7.13"),
        ("brealey_myers", "formula_error", "0.00 0.01 0.03 -0.07 -0.17 -0.26"),
        ("continuous", "formula_error", "0.02 0.04 0.05 0.01 0.02 0.03"),
        ("taggart", "formula_error", "0.12 0.48 0.96 0.05 0.18 0.36"),
    ],
)
def test_cooper_nyborg_table_1(formula, result, row):
    assert column("cooper-nyborg-table-1", result, formula=formula) == printed(row, 0.01)


def test_cooper_nyborg_row_b_is_measured_from_the_continuous_formula():
    sick, continuous = (column("cooper-nyborg-table-1", "wacc", formula=name) for name in ("sick", "continuous"))
    gaps = [one - other for one, other in zip(sick, continuous, strict=True)]
    assert gaps == printed("0.10 0.44 0.91 0.04 0.16 0.34", 0.01)


def test_cooper_nyborg_table_1_agrees_with_the_derivation():
    for sent, got in cases_of("cooper-nyborg-table-1"):
        assert_close(got, discount_rate.derive(sent))


@pytest.mark.parametrize("figure", [1, 2, 3])
def test_lund_2005_curves_agree_with_the_derivation(figure):
    for sent, got in cases_of(f"lund-2005-figure-{figure}")[9::10]:
        assert_close(got, loss_offset.derive(sent))


def test_lund_2005_figure_1_has_the_shapes_that_the_paper_describes():
    safe, alone, safe_average, marginal, average = (
        column("lund-2005-figure-1", name)
        for name in (
            "marginal_beta_full_offset",
            "standalone_beta",
            "average_beta_full_offset",
            "marginal_beta",
            "average_beta",
        )
    )
    assert safe == printed("0.7143") * 100
    assert alone == printed("0.8362") * 100
    assert rises(safe_average[::-1])
    assert [safe_average[0], safe_average[-1]] == printed("1.00 0.7143")
    assert rises(marginal)
    assert [marginal[0], marginal[-1], average[-1]] == printed("0.7143 0.8362 0.8362")
    assert average[:40] == pytest.approx(safe_average[:40], abs=1e-3)
    lowest = average.index(min(average))
    assert 50 < lowest < 99
    assert rises(average[lowest::-1])
    assert rises(average[lowest:])


@pytest.mark.parametrize("beta", ["marginal_beta", "average_beta", "average_beta_full_offset"])
def test_lund_2005_figure_2_lifts_every_curve_at_a_lower_tax(beta):
    central, lower = (column("lund-2005-figure-2", beta, tax_rate=rate) for rate in (0.3, 0.2))
    assert len(central) == 100
    assert all(after > before for before, after in zip(central, lower, strict=True))


@pytest.mark.parametrize("beta", ["marginal_beta", "average_beta"])
def test_lund_2005_figure_3_lowers_only_the_right_end_at_a_lower_volatility(beta):
    central, lower = (column("lund-2005-figure-3", beta, volatility=sigma) for sigma in (0.3, 0.2))
    assert lower[:40] == pytest.approx(central[:40], abs=1e-3)
    assert all(after < before - 1e-3 for before, after in zip(central[60:], lower[60:], strict=True))


def test_lund_2005_figure_3_has_one_curve_for_safe_deductions():
    central, lower = (column("lund-2005-figure-3", "average_beta_full_offset", volatility=s) for s in (0.3, 0.2))
    assert len(central) == 100
    assert lower == central


@pytest.mark.parametrize(
    ("result", "row"),
    [("required_productivity", [1, 1, 0.8542, 0.8823, 1.1041]), ("equity_beta", [0.6, 1.2, 0.2669, 0.2329, 0.3763])],
)
def test_lund_2000_five_cases(result, row):
    assert column("lund-2000-cases", result) == pytest.approx(row, abs=3e-4)


@pytest.mark.parametrize("half", ["left", "right"])
def test_lund_2003_table_1(half):
    def key(request):
        return request["operating_rate"], request["depreciation_rate"], request.get("reinvestment_rate", 0)

    table = {
        key(case["request"]): case["expected"]["ratio_to_no_depreciation"][0]
        for case in json.loads(text_of("tests/published/depreciable-asset.json"))
        if "Table I" in case["source"]
    }
    cases = cases_of(f"lund-2003-table-1-{half}")
    assert len({key(sent) for sent, _ in cases}) == {"left": 72, "right": 60}[half]
    for sent, got in cases:
        assert sent.get("reinvestment_rate", 0) == (sent["depreciation_rate"] if half == "left" else 0)
        expected = table[key(sent)] if sent["depreciation_rate"] else 1
        assert got["ratio_to_no_depreciation"] == pytest.approx(expected, abs=0.0051)


@pytest.mark.parametrize(
    ("name", "result", "row"),
    [
        ("lund-2000-deductions", "deduction_now", "0.1667 0.2167"),
        ("lund-2000-deductions", "deduction_later", "0.7312 0.9506"),
        ("lund-2003-section-2", "required_return_before_tax", "0.152 0.18 0.136 0.151"),
        ("kreutzmann-example-1", "before_tax_value", "4000.00 5600.00"),
        ("kreutzmann-example-1", "government_value", "1040.00 773.33"),
        ("kreutzmann-example-1", "equity_value", "1560.00 3426.67"),
        ("kreutzmann-example-1", "government_beta", "1.5385 4.1379"),
        ("kreutzmann-example-1", "equity_beta", "1.5385 0.7004"),
        ("kreutzmann-example-1", "wacc", "0.08108 0.07486"),
        ("kreutzmann-example-2", "government_value", "1389.71 2739.02"),
        ("kreutzmann-example-2", "debt", "783.09 858.29"),
        ("kreutzmann-example-2", "equity_value", "1827.21 2002.69"),
        ("kreutzmann-example-2", "government_beta", "1.0138 1.0077"),
        ("kreutzmann-example-2", "equity_beta", "1.4181 1.4181"),
        ("kreutzmann-example-2", "wacc", "0.09194 0.09194"),
        ("kreutzmann-table-2", "shareholder_retention", "0.873 0.362 0.140"),
        ("kreutzmann-table-2", "government_retention", "0.536 0.536 0.536"),
        ("kreutzmann-table-2", "unlevered_retention", "0.051 0.051 0.051"),
        ("kreutzmann-table-2", "debt", "1400.00 791.58 791.58"),
        ("kreutzmann-table-2-returns", "average_return", "0.0782 0.0613"),
        ("kreutzmann-table-2-returns", "marginal_return", "0.0514 0.0177"),
        ("kreutzmann-table-2-returns", "growth_rate", "0.0419 0.0536"),
    ],
)
def test_a_printed_row(name, result, row):
    assert column(name, result) == printed(row)


def test_kreutzmann_table_2_welfare_loss():
    assert column("kreutzmann-table-2", "welfare_loss", debt=1400) == printed("571.10")


def test_kreutzmann_table_1_within_sampling_error():
    """The fourth row rests on about one default in 10,000 paths, so only its rarity is held."""
    years = column("kreutzmann-table-1", "mean_default_year")
    assert column("kreutzmann-table-1", "cumulative_default_probability")[3] < 1e-3
    assert [years[row] for row in (0, 5, 9)] == [None, None, None]
    assert [years[row] for row in (1, 2, 10, 11)] == pytest.approx([233.8, 234.1, 240.6, 238.9], abs=6)
    assert [years[row] for row in (4, 6, 7, 8)] == pytest.approx([5.5, 212.89, 213.39, 213.38], abs=1)


@pytest.mark.parametrize("policy", ["fixed-debt", "constant-leverage"])
def test_kreutzmann_figure_2_curves_agree_with_the_derivation(policy):
    for sent, got in cases_of(f"kreutzmann-figure-2-{policy}")[::9]:
        assert_close(got, hurdle_rate.derive(sent))


@pytest.mark.parametrize(
    ("policy", "where", "hurdle", "optimum"),
    [
        ("constant-leverage", {}, "unlevered_hurdle", 0.051),
        ("constant-leverage", {}, "shareholder_hurdle", 0.140),
        ("fixed-debt", {"debt": 791.58}, "shareholder_hurdle", 0.362),
        ("fixed-debt", {"debt": 1400}, "government_hurdle", 0.536),
        ("fixed-debt", {"debt": 1400}, "shareholder_hurdle", 0.873),
    ],
)
def test_kreutzmann_figure_2_crosses_once_at_each_optimum_of_eq_52(policy, where, hurdle, optimum):
    gaps = [
        (sent["retention_ratio"], got["marginal_return"] - got[hurdle])
        for sent, got in cases_of(f"kreutzmann-figure-2-{policy}")
        if where.items() <= sent.items()
    ]
    crossings = [
        left + (right - left) * before / (before - after)
        for (left, before), (right, after) in pairwise(gaps)
        if (before > 0) != (after > 0)
    ]
    assert crossings == [pytest.approx(optimum, abs=6e-4)]
