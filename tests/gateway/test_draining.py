"""What SIGTERM and Ctrl-C do."""

import signal

from tests.gateway.wire import EXAMPLE, ROUTE, Job, ask, response_on, rigged
from tests.serving import PATIENCE, eventually, is_listening, serving
from tests.support import problem_in


def test_after_sigterm_it_is_not_ready_but_serves_on():
    with serving(lame_duck_seconds=10 * PATIENCE) as server:
        assert ask(server, "GET", "/readyz").status_code == 200
        server.process.terminate()
        eventually(lambda: ask(server, "GET", "/healthz").headers.get("connection") == "close")
        assert problem_in(ask(server, "GET", "/readyz"))["code"] == "not_ready"
        assert ask(server, "GET", "/healthz").status_code == 200
        assert ask(server, "POST", ROUTE, json=EXAMPLE).status_code == 200
        server.process.send_signal(signal.SIGINT)
        assert server.process.wait(PATIENCE) == 0


def test_work_under_way_is_finished_after_the_port_has_closed(tmp_path):
    job = Job(tmp_path, "under-way")
    with rigged(shutdown_seconds=PATIENCE) as server, job.sent_to(server) as connection:
        eventually(job.started.exists)
        server.process.terminate()
        eventually(lambda: not is_listening(server.port))
        job.release.touch()
        assert response_on(connection).json() == {"released": True}
        assert server.process.wait(PATIENCE) == 0


def test_work_that_outlasts_the_shutdown_is_stopped_and_told_to_retry(tmp_path):
    job = Job(tmp_path, "endless")
    with rigged(shutdown_seconds=1) as server, job.sent_to(server) as connection:
        eventually(job.started.exists)
        server.process.terminate()
        response = response_on(connection)
        assert problem_in(response)["code"] == "not_ready"
        assert "retry-after" in response.headers
        assert server.process.wait(PATIENCE) == 0


def test_ctrl_c_does_not_wait_for_gateways():
    with serving(lame_duck_seconds=10 * PATIENCE) as server:
        server.process.send_signal(signal.SIGINT)
        assert server.process.wait(PATIENCE) == 0
        assert "Traceback" not in server.log
