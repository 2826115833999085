"""multiples against a separate derivation, its peers that are left out, and the table that it shares."""

import random

import pytest

from aftertax.catalog.entries import MODELS
from aftertax_schemas.models.comparables import Peer
from aftertax_schemas.models.multiples import TradingPeer
from tests.derivations.multiples import AVERAGES, BASES, derive
from tests.derivations.sampling import without
from tests.support import answer, assert_close, fields_in, refusal, results, warning_codes

EXAMPLE = MODELS["multiples"].example
TARGET = without(MODELS["comparables"].example, "peers")
BOTH = [peer | {"equity_beta": 1 + place / 10, "tax_rate": 0.2} for place, peer in enumerate(EXAMPLE["peers"])]


def drawn(seed):
    rng = random.Random(seed)

    def amounts(low, high):
        return {name: round(rng.uniform(low, high), 1) for name in rng.sample(BASES, rng.randint(1, 4))}

    def bridge(*names):
        return {name: rng.choice([0, 50, 300, 900]) for name in names}

    peers = [
        {"equity_value": rng.choice([400, 900, 2500])} | bridge("debt", "cash", "other_claims") | amounts(-40, 300)
        for _ in range(rng.randint(1, 12))
    ]
    request = {"peers": peers, "aggregate": rng.choice(list(AVERAGES))} | amounts(10, 200)
    request |= bridge("existing_debt", "cash", "non_operating_assets", "other_claims")
    return request | ({"shares": 20} if seed % 3 else {})


@pytest.mark.parametrize("seed", range(40))
def test_results_match_the_derivation(seed):
    assert_close(results("multiples", drawn(seed)), derive(drawn(seed)))


def test_cases_that_are_computed_together_each_leave_out_their_own_peers():
    grid = {"base": EXAMPLE, "axes": [{"field": "peers.0.ebit", "values": [-5, 100, 900]}]}
    for ebit, case in zip([-5, 100, 900], answer("multiples/sweep", grid)["cases"], strict=True):
        alone = derive(EXAMPLE | {"peers": [EXAMPLE["peers"][0] | {"ebit": ebit}, *EXAMPLE["peers"][1:]]})
        assert_close(case["results"], without(alone, "values", "peers"))
        assert warning_codes(case) == (["peer_left_out"] if ebit < 0 else [])


def test_a_company_that_is_its_only_peer_gets_its_own_price_back():
    peer = EXAMPLE["peers"][0] | {"other_claims": 30}
    company = without(peer, "name", "equity_value", "debt") | {"existing_debt": peer["debt"], "peers": [peer]}
    assert [row["equity_value"] for row in results("multiples", company)["values"]] == pytest.approx([2000] * 4)


def test_a_peer_that_is_left_out_is_named_with_the_reason():
    first, second, third, *rest = EXAMPLE["peers"]
    peers = [first | {"ebit": -1}, without(second, "ebit", "name"), third | {"cash": 5000}, *rest]
    answered = answer("multiples", {"peers": peers, "ebit": 100, "net_income": 60, "existing_debt": 0})
    said = [(warning["field"], warning["message"][:6]) for warning in answered["diagnostics"]["warnings"]]
    assert said == [("peers.0.ebit", "Peer A"), ("peers.1.ebit", "Peer 2"), ("peers.2.cash", "Peer C")]
    assert [row["peers_used"] for row in answered["results"]["values"]] == [2, 5]


def test_of_many_peers_that_are_left_out_the_first_are_named_and_the_rest_counted():
    peers = [{"equity_value": 100, "debt": 0, "ebit": -1}] * 50
    answered = answer("multiples", {"peers": peers, "ebit": 100, "existing_debt": 0})
    assert warning_codes(answered) == ["peer_left_out"] * 21 + ["undefined_result"]
    assert "30 in all" in answered["diagnostics"]["warnings"][20]["message"]
    assert answered["results"]["ebit_multiple"] is None


@pytest.mark.parametrize(
    ("case", "field"),
    [
        (EXAMPLE | {"peers": [*EXAMPLE["peers"], {"equity_value": 5, "debt": 1}]}, "peers.5"),
        (EXAMPLE | {"peers": [EXAMPLE["peers"][0] | {"ebidta": 3}]}, "peers.0.ebidta"),
        (without(EXAMPLE, *BASES), "ebitda"),
        (without(EXAMPLE, "existing_debt"), "existing_debt"),
        (EXAMPLE | {"ebit": -3}, "ebit"),
    ],
)
def test_a_refusal_names_its_field(case, field):
    problem = refusal("multiples", case)
    assert (problem["code"], fields_in(problem)) == ("invalid_input", [field])


@pytest.mark.parametrize(
    ("model", "rest", "unused"),
    [("multiples", EXAMPLE, ["equity_beta", "tax_rate"]), ("comparables", TARGET, ["cash", *BASES])],
)
def test_one_list_of_peers_serves_both_models_and_what_is_unused_is_named_once(model, rest, unused):
    answered = answer(model, rest | {"peers": BOTH})
    assert answered["results"] == results(model, rest | {"peers": [without(peer, *unused) for peer in BOTH]})
    said = [(warning["code"], warning["field"]) for warning in answered["diagnostics"]["warnings"]]
    assert said == [("ignored_input", f"peers.0.{name}") for name in unused]


def test_each_model_accepts_every_field_of_the_others_peers():
    assert {*Peer.model_fields, *Peer.passed_over} == {*TradingPeer.model_fields, *TradingPeer.passed_over}
    assert not any(record.model_fields.keys() & record.passed_over.keys() for record in (Peer, TradingPeer))
