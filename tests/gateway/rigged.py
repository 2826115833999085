"""`aftertax serve`, with two operations replaced so that tests control time and failure."""

import sys
import time
from pathlib import Path

from service.api.routes import ANALYSES
from service.catalog.evaluation import evaluate
from service.cli.main import main


def until_released(model, sent, work):
    """Real cases, without end, until the file `release` exists. It makes the file `started` first."""

    def requests():
        Path(sent["started"]).touch()
        while not Path(sent["release"]).exists():
            time.sleep(0.01)
            yield model.example

    for _ in evaluate(model, requests(), work):
        pass
    return b'{"released": true}'


def fail(model, sent, work):
    raise RuntimeError(f"The body was {sent}")


if __name__ == "__main__":
    ANALYSES.update({"sensitivity": until_released, "goal-seek": fail})
    sys.exit(main(["serve"]))
