"""What holds for any peer group, and what is refused."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.derivations.sampling import between, requests, without
from tests.support import answer, assert_close, fields_in, refusal, results, warning_codes

TARGET = {"debt_to_value": 0.3, "tax_rate": 0.25, "risk_free_rate": 0.04, "market_premium": 0.05}
PEER = {"name": "Peer", "equity_beta": 1.2, "debt_to_value": 0.2}
REGIME = {"deduction_now": 0.2, "deduction_later": 0.75, "scale_elasticity": 0.7, "volatility": 0.3}
TAXED_PEER = PEER | {"tax_regime": REGIME}
TARGETS = requests(
    debt_to_value=(0, 0.8),
    tax_rate=(0, 0.6),
    risk_free_rate=(0.01, 0.08),
    market_premium=(0.03, 0.08),
    debt_policy=["continuous_leverage", "constant_leverage", "fixed_debt"],
)
DEBT_RISKS = st.sampled_from([{}, {"debt_beta": 0.2}, {"cost_of_debt": 0.09}, {"debt_beta": 0.1, "cost_of_debt": 0.09}])


@given(TARGETS, DEBT_RISKS, between(0.5, 2.5), st.sampled_from([{}, {"tax_regime": REGIME}]))
def test_a_twin_of_the_target_returns_its_own_beta(target, debt_risk, beta, regime):
    twin = {"name": "Twin", "equity_beta": beta, "debt_to_value": target["debt_to_value"]} | regime
    got = results("comparables", target | debt_risk | regime | {"peers": [twin]})
    assert_close(got, results("cost-of-capital", target | debt_risk | {"equity_beta": beta}))


@given(TARGETS, st.lists(requests(equity_beta=(0.2, 2.5), debt_to_value=(0, 0.8)), min_size=2, max_size=12))
def test_the_order_of_peers_does_not_matter(target, peers):
    peers = [peer | {"name": f"Peer {index}"} for index, peer in enumerate(peers)]
    got = results("comparables", target | {"peers": peers})
    assert_close(results("comparables", target | {"peers": peers[::-1]}), got | {"peers": got["peers"][::-1]})


def test_the_largest_group():
    peers = [{"name": f"Peer {index}", "equity_beta": index / 9999, "debt_to_value": 0} for index in range(10_000)]
    got = results("comparables", TARGET | {"peers": peers})
    assert_close(got, {"lower_quartile_beta": 0.25, "asset_beta": 0.5, "upper_quartile_beta": 0.75})
    assert refusal("comparables", TARGET | {"peers": [*peers, PEER]})["code"] == "too_large"


@pytest.mark.parametrize("group", [{"peers": [PEER]}, {"peers": [TAXED_PEER], "tax_regime": REGIME}])
def test_an_ordinary_group_has_no_warning_and_its_inputs_post_back(group):
    first = answer("comparables", TARGET | group)
    assert warning_codes(first) == []
    assert answer("comparables", first["inputs"]) == first


def test_a_basis_without_regimes_is_ignored_with_a_warning():
    answered = answer("comparables", TARGET | {"peers": [PEER], "beta_basis": "marginal"})
    assert warning_codes(answered) == ["ignored_input"]
    assert answered["results"] == results("comparables", TARGET | {"peers": [PEER]})


@pytest.mark.parametrize(
    ("peer", "field"),
    [
        (without(PEER, "equity_beta"), "peers.1.equity_beta"),
        (without(PEER, "debt_to_value"), "peers.1"),
        (PEER | {"debt_to_equity": 0.25}, "peers.1"),
        (PEER | {"debt_to_value": 1}, "peers.1.debt_to_value"),
        (PEER | {"cash_to_value": 1}, "peers.1.cash_to_value"),
        (PEER | {"tax_rate": 25}, "peers.1.tax_rate"),
        (PEER | {"beta": 1}, "peers.1.beta"),
    ],
)
def test_a_bad_peer_is_named(peer, field):
    problem = refusal("comparables", TARGET | {"peers": [PEER | {"name": "First"}, peer]})
    assert problem["code"] == "invalid_input"
    assert all(named.startswith(field) for named in fields_in(problem))
    assert fields_in(problem)


@pytest.mark.parametrize(
    ("group", "field"),
    [
        ({"peers": []}, "peers"),
        ({"peers": [TAXED_PEER]}, "tax_regime"),
        ({"peers": [TAXED_PEER, PEER | {"name": "Other"}], "tax_regime": REGIME}, "peers.1.tax_regime"),
    ],
)
def test_an_empty_or_partly_taxed_group_is_refused(group, field):
    problem = refusal("comparables", TARGET | group)
    assert (problem["code"], fields_in(problem)) == ("invalid_input", [field])


def test_debt_that_outgrows_a_peers_cost_of_debt_names_the_peer():
    growing = {"debt_policy": "fixed_debt", "debt_growth_rate": 0.03}
    problem = refusal("comparables", TARGET | growing | {"peers": [PEER, PEER | {"name": "Low", "cost_of_debt": 0.03}]})
    assert problem["code"] == "unbounded_value"
    assert fields_in(problem)[0].startswith("peers.1")


@pytest.mark.parametrize(
    ("code", "flagged", "spared"),
    [
        ("debt_riskier_than_assets", {"debt_beta": 1.3}, {"debt_beta": 1.3, "debt_to_value": 0}),
        ("debt_below_riskless", {"cost_of_debt": 0.03}, {"cost_of_debt": 0.04}),
        ("mostly_cash", {"cash_to_value": 0.5}, {"cash_to_value": 0.3}),
    ],
)
def test_a_strained_peer_is_pointed_at(code, flagged, spared):
    peer = {"equity_beta": 1.2, "debt_to_value": 0.3}
    target = {"debt_to_value": 0.3, "tax_rate": 0.25, "risk_free_rate": 0.04, "market_premium": 0.05}

    def warnings(changes):
        answered = answer("comparables", target | {"peers": [peer, peer | changes]})
        return [(warning["code"], warning["field"]) for warning in answered["diagnostics"]["warnings"]]

    assert (warnings(flagged), warnings(spared)) == ([(code, "peers.1")], [])
