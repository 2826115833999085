"""`aftertax serve`, with two operations replaced so that tests control time and failure."""

import sys
import time
from dataclasses import replace
from pathlib import Path

from aftertax.catalog.evaluation import evaluate
from aftertax.cli.main import main
from aftertax.operations import OPERATIONS


def until_released(model, sent, query, budget):
    """Real cases, without end, until the file `release` exists. It first claims the memory of `cases`, and
    makes the file `started`."""

    def requests():
        budget.require("cases", sent["cases"])
        Path(sent["started"]).touch()
        while not Path(sent["release"]).exists():
            time.sleep(0.01)
            yield model.example

    for _ in evaluate(model, requests(), budget):
        pass
    return b'{"released": true}'


def fail(model, sent, query, budget):
    raise RuntimeError(f"The body was {sent}")


if __name__ == "__main__":
    rigged = {"sensitivity": until_released, "goal-seek": fail}
    OPERATIONS[:] = [replace(each, run=rigged.get(each.name, each.run)) for each in OPERATIONS]
    sys.exit(main(["serve"]))
