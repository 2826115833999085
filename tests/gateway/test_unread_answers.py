"""Answers that clients are slow to read: they are counted, compressed and bounded, and arrive whole."""

import socket
import time
from contextlib import ExitStack

import pytest

from aftertax.api.answers import PIECE_BYTES
from tests.gateway.wire import ROUTE, ask, await_gauge, await_heavy_requests, gauge, request, response_on, sweep, unread
from tests.serving import eventually, serving
from tests.support import call, post

CASES = 20_000
LARGE = request(f"{ROUTE}/sweep", sweep(CASES))
"""Its answer is more than the system's own buffers take."""


@pytest.fixture(scope="module")
def expected():
    return post("discount-rate/sweep", sweep(CASES)).content


def test_eight_unread_answers_hold_no_more_than_three_and_arrive_whole(expected):
    with serving(unread_bytes=3 * len(expected), client_timeout_seconds=600) as server, ExitStack() as stack:
        connections = [stack.enter_context(unread(server, LARGE)) for _ in range(8)]
        for connection in connections:
            assert connection.recv(12, socket.MSG_PEEK) == b"HTTP/1.1 200"
        await_heavy_requests(server, 0)
        assert len(expected) < gauge(server, "unread_bytes") <= 3 * len(expected)
        assert all(response_on(connection).content == expected for connection in connections)
        await_gauge(server, "unread_bytes", 0)


def test_a_lone_answer_that_fits_the_allowance_is_not_compressed(expected):
    with serving(unread_bytes=len(expected), client_timeout_seconds=600) as server, unread(server, LARGE):
        await_gauge(server, "unread_bytes", len(expected))


def test_past_the_allowance_an_unread_answer_keeps_its_place(expected):
    with serving(unread_bytes=0, heavy_workers=1, max_cases=CASES, client_timeout_seconds=600) as server:
        with unread(server, LARGE) as first:
            assert first.recv(12, socket.MSG_PEEK) == b"HTTP/1.1 200"
            with unread(server, LARGE) as second:
                await_gauge(server, "waiting_for_memory", 1)
                assert ask(server, "POST", f"{ROUTE}/sweep", json=sweep(2)).status_code == 200
                assert response_on(first).content == expected
                assert second.recv(12, socket.MSG_PEEK) == b"HTTP/1.1 200"
        await_heavy_requests(server, 0)


def test_a_client_that_leaves_frees_its_answer():
    with serving() as server:
        with unread(server, LARGE):
            eventually(lambda: gauge(server, "unread_bytes"))
        await_gauge(server, "unread_bytes", 0)
        assert not server.events(level="error")


def test_a_steady_reader_is_not_taken_for_a_stalled_one(expected):
    with serving(client_timeout_seconds=2) as server, unread(server, LARGE) as connection:
        received = bytearray()
        while not received.endswith(expected[-200:]):
            before = len(received)
            received += connection.recv(2**16)
            assert len(received) > before
            time.sleep(4 * (len(received) - before) / len(expected))
        assert received.endswith(expected)


def test_an_answer_in_pieces_has_its_length_or_is_compressed(expected):
    plain, packed = (
        call("POST", f"{ROUTE}/sweep", json=sweep(CASES), headers={"accept-encoding": encoding})
        for encoding in ("identity", "gzip")
    )
    assert int(plain.headers["content-length"]) == len(plain.content) > 10 * PIECE_BYTES
    assert (packed.headers["content-encoding"], packed.content) == ("gzip", plain.content)
    assert [case["index"] for case in plain.json()["cases"]] == list(range(CASES))


@pytest.mark.parametrize("allowance", [2**29, 0], ids=["as numbers", "compressed"])
def test_columns_are_written_as_they_are_read_and_arrive_whole(allowance):
    rates = [round(index / 200_001, 6) for index in range(100_001)]
    rates[70_000] = 2.0
    base = {"unlevered_rate": 0.1, "cost_of_debt": 0.05, "risk_free_rate": 0.05, "debt_to_value": 0.4}
    base["formula"] = "continuous"
    sent = request(f"{ROUTE}/columns", {"base": base, "columns": {"tax_rate": rates}})
    with serving(unread_bytes=allowance, client_timeout_seconds=600) as server, unread(server, sent) as connection:
        assert connection.recv(12, socket.MSG_PEEK) == b"HTTP/1.1 200"
        held, response = gauge(server, "unread_bytes"), response_on(connection)
        await_gauge(server, "unread_bytes", 0)
    answered = response.json()
    assert held < len(response.content)
    assert bool(held) is bool(allowance)
    assert [each["index"] for each in answered["errors"]] == [70_000]
    expected = [0.1 - 0.4 * 0.05 * rate if rate < 1 else None for rate in rates]
    assert answered["results"]["wacc"] == pytest.approx(expected)
