"""Published figures, each with its source. An expected value is exact, or [value, absolute tolerance]."""

import json

import pytest

from tests.support import ROOT, look_up, results

CASES = [
    pytest.param(path.stem, case, id=f"{path.stem}: {case['source']}")
    for path in sorted((ROOT / "tests" / "published").glob("*.json"))
    for case in json.loads(path.read_text(encoding="utf-8"))
]


@pytest.mark.parametrize(("model", "case"), CASES)
def test_published_figure(model, case):
    got = results(model, case["request"])
    for path, expected in case["expected"].items():
        wanted = pytest.approx(expected[0], abs=expected[1], rel=0) if isinstance(expected, list) else expected
        assert look_up(got, path) == wanted, path
