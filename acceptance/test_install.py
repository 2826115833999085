"""Installing as a user does: into a new venv outside the checkout, with the newest dependencies that pip finds."""

import json
import shutil
import sys

import pytest

from acceptance.tools import EXAMPLE_FILE, PIP, commit_all, run
from tests.gateway.wire import ROUTE, ask
from tests.serving import serving
from tests.support import ROOT, assert_close, results


@pytest.fixture
def repository(tmp_path):
    """The work tree's files as a repository of their own, so that it is this state that is installed."""
    folder = tmp_path / "repository"
    for name in run("git", "ls-files", "--cached", "--others", "--exclude-standard", "-z", cwd=ROOT).split("\0"):
        if (ROOT / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, folder / name)
    commit_all(folder)
    return folder


def wheel(repository):
    run(sys.executable, *PIP, "wheel", "--no-deps", "--wheel-dir", repository / "dist", repository)
    (built,) = (repository / "dist").iterdir()
    return built


def git_url(repository):
    return f"git+{repository.as_uri()}"


@pytest.mark.parametrize("source", [wheel, git_url])
def test_the_installed_command_serves(tmp_path, repository, source):
    venv = tmp_path / "venv"
    run(sys.executable, "-m", "venv", venv)
    run(venv / "bin/python", *PIP, "install", "--no-compile", source(repository), cwd=tmp_path)
    shutil.rmtree(repository)
    example = json.loads(EXAMPLE_FILE.read_text())
    with serving(command=(venv / "bin/aftertax", "serve"), cwd=tmp_path) as server:
        assert_close(ask(server, "POST", ROUTE, json=example).json()["results"], results("discount-rate", example))
        for path in ("/", "/docs", "/static/swagger/swagger-ui.css", "/openapi.json"):
            assert ask(server, "GET", path).status_code == 200, path
    shutil.rmtree(venv)
