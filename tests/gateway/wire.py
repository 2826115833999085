"""Talking to a real server byte by byte, as clients that stall, vanish or misbehave do."""

import http.client
import json
import socket
import sys
from contextlib import contextmanager

import httpx
from prometheus_client.parser import text_string_to_metric_families

from aftertax.catalog.entries import MODELS
from tests.serving import LOOPBACK, PATIENCE, eventually, serving
from tests.support import ROOT

ROUTE = "/v1/discount-rate"
EXAMPLE = MODELS["discount-rate"].example
BODY = json.dumps(EXAMPLE).encode()
KEY = "first-key-0123456789"
H2C = {"connection": "Upgrade, HTTP2-Settings", "upgrade": "h2c", "http2_settings": "AAEAAEAAAAIAAAAA"}
"""The headers with which Java's client offers HTTP/2."""


def sweep(points):
    return {"base": EXAMPLE, "axes": [{"field": "tax_rate", "start": 0, "stop": 0.5, "points": points}]}


def rigged(**settings):
    return serving(command=(sys.executable, "-m", "tests.gateway.rigged"), cwd=ROOT, **settings)


def ask(server, method, path, **options):
    """One request on a connection of its own; `options` are those of httpx."""
    return httpx.request(method, server.url + path, timeout=PATIENCE, trust_env=False, verify=False, **options)


def head(path, length, **headers):
    """Of a POST. An underscore in a header's name stands for a hyphen."""
    headers = {"host": "aftertax", "content_type": "application/json", "content_length": length, **headers}
    lines = [f"{name.replace('_', '-')}: {value}" for name, value in headers.items() if value is not None]
    return "\r\n".join([f"POST {path} HTTP/1.1", *lines, "", ""]).encode()


def request(path, body, **headers):
    content = json.dumps(body).encode()
    return head(path, len(content), **headers) + content


@contextmanager
def connected(server, first=b""):
    with socket.create_connection((LOOPBACK, server.port), PATIENCE) as connection:
        connection.sendall(first)
        yield connection


@contextmanager
def unread(server, sent):
    """A connection that takes next to nothing of its answer until it is read."""
    with socket.socket() as connection:
        connection.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 2**16)
        connection.settimeout(PATIENCE)
        connection.connect((LOOPBACK, server.port))
        connection.sendall(sent)
        yield connection


def response_on(connection):
    with http.client.HTTPResponse(connection) as response:
        response.begin()
        return httpx.Response(response.status, headers=response.getheaders(), content=response.read())


def samples(text, name):
    families = text_string_to_metric_families(text)
    return [sample for family in families for sample in family.samples if sample.name == name]


def gauge(server, name):
    return samples(ask(server, "GET", "/metrics").text, f"aftertax_{name}")[0].value


def await_gauge(server, name, value):
    eventually(lambda: gauge(server, name) == value)


def await_heavy_requests(server, count):
    await_gauge(server, "heavy_requests", count)


class Job:
    """Heavy work on a rigged server, which runs until it is released."""

    def __init__(self, folder, name, cases=1, held_bytes=0):
        self.name, self.started, self.release = name, folder / f"{name}.started", folder / f"{name}.release"
        self.cases, self.held_bytes = cases, held_bytes

    def worker(self):
        """The id of its process, once it has started."""
        return int(eventually(lambda: self.started.exists() and self.started.read_text()))

    def sent_to(self, server, prefix="", **headers):
        body = {
            "started": str(self.started),
            "release": str(self.release),
            "cases": self.cases,
            "bytes": self.held_bytes,
        }
        return connected(server, request(f"{prefix}{ROUTE}/sensitivity", body, x_request_id=self.name, **headers))
