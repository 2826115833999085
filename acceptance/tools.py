"""Running the outside programs that these tests are about. One that is missing fails its test."""

import subprocess
import sys
from pathlib import Path

from tests.support import ROOT

BIN = Path(sys.executable).parent
HERE = ROOT / "acceptance"
PIP = ("-m", "pip", "--disable-pip-version-check", "--quiet")
DOCUMENT = ROOT / "openapi.yaml"
EXAMPLE_FILE = ROOT / "examples/discount-rate.json"


def attempt(*command, **options):
    """`options` are those of subprocess.run."""
    options = {"stdin": subprocess.DEVNULL, "timeout": 1200, **options}
    return subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)


def run(*command, **options):
    """What the command printed. It must succeed."""
    ended = attempt(*command, **options)
    assert ended.returncode == 0, f"{ended.args} failed:\n{ended.stdout[-20_000:]}\n{ended.stderr[-8000:]}"
    return ended.stdout


def commit_all(folder):
    """Make the folder a git repository with one commit, and name that commit."""
    run("git", "init", "--quiet", cwd=folder)
    run("git", "add", "--all", cwd=folder)
    settings = ("-c", "user.name=aftertax", "-c", "user.email=aftertax@localhost", "-c", "commit.gpgSign=false")
    run("git", *settings, "commit", "--quiet", "--message", "Copy", cwd=folder)
    return run("git", "rev-parse", "HEAD", cwd=folder).strip()
