"""capital-structure against a separate derivation, with its refusals, its warnings and planted faults."""

import random

import pytest

from aftertax.catalog.entries import MODELS
from aftertax.core.finance import leverage
from aftertax.core.models.capital_structure import optimum, ratings
from tests.derivations.capital_structure import derive
from tests.support import answer, assert_close, fields_in, refusal, results

MODEL = "capital-structure"
EXAMPLE = MODELS[MODEL].example


def table(*rows):
    return {"ratings": [{"name": name, "lowest_cover": cover, "spread": spread} for name, cover, spread in rows]}


@pytest.mark.parametrize("seed", range(60))
def test_every_result(seed):
    rng = random.Random(seed)
    spans = {"ebit": (10, 300), "debt": (0, 2000), "equity_beta": (0.3, 2), "tax_rate": (0.01, 0.5)}
    spans |= {"growth_rate": (-0.02, 0.09), "country_spread": (0, 0.03)} | ({"interest": (0, 200)} if seed % 2 else {})
    request = EXAMPLE | {name: rng.uniform(*span) for name, span in spans.items()}
    request |= {"ratings": rng.sample(EXAMPLE["ratings"], rng.randint(1, 7))}
    request |= {"rating_choice": rng.choice(["worst", "best"])}
    if seed % 3 == 0:
        request["debt_ratios"] = [rng.uniform(0, 0.95) for _ in range(5)]
    assert_close(results(MODEL, request), derive(request))


def test_todays_own_ratio_gives_todays_wacc_and_no_gain():
    got = results(MODEL, EXAMPLE | {"debt_ratios": [200 / 1700]})
    assert_close(got, {"optimal_wacc": got["wacc"], "value_gain": 0, "ratios": [{"equity_beta": 1.1}]})


@pytest.mark.parametrize("choice", ["worst", "best"])
def test_without_interest_todays_rating_is_the_best_that_is_consistent(choice):
    """At 7% the debt of 700 costs 49, a cover of 2.04 that earns BB. At 15% it costs 105, which earns CCC."""
    request = EXAMPLE | table(("BB", 2, 0.03), ("CCC", 0, 0.11)) | {"rating_choice": choice, "debt_ratios": [0.5]}
    request |= {"ebit": 100, "debt": 700, "equity_value": 700, "risk_free_rate": 0.04}
    answered = answer(MODEL, request)
    expected = {"rating": "BB", "interest_cover": 100 / 49, "debt_yield": 0.07}
    assert_close(answered["results"], expected | {"ratios": [{"rating": "BB" if choice == "best" else "CCC"}]})
    assert ("several_ratings", "interest") in [(w["code"], w["field"]) for w in answered["diagnostics"]["warnings"]]


def test_a_cover_exactly_at_a_threshold_earns_the_rating():
    """Interest is 1,000 x (0.1 + 0.2), which is a little above 300 in binary."""
    request = EXAMPLE | table(("A", 2, 0.2), ("B", 0, 0.3)) | {"ebit": 600, "debt": 1000, "risk_free_rate": 0.1}
    assert results(MODEL, request | {"rating_choice": "best"})["rating"] == "A"


def test_without_tax_or_spreads_every_ratio_ties_and_the_first_is_taken():
    got = results(MODEL, EXAMPLE | table(("A", 0, 0)) | {"tax_rate": 0})
    assert_close(got, {"optimal_debt_to_value": 0, "value_gain": 0, "ratios": [{"wacc": got["wacc"]}] * 10})


def test_each_case_of_a_batch_has_its_own_ratings():
    cases = [EXAMPLE | {"ebit": ebit, "equity_beta": beta} for ebit in (20, 150) for beta in (0.8, 1.4)]
    for seed, case in enumerate(cases * 2):
        rng = random.Random(seed)
        covers, spreads = (sorted(rng.uniform(0, most) for _ in range(4)) for most in (8, 0.1))
        rows = zip("DCBA" if seed % 2 else "ABCD", covers, spreads[::-1], strict=True)
        case = case | table(*sorted(rows)) | {"debt_ratios": [rng.uniform(0, 0.9) for _ in range(4)]}
        cases.append(case | ({"interest": rng.uniform(0, 80)} if seed < 4 else {}))
    for case, answered in zip(cases, answer(f"{MODEL}/batch", {"cases": cases})["cases"], strict=True):
        assert_close(answered["results"], derive(case))


