"""deploy/nginx.conf in front of two replicas that have the settings of deploy/compose.yaml."""

import asyncio
import json
import re
import shutil
import tempfile
import threading
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from pathlib import Path
from urllib.parse import quote

import httpx
import pytest
import yaml
from playwright.sync_api import expect, sync_playwright

from aftertax.settings import Settings
from tests.agents.client import MODES, over_http, value_a_company
from tests.gateway.wire import BODY, EXAMPLE, KEY, ROUTE, Job, ask, connected, head, request, response_on, rigged, sweep
from tests.serving import LOOPBACK, PATIENCE, eventually, free_port, listening, serving
from tests.support import ROOT, answer, problem_in

SERVICES = yaml.safe_load((ROOT / "deploy/compose.yaml").read_text())["services"]
SETTINGS = {
    name.removeprefix("AFTERTAX_").lower(): value
    for name, value in SERVICES["replica-1"]["environment"].items()
    if value is not None
}
PREFIX = SETTINGS["root_path"]
CLIENTS = 16
pytestmark = pytest.mark.xdist_group("nginx")


@contextmanager
def nginx(first, second):
    """The shipped file and command. Only the three addresses and the two paths differ."""
    port, text = free_port(), (ROOT / "deploy/nginx.conf").read_text()
    for shipped, here in (("replica-1:8000", first), ("replica-2:8000", second), ("8080", port)):
        assert text.count(shipped) == 1
        text = text.replace(shipped, f"{LOOPBACK}:{here}")
    with tempfile.TemporaryDirectory() as folder:
        Path(folder).chmod(0o755)  # Under root, nginx's workers are another user.
        Path(folder, "nginx.conf").write_text(text)
        paths = {"/tmp/": folder, "/etc/nginx/nginx.conf": f"{folder}/nginx.conf"}
        with listening([paths.get(word, word) for word in SERVICES["gateway"]["entrypoint"]], port) as gateway:
            yield gateway


@contextmanager
def deployment(start=serving, **settings):
    settings = SETTINGS | settings
    with start(**settings) as first, start(**settings) as second, nginx(first.port, second.port) as gateway:
        yield gateway, (first, second)


@pytest.fixture(scope="module")
def deployed():
    with deployment(lame_duck_seconds=0) as running:
        yield running


