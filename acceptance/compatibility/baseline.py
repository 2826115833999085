"""The released document, kept as a copy since a clone may not have its commit. `make baseline` runs this module."""

import gzip
import sys
from pathlib import Path

from acceptance.tools import run

FOLDER = Path(__file__).parent
PATTERN = "openapi-*.yaml.gz"


def released(folder=FOLDER):
    (copy,) = folder.glob(PATTERN)
    return gzip.decompress(copy.read_bytes()).decode()


def release(repository, folder):
    """Name the copy after the last commit that changed the document."""
    if run("git", "status", "--porcelain", "openapi.yaml", cwd=repository):
        sys.exit("Commit openapi.yaml first: a baseline is named by its commit.")
    commit = run("git", "log", "-1", "--format=%H", "--", "openapi.yaml", cwd=repository)[:12]
    for earlier in folder.glob(PATTERN):
        earlier.unlink()
    copy = folder / PATTERN.replace("*", commit)
    copy.write_bytes(gzip.compress((repository / "openapi.yaml").read_bytes(), mtime=0))
    return copy


if __name__ == "__main__":
    print(f"Wrote {release(FOLDER.parent.parent, FOLDER).name}. Commit the folder acceptance/compatibility.")
