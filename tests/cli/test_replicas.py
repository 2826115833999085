"""Parts over several replicas, which may be overloaded, slow, lost or limited."""

import asyncio
import subprocess

import httpx
import pytest

from aftertax.cli import client
from aftertax.cli.parts import replicas
from tests.cli.test_parts import COLUMNS, COUNT, FILES, parquet
from tests.gateway.wire import ask, samples
from tests.serving import AFTERTAX, PATIENCE, environment, eventually, serving
from tests.support import app_with, default_app
from tests.tables.files import MODEL

BODY = parquet(**COLUMNS)
TWO = ["--url", "http://one", "--url", "http://two", "--part-rows", 20]


@pytest.fixture
def behaving(monkeypatch):
    """Puts the application behind each URL, after a function of the host and the number of its request."""
    monkeypatch.setattr(replicas, "FIRST_REST", 0.001)
    monkeypatch.setattr(replicas, "LONGEST_REST", 0.01)

    def install(behaviour, app=None):
        seen = []

        async def handle(request):
            seen.append(request.url.host)
            instead = await behaviour(request.url.host, seen.count(request.url.host))
            return instead or await httpx.ASGITransport(app or default_app()).handle_async_request(request)

        transport = httpx.MockTransport(handle)
        monkeypatch.setattr(client, "_remote", lambda url: httpx.AsyncClient(base_url=url, transport=transport))
        return seen

    return install


async def first_is_slow(host, number):
    await asyncio.sleep(0.3 * ((host, number) == ("one", 1)))


async def often_overloaded(host, number):
    return httpx.Response(503, headers={"Retry-After": "0"}) if number % 3 else None


async def one_is_lost(host, number):
    if host == "one" and number > 2:
        raise httpx.ReadError("reset") if number == 3 else httpx.ConnectError("refused")


async def one_never_ran(host, number):
    if host == "one":
        raise httpx.ConnectError("refused")


async def healthy(host, number):
    return None


@pytest.mark.parametrize("behaviour", [first_is_slow, often_overloaded, one_is_lost, one_never_ran])
def test_every_row_comes_back_once_and_in_order(run, behaving, behaviour):
    seen = behaving(behaviour)
    ended = run(MODEL, "-", *TWO, stdin=BODY)
    assert (ended.status, ended.out) == (0, run(MODEL, "-", stdin=BODY).out)
    assert set(seen) == {"one", "two"}
    assert ("will be sent again" in ended.err) == (len(seen) > COUNT / 20) == (behaviour is not first_is_slow)


def test_retry_after_is_waited_for(run, behaving, monkeypatch):
    async def once(host, number):
        times.append(asyncio.get_running_loop().time())
        return httpx.Response(503, headers={"Retry-After": "1"}) if number == 1 else None

    times = []
    behaving(once)
    assert run(MODEL, "-", "--url", "http://one", stdin=BODY).status == 0
    assert times[1] - times[0] >= 1


def test_a_part_past_the_services_limit_goes_again_in_halves(run, behaving):
    behaving(healthy, app_with(max_column_cases=7))
    assert run(MODEL, "-", *TWO, stdin=BODY).out == run(MODEL, "-", stdin=BODY).out


@pytest.mark.parametrize(("answered", "words"), [(0, "Is the service running?"), (2, "No part has been answered")])
def test_it_ends_when_no_replica_is_left(run, behaving, monkeypatch, tmp_path, answered, words):
    async def all_lost(host, number):
        if number > answered:
            raise httpx.ConnectError("refused")

    behaving(all_lost)
    monkeypatch.setattr(replicas, "PATIENCE_SECONDS", 0.2 if answered else PATIENCE)
    ended = run(MODEL, "-", *TWO, "-o", "out.parquet", stdin=BODY)
    assert (ended.status, words in ended.err, list(tmp_path.iterdir())) == (2, True, [])


def test_another_service_is_not_taken_for_aftertax(run, behaving):
    async def a_page(host, number):
        return httpx.Response(200, html="<p>Sign in</p>")

    behaving(a_page)
    ended = run(MODEL, "-", *TWO, stdin=BODY)
    assert (ended.status, "is not from Aftertax" in ended.err) == (2, True)


def test_a_whole_file_goes_to_the_first_replica_that_takes_it(run, behaving):
    behaving(one_never_ran)
    assert run(MODEL, "-", *TWO[:4], stdin=FILES["plain"]) == run(MODEL, "-", stdin=FILES["plain"])


def test_real_replicas_and_a_pipe_with_one_killed_midway(run, tmp_path):
    header, _, rows = FILES["plain"].partition(b"\n")
    half, output = rows * 150, tmp_path / "out.csv"  # More than the command reads before it sends a part.
    with serving() as first, serving() as second:
        urls = ["--url", first.url, "--url", second.url]
        command = [AFTERTAX, "run", MODEL, "-", *urls, "--part-rows", "5000", "--results", "wacc", "-o", output]
        command += ["--decimal-mark", "point"]  # Or a beta such as 1.002 would make it wait for the end of the pipe.
        with subprocess.Popen(command, stdin=subprocess.PIPE, stderr=subprocess.PIPE, env=environment()) as process:
            process.stdin.write(header + b"\n" + half)
            process.stdin.flush()
            eventually(lambda: samples(ask(first, "GET", "/metrics").text, "aftertax_cases_total"))
            first.process.kill()
            _, said = process.communicate(half, PATIENCE)
    assert (process.returncode, b"will be sent again" in said) == (0, True), said
    expected = run(MODEL, "-", "--results", "wacc", stdin=FILES["plain"]).out.splitlines()
    assert output.read_bytes().splitlines() == [expected[0], *expected[1:] * 300]
