"""Clients that are slow, malformed or unusual, on real sockets."""

import json
import socket
import time
from contextlib import suppress

import pytest

from aftertax.api.connection import LEAST_PROGRESS, LONGEST_HEAD
from tests.gateway.wire import BODY, EXAMPLE, H2C, ROUTE, Job, connected, head, request, response_on, rigged, sweep
from tests.serving import LOOPBACK, PATIENCE, eventually, serving
from tests.support import problem_in

TIMEOUT = 2
LIMIT = 2**20


@pytest.fixture(scope="module")
def server():
    with rigged(client_timeout_seconds=TIMEOUT, max_body_bytes=LIMIT) as running:
        yield running


def test_a_stalled_head_is_told_so_and_closed(server):
    with connected(server, head(ROUTE, 10)[:30]) as connection:
        assert problem_in(response_on(connection))["code"] == "request_timeout"
        assert connection.recv(1) == b""


def test_a_stalled_body_is_refused_and_logged_under_its_own_id(server):
    with connected(server, head(ROUTE, len(BODY), x_request_id="stalled") + BODY[:5]) as connection:
        problem = problem_in(response_on(connection))
    assert (problem["code"], problem["request_id"]) == ("request_timeout", "stalled")
    assert server.event(request_id="stalled")["status"] == 408


def test_a_trickle_does_not_keep_a_connection(server):
    def is_closed():
        with suppress(ConnectionError):
            connection.sendall(b" ")
            return False
        return True

    with connected(server, head(ROUTE, LIMIT, x_request_id="trickle")) as connection:
        eventually(is_closed)
    assert server.event(request_id="trickle")["code"] == "request_timeout"


def test_a_slow_but_steady_upload_outlasts_the_timeout(server):
    pieces = [b" " * LEAST_PROGRESS] * 30 + [BODY]
    with connected(server, head(ROUTE, sum(map(len, pieces)))) as connection:
        for piece in pieces:
            connection.sendall(piece)
            time.sleep(TIMEOUT / 20)
        assert response_on(connection).status_code == 200


def test_a_client_that_stops_reading_is_dropped(server):
    def is_reset():
        with suppress(ConnectionError):
            connection.sendall(b"\n")  # Only a write tells that the other end has gone, without reading.
            return False
        return True

    with socket.socket() as connection:
        connection.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 4096)
        connection.settimeout(PATIENCE)
        connection.connect((LOOPBACK, server.port))
        connection.sendall(request(f"{ROUTE}/sweep", sweep(30_000), x_request_id="unread"))
        assert server.event(request_id="unread")["status"] == 200
        assert server.event(event="dropped")["unsent_bytes"] > 0
        eventually(is_reset)


def test_waiting_for_long_work_is_not_stalling(server, tmp_path):
    job = Job(tmp_path, "long")
    with job.sent_to(server) as connection:
        eventually(job.started.exists)
        time.sleep(1.5 * TIMEOUT)
        job.release.touch()
        assert response_on(connection).status_code == 200


def test_an_idle_connection_outlasts_the_timeout_even_after_an_early_refusal(server):
    with connected(server, head("/nowhere", len(BODY))) as connection:
        assert response_on(connection).status_code == 404
        connection.sendall(BODY)
        time.sleep(2 * TIMEOUT)
        connection.sendall(request(ROUTE, EXAMPLE))
        assert response_on(connection).status_code == 200


def test_idle_connections_close_after_the_keep_alive():
    with (
        serving(keep_alive_seconds=2, client_timeout_seconds=10 * PATIENCE) as server,
        connected(server) as silent,
        connected(server, request(ROUTE, EXAMPLE)) as used,
        connected(server, head("/nowhere", len(BODY))) as refused,
    ):
        assert [response_on(used).status_code, response_on(refused).status_code] == [200, 404]
        refused.sendall(BODY)
        assert [connection.recv(1) for connection in (silent, used, refused)] == [b""] * 3


@pytest.mark.parametrize("kind", ["keep-alive", "close"])
def test_a_client_that_sends_all_before_it_reads_still_gets_the_refusal(server, kind):
    size = 20 * LIMIT
    with connected(server, head(ROUTE, size, connection=kind) + bytes(size)) as connection:
        assert problem_in(response_on(connection))["code"] == "too_large"


def test_a_body_past_the_limit_is_not_invited(server):
    with connected(server, head(ROUTE, LIMIT + 1, expect="100-continue")) as connection:
        assert connection.recv(12) == b"HTTP/1.1 413"


@pytest.mark.parametrize(
    "sent",
    [b"not http\r\n\r\n", head(ROUTE, "many"), head(ROUTE, None, transfer_encoding="chunked") + b"zz\r\n"],
    ids=["line", "length", "chunk"],
)
def test_what_is_not_http_gets_a_problem_document(server, sent):
    with connected(server, sent) as connection:
        assert problem_in(response_on(connection))["code"] == "malformed_body"


@pytest.mark.parametrize(("length", "status"), [(LONGEST_HEAD - 200, 200), (4 * LONGEST_HEAD, 413)])
def test_a_long_head_that_arrives_in_pieces_is_answered_or_told_its_limit(server, length, status):
    sent = head(ROUTE, len(BODY), cookie="x" * length) + BODY
    with connected(server, sent[:50_000]) as connection:
        time.sleep(0.1)
        connection.sendall(sent[50_000:])
        response = response_on(connection)
    assert (response.status_code, "limit of 256 KB" in response.text) == (status, status == 413)


def test_javas_offer_of_http2_is_declined_and_its_body_read(server):
    with connected(server) as connection:
        for _ in range(2):
            connection.sendall(head(ROUTE, len(BODY), **H2C))
            time.sleep(0.05)
            connection.sendall(BODY)
            assert json.loads(BODY).items() <= response_on(connection).json()["inputs"].items()
    assert "upgrade" not in server.log.lower()
