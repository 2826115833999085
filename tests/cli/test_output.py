"""`-o` never loses a file: not on a full disk, at a signal, or by naming the input."""

import errno
import os
import resource
import signal
import stat
import subprocess
import sys
from pathlib import Path

import pytest

from aftertax.cli.main import main
from tests.cli.test_run import TABLE
from tests.serving import PATIENCE
from tests.tables.files import MODEL

WRITERS = {
    "run": ["run", "in.csv", "out.csv"],
    "parts": ["run", "in.csv", "out.csv", "--part-rows", 1],
    "read": ["read", "in.csv", "out.json"],
    "report": ["report", "in.csv", "out.xlsx"],
    "template": ["template", None, "out.csv"],
}


def files():
    return {path.name: path.read_bytes() for path in Path().iterdir()}


@pytest.mark.parametrize("writer", WRITERS)
def test_a_write_that_fails_halfway_leaves_the_former_file(run, writer):
    verb, source, output, *more = WRITERS[writer]
    Path("in.csv").write_bytes(TABLE)
    Path(output).write_bytes(b"former")
    usual = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (100, usual[1]))  # Like a full disk, it takes only the first bytes.
    try:
        ended = run(MODEL, *filter(None, [source]), "-o", output, *more, verb=verb)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, usual)
    assert (ended.status, os.strerror(errno.EFBIG) in ended.err) == (2, True)
    assert files() == {"in.csv": TABLE, output: b"former"}


@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGHUP, signal.SIGINT])
def test_a_signal_during_the_write_leaves_the_former_file_and_no_other(run, number):
    script = f"""
import signal
from aftertax.cli.output import opened
signal.signal({number:d}, signal.default_int_handler if {number == signal.SIGINT} else signal.SIG_DFL)
with opened("out.csv") as sink:
    sink.write(b"half")
    sink.flush()
    signal.raise_signal({number:d})
"""
    Path("out.csv").write_bytes(b"former")
    ended = subprocess.run([sys.executable, "-c", script], capture_output=True, timeout=PATIENCE)
    assert (ended.returncode, files()) == (-number, {"out.csv": b"former"})


@pytest.mark.parametrize("verb", ["run", "read", "report"])
def test_the_file_on_standard_input_is_not_overwritten(run, monkeypatch, capsys, verb):
    Path("own.xlsx").write_bytes(TABLE)
    Path("link.xlsx").symlink_to("own.xlsx")
    with open("own.xlsx") as given:
        monkeypatch.setattr(sys, "stdin", given)
        assert main([verb, MODEL, "-", "-o", "link.xlsx"]) == 2
    assert ("-o names the input" in capsys.readouterr().err, Path("own.xlsx").read_bytes()) == (True, TABLE)


def test_a_link_is_followed_and_permissions_are_kept(run):
    Path("kept").mkdir()
    target = Path("kept", "x" * 250 + ".csv")
    target.write_bytes(b"former")
    target.chmod(0o640)
    Path("out.csv").symlink_to(target)
    assert run(MODEL, "-", "-o", "out.csv", stdin=TABLE).status == 0
    assert (Path("out.csv").is_symlink(), stat.S_IMODE(target.stat().st_mode)) == (True, 0o640)
    assert target.read_bytes() == run(MODEL, "-", stdin=TABLE).out


def test_a_new_file_has_the_usual_permissions(run):
    Path("usual").touch()
    run(MODEL, "-", "-o", "out.csv", stdin=TABLE)
    assert Path("out.csv").stat().st_mode == Path("usual").stat().st_mode


@pytest.mark.skipif(os.geteuid() == 0, reason="Root may write any file.")
def test_a_read_only_file_is_not_replaced(run):
    Path("out.csv").write_bytes(b"former")
    Path("out.csv").chmod(0o444)
    assert (run(MODEL, "-", "-o", "out.csv", stdin=TABLE).status, files()) == (2, {"out.csv": b"former"})


def test_a_device_a_pipe_and_an_open_file_are_written_in_place(run):
    os.mkfifo("pipe")
    with open(os.open("pipe", os.O_RDONLY | os.O_NONBLOCK), "rb") as pipe, open("held", "w+b") as held:
        for name in (os.devnull, "pipe", f"/dev/fd/{held.fileno()}"):
            assert run(MODEL, "-", "-o", name, "--format", "csv", stdin=TABLE).status == 0
        assert pipe.read() == held.read() == run(MODEL, "-", stdin=TABLE).out
