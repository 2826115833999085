"""A release as a running service, taken from the git history into a temporary folder."""

import io
import subprocess
import sys
import tarfile
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from tests.serving import Server, serving

COMMITS = {"0.1": "e989563", "0.2": "9f54d56"}
_START = "import sys; sys.path.insert(0, '.'); from service.cli.main import main; sys.exit(main(['serve']))"


@contextmanager
def released(version: str = "0.1") -> Iterator[Server]:
    """It runs on this Python and these libraries, so only Aftertax's own code differs."""
    commit = COMMITS[version]
    command = ["git", "archive", commit, "schemas", "service"]
    archive = subprocess.run(command, cwd=Path(__file__).parent.parent, capture_output=True)
    if archive.returncode:
        raise SystemExit(f"This benchmark needs a git clone that has commit {commit}. Try git fetch --unshallow.")
    with tempfile.TemporaryDirectory() as folder:
        with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
            for member in files:
                if content := files.extractfile(member):
                    Path(folder, member.name).parent.mkdir(parents=True, exist_ok=True)
                    Path(folder, member.name).write_bytes(content.read())
        with serving(command=(sys.executable, "-c", _START), cwd=folder) as server:
            yield server
