"""`aftertax serve`, with two operations replaced so that tests control time and failure."""

import os
import sys
import time
from dataclasses import replace
from pathlib import Path

from aftertax.cli.main import main
from aftertax.operations import OPERATIONS


def until_released(model, sent, query, budget):
    """Work that lasts until the file `release` exists. It first claims the memory of `cases`, takes `bytes` of it,
    and writes its process id to the file `started`."""
    budget.require("cases", sent["cases"])
    held = bytes(sent["bytes"])
    Path(sent["started"]).write_text(str(os.getpid()))
    while not Path(sent["release"]).exists():
        time.sleep(0.01)
    del held
    return {"released": True}


def fail(model, sent, query, budget):
    print(sent, flush=True)
    print(sent, file=sys.stderr, flush=True)
    if "signal" in sent:
        os.kill(os.getpid(), sent["signal"])
    raise RuntimeError(f"The body was {sent}")


# Each worker imports this module too.
RIGGED = {"sensitivity": until_released, "goal-seek": fail}
OPERATIONS[:] = [replace(each, run=RIGGED[each.name]) if each.name in RIGGED else each for each in OPERATIONS]

if __name__ == "__main__":
    sys.exit(main(["serve"]))
