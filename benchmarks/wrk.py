"""Load from wrk, on loopback."""

import json
import re
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import NamedTuple

from aftertax.catalog.model import Model


class Load(NamedTuple):
    requests: int
    per_second: float


def load(url: str, model: Model, seconds: int) -> Load:
    """Post the worked example over 16 connections."""
    if not shutil.which("wrk"):
        raise SystemExit("This benchmark needs wrk. Debian and Ubuntu have a package of that name.")
    with tempfile.TemporaryDirectory() as folder:
        script = Path(folder, "post.lua")
        body = json.dumps(model.example)
        script.write_text(
            f'wrk.method = "POST"\nwrk.headers["Content-Type"] = "application/json"\nwrk.body = [[{body}]]'
        )
        command = ["wrk", "-t1", "-c16", f"-d{seconds}s", "-s", str(script), url + model.path]
        report = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    counts = re.search(r"(\d+) requests in.*Requests/sec:\s*([\d.]+)", report, re.DOTALL)
    if counts is None or "Non-2xx" in report or "Socket errors" in report:
        raise AssertionError(report)
    return Load(int(counts[1]), float(counts[2]))
