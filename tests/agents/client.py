"""Calling the tools with the SDK's own client, and by plain HTTP."""

import asyncio
import json
import re
from contextlib import asynccontextmanager

import httpx2
from mcp import Client
from mcp.client.streamable_http import streamable_http_client

from tests.serving import PATIENCE
from tests.support import ROOT, answer, call, refusal

COMPANY = json.loads((ROOT / "examples/company.json").read_text())
HEADERS = {"content-type": "application/json", "accept": "application/json, text/event-stream"}
MODES = ["auto", "legacy"]
"""The protocol of 2026, and the earlier ones that begin with a handshake."""


@asynccontextmanager
async def over_http(url, mode="auto", **headers):
    async with (
        httpx2.AsyncClient(headers=headers, timeout=PATIENCE, trust_env=False) as http,
        Client(streamable_http_client(url, http_client=http), mode=mode) as client,
    ):
        yield client


async def value_a_company(client):
    """As an agent would: find the model, copy its worked request, make a slip, and mend it from the refusal."""

    async def text(tool, is_error=False, **arguments):
        result = await client.call_tool(tool, arguments)
        assert result.is_error == is_error, result.content
        (content,) = result.content
        return content.text

    tools = [tool.name for tool in (await client.list_tools()).tools]
    assert tools == ["list_models", "describe_model", "calculate", "analyse"]
    assert "- company: What is this company worth" in await text("list_models")
    request = json.loads(re.search(r"(?m)^\{.*", await text("describe_model", model="company"))[0])
    request["terminal_grwoth"] = request.pop("terminal_growth")
    refused = await text("calculate", is_error=True, model="company", request=request)
    assert (await asyncio.to_thread(refusal, "company", request))["detail"] in refused
    slip, meant = re.search(r"(\w+) is not a known field\..*?(terminal_\w+)", refused).groups()
    request[meant] = request.pop(slip)
    valued = json.loads(await text("calculate", model="company", request=request))
    assert valued == await asyncio.to_thread(answer, "company", COMPANY)
    body = {"base": request, "vary": "terminal_growth", "result": "value_per_share", "target": 25}
    solved = json.loads(await text("analyse", model="company", operation="goal-seek", body=body))
    assert round(solved["results"]["value_per_share"], 6) == 25


def message(tool, **arguments):
    return {"jsonrpc": "2.0", "id": 1, "method": "tools/call", "params": {"name": tool, "arguments": arguments}}


def outcome(response):
    """Whether it is a refusal, and its text."""
    assert response.status_code == 200, response.text
    result = response.json()["result"]
    return result["isError"], result["content"][0]["text"]


def use(tool, app=None, **arguments):
    return outcome(call("POST", "/mcp", app=app, content=json.dumps(message(tool, **arguments)), headers=HEADERS))


def answered(tool, app=None, **arguments):
    is_refused, text = use(tool, app, **arguments)
    assert not is_refused, text
    return text


def refused(tool, app=None, **arguments):
    is_refused, text = use(tool, app, **arguments)
    assert is_refused, text[:200]
    return text
