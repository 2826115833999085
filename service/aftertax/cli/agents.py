"""`aftertax mcp`: the tools for agents over standard input and output, with the service's own limits and workers."""

import asyncio
import signal
import sys
from contextlib import closing

from aftertax.api.agents import MISSING_SDK
from aftertax.api.heavy import HeavyQueue
from aftertax.api.logs import configure_logging
from aftertax.api.workers.pool import Workers
from aftertax.cli.local import client_settings
from aftertax.cli.messages import Trouble


def serve_agent() -> None:
    try:
        from aftertax.api.agents.protocol import serve_standard_streams
    except ImportError:
        raise Trouble(MISSING_SDK) from None
    settings = client_settings()
    configure_logging(settings.log_level, sys.stderr)
    # The SDK reads on a thread that cannot be interrupted, so Ctrl-C would wait for another line.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    with closing(Workers(settings)) as workers:
        asyncio.run(serve_standard_streams(settings, HeavyQueue(settings, workers)))
