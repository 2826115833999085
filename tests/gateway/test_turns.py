"""Short heavy work has its turn beside long work, and large work waits for memory."""

import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from types import SimpleNamespace

import pytest

from aftertax.api.scheduler import Scheduler
from aftertax.catalog.budget import LARGE, MEDIUM, SMALL, Abandoned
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


class Crowd:
    """Jobs that do nothing but take turns, counting them and how many run at once."""

    def __init__(self, workers):
        self.scheduler, self.lock = Scheduler(workers), threading.Lock()
        self.turns, self.running, self.most = {}, set(), 0

    def work(self, job, turns):
        try:
            for _ in range(turns):
                self.scheduler.take_turn(job)
                with self.lock:
                    self.running.add(job)
                    self.most = max(self.most, len(self.running))
                    self.turns[job] = self.turns.get(job, 0) + 1
                time.sleep(0.001)
                with self.lock:
                    self.running.remove(job)
        except Abandoned:
            pass
        finally:
            self.scheduler.release(job)


@pytest.mark.parametrize("workers", [1, 2, 3])
def test_jobs_of_every_size_all_end_and_no_more_run_at_once_than_there_are_workers(workers):
    crowd = Crowd(workers)
    jobs = [crowd.scheduler.admit(share) for share in (LARGE, SMALL, MEDIUM) * 6]
    with ThreadPoolExecutor(len(jobs)) as threads:
        list(threads.map(crowd.work, jobs, [10] * len(jobs)))
    assert (crowd.turns, len(crowd.scheduler)) == (dict.fromkeys(jobs, 10), 0)
    assert crowd.most <= workers


def test_the_oldest_job_is_not_starved_by_jobs_that_have_run_less():
    crowd = Crowd(2)
    oldest, *others = (crowd.scheduler.admit(SMALL) for _ in range(5))
    oldest.served = 1e6
    with ThreadPoolExecutor(5) as threads:
        try:
            for job in others:
                threads.submit(crowd.work, job, 10**9)
            eventually(lambda: len(crowd.turns) == len(others))
            threads.submit(crowd.work, oldest, 20)
            eventually(lambda: crowd.turns.get(oldest) == 20)
        finally:
            for job in (oldest, *others):
                crowd.scheduler.abandon(job)


def test_a_long_job_rests_between_turns_only_while_a_short_one_runs(monkeypatch):
    rests, scheduler = [], Scheduler(2)
    monkeypatch.setattr("aftertax.api.scheduler.time", SimpleNamespace(monotonic=lambda: 0.0, sleep=rests.append))
    long, other = scheduler.admit(SMALL), scheduler.admit(SMALL)
    long.served = 60
    for job, rests_so_far in ((long, 0), (other, 0), (long, 1), (other, 1)):
        scheduler.take_turn(job)
        assert len(rests) == rests_so_far
    other.served = 60
    scheduler.take_turn(long)
    assert len(rests) == 1
