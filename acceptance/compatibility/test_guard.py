"""The compatibility promise, and the guard that keeps it."""

import pytest
import yaml

from acceptance.compatibility.baseline import release, released
from acceptance.compatibility.edits import BREAKING, HARMLESS, edited
from acceptance.compatibility.guard import breaks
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
