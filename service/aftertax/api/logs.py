"""One JSON object a line, on standard output. Bodies, queries and exceptions' messages are never written."""

import logging
import sys
import traceback
from datetime import UTC, datetime
from types import TracebackType
from typing import TextIO

import orjson


class JsonFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        line = {
            "time": datetime.fromtimestamp(record.created, UTC),
            "level": record.levelname.lower(),
            "event": record.getMessage(),
            **getattr(record, "fields", {}),
        }
        if record.exc_info and record.exc_info[0]:
            line["exception"] = record.exc_info[0].__name__
            line["stack"] = stack_of(record.exc_info[2])
        return orjson.dumps(line).decode()


def stack_of(trace: TracebackType | None) -> list[str]:
    return [f"{frame.f_code.co_filename}:{number} {frame.f_code.co_name}" for frame, number in traceback.walk_tb(trace)]


def configure_logging(level: str, stream: TextIO | None = None) -> None:
    handler = logging.StreamHandler(stream or sys.stdout)
    handler.setFormatter(JsonFormatter())
    logging.basicConfig(handlers=[handler], level=level.upper(), force=True)
    logging.captureWarnings(True)
    # No line names its thread, process or place in the source. See "Optimization" in Python's Logging HOWTO.
    logging.logThreads = logging.logProcesses = logging.logMultiprocessing = False
    logging._srcfile = None
    logging.getLogger("uvicorn.error").addFilter(_is_not_about_upgrades)


def _is_not_about_upgrades(record: logging.LogRecord) -> bool:
    """Java's client offers HTTP/2 on every request. It is declined, and needs no warning."""
    return not str(record.msg).startswith(("Unsupported upgrade", "No supported WebSocket"))
