"""The compatibility promise, and the guard that keeps it."""

import pytest
import yaml

from acceptance.compatibility.baseline import release, released
from acceptance.compatibility.changelog import unlisted
from acceptance.compatibility.edits import BREAKING, HARMLESS, edited, rule
from acceptance.compatibility.guard import breaks
from acceptance.compatibility.rules import rules_hold
from acceptance.tools import commit_all
from aftertax.api import openapi
from tests.support import ROOT

pytestmark = pytest.mark.xdist_group("compatibility")


@pytest.fixture(scope="module")
def document():
    """The last release's. The guard's own tests edit it."""
    return yaml.load(released(), yaml.CSafeLoader)


def test_the_document_has_no_break_that_the_changelog_does_not_list(document):
    changelog = (ROOT / "CHANGELOG.md").read_text("utf-8")
    found = unlisted(breaks(document, openapi.document()), changelog, document["info"]["version"])
    assert not found, "\n".join(["See docs/compatibility.md.", *found])


@pytest.mark.parametrize(
    ("edit", "changelog", "passes"),
    [
        ("default changed", "## 1.1\n\n- In `discount-rate`, the default\n  of `formula` has changed.", True),
        ("default changed", "### `discount-rate`\n\n- Other news.\n- Send `formula = cooper_nyborg`.", True),
        ("default changed", "| `discount-rate` | `formula` has another default. |", True),
        ("default changed", "", False),
        ("default changed", "- In discount-rate, the default of formula has changed.", False),
        ("default changed", "- In `discount-rate`, `tax_rate` has changed.", False),
        ("default changed", "- In `dcf`, `formula` has changed.", False),
        ("default changed", "- `discount-rate` has changed.\n- So has `formula`.", False),
        ("default changed", "| `discount-rate` | Changed |\n| `dcf` | `formula` |", False),
        ("default changed", "### `discount-rate`\n\n- News.\n\n### Files\n\n- `formula` has changed.", False),
        ("default changed", "## 1.1\n\n## 1.0\n\n- In `discount-rate`, `formula` has changed.", False),
        ("result removed", "- `discount-rate` no longer gives `results.wacc`.", True),
        ("input demanded", "- `discount-rate` needs `formula`.", True),
        ("input limited to a variant", "- `discount-rate` ignores `wacc` under other formulas.", True),
        ("input limited to a variant", "- `discount-rate` has another `formula`.", False),
        ("query default changed", "- A `batch` has less `detail`.", True),
        ("query default changed", "- `batch` has another `default`.", True),
        ("default changed", "- `discount-rate` and its `batch` have another `default`.", False),
        ("route removed", "- `/v1/discount-rate` is gone.", True),
        ("route removed", "- `discount-rate` has changed.", False),
        ("shared parameter renamed", "- In `table` and `read`, `sheet` is now `tab`.", True),
        ("shared parameter renamed", "- In `table`, `sheet` is now `tab`.", False),
    ],
)
def test_a_break_passes_only_if_an_entry_since_the_release_names_it(document, edit, changelog, passes):
    assert (unlisted(breaks(document, edited(document, BREAKING[edit])), changelog, "1.0") == []) == passes


def test_a_listed_break_does_not_excuse_another_in_its_model(document):
    found = breaks(document, edited(document, BREAKING["default changed"] | BREAKING["upper bound lowered"]))
    assert unlisted(found, "- In `discount-rate`, `formula` has changed.", "1.0") == [
        "DiscountRateRequest.tax_rate: exclusiveMaximum was 1 and is 0.5. "
        "No entry names `discount-rate` and `tax_rate`."
    ]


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


def test_a_baseline_is_the_committed_document_under_its_commits_name(tmp_path):
    for text in ("first", "second"):
        (tmp_path / "openapi.yaml").write_text(text)
        commit = commit_all(tmp_path)
        assert release(tmp_path, tmp_path).name == f"openapi-{commit[:12]}.yaml.gz"
        assert released(tmp_path) == text
    (tmp_path / "openapi.yaml").write_text("third")
    with pytest.raises(SystemExit, match="Commit"):
        release(tmp_path, tmp_path)
