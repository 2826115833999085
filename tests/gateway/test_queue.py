"""Heavy work: a bounded queue, which light requests pass and vanished clients leave."""

from contextlib import ExitStack

import pytest

from tests.gateway.wire import (
    BODY,
    EXAMPLE,
    H2C,
    ROUTE,
    Job,
    ask,
    await_heavy_requests,
    connected,
    head,
    response_on,
    rigged,
    sweep,
)
from tests.serving import eventually
from tests.support import problem_in

LIMIT = 2**20


@pytest.fixture(scope="module")
def running():
    with rigged(heavy_workers=1, queue_length=1, max_body_bytes=LIMIT) as server:
        yield server


@pytest.fixture
def server(running):
    await_heavy_requests(running, 0)
    return running


def test_past_the_queue_heavy_work_is_refused_and_light_work_is_not(server, tmp_path):
    first, second = Job(tmp_path, "first"), Job(tmp_path, "second")
    with first.sent_to(server) as one, second.sent_to(server) as two:
        await_heavy_requests(server, 2)
        refused = ask(server, "POST", f"{ROUTE}/sweep", json=sweep(2))
        assert problem_in(refused)["code"] == "overloaded"
        assert (refused.status_code, refused.headers["retry-after"]) == (503, "2")
        assert ask(server, "POST", ROUTE, json=EXAMPLE).status_code == 200
        assert ask(server, "GET", "/readyz").status_code == 200
        first.release.touch()
        second.release.touch()
        assert [response_on(one).status_code, response_on(two).status_code] == [200, 200]
    assert ask(server, "POST", f"{ROUTE}/sweep", json=sweep(2)).status_code == 200


@pytest.mark.parametrize(("name", "headers"), [("plain", {}), ("java", H2C)])
def test_work_stops_when_its_client_vanishes(server, tmp_path, name, headers):
    job = Job(tmp_path, name)
    with job.sent_to(server, **headers):
        eventually(job.started.exists)
        await_heavy_requests(server, 1)
    await_heavy_requests(server, 0)
    assert server.event(request_id=name)["status"] == 499
    assert not server.events(level="error")


def test_queued_work_is_dropped_when_its_client_vanishes(server, tmp_path):
    blocking, queued = Job(tmp_path, "blocking", 100_000), Job(tmp_path, "queued", 100_000)
    with blocking.sent_to(server) as connection:
        eventually(blocking.started.exists)
        with queued.sent_to(server):
            await_heavy_requests(server, 2)
        await_heavy_requests(server, 1)
        blocking.release.touch()
        assert response_on(connection).status_code == 200
    await_heavy_requests(server, 0)
    assert not queued.started.exists()


def test_uploads_together_hold_no_more_than_a_full_queue_would(server):
    padded = BODY.ljust(LIMIT)

    def upload():
        return ask(server, "POST", ROUTE, content=padded, headers={"content-type": "application/json"})

    with ExitStack() as unfinished:
        for _ in range(3):
            unfinished.enter_context(connected(server, head(ROUTE, LIMIT) + padded[: LIMIT * 2 // 3]))
        eventually(lambda: upload().status_code == 503)
        assert ask(server, "POST", ROUTE, json=EXAMPLE).status_code == 200
    eventually(lambda: upload().status_code == 200)
