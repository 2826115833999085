"""Debt and production sharing, path by path, against a derivation that shares no code with the service."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from aftertax.core.models.project import shocks
from tests.core.models.project import reference
from tests.core.models.project.cases import mine, on_profit_oil, scale, tax
from tests.derivations import project_path
from tests.support import assert_close, results

THRESHOLDS = {"price": [0, 1, 2.1, 3, 5], "production": [0, 10, 30, 50, 80], "r_factor": [0, 0.31, 0.73, 1.13, 1.7]}
THRESHOLDS["net_r_factor"] = THRESHOLDS["r_factor"]


def some(**fields):
    return st.fixed_dictionaries({}, optional={name: st.sampled_from(values) for name, values in fields.items()})


@st.composite
def scales(draw, rates):
    by = draw(st.sampled_from(list(THRESHOLDS)))
    thresholds = sorted(draw(st.sets(st.sampled_from(THRESHOLDS[by]), min_size=1, max_size=3)))
    rates = [draw(st.sampled_from(rates)) for _ in range(len(thresholds) + 1)]
    return scale(by, thresholds, rates, draw(st.sampled_from(["step", "slices"])))


@st.composite
def contracts(draw):
    terms = some(
        cost_ceiling=[0, 0.4, 0.8],
        ceiling_base=["gross"],
        first_tranche=[0.2, 0.7],
        recovery=[[0.25] * 4, [0, 1.2]],
        recovery_start=[1, 3, 20],
        opening_pool=[70],
        pool_interest=[-0.1, 0.15],
    )
    split = some(government_share=[0, 0.6, 1]).filter(bool)
    return draw(terms) | draw(split | st.fixed_dictionaries({"government_scale": scales([0, 0.3, 0.6, 1])}))


@st.composite
def projects(draw):
    years = draw(st.integers(2, 9))
    amounts = st.lists(st.integers(0, 100), min_size=years, max_size=years)
    fields = {name: draw(amounts) for name in ("investment", "production", "operating_cost")}
    fields["expected_prices"] = [draw(st.sampled_from([0, 0.5, 3, 8])) for _ in range(years)]
    if draw(st.booleans()):
        fields["other_income"] = [amount - 30 for amount in draw(amounts)]
    if draw(st.booleans()):
        fields["debt_schedule"] = [5 * amount for amount in draw(amounts)[1:]] + [0]
        fields |= draw(some(interest_rate=[-0.02, 0.12]))
    if draw(st.booleans()):
        fields["sharing"] = draw(contracts())
    fields |= draw(some(royalty_rate=[0.1]) | st.fixed_dictionaries({"royalty_scale": scales([0, 0.1, 0.3])}))

    taxes = []
    for place, name in enumerate("abc"[: draw(st.integers(1, 3))]):
        rules = some(
            carry_forward_years=[1, 3],
            carry_forward_interest=[0.1],
            carry_back_years=[2],
            loss_cap=[0.5],
            refund_at_end=[True],
            deductions_start=[2, 20],
            investment_credit=[0.15],
            deducts_interest=[True, False],
            interest_cap=[0, 0.1, 0.3],
            interest_cap_base=["ebit"],
            deductions=[[0.2] * 5, [0.5, 0.7]],
        )
        make = on_profit_oil if "sharing" in fields and draw(st.booleans()) else tax
        deducts = [earlier for earlier in "abc"[:place] if draw(st.booleans())]
        offset = draw(st.sampled_from(["carry_forward", "carry_forward", "none", "refund"]))
        taxes.append(make(offset, name=name, deducts=deducts, **draw(rules)))
    return mine(*taxes, **fields, **draw(some(mean_reversion=[0.4], price_scale=[0.77], output_beta=[0])))


def as_reported(derived, request):
    """Without debt, the model gives no lines for interest."""
    if "debt_schedule" not in request:
        for row in derived["tax_years"]:
            row["interest_deducted"] = row["disallowed_interest"] = None
    return derived


@settings(max_examples=max(settings.default.max_examples, 150))
@given(projects())
def test_a_certain_price_gives_the_derived_values_and_tables(request):
    request |= {"volatility": 0}
    found = results("project", request)
    assert_close(found, as_reported(project_path.derive(request), request))
    if "debt_schedule" in request:
        prices = reference.mean_prices(request, risk_neutral=False)
        unlevered = project_path.along(project_path.without_debt(request), prices)["years"]
        for row, without, interest in zip(found["years"], unlevered, project_path.interest_paid(request), strict=True):
            saved = row["after_tax_cash_flow"] - without["after_tax_cash_flow"]
            assert_close(row, {"tax_shield": saved, "interest": interest})


@given(request=projects(), seed=st.integers(0, 99))
def test_random_paths_give_the_mean_of_their_derived_values(request, seed):
    """The model is handed 32 paths that average to the forecast exactly, so its control variate corrects nothing."""
    multiples = np.random.default_rng(seed).lognormal(0, 0.6, (len(request["investment"]), 32))
    multiples[0] = 1
    multiples /= multiples.mean(axis=1, keepdims=True)
    with pytest.MonkeyPatch.context() as patch:
        real = shocks._price_blocks
        patch.setattr(
            shocks, "_price_blocks", lambda p, *rest: [multiples] * 8 if p.price.volatility else real(p, *rest)
        )
        found = results("project", request | {"paths": 256})

    forward, expected = (reference.mean_prices(request, risk_neutral=flag) * multiples.T for flag in (True, False))
    values = [project_path.values(request, prices) for prices in forward.tolist()]
    assert_close(found, {name: np.mean([path[name] for path in values]) for name in values[0]})
    if "debt_schedule" in request:
        shields = [path["tax_shield_value"] for path in values]
        assert found["tax_shield_standard_error"] == pytest.approx(np.std(shields, ddof=1) / 32**0.5, abs=1e-9)
    paths = [project_path.along(request, prices) for prices in expected.tolist()]
    for table in ("years", "tax_years"):
        for index, row in enumerate(found[table]):
            lines = [name for name in paths[0][table][index] if name != "name" and row[name] is not None]
            assert_close(row, {name: np.mean([path[table][index][name] for path in paths]) for name in lines})
