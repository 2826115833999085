"""Short heavy work is done beside long work, and large work waits for memory."""

import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

import pytest

from aftertax.api import places
from aftertax.api.places import Places
from aftertax.catalog.budget import LARGE, MEDIUM, SMALL
from aftertax.problems import Problem
from tests.gateway.wire import ROUTE, Job, ask, await_gauge, await_heavy_requests, response_on, rigged, sweep
from tests.serving import eventually
from tests.support import answer

CASES = 1_000


@pytest.fixture(scope="module")
def running():
    with rigged(max_cases=CASES) as server:
        yield server


@pytest.fixture
def server(running):
    await_heavy_requests(running, 0)
    return running


def start(stack, server, jobs):
    connections = [stack.enter_context(job.sent_to(server)) for job in jobs]
    eventually(lambda: all(job.started.exists() for job in jobs))
    return connections


@pytest.mark.parametrize(("count", "cases"), [(2, CASES), (17, 1)], ids=["two of the largest", "a full queue"])
def test_short_jobs_are_answered_beside_endless_ones(server, tmp_path, count, cases):
    with ExitStack() as stack:
        start(stack, server, [Job(tmp_path, f"long{index}", cases) for index in range(count)])
        for points in (2, CASES // 8):
            short = ask(server, "POST", f"{ROUTE}/sweep", json=sweep(points))
            assert short.json() == answer("discount-rate/sweep", sweep(points))
        workbook = ask(server, "GET", f"{ROUTE}/table?format=xlsx").content
        assert ask(server, "POST", f"{ROUTE}/table?format=json", content=workbook).json()["failed"] == 0
        await_heavy_requests(server, count)


def test_a_third_large_job_waits_until_one_ends(server, tmp_path):
    first, second, third = (Job(tmp_path, name, CASES) for name in ("first", "second", "third"))
    with ExitStack() as stack:
        connection, _ = start(stack, server, [first, second])
        stack.enter_context(third.sent_to(server))
        await_gauge(server, "waiting_for_memory", 1)
        assert not third.started.exists()
        first.release.touch()
        assert response_on(connection).status_code == 200
        eventually(third.started.exists)


@pytest.mark.parametrize("count", [1, 2, 3])
def test_jobs_that_grow_all_end_and_no_more_hold_a_place_than_may(monkeypatch, count):
    monkeypatch.setattr(places, "SHORT_SECONDS", 1e9)
    crowd, seen = Places(cores=5, of_each_size=count), []
    jobs = [crowd.admit(SMALL) for _ in range(18)]

    def work(job, share):
        crowd.wait_until(job, lambda: job.started is not None)
        for step in (min(share, MEDIUM), share):
            job.claim(step)
            with crowd._changed:
                seen.append([other.place for other in jobs if other.started and not other.is_done])
            time.sleep(0.002)
        crowd.finish(job)

    with ThreadPoolExecutor(len(jobs)) as threads:
        list(threads.map(work, jobs, (LARGE, SMALL, MEDIUM) * 6))
    assert (len(seen), len(crowd)) == (36, 0)
    assert 1 <= max(held.count(size) for held in seen for size in (MEDIUM, LARGE)) <= count


def test_short_jobs_start_in_order_and_one_for_each_core(monkeypatch):
    monkeypatch.setattr(places, "SHORT_SECONDS", 1e9)
    crowd = Places(cores=2, of_each_size=2)
    jobs = [crowd.admit(SMALL) for _ in range(4)]
    crowd.wait_until(jobs[1], lambda: True)
    assert [job.is_running for job in jobs] == [True, True, False, False]
    crowd.finish(jobs[1])
    crowd.wait_until(jobs[3], lambda: True)
    assert [job.is_running for job in jobs] == [True, False, True, False]


@pytest.mark.parametrize(("served", "code"), [(4, "overloaded"), (6, "too_large")])
def test_a_job_that_mostly_waited_is_not_blamed_for_its_deadline(served, code):
    job = Places(cores=1, of_each_size=1, deadline_seconds=10).admit(SMALL)
    job.check()
    job.arrived, job.served = job.arrived - 10, served
    with pytest.raises(Problem, match=code):
        job.check()
