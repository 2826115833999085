"""Worker processes: they answer as the server's own would, and no failure of one reaches another request."""

import multiprocessing
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from aftertax.analysis.operation import Analysis
from aftertax.api.workers.pool import usable_cores
from aftertax.catalog.entries import MODELS
from aftertax.operations import operations_of
from tests.gateway.wire import EXAMPLE, ROUTE, Job, ask, gauge, response_on, rigged, sweep
from tests.serving import PATIENCE, eventually, serving
from tests.support import ROOT, call, problem_in

MEMORY = 2**30


@pytest.fixture(scope="module")
def plain(tmp_path_factory):
    folder = tmp_path_factory.mktemp("folder")
    (folder / "numpy.py").write_text("raise SystemExit('A worker imported from the working folder.')")
    with serving(cwd=folder) as server:
        yield server


@pytest.fixture(scope="module")
def server():
    with rigged(worker_memory_bytes=MEMORY) as running:
        yield running


def has_ended(pid):
    try:
        return ") Z " in Path(f"/proc/{pid}/stat").read_text()
    except OSError:
        return True


def answers_a_sweep(server):
    return ask(server, "POST", f"{ROUTE}/sweep", json=sweep(2)).status_code == 200


def assert_same(server, path, method="POST", **options):
    headers = {"x-request-id": "same", "accept-encoding": "identity"}
    ours, theirs = call(method, path, headers=headers, **options), ask(server, method, path, headers=headers, **options)
    assert (theirs.status_code, theirs.content) == (ours.status_code, ours.content), path
    assert ours.headers.items() <= theirs.headers.items(), path
    return theirs


@pytest.mark.parametrize("model", MODELS.values(), ids=MODELS)
def test_a_worker_gives_the_same_bytes_as_this_process(plain, model):
    assert assert_same(plain, model.path, json=model.example).status_code == 200
    operations = {operation.name: operation for operation in operations_of(model)}
    for name, operation in operations.items():
        if isinstance(operation, Analysis) and not model.simulated:
            assert assert_same(plain, f"{model.path}/{name}", json=operation.example(model)).status_code == 200
        assert_same(plain, f"{model.path}/{name}", json={"unknown": 1})
    if "table" in operations:
        assert_same(plain, f"{model.path}/table", content=assert_same(plain, f"{model.path}/table", "GET").content)
        workbook = ask(plain, "GET", f"{model.path}/table?format=xlsx").content
        assert assert_same(plain, f"{model.path}/read", content=workbook).status_code == 200
        assert assert_same(plain, f"{model.path}/table", content="nothing,known\n1,2").status_code == 422
    if "report" in operations:
        assert ask(plain, "POST", f"{model.path}/report", json={"base": model.example}).content.startswith(b"PK")


@pytest.mark.parametrize("form", ["json", "arrow", "parquet"])
def test_large_columns_cross_from_a_worker_whole(plain, form):
    body = {"base": EXAMPLE, "columns": {"tax_rate": [index / 200_000 for index in range(50_000)]}}
    assert len(assert_same(plain, f"{ROUTE}/columns?format={form}", json=body).content) > 2**20


def test_a_job_whose_worker_is_killed_gets_503_and_the_one_beside_it_is_answered(server, tmp_path):
    killed, other = Job(tmp_path, "killed"), Job(tmp_path, "other")
    with killed.sent_to(server) as first, other.sent_to(server) as second:
        assert len({killed.worker(), other.worker(), server.process.pid}) == 3
        os.kill(killed.worker(), signal.SIGKILL)
        response = response_on(first)
        assert (problem_in(response)["status"], response.headers["retry-after"]) == (503, "2")
        other.release.touch()
        assert response_on(second).status_code == 200


def test_a_worker_is_used_again_and_replaced_if_it_is_killed_while_idle(server, tmp_path):
    jobs = [Job(tmp_path, name) for name in ("first", "second")]
    for job in jobs:
        job.release.touch()
        with job.sent_to(server) as connection:
            assert response_on(connection).status_code == 200
    assert jobs[0].worker() == jobs[1].worker()
    os.kill(jobs[0].worker(), signal.SIGKILL)
    eventually(lambda: not Path(f"/proc/{jobs[0].worker()}").exists())
    eventually(lambda: answers_a_sweep(server))


def test_a_worker_is_killed_when_its_client_leaves(server, tmp_path):
    job = Job(tmp_path, "left")
    with job.sent_to(server):
        assert not has_ended(job.worker())
    eventually(lambda: has_ended(job.worker()))