@pytest.mark.parametrize(
    ("changes", "code", "field"),
    [
        (table(("A", 2, 0.01), ("B", 2, 0.02)), "invalid_input", "ratings.1.lowest_cover"),
        (table(("A", 2, 0.01), ("A", 1, 0.02)), "invalid_input", "ratings.1.name"),
        (table(*[(f"R{place}", place, 0.01) for place in range(101)]), "invalid_input", "ratings"),
        ({"ebit": -5}, "invalid_input", "ebit"),
        ({"cash": 1700}, "invalid_input", "cash"),
        ({"debt_ratios": [0.5, 1]}, "invalid_input", "debt_ratios.1"),
        (table(("A", 3, 0.1), ("B", 0, 0.0)), "no_solution", "ratings"),
    ],
)
def test_a_refusal_names_its_field(changes, code, field):
    problem = refusal(MODEL, EXAMPLE | changes)
    assert (problem["code"], fields_in(problem)) == (code, [field])


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, []),
        ({"debt_ratios": [0, 0.3, 0.5]}, [("several_ratings", "rating_choice")]),
        ({"debt_ratios": [0, 0.2]}, [("optimum_at_highest_ratio", "debt_ratios")]),
        ({"debt_ratios": [0]}, [("today_beats_every_ratio", "debt_ratios")]),
        ({"debt_ratios": [0.3, 0.9]}, [("optimum_at_lowest_ratio", "debt_ratios")]),
        # Today's cover is 150 / (200 x 5%) = 15, and at a ratio of 0.3 it is 150 / (510 x 5%) = 5.88.
        (table(("A", 5.8, 0.01)) | {"debt_ratios": [0.3]}, []),
        (table(("A", 5.9, 0.01)) | {"debt_ratios": [0.3]}, [("cover_below_every_rating", "ratings")]),
        ({"interest": 10}, []),
        ({"interest": 50}, [("interest_apart_from_yield", "interest")]),
        ({"equity_beta": 0.05, "debt_ratios": [0.2]}, [("yield_above_cost_of_equity", "equity_beta")]),
        ({"ebit": 150_000, "debt_ratios": [0.9]}, [("amounts_out_of_scale", "ebit")]),
        ({"growth_rate": 0.08}, [("thin_growth_gap", "growth_rate")]),
        ({"growth_rate": 0.086}, [("undefined_result", None)]),
        (table(("A", 99, 0.02), ("B", 0, 0.01)) | {"debt_ratios": [0.3]}, [("spreads_out_of_order", "ratings.1")]),
    ],
)
def test_warnings(changes, expected):
    warnings = answer(MODEL, EXAMPLE | {"debt_ratios": [0, 0.3, 0.9]} | changes)["diagnostics"]["warnings"]
    assert [(warning["code"], warning["field"]) for warning in warnings] == expected


@pytest.mark.parametrize(
    ("owner", "name", "fault", "check"),
    [
        (leverage, "relever", lambda right: lambda **named: 1.001 * right(**named), "wacc_matches"),
        (leverage, "unlever", lambda right: lambda **named: 1.001 * right(**named), "wacc_matches"),
        (optimum, "_tax_saved", lambda _: lambda rate, ebit, interest: rate + 0 * interest, "wacc_matches"),
        (
            ratings.Table,
            "is_earned",
            lambda right: lambda rows, ebit, interest: right(rows, 0.75 * ebit, interest),
            "ratings_match_their_cover",
        ),
    ],
)
def test_a_planted_fault_is_caught(monkeypatch, owner, name, fault, check):
    monkeypatch.setattr(owner, name, fault(getattr(owner, name)))
    problem = refusal(MODEL, EXAMPLE)
    assert (problem["code"], check in problem["detail"]) == ("numerical_failure", True)
