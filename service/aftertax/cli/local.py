"""Answering a call in this process, with the service's own operations and limits but without its web framework."""

import secrets
import threading
from concurrent.futures import Future

import orjson

from aftertax.api.parsing import parse_json
from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.evaluation import answer
from aftertax.catalog.validation import validate
from aftertax.cli.calls import Call, Reply
from aftertax.cli.messages import progress
from aftertax.problems import Problem
from aftertax.settings import PREFIX, Settings, load_settings


def client_settings() -> Settings:
    return load_settings(api_keys=[secrets.token_hex()])  # The server's keys are no concern of a client's.


def send(call: Call) -> Reply:
    """The work runs on a daemon thread, so that neither Ctrl-C nor the limit on work has to wait for it."""
    budget, reply = RequestBudget(client_settings()), Future[Reply]()

    def work() -> None:
        try:
            reply.set_result(perform(call, budget))
        except BaseException as error:
            reply.set_exception(error)

    threading.Thread(target=work, daemon=True).start()
    try:
        with progress(lambda: f", {budget.cases:,} cases computed" if budget.cases > 1 else ""):
            return reply.result(budget.settings.max_work_seconds)
    except TimeoutError:
        message = f"The work took longer than {PREFIX}MAX_WORK_SECONDS allows. Use fewer cases, or raise that setting."
        raise Problem.of("too_large", message) from None


def perform(call: Call, budget: RequestBudget) -> Reply:
    budget.require("body_bytes", len(call.body))
    if call.operation is None:  # A single case starts sooner without importing the operations.
        return Reply(orjson.dumps(answer(call.model, validate(call.model, parse_json(call.body), budget), budget)))
    from aftertax.api.tasks import task_for
    from aftertax.operations import OPERATIONS

    (operation,) = (operation for operation in OPERATIONS if operation.name == call.operation)
    task = task_for(call.model, operation, list(call.query), call.headers["Content-Type"], call.headers["Accept"])
    reply = task(call.body, budget)
    return Reply(bytes(reply.content), reply.failed)
