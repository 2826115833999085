"""The page as it is deployed: from a wheel, under a prefix, and behind a key."""

import json
import sys

import pytest
from playwright.sync_api import expect

from acceptance.tools import PIP, run
from aftertax.catalog.entries import MODELS
from tests.serving import environment, serving
from tests.support import ROOT

KEY = "a-key-of-sufficient-length"


def test_from_a_wheel_outside_the_checkout(visit, tmp_path):
    """The wheel brings our own packages. What they depend on comes from this environment."""
    run(sys.executable, *PIP, "wheel", "--no-deps", "--wheel-dir", tmp_path, ROOT)
    site = tmp_path / "site"
    run(sys.executable, *PIP, "install", "--no-deps", "--target", site, *tmp_path.glob("*.whl"))
    script = "from aftertax.api.pages import WEB; print(WEB, flush=True); from aftertax.cli.main import main; main()"
    with serving(command=(sys.executable, "-c", script, "serve"), cwd=site) as server:
        bench = visit(server.url).open("dcf")
        bench.expect_answer_to(bench.model.example)
        assert bench.charts()
        assert server.log.startswith(str(site))


@pytest.fixture(scope="module")
def guarded():
    with serving(root_path="/finance/tax/", api_keys=[KEY]) as server:
        yield f"{server.url}/finance/tax"


def give_key(bench, key):
    bench.page.get_by_label("API key").fill(key)
    bench.page.keyboard.press("Enter")


def test_under_a_prefix_and_behind_a_key(visit, guarded):
    bench = visit(guarded)
    bench.model, bench.headers, bench.expected = MODELS["risky-debt"], {"X-API-Key": KEY}, ["401"]
    bench.page.goto(f"{guarded}#/risky-debt")
    give_key(bench, KEY.upper())
    expect(bench.page.get_by_text("That key was not accepted.")).to_be_visible()
    give_key(bench, KEY)
    answer = bench.expect_answer_to(bench.model.example)
    assert bench.charts()
    bench.choose_file("Choose a file…", "cases.xlsx", bench.download("Download a template"))
    bench.press("Run the whole file")
    assert bench.download("Download the results").startswith(b"PK")

    for language in ("JSON", "Python", "Power Query", "curl"):
        bench.press(language)
        assert KEY not in bench.page.content()
    assert json.loads(run("bash", "-c", bench.snippet.text_content(), env=environment(client_key=KEY))) == answer
    assert not [url for url in bench.fetched if KEY in url]

    bench.page.goto(f"{guarded}/#/risky-debt")  # With the slash it is a new page, in the same tab.
    assert bench.charts()
    bench.press("Forget the API key")
    expect(bench.page.get_by_label("API key")).to_be_visible()


def test_the_api_reference_renders(visit, guarded):
    bench = visit(guarded)
    bench.page.goto(f"{guarded}/docs")
    bench.page.get_by_role("link", name="risky-debt", exact=True).click()
    bench.page.get_by_text("/v1/risky-debt", exact=True).click()
    expect(bench.page.get_by_text('"debt_yield"').first).to_be_visible()