@contextmanager
def under_load(gateway):
    """Clients that never retry, posting single cases and sweeps. Yields what became of their requests."""
    bodies = {"discount-rate": EXAMPLE, "discount-rate/sweep": sweep(200)}
    expected = {route: answer(route, body) for route, body in bodies.items()}
    outcomes, stop = [], threading.Event()

    def post_until_stopped(route):
        with httpx.Client(base_url=f"{gateway.url}{PREFIX}/v1", timeout=PATIENCE, trust_env=False) as client:
            while not stop.is_set():
                try:
                    response = client.post(route, json=bodies[route])
                    outcomes.append("right" if response.json() == expected[route] else response.text[:200])
                except (httpx.HTTPError, ValueError) as error:
                    outcomes.append(repr(error))

    with ThreadPoolExecutor(CLIENTS) as threads:
        clients = threads.map(post_until_stopped, list(bodies) * (CLIENTS // 2))
        try:
            yield outcomes
        finally:
            stop.set()
        list(clients)


def await_requests(replica, count=300):
    wanted = replica.log.count('"status":200') + count
    eventually(lambda: replica.log.count('"status":200') >= wanted)


def test_restarting_each_replica_under_load_loses_no_request():
    with deployment() as (gateway, replicas), ExitStack() as successors:
        with under_load(gateway) as outcomes:
            for replica in replicas:
                await_requests(replica)
                replica.process.terminate()
                assert replica.process.wait(PATIENCE) == 0
                successor = successors.enter_context(serving(**SETTINGS, port=replica.port))
                await_requests(successor)
        assert Counter(outcomes) == {"right": len(outcomes)}
        assert any(line["replica_status"] == "502, 200" for line in gateway.events()), "No request met a closed port."


def test_a_post_is_sent_again_when_its_replica_dies(tmp_path):
    job = Job(tmp_path, "orphan")
    with deployment(rigged, lame_duck_seconds=0) as (gateway, replicas), job.sent_to(gateway, PREFIX) as connection:
        eventually(job.started.exists)
        (busy,) = [each for each in replicas if "aftertax_heavy_requests 1" in ask(each, "GET", "/metrics").text]
        busy.process.kill()
        busy.process.wait()
        job.release.touch()
        assert response_on(connection).json() == {"released": True}


def test_one_id_and_the_callers_true_address_are_in_both_logs_and_no_query(deployed):
    gateway, replicas = deployed
    for offered in ("report-7", "not plain", ""):
        headers = {"x-request-id": offered, "x-forwarded-for": "203.0.113.7"}
        name = ask(gateway, "GET", f"{PREFIX}/v1/models?confidential", headers=headers).headers["x-request-id"]
        assert (name == offered) == (offered == "report-7")
        assert gateway.event(request_id=name)["path"] == f"{PREFIX}/v1/models"
        (line,) = eventually(lambda name=name: [line for each in replicas for line in each.events(request_id=name)])
        assert line["client"] == LOOPBACK
    assert "confidential" not in gateway.log


def test_the_gateway_and_the_service_take_the_same_largest_body(deployed):
    gateway, _ = deployed
    largest, headers = BODY.ljust(Settings().max_body_bytes), {"content-type": "application/json"}
    assert ask(gateway, "POST", PREFIX + ROUTE, content=largest, headers=headers).status_code == 200
    for content in (largest + b" ", iter([largest, b" "])):
        problem = problem_in(ask(gateway, "POST", PREFIX + ROUTE, content=content, headers=headers))
        assert (problem["code"], "gateway's limit of 32 MB" in problem["detail"]) == ("too_large", True)


@pytest.mark.parametrize(
    ("sent", "status", "code"),
    [
        (head("/elsewhere", 0), 404, "not_found"),
        (head("/problem", 0), 404, "not_found"),
        (head(f"{PREFIX}/metrics", 0), 404, "not_found"),
        (head(f"{PREFIX}/healthz", 0).replace(b"POST", b"TRACE"), 405, "method_not_allowed"),
        (head(PREFIX + ROUTE, "many"), 400, "malformed_body"),
        (head(PREFIX + ROUTE, None, transfer_encoding="other"), 400, "malformed_body"),
        (head(PREFIX + ROUTE, 0, cookie="x" * 70_000), 413, "too_large"),
        (head("/" + "x" * 70_000, 0), 413, "too_large"),
        (b"not http\r\n\r\n", 400, "malformed_body"),
    ],
    ids=["path", "internal", "metrics", "method", "length", "encoding", "long header", "long line", "line"],
)
def test_the_gateways_own_errors_are_problem_documents(deployed, sent, status, code):
    with connected(deployed[0], sent) as connection:
        problem = problem_in(response_on(connection))
    assert (problem["status"], problem["code"]) == (status, code)
    assert problem.keys() == problem_in(ask(deployed[0], "GET", f"{PREFIX}/nowhere")).keys()


@pytest.mark.parametrize(("count", "status"), [(7_000, 200), (7_500, 413)])
def test_a_long_base_in_the_query_is_answered_or_told_where_to_go(deployed, count, status):
    base = quote(json.dumps({"cash_flows": [-100] + [1.0] * count}))
    sent = request(f"{PREFIX}/v1/npv/columns?results=npv&base={base}", {"columns": {"discount_rate": [0]}})
    with connected(deployed[0], sent) as connection:
        response = response_on(connection)
    assert response.status_code == status
    if status == 200:
        assert response.json()["results"]["npv"] == [count - 100]
    else:
        assert "64 KB. Move long inputs" in problem_in(response)["detail"]


def test_the_gateway_waits_past_the_services_own_deadline():
    seconds = re.search(r"proxy_read_timeout (\d+)s", (ROOT / "deploy/nginx.conf").read_text())[1]
    assert int(seconds) > Settings().max_work_seconds


def test_with_no_replica_the_gateway_says_when_to_try_again():
    with nginx(free_port(), free_port()) as gateway:
        response = ask(gateway, "POST", PREFIX + ROUTE, json=EXAMPLE)
    assert (problem_in(response)["code"], response.headers["retry-after"]) == ("not_ready", "2")


@pytest.mark.parametrize(("size", "status"), [(10, 503), (Settings().max_body_bytes + 1, 413)])
def test_a_page_can_read_the_gateways_own_errors_and_the_log_has_their_method(size, status):
    headers = {"origin": "https://finance.example", "x-request-id": "refused"}
    with nginx(free_port(), free_port()) as gateway:
        response = ask(gateway, "POST", PREFIX + ROUTE, content=bytes(size), headers=headers)
        assert gateway.event(request_id="refused")["method"] == "POST"
    assert (response.status_code, response.headers["access-control-allow-origin"]) == (status, "*")
    assert response.headers["access-control-expose-headers"] == "X-Request-ID, Retry-After"


def test_the_replicas_alone_decide_which_pages_may_call(deployed):
    response = ask(deployed[0], "POST", PREFIX + ROUTE, json=EXAMPLE, headers={"origin": "https://finance.example"})
    assert (response.status_code, response.headers.get("access-control-allow-origin")) == (200, None)


def test_the_sdks_client_values_a_company_through_the_gateway():
    async def session(url, mode):
        async with over_http(url, mode, authorization=f"Bearer {KEY}", host="valuation.example") as client:
            await value_a_company(client)

    with deployment(lame_duck_seconds=0, api_keys=[KEY]) as (gateway, replicas):
        for mode in MODES:
            asyncio.run(session(f"{gateway.url}{PREFIX}/mcp", mode))
        assert problem_in(ask(gateway, "POST", f"{PREFIX}/mcp", json={}))["code"] == "unauthorized"
        assert all(replica.events(path="/mcp", status=200) for replica in replicas), "One replica had every request."
        assert "terminal_grwoth" not in "".join(server.log for server in (gateway, *replicas))


def test_the_prefix_alone_leads_to_the_service(deployed):
    assert ask(deployed[0], "GET", PREFIX).headers["location"] == f"{PREFIX}/"


def test_the_docs_page_calls_a_model_through_the_gateway(deployed):
    home, chromium = deployed[0].url + PREFIX, shutil.which("chromium")
    assert chromium, "Install chromium."
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=chromium).new_page()
        page.set_default_timeout(1000 * PATIENCE)
        requested, responses = [], []
        page.on("request", lambda request: requested.append(request.url))
        page.on("response", lambda response: responses.append(response.status))
        page.goto(f"{home}/docs")
        page.locator('h3[data-tag="discount-rate"]').click()
        page.locator(f'[data-path="{ROUTE}"]').click()
        page.get_by_role("button", name="Try it out").click()
        with page.expect_response(home + ROUTE) as answered:
            page.get_by_role("button", name="Execute").click()
        shown = answered.value.json()
        expect(page.locator(".live-responses-table")).to_contain_text("formula_error", timeout=1000 * PATIENCE)
    assert shown == answer("discount-rate", EXAMPLE)
    assert [url for url in requested if not url.startswith((f"{home}/", "data:", "blob:"))] == []
    assert set(responses) == {200}
