"""Where an answer goes, and in which format. Every command writes through `opened`."""

import errno
import os
import re
import secrets
import signal
import stat
import sys
from argparse import Namespace
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

from aftertax.cli.messages import Trouble, neutral

_BINARY_FORMATS = {"xlsx": "A workbook", "parquet": "Parquet"}
_DESCRIPTOR_FOLDER = re.compile(r"/dev|/dev/fd|/proc/.*/fd")
"""A name such as /dev/stdout stands for a file that the caller holds open, so that file must not be replaced."""


def chosen_format(options: Namespace, in_pipe: str, on_terminal: str = "text") -> str:
    """The answer's format. Call it before the work, which a slip in -o would otherwise waste."""
    if options.output == "-":
        if options.format in _BINARY_FORMATS and sys.stdout.isatty():
            kind = _BINARY_FORMATS[options.format]
            raise Trouble(f"{kind} cannot be shown on a terminal. Save it with -o results.{options.format}.")
        return str(options.format or (on_terminal if sys.stdout.isatty() else in_pipe))
    output = Path(options.output)
    if not output.parent.is_dir():
        raise Trouble(f"There is no folder {output.parent}. Make it, or choose another for -o.")
    if output.is_dir():
        raise Trouble(f"{output} is a folder. Give -o the name of a file.")
    if output.is_file() and _is_among(output, options.files):
        raise Trouble("-o names the input, whose formulas and other sheets would be lost. Choose another name.")
    suffixes = {".txt" if form == "text" else f".{form}": form for form in options.formats}
    if form := options.format or suffixes.get(output.suffix.lower()):
        return str(form)
    raise Trouble(f"The name after -o must end in one of {', '.join(suffixes)}; or else give --format.")


def _is_among(output: Path, inputs: Sequence[str]) -> bool:
    for name in inputs:
        with suppress(OSError):
            if os.path.samestat(output.stat(), os.fstat(sys.stdin.fileno()) if name == "-" else os.stat(name)):
                return True
    return False


def deliver(content: bytes, name: str = "-") -> None:
    with opened(name) as sink:
        if sink.isatty():
            cells = (line.split("\t") for line in re.split(r"\r?\n", content.decode("utf-8-sig", "replace")))
            content = "\n".join("\t".join(map(neutral, line)) for line in cells).encode(sys.stdout.encoding, "replace")
        sink.write(content)


@contextmanager
def opened(name: str) -> Iterator[IO[bytes]]:
    """Standard output for "-", a device or a pipe as it is, and for a regular file a new one that replaces it."""
    path = Path(name)
    if name == "-":
        try:
            yield sys.stdout.buffer
            sys.stdout.buffer.flush()
        except OSError:  # Python would fail again as it ends, on what is left in the buffer.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            raise
    elif (path.exists() and not path.is_file()) or _DESCRIPTOR_FOLDER.fullmatch(os.path.realpath(path.parent)):
        with path.open("wb") as sink:
            yield sink
    else:
        with _replacing(Path(os.path.realpath(path))) as sink:
            yield sink


@contextmanager
def _replacing(path: Path) -> Iterator[IO[bytes]]:
    """A file beside `path` that takes its name once it is whole and on the disk, and is removed if it never is."""
    former = path.stat() if os.path.lexists(path) else None
    if former and not os.access(path, os.W_OK):
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES), str(path))
    partial = path.with_name(f"{path.name[:50]}.{secrets.token_hex(4)}.partial")
    mode = 0o600 if former else 0o666  # Nobody may open it before it has the former file's permissions.
    with _removed_at_end(partial):
        try:
            descriptor = os.open(partial, os.O_WRONLY | os.O_CREAT | os.O_EXCL | getattr(os, "O_BINARY", 0), mode)
        except OSError as error:
            raise Trouble(f"No file can be made in {path.parent}: {error.strerror}. Choose another for -o.") from None
        with open(descriptor, "wb") as sink:
            if former:
                _copy_permissions(former, partial)
            yield sink
            sink.flush()
            os.fsync(descriptor)
        partial.replace(path)


def _copy_permissions(former: os.stat_result, path: Path) -> None:
    """As far as the user and the file system allow: only root can give a file to another owner."""
    if sys.platform != "win32":
        for owner, group in ((-1, former.st_gid), (former.st_uid, -1)):
            with suppress(OSError):
                os.chown(path, owner, group)
    with suppress(OSError):
        path.chmod(stat.S_IMODE(former.st_mode))


@contextmanager
def _removed_at_end(path: Path) -> Iterator[None]:
    """Remove the file when the block ends, or when a signal ends the process. Ctrl-C arrives as an exception."""

    def end(number: int, _: object) -> None:
        path.unlink(missing_ok=True)
        signal.signal(number, signal.SIG_DFL)
        signal.raise_signal(number)

    fatal = [number for number in signal.Signals if number.name in ("SIGTERM", "SIGHUP", "SIGQUIT")]
    fatal = [number for number in fatal if signal.getsignal(number) == signal.SIG_DFL]
    for number in fatal:
        signal.signal(number, end)
    try:
        yield
    finally:
        with suppress(OSError):
            path.unlink()
        for number in fatal:
            signal.signal(number, signal.SIG_DFL)
