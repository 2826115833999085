"""An earlier release, taken from the git history, and what must be no slower than in the last one."""

import io
import os
import subprocess
import sys
import tarfile
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from statistics import median

import orjson

from aftertax.catalog.entries import MODELS
from benchmarks.client import Client
from benchmarks.harness import Measure, best_times
from tests.serving import AFTERTAX, Server, serving

COMMITS = {"0.1": "e989563", "0.2": "9f54d56"}
LAST = "0.2"
SINGLES = 5
COMMAND = (sys.executable, "-c", "import sys; from service.cli.main import main; sys.exit(main())")
"""A release's `aftertax`, in its folder. It runs on this Python and these libraries, so only our own code differs."""


@contextmanager
def unpacked(version: str = LAST) -> Iterator[str]:
    """A temporary folder with the release's source and examples."""
    commit = COMMITS[version]
    command = ["git", "archive", commit, "schemas", "service", "examples"]
    archive = subprocess.run(command, cwd=Path(__file__).parent.parent, capture_output=True)
    if archive.returncode:
        raise SystemExit(f"This benchmark needs a git clone that has commit {commit}. Try git fetch --unshallow.")
    with tempfile.TemporaryDirectory() as folder:
        with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
            for member in files:
                if content := files.extractfile(member):
                    Path(folder, member.name).parent.mkdir(parents=True, exist_ok=True)
                    Path(folder, member.name).write_bytes(content.read())
        yield folder


@contextmanager
def released(version: str = LAST) -> Iterator[Server]:
    with unpacked(version) as folder, serving(command=(*COMMAND, "serve"), cwd=folder) as server:
        yield server


def _least(name: str, speeds: dict[str, float], target: float) -> Measure:
    detail = ", ".join(f"{model} {speeds[model]:.2f}" for model in sorted(speeds, key=speeds.__getitem__))
    name = f"{name}: speed over {LAST}, for the model that gained least"
    return Measure(name, min(speeds.values()), "times", at_least=target, detail=detail)


def singles() -> list[Measure]:
    """The release's own worked example of each model. The two services take many short turns."""
    speeds = {}
    with serving() as server, released() as old:
        clients = [Client(each.port) for each in (server, old)]
        for model in orjson.loads(clients[1].call("/v1/models"))["models"]:
            bodies = [orjson.dumps(model["example"])] * (1 if MODELS[model["name"]].simulated else SINGLES)
            now, before = best_times(*(partial(each.singles, model["path"], bodies) for each in clients), repeats=60)
            speeds[model["name"]] = before / now
    middle = Measure(f"single requests: speed over {LAST}, for the median model", median(speeds.values()), "times", 1)
    return [middle, _least("single requests", speeds, 0.95)]


def command() -> list[Measure]:
    """From the start of the process to its end. Both may keep their compiled modules, as an installed one does."""
    speeds, environment = {}, os.environ | {"PYTHONDONTWRITEBYTECODE": ""}
    with unpacked() as folder:
        run = partial(subprocess.run, cwd=folder, env=environment, check=True, capture_output=True)
        for name in ("cost-of-capital", "dcf", "company", "npv", "loss-offset"):
            calls = (partial(run, [*start, "run", name, f"examples/{name}.json"]) for start in ([AFTERTAX], COMMAND))
            now, before = best_times(*calls, repeats=4)
            speeds[name] = before / now
    return [_least("aftertax run on one case", speeds, 1.7)]


GROUPS = {f"released.{each.__name__}": each for each in (singles, command)}
