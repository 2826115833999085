"""What holds for any simulation of default, and what is refused."""

import math
import statistics
import tracemalloc

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.derivations.sampling import each, requests, without
from tests.support import answer, assert_close, fields_in, refusal, results, warning_codes

FIRM = {"current_ebit": 44, "debt": 500, "risk_free_rate": 0.05, "growth_rate": 0.03, "horizon": 40, "paths": 2000}
RICHTER = FIRM | {"process": "richter", "volatility": 0.15}
PROCESSES = [
    *(RICHTER | process for process in each("process", "arzac_glosten", "giaccotto", "richter")),
    FIRM | {"process": "cooper_nyborg", "shock_amount": 12},
]
CASES = st.builds(
    lambda process, changes, seed: process | changes | {"seed": seed},
    st.sampled_from(PROCESSES),
    requests(debt=(500, 800), growth_rate=(-0.02, 0.03), shock_distribution=["normal", "uniform"]),
    st.integers(0, 1000),
)


@given(CASES)
def test_the_summary_follows_from_the_survival_curve(case):
    got = results("default-risk", case)
    shares = [before - after for before, after in zip([1, *got["survival"]], got["survival"], strict=False)]
    chance = sum(shares)
    assert len(shares) == case["horizon"]
    assert min(shares) >= 0
    expected = {
        "cumulative_default_probability": chance,
        "earliest_default_year": next(year for year, share in enumerate(shares, 1) if share),
        "mean_default_year": sum(year * share for year, share in enumerate(shares, 1)) / chance,
        "standard_error": math.sqrt(got["survival"][-1] * chance / case["paths"]),
    }
    assert_close(got, expected)


@given(CASES)
def test_more_debt_never_helps_on_the_same_shocks(case):
    less, more = (results("default-risk", case | {"debt": case["debt"] + extra})["survival"] for extra in (0, 5))
    assert all(safer >= riskier for safer, riskier in zip(less, more, strict=True))


@pytest.mark.parametrize("reversion", [0.25, 0.85, 1])
def test_giaccotto_is_richter_when_the_carryover_undoes_the_memory(reversion):
    memory = {"process": "giaccotto", "growth_reversion": reversion, "shock_carryover": 1 - reversion}
    assert_close(results("default-risk", RICHTER | memory), results("default-risk", RICHTER))


@pytest.mark.parametrize("case", PROCESSES)
def test_the_seed_decides_the_answer(case):
    first = answer("default-risk", case | {"seed": 7})
    assert_close(first["diagnostics"]["simulation"], {"paths": 2000, "seed": 7})
    assert answer("default-risk", first["inputs"]) == first
    assert results("default-risk", case | {"seed": 8}) != first["results"]


def test_the_standard_error_is_the_spread_between_seeds():
    """The spread of 60 runs is itself known to 9%, so this allows three times that."""
    runs = [results("default-risk", RICHTER | {"horizon": 10, "paths": 30_000, "seed": seed}) for seed in range(60)]
    spread = statistics.stdev(run["cumulative_default_probability"] for run in runs)
    assert spread == pytest.approx(runs[0]["standard_error"], rel=0.28)


@pytest.mark.parametrize("case", PROCESSES)
def test_memory_does_not_grow_with_paths_times_years(case):
    def peak(paths, horizon):
        tracemalloc.start()
        try:
            results("default-risk", case | {"debt": 1, "paths": paths, "horizon": horizon})
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    results("default-risk", case)
    assert peak(20_000, 500) < 2 * peak(20_000, 50)


def test_a_long_horizon_of_fast_growth_does_not_overflow():
    """Default comes in year 1,122, by when EBIT is past 1e308."""
    growth = {"growth_rate": 0.9, "debt_growth_rate": 0.905, "volatility": 0, "horizon": 1200}
    case = RICHTER | growth | {"current_ebit": 25, "debt": 50, "paths": 10}
    year = math.floor(math.log(25 * 1.9 / 2.5) / math.log(1.905 / 1.9)) + 2
    assert results("default-risk", case)["mean_default_year"] == year


@pytest.mark.parametrize(
    ("case", "field"),
    [
        (without(RICHTER, "volatility"), "volatility"),
        (FIRM | {"process": "cooper_nyborg"}, "shock_amount"),
        (RICHTER | {"volatility": -0.1}, "volatility"),
        (RICHTER | {"process": "random_walk"}, "process"),
        (RICHTER | {"paths": 0}, "paths"),
        (RICHTER | {"horizon": 0}, "horizon"),
    ],
)
def test_bad_input_is_named(case, field):
    problem = refusal("default-risk", case)
    assert (problem["code"], fields_in(problem)) == ("invalid_input", [field])


@pytest.mark.parametrize("size", [{"horizon": 1201}, {"horizon": 500, "paths": 200_001}])
def test_a_simulation_past_the_limits_is_refused(size):
    assert refusal("default-risk", RICHTER | size)["code"] == "too_large"


def test_an_input_of_another_process_is_ignored_with_a_warning():
    answered = answer("default-risk", RICHTER | {"growth_reversion": 0.5})
    assert "ignored_input" in warning_codes(answered)
    assert answered["results"] == results("default-risk", RICHTER)
