"""`aftertax run --url`, against a service on a loopback port."""

import socket

import pytest

from tests.cli.test_run import TABLE, WITH_A_BAD_ROW, encoded
from tests.cli.test_two_files import write_downloads
from tests.serving import LOOPBACK, serving
from tests.tables.files import CASES, MODEL

KEY = "a-key-for-these-tests"


@pytest.fixture(scope="module")
def server():
    with serving(api_keys=[KEY], max_body_bytes=100_000) as started:
        yield started


@pytest.fixture
def url(server, monkeypatch):
    monkeypatch.setenv("AFTERTAX_CLIENT_KEY", KEY)
    return server.url


@pytest.mark.parametrize(
    ("body", "status"),
    [(TABLE, 0), (encoded(CASES[0]), 0), (WITH_A_BAD_ROW, 1), (encoded({}), 1)],
    ids=["table", "json", "failed case", "refused"],
)
def test_a_service_gives_what_a_run_here_gives(run, url, body, status):
    ended = run(MODEL, "-", "--url", url + "/", stdin=body)
    assert ended == run(MODEL, "-", stdin=body)
    assert ended.status == status


def test_two_files_of_prices_go_to_a_service_too(run, url):
    write_downloads()
    ended = run("beta", "share.csv", "index.csv", "--url", url)
    assert (ended, ended.status) == (run("beta", "share.csv", "index.csv"), 0)


def test_the_services_own_limit_is_reported(run, url):
    ended = run(MODEL, "-", "--url", url, stdin=TABLE + b"\n" * 20_000_000)
    assert (ended.status, ended.err.partition(":")[0]) == (1, "too_large")


def test_without_a_key_it_says_where_to_put_one(run, server):
    ended = run(MODEL, "-", "--url", server.url, stdin=TABLE)
    assert ended.status == 2
    assert "Set AFTERTAX_CLIENT_KEY" in ended.err


def test_a_wrong_path_is_trouble_and_not_a_failed_case(run, url):
    ended = run(MODEL, "-", "--url", url + "/elsewhere", stdin=TABLE)
    assert (ended.status, ended.err.partition(":")[0]) == (2, "not_found")


def test_an_address_without_its_scheme_is_refused(run, url):
    ended = run(MODEL, "-", "--url", url.removeprefix("http://"), stdin=TABLE)
    assert (ended.status, ended.err) == (2, "--url must begin with http:// or https://.\n")


def test_a_service_that_is_not_running_is_said_to_be(run):
    with socket.socket() as deaf:
        deaf.bind((LOOPBACK, 0))
        ended = run(MODEL, "-", "--url", f"http://{LOOPBACK}:{deaf.getsockname()[1]}", stdin=TABLE)
    assert ended.status == 2
    assert "Is the service running?" in ended.err