@pytest.mark.parametrize(("share", "status"), [(0.1, 200), (0.9, 200), (1.1, 413)])
def test_a_job_may_take_its_memory_and_no_more(server, tmp_path, share, status):
    job = Job(tmp_path, "hungry", held_bytes=int(share * MEMORY))
    job.release.touch()
    with job.sent_to(server) as connection:
        response = response_on(connection)
    assert (response.status_code, "AFTERTAX_WORKER_MEMORY_BYTES" in response.text) == (status, status == 413)
    assert answers_a_sweep(server)


@pytest.mark.parametrize(("number", "code"), [(signal.SIGABRT, "too_large"), (signal.SIGSEGV, "internal_error")])
def test_a_crash_of_native_code_ends_only_its_own_request(server, number, code):
    assert ask(server, "POST", f"{ROUTE}/goal-seek", json={"signal": number}).json()["code"] == code
    assert answers_a_sweep(server)


def test_workers_start_when_needed_count_in_the_metrics_and_die_with_the_server(tmp_path):
    job = Job(tmp_path, "orphan")
    with rigged() as server:
        assert ask(server, "POST", ROUTE, json=EXAMPLE).status_code == 200
        assert gauge(server, "workers") == gauge(server, "worker_cpu_seconds_total") == 0
        assert ask(server, "POST", f"{ROUTE}/sweep?detail=results", json=sweep(100_000)).status_code == 200
        assert gauge(server, "cases_total") == 100_001
        spent = gauge(server, "worker_cpu_seconds_total")
        ask(
            server, "POST", f"{ROUTE}/goal-seek", json={"signal": signal.SIGSEGV}
        )  # Its time still counts once it is gone.
        assert gauge(server, "worker_cpu_seconds_total") >= spent > gauge(server, "workers") == 0
        with job.sent_to(server):
            worker = job.worker()
            assert (gauge(server, "workers"), gauge(server, "worker_memory_bytes") > 10**6) == (1, True)
            fork_server = Path(f"/proc/{worker}/stat").read_text().rpartition(")")[2].split()[1]
            server.process.kill()
            eventually(lambda: has_ended(worker) and has_ended(fork_server))


def test_work_is_finished_when_every_process_of_the_service_gets_sigterm(tmp_path):
    job = Job(tmp_path, "under-way")
    with rigged(shutdown_seconds=PATIENCE) as server, job.sent_to(server) as connection:
        fork_server = int(Path(f"/proc/{job.worker()}/stat").read_text().rpartition(")")[2].split()[1])
        for pid in (job.worker(), fork_server, server.process.pid):
            os.kill(pid, signal.SIGTERM)
        job.release.touch()
        assert response_on(connection).status_code == 200
        assert server.process.wait(PATIENCE) == 0


def test_the_application_alone_starts_no_worker():
    assert call("POST", f"{ROUTE}/sweep", json=sweep(2)).status_code == 200
    assert multiprocessing.active_children() == []


def test_all_that_the_fork_server_loads_can_be_imported():
    """The fork server itself passes over an ImportError in silence."""
    subprocess.run([sys.executable, "-c", "import aftertax.api.workers.preload"], check=True, timeout=PATIENCE)


def test_workers_start_where_no_folder_can_be_written():
    script = (
        "import tempfile; tempfile._candidate_tempdir_list = list; from aftertax.cli.main import main; main(['serve'])"
    )
    with serving(command=(sys.executable, "-c", script)) as server:
        assert answers_a_sweep(server)


@pytest.mark.parametrize(("quota", "most"), [("50000 100000", 1), ("150000 100000", 2), ("max 100000", sys.maxsize)])
def test_a_containers_quota_bounds_the_cores(tmp_path, quota, most):
    (tmp_path / "cpu.max").write_text(quota + "\n")
    assert usable_cores(tmp_path / "cpu.max") == min(most, len(os.sched_getaffinity(0)))


def test_the_docs_list_every_metric(plain):
    page = (ROOT / "docs/deployment.md").read_text()
    lines = ask(plain, "GET", "/metrics").text.splitlines()
    names = [line.split()[2] for line in lines if line.startswith("# TYPE aftertax_")]
    assert "aftertax_workers" in names
    assert [name for name in names if f"`{name}`" not in page and not name.endswith("_created")] == []
