"""The protocol over HTTP, behind all that guards the other routes, and over standard input."""

import asyncio
import json
import signal
import subprocess
import sys

import pytest
from mcp import Client, StdioServerParameters
from mcp.client.stdio import stdio_client

from aftertax.api.agents import tools
from aftertax.api.agents.endpoint import LARGEST_MESSAGE
from tests.agents.client import COMPANY, HEADERS, MODES, message, outcome, over_http, refused, value_a_company
from tests.gateway.wire import KEY, Job, ask, await_heavy_requests, connected, request, rigged, samples
from tests.serving import AFTERTAX, PATIENCE, environment, eventually
from tests.support import ROOT, app_with, call, problem_in

LIST = message("list_models")
SECRET = "project-falcon"


@pytest.fixture(scope="module")
def server():
    with rigged(max_work_seconds=PATIENCE) as running:
        yield running


def endless(job):
    """The arguments of a call that a rigged server works on until it is stopped."""
    body = {"started": str(job.started), "release": str(job.release), "cases": 1, "bytes": 0}
    return {"model": "npv", "operation": "sensitivity", "body": body}


def post(server, sent, **headers):
    return ask(server, "POST", "/mcp", json=sent, headers=HEADERS | headers)


@pytest.mark.parametrize("mode", MODES)
def test_the_sdks_client_values_a_company_over_standard_input(mode, tmp_path):
    async def session(errors):
        command = StdioServerParameters(command=AFTERTAX, args=["mcp"], env=environment(), cwd=tmp_path)
        async with Client(stdio_client(command, errors), mode=mode) as client:
            await value_a_company(client)

    with (tmp_path / "errors").open("w") as errors:
        asyncio.run(session(errors))
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("errors", "")]


def test_ctrl_c_ends_the_command_while_it_waits_for_input():
    with subprocess.Popen([AFTERTAX, "mcp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0) as process:
        process.stdin.write(b'{"jsonrpc": "2.0", "id": 1, "method": "ping"}\n')
        assert json.loads(process.stdout.readline())["id"] == 1
        process.send_signal(signal.SIGINT)
        assert process.wait(PATIENCE) == -signal.SIGINT


def test_the_log_and_the_metrics_have_each_call_and_nothing_that_was_sent(server):
    post(server, message("calculate", model="company", request=COMPANY), **{"x-request-id": "valued"})
    post(server, message("calculate", model="company", request={SECRET: 1}), **{"x-request-id": "refused"})
    failing = message("analyse", model="npv", operation="goal-seek", body={"name": SECRET})
    is_refused, text = outcome(post(server, failing, **{"x-request-id": "failed"}))
    assert (is_refused, "internal_error" in text, "Request id: failed" in text) == (True, True, True)
    for version in ("2025-06-18", "2026-07-28"):
        for sent in (
            message(SECRET),
            message("describe_model", model=SECRET),
            {"jsonrpc": "2.0", "method": SECRET},
            [SECRET],
        ):
            assert post(server, sent, **{"mcp-protocol-version": version}).status_code < 500
    post(server, LIST, origin=f"https://{SECRET}.example", **{"x-request-id": "last"})
    server.event(request_id="last")

    assert server.events(request_id="valued", path="/mcp", tool="calculate", model="company", cases=1, code=None)
    assert server.events(request_id="refused", status=200, code="invalid_input")
    assert server.events(request_id="failed", event="internal_error", exception="RuntimeError")
    metrics = ask(server, "GET", "/metrics").text
    assert [(sample.labels, sample.value) for sample in samples(metrics, "aftertax_cases_total")] == [
        ({"model": "company"}, 1)
    ]
    assert SECRET not in server.log + metrics + text


def test_the_work_stops_when_its_client_leaves(server, tmp_path):
    job = Job(tmp_path, "left")
    with connected(
        server, request("/mcp", message("analyse", **endless(job)), accept=HEADERS["accept"], x_request_id="left")
    ):
        job.worker()
    await_heavy_requests(server, 0)
    assert server.event(request_id="left")["status"] == 499


def test_the_work_stops_when_the_sdks_client_gives_up(server, tmp_path):
    job = Job(tmp_path, "cancelled")

    async def session():
        async with over_http(f"{server.url}/mcp") as client:
            calling = asyncio.create_task(client.call_tool("analyse", endless(job)))
            await asyncio.to_thread(eventually, job.started.exists)
            calling.cancel()
            await asyncio.to_thread(await_heavy_requests, server, 0)
            assert not (await client.call_tool("list_models")).is_error

    asyncio.run(session())


def test_the_deadline_holds(tmp_path):
    with rigged(max_work_seconds=1) as server:
        is_refused, text = outcome(post(server, message("analyse", **endless(Job(tmp_path, "late")))))
    assert is_refused
    assert " 1 seconds" in text  # As too_large, or as overloaded if the worker was slow to start.


def test_a_failure_in_the_server_itself_quotes_nothing(monkeypatch, caplog):
    monkeypatch.setattr(tools, "model_list", lambda: int(SECRET))
    text = refused("list_models")
    assert "internal_error" in text
    assert SECRET not in text + caplog.text


@pytest.mark.parametrize("path", ["/mcp", "/finance/mcp"])
def test_it_takes_a_key_under_a_prefix_and_any_host(path):
    app, headers = app_with(api_keys=[KEY], root_path="/finance"), HEADERS | {"host": "valuation.example"}
    assert problem_in(call("POST", path, app=app, json=LIST, headers=headers))["code"] == "unauthorized"
    response = call("POST", path, app=app, json=LIST, headers=headers | {"authorization": f"Bearer {KEY}"})
    assert (outcome(response)[0], "mcp-session-id" in response.headers) == (False, False)


@pytest.mark.parametrize(
    ("allowed", "status"), [([], 403), (["https://other.example"], 403), (["https://page.example"], 200), (["*"], 200)]
)
def test_a_page_may_call_only_from_an_allowed_origin(allowed, status):
    app, origin = app_with(cors_origins=allowed), {"origin": "https://page.example"}
    assert call("POST", "/mcp", app=app, json=LIST, headers=HEADERS | origin).status_code == status
    asking = {
        "access-control-request-method": "POST",
        "access-control-request-headers": "mcp-protocol-version, mcp-name",
    }
    assert call("OPTIONS", "/mcp", app=app, headers=origin | asking).is_success == (status == 200)


def test_there_is_no_stream_to_get_and_a_large_message_is_refused():
    assert problem_in(call("GET", "/mcp"))["code"] == "method_not_allowed"
    content = json.dumps(LIST).encode()
    assert not outcome(call("POST", "/mcp", content=content.ljust(LARGEST_MESSAGE), headers=HEADERS))[0]
    for app, size in ((None, LARGEST_MESSAGE + 1), (app_with(max_body_bytes=200), 201)):
        assert (
            problem_in(call("POST", "/mcp", app=app, content=content.ljust(size), headers=HEADERS))["code"]
            == "too_large"
        )


def test_only_agents_load_the_sdk_and_without_it_they_are_told_how_to_install_it():
    program = """
import sys
from aftertax.cli.main import main
from tests.support import call
assert call("GET", "/v1/models").is_success and "mcp" not in sys.modules
sys.modules["mcp"] = None
print(call("POST", "/mcp", json={}).json()["detail"])
sys.exit(main(["mcp"]))
"""
    done = subprocess.run([sys.executable, "-c", program], cwd=ROOT, capture_output=True, text=True, timeout=PATIENCE)
    assert (done.returncode, "'.[mcp]'" in done.stdout, "'.[mcp]'" in done.stderr) == (2, True, True)
