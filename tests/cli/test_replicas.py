"""Parts over several replicas, which may be overloaded, slow, lost or limited."""

import asyncio
import subprocess

import httpx
import pytest
import tenacity
from starlette.responses import HTMLResponse

from aftertax.cli import remote
from tests.cli.test_parts import COLUMNS, COUNT, FILES, parquet
from tests.cli.test_run import TABLE, encoded
from tests.serving import AFTERTAX, PATIENCE, environment, serving
from tests.support import app_with, default_app
from tests.tables.files import CASES, MODEL

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
BODY = parquet(**COLUMNS)
TWO = ["--url", "http://one", "--url", "http://two", "--part-rows", 20]


@pytest.fixture
def behaving(monkeypatch):
    """Puts the application behind each URL, after a function of the host and the number of its request."""
    monkeypatch.setattr(remote, "BACK_OFF", tenacity.wait_none())

    def install(behaviour, app=None):
        seen = []

        async def handle(request):
            seen.append(request.url.host)
            instead = await behaviour(request.url.host, seen.count(request.url.host))
            return instead or await httpx.ASGITransport(app or default_app()).handle_async_request(request)

        transport = httpx.MockTransport(handle)
        monkeypatch.setattr(remote, "_client", lambda url, _: httpx.AsyncClient(base_url=url, transport=transport))
        return seen

    return install


async def first_is_slow(host, number):
    await asyncio.sleep(0.1 if (host, number) == ("one", 1) else 0)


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


@pytest.mark.parametrize("options", [TWO, TWO[:4]], ids=["in parts", "whole"])
@pytest.mark.parametrize(
    "failure",
    [
        *(httpx.Response(status, html="<p>A gateway's page</p>") for status in (408, 429, 500, 502, 503, 504, 524)),
        httpx.Response(504, json={"title": "Timeout"}, headers={"Content-Type": "application/problem+json"}),
        httpx.ReadTimeout("silent"),
        httpx.RemoteProtocolError("cut short"),
        httpx.DecodingError("garbled"),
    ],
    ids=str,
)
def test_a_run_survives_a_failing_gateway_while_another_is_healthy(run, behaving, failure, options):
    async def one_fails(host, number):
        if host == "one" and isinstance(failure, Exception):
            raise failure
        return failure if host == "one" else None

    seen, body = behaving(one_fails), b"".join(FILES["plain"].splitlines(keepends=True)[:50])
    ended = run(MODEL, "-", *options, stdin=body)
    assert (ended.status, ended.out) == (0, run(MODEL, "-", *options[4:], stdin=body).out)
    assert seen[0] == "one"


def test_a_fault_of_the_service_itself_is_not_sent_again(run, behaving):
    async def faulty(host, number):
        problem = {"status": 500, "code": "internal_error", "detail": "It failed.", "request_id": "1"}
        return httpx.Response(500, json=problem, headers={"Content-Type": "application/problem+json"})

    seen = behaving(faulty)
    assert (run(MODEL, "-", *TWO[:4], stdin=BODY), seen) == ((2, b"", "internal_error: It failed.\n"), ["one"])


@pytest.mark.parametrize(
    ("verb", "body", "output", "accepted"),
    [
        ("run", BODY, "out.parquet", "application/vnd.apache.arrow.stream"),
        ("run", TABLE, "out.xlsx", XLSX),
        ("report", encoded(CASES[0]), "out.xlsx", XLSX),
    ],
    ids=["parts", "table", "report"],
)
def test_accept_names_a_binary_answer_as_the_gateway_of_aws_needs(run, behaving, verb, body, output, accepted):
    async def noting(scope, receive, send):
        offers.append(dict(scope["headers"])[b"accept"].decode())
        await default_app()(scope, receive, send)

    offers = []
    behaving(healthy, noting)
    assert (run(MODEL, "-", *TWO[:2], "-o", output, stdin=body, verb=verb).status, offers) == (0, [accepted])


def test_past_a_gateways_own_limit_the_advice_can_be_followed(run, behaving):
    async def gateway(scope, receive, send):
        is_large = int(dict(scope["headers"])[b"content-length"]) > 5_000
        await (HTMLResponse("Too large", 413) if is_large else default_app())(scope, receive, send)

    behaving(healthy, gateway)
    refusal = run(MODEL, "-", *TWO[:2], stdin=FILES["plain"])
    assert (refusal.status, "With --part-rows 50000, a file of any size runs" in refusal.err) == (1, True)
    ended = run(MODEL, "-", *TWO[:2], "--part-rows", 50_000, stdin=FILES["plain"])
    assert (ended.status, len(ended.out.splitlines())) == (0, COUNT + 1)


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
    monkeypatch.setattr(remote, "PATIENCE_SECONDS", 0.2 if answered else PATIENCE)
    ended = run(MODEL, "-", *TWO, "-o", "out.parquet", stdin=BODY)
    assert (ended.status, words in ended.err, list(tmp_path.iterdir())) == (2, True, [])


def test_another_service_is_not_taken_for_aftertax(run, behaving):
    async def a_page(host, number):
        return httpx.Response(200, html="<p>Sign in</p>")

    behaving(a_page)
    ended = run(MODEL, "-", *TWO, stdin=BODY)
    assert (ended.status, "is not from Aftertax" in ended.err) == (2, True)


def test_a_real_replica_killed_midway_loses_no_row_of_a_pipe(run):
    header, _, rows = FILES["plain"].partition(b"\n")
    with serving() as first, serving() as second:
        urls = ["--url", first.url, "--url", second.url]
        command = [AFTERTAX, "run", MODEL, "-", *urls, "--part-rows", "500", "--results", "wacc"]
        pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
        with subprocess.Popen(command, **pipes, bufsize=0, env=environment()) as process:
            process.stdin.write(header + b"\n" + rows * 40)
            process.stdin.close()
            written = process.stdout.read(1)  # The command cannot end before its full pipe is read.
            first.process.kill()
            written, said = written + process.stdout.read(), process.stderr.read()
    assert (process.returncode, b"will be sent again" in said) == (0, True), said
    expected = run(MODEL, "-", "--results", "wacc", stdin=FILES["plain"]).out.splitlines()
    assert written.splitlines() == [expected[0], *expected[1:] * 40]
