"""A link that a release made opens whole: its name, its scenarios and its settings, with that release's figures."""

import pytest

from acceptance.workbench.links import shown_for
from tests.releases.archive import RELEASES
from tests.releases.corrections import assert_as_released, corrected_since

LINKS = {
    f"{release.version}-{link['model']}": (release, link) for release in RELEASES for link in release.index["links"]
}


@pytest.mark.parametrize(("release", "link"), LINKS.values(), ids=LINKS)
def test_a_released_link_opens_whole(bench, release, link):
    shown = link | shown_for(bench, link)
    assert list(shown["scenarios"]) == list(link["scenarios"])
    assert_as_released(shown, link, corrected_since(release.version, link["model"], link["opens_on"]))
