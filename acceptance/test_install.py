"""Installing as a user does: into a new venv outside the checkout, with the newest dependencies that can be found."""

import json
import re
import shutil
import sys

import pytest

from acceptance.tools import BIN, EXAMPLE_FILE, PIP, attempt, commit_all, run
from tests.gateway.wire import ROUTE, ask
from tests.serving import serving
from tests.support import ROOT, assert_close, results

PROGRAM = """
import json, sys
import aftertax, schemas

answer = aftertax.company(**json.load(open("company.json")))
print(f"{answer.results.value_per_share:.2f}", schemas.OWN, aftertax.__file__.startswith(sys.prefix))
if len(sys.argv) > 1:
    answer.results.share_price
"""
"""It values the README's company. Its last line is a mistake that only a type checker comes to."""


@pytest.fixture(autouse=True)
def _no_path_of_the_checkout(monkeypatch):
    monkeypatch.delenv("PYTHONPATH", raising=False)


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
def test_the_installed_library_values_a_company_and_the_command_serves(tmp_path, repository, source):
    venv, project = tmp_path / "venv", tmp_path / "project"
    run(BIN / "uv", "venv", "--quiet", "--python", sys.executable, venv)
    run(BIN / "uv", "pip", "install", "--quiet", "--python", venv / "bin/python", source(repository), cwd=tmp_path)
    shutil.rmtree(repository)
    project.mkdir()
    for name in ("schemas.py", "service.py"):
        (project / name).write_text("OWN = True\n")
    (project / "value.py").write_text(PROGRAM)
    shutil.copy(ROOT / "examples/company.json", project)

    assert run(venv / "bin/python", "value.py", cwd=project).split() == ["22.44", "True", "True"]
    checked = attempt(BIN / "mypy", "--python-executable", venv / "bin/python", "value.py", cwd=project).stdout
    assert re.findall(r"error: (.*)", checked) == ['"CompanyResults" has no attribute "share_price"  [attr-defined]']

    example = json.loads(EXAMPLE_FILE.read_text())
    with serving(command=(venv / "bin/aftertax", "serve"), cwd=project) as server:
        batch = ask(server, "POST", f"{ROUTE}/batch", json={"cases": [example]})  # A worker process answers this.
        assert_close(batch.json()["cases"][0]["results"], results("discount-rate", example))
        assert_close(ask(server, "POST", ROUTE, json=example).json()["results"], results("discount-rate", example))
        for path in ("/", "/docs", "/static/swagger/swagger-ui.css", "/openapi.json"):
            assert ask(server, "GET", path).status_code == 200, path
    shutil.rmtree(venv)
