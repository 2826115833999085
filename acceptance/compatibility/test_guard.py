"""The compatibility promise, and the guard that keeps it."""

import pytest
import yaml

from acceptance.compatibility.baseline import release, released
from acceptance.compatibility.edits import BREAKING, HARMLESS, edited, rule
from acceptance.compatibility.guard import breaks
from acceptance.compatibility.rules import rules_hold
from acceptance.tools import DOCUMENT, commit_all

pytestmark = pytest.mark.xdist_group("compatibility")


@pytest.fixture(scope="module")
def document():
    return yaml.safe_load(DOCUMENT.read_text())


def test_the_document_breaks_nothing_that_was_released(document):
    found = breaks(yaml.safe_load(released()), document)
    assert not found, "\n".join(["See docs/compatibility.md.", *found])


@pytest.mark.parametrize("name", BREAKING)
def test_the_guard_refuses(document, name):
    assert breaks(document, edited(document, BREAKING[name]))


@pytest.mark.parametrize("name", HARMLESS)
def test_the_guard_lets_through(document, name):
    assert breaks(document, edited(document, HARMLESS[name])) == []


def only(name, *when, required=False, **defaults):
    return rule("only", name, when=list(when), required=required) | {"defaults": defaults}


FIXED, REBALANCED = {"policy": ["fixed"]}, {"policy": ["yearly", "continuous"]}
RATIO = only("ratio", REBALANCED)


@pytest.mark.parametrize(
    ("rules", "holds"),
    [
        ([RATIO, only("debt", FIXED, {"ratio": False}, required=True)], True),
        ([RATIO, only("debt", FIXED)], True),
        ([RATIO, rule("one_of", "debt", "ratio", required=True)], False),  # Both together are now refused.
        ([RATIO, only("debt", FIXED, REBALANCED, required=True)], False),  # A ratio alone is now refused.
        ([RATIO, only("debt", FIXED, REBALANCED)], False),  # An ignored input is now used.
        ([only("debt", FIXED), only("ratio", {"policy": ["yearly"]})], False),  # A used input is now ignored.
        ([only("debt", FIXED), only("ratio", FIXED, REBALANCED, ratio=0)], False),  # A default is now filled in.
    ],
)
def test_rules_may_only_take_what_they_refused(rules, holds):
    fields = {"policy": {"enum": ["fixed", "yearly", "continuous"]}, "debt": {}, "ratio": {}}
    before = [only("debt", FIXED, required=True), only("ratio", REBALANCED, required=True)]
    old = {"properties": fields, "required": ["policy"], "x-rules": before}
    assert rules_hold(old, old | {"x-rules": rules}) == holds


def test_a_break_is_named_by_its_place(document):
    assert breaks(document, edited(document, BREAKING["default changed"])) == [
        "DiscountRateRequest.formula: default was cooper_nyborg and is continuous"
    ]


def test_a_baseline_is_the_committed_document_under_its_commits_name(tmp_path):
    for text in ("first", "second"):
        (tmp_path / "openapi.yaml").write_text(text)
        commit = commit_all(tmp_path)
        assert release(tmp_path, tmp_path).name == f"openapi-{commit[:12]}.yaml.gz"
        assert released(tmp_path) == text
    (tmp_path / "openapi.yaml").write_text("third")
    with pytest.raises(SystemExit, match="Commit"):
        release(tmp_path, tmp_path)
