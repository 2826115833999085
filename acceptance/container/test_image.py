"""The Dockerfile, built by buildah and run without a container engine. Needs root and Python 3.11.

Nothing is pulled: a minimal Debian with Python stands in for the base image, and the wheels are mounted.
"""

import json
import os
import shutil
import sys
from functools import partial
from pathlib import Path
from types import SimpleNamespace

import pytest

from acceptance.tools import BIN, EXAMPLE_FILE, attempt, run
from aftertax.catalog.entries import MODELS
from tests.gateway.wire import EXAMPLE, ROUTE, ask, gauge
from tests.serving import PATIENCE, free_port, listening
from tests.support import ROOT, results

COLUMNS = {"base": EXAMPLE, "columns": {"tax_rate": [0.2, 0.3]}}
READ_ONLY = (
    'mount --bind "$0" "$0" && mount -t proc proc "$0/proc" && mount -t tmpfs -o size=64m shm "$0/dev/shm" '
    '&& mount -o remount,bind,ro "$0" && exec "$@"'
)
"""As Docker and Kubernetes have it: only /dev/shm can be written."""


@pytest.fixture(scope="module")
def image(tmp_path_factory):
    folder = tmp_path_factory.mktemp("image")
    storage = ("--root", folder / "storage", "--runroot", folder / "state", "--storage-driver", "vfs")
    buildah = partial(run, "buildah", *storage)
    try:
        base = buildah("from", "scratch").strip()
        root = buildah("mount", base).strip()
        run("debootstrap", "--variant=minbase", "--include=python3,python3-venv", "bookworm", root)
        buildah("config", "--env=PATH=/usr/bin:/bin", "--env=PIP_NO_INDEX=1", "--env=PIP_FIND_LINKS=/wheels", base)
        buildah("commit", "--rm", base, "stand-in")
        for pins in ("build.txt", "run.txt"):
            options = ("--disable-pip-version-check", "--require-hashes", f"--dest={folder / 'wheels'}")
            run(sys.executable, "-m", "pip", "download", *options, "-r", ROOT / "requirements" / pins)
        options = ("--isolation=chroot", "--format=docker", "--pull-never", f"--volume={folder / 'wheels'}:/wheels:ro")
        buildah("build", *options, "--build-arg=BASE=stand-in", "--tag=aftertax", ROOT)
        config = json.loads(buildah("inspect", "--type=image", "aftertax"))["Docker"]["config"]
        root = buildah("mount", buildah("from", "--pull-never", "aftertax").strip()).strip()
        yield SimpleNamespace(root=root, config=config)
    finally:
        shutil.rmtree(folder)


def inside(image, command, port):
    """The command as an engine would run it: the image's user and environment, on a root that cannot be written."""
    variables = [*image.config["Env"], "AFTERTAX_HOST=127.0.0.1", f"AFTERTAX_PORT={port}"]
    jail = ["chroot", f"--userspec={image.config['User']}", "--groups=", image.root, "env", "-i", *variables]
    return ["unshare", "--mount", "sh", "-c", READ_ONLY, image.root, *jail, *command]


def test_hadolint_passes():
    assert run(BIN / "hadolint", "--failure-threshold=style", ROOT / "Dockerfile") == ""


def test_its_own_command_answers_as_a_user_on_a_read_only_root(image):
    port = free_port()
    form, *check = image.config["Healthcheck"]["Test"]
    assert form == "CMD"
    assert "AFTERTAX_HOST=0.0.0.0" in image.config["Env"]
    assert "Read-only file system" in attempt(*inside(image, ["touch", "/tmp/file"], port)).stderr
    example = json.loads(EXAMPLE_FILE.read_text())
    with listening(inside(image, image.config["Entrypoint"] + image.config["Cmd"], port), port) as server:
        assert os.stat(f"/proc/{server.process.pid}").st_uid == 10001
        assert ask(server, "POST", ROUTE, json=example).json()["results"] == results("discount-rate", example)
        for model in MODELS.values():
            assert ask(server, "POST", model.path, json=model.example).status_code == 200
        workbook = ask(server, "GET", f"{ROUTE}/table?format=xlsx")
        kind = {"content-type": workbook.headers["content-type"]}
        assert ask(server, "POST", f"{ROUTE}/table", content=workbook.content, headers=kind).content.startswith(b"PK")
        assert ask(server, "POST", f"{ROUTE}/columns?format=parquet", json=COLUMNS).content.startswith(b"PAR1")
        assert gauge(server, "workers") >= 1
        assert list(Path(f"/proc/{server.process.pid}/root/dev/shm").glob("pymp-*/*")), "There is no fork server."
        assert [ask(server, "GET", page).status_code for page in ("/", "/docs")] == [200, 200]
        run(*inside(image, check, port))
        server.process.terminate()
        assert server.process.wait(PATIENCE) == 0
    assert attempt(*inside(image, check, port)).returncode == 1


def test_the_image_holds_neither_sources_nor_build_tools(image):
    assert [path.name for path in Path(image.root, "opt").iterdir()] == ["aftertax"]
    assert not Path(image.root, "source").exists()
    assert not Path(image.root, "opt/aftertax/bin/pip").exists()
