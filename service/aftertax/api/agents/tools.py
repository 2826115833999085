"""What each tool does: it runs the task of the route that it stands for, and returns that answer as text."""

import asyncio
import json
from functools import partial

from pydantic import ValidationError
from starlette.types import Receive

from aftertax.analysis.columns.operation import ColumnOperation
from aftertax.api.agents.descriptions import analyses_of, description, model_list
from aftertax.api.agents.length import require_short, within_length
from aftertax.api.context import Context
from aftertax.api.heavy import HeavyQueue
from aftertax.api.routes import quick_answer
from aftertax.api.tasks import JSON, Task, task_for
from aftertax.catalog.entries import model_named
from aftertax.catalog.messages import explain
from aftertax.catalog.model import Json, Model
from aftertax.problems import MOST_FAULTS, Problem, printable
from aftertax_schemas.agents import Analyse, Calculate, DescribeModel, ListModels
from aftertax_schemas.base import Input
from aftertax_schemas.json_schema import definitions
from aftertax_schemas.rules import listing

TOOLS: dict[str, type[Input]] = {
    "list_models": ListModels,
    "describe_model": DescribeModel,
    "calculate": Calculate,
    "analyse": Analyse,
}


def definition(name: str) -> Json:
    schema = definitions([TOOLS[name]])[TOOLS[name].__name__]
    del schema["title"]
    return {
        "name": name,
        "description": " ".join(schema.pop("description").split()),
        "inputSchema": schema,
        "annotations": {"readOnlyHint": True, "openWorldHint": False},
    }


async def call(name: str, sent: Json, queue: HeavyQueue, context: Context, receive: Receive) -> str:
    """The work stops if `receive` returns, which means that the client has left. Raises `Problem`."""
    arguments = _arguments(name, sent)
    context.tool = name
    if not isinstance(arguments, DescribeModel | Calculate | Analyse):
        return model_list()
    model = model_named(arguments.model)
    context.model = model.name
    if isinstance(arguments, DescribeModel):
        return await asyncio.to_thread(description, model)
    # The standard encoder keeps NaN, which is then refused at its field. orjson would write null, which means absent.
    body = json.dumps(arguments.request if isinstance(arguments, Calculate) else arguments.body).encode()
    context.budget.require("body_bytes", len(body))
    if isinstance(arguments, Analyse):
        task = partial(within_length, _analysis(model, arguments), arguments.operation)
    elif quick := quick_answer(model, body, context.budget):
        return require_short(quick, None).decode()
    else:
        task = partial(within_length, task_for(model, None, [], JSON), None)
    return bytes((await queue.run(task, body, context.budget, receive)).body).decode()


def refusal(problem: Problem) -> str:
    """Its code, and then each error with its field."""
    errors = [f"{fault.field}: {fault.message}" if fault.field else fault.message for fault in problem.faults]
    if len(errors) > MOST_FAULTS:
        errors[MOST_FAULTS:] = [f"In all there are {len(errors):,} errors."]
    if problem.code == "invalid_input":
        errors.append("describe_model lists a model's fields, and the operations that analyse runs.")
    return "\n".join([f"Refused ({problem.code}).", *errors])


def _arguments(name: str, sent: Json) -> Input:
    if name not in TOOLS:
        raise Problem.of("not_found", f"There is no tool {printable(name)}. Use {listing(list(TOOLS), 'or')}.")
    fields = list(TOOLS[name].model_fields)
    if unknown := [printable(argument) for argument in sent if argument not in fields]:
        takes = listing(fields, "and") if fields else "none"
        raise Problem.of(
            "invalid_input", f"{unknown[0]} is not an argument of {name}, which takes {takes}.", unknown[0]
        )
    try:
        return TOOLS[name].model_validate(sent)
    except ValidationError as error:
        raise Problem("invalid_input", explain(TOOLS[name], error)) from None


def _analysis(model: Model, arguments: Analyse) -> Task:
    offered = analyses_of(model)
    if arguments.operation not in offered:
        message = f"{model.name} has no {printable(arguments.operation)} here. Use {listing(list(offered), 'or')}."
        raise Problem.of("invalid_input", message, "operation")
    operation = offered[arguments.operation]
    query = {name: parameter.brief for name, parameter in operation.parameters.items() if parameter.brief}
    if arguments.detail:
        if "detail" not in operation.parameters:
            raise Problem.of("invalid_input", "detail is only for batch and sweep. Leave it out.", "detail")
        query["detail"] = arguments.detail
    if arguments.results:
        if not isinstance(operation, ColumnOperation):
            raise Problem.of("invalid_input", "The argument results is only for columns. Leave it out.", "results")
        query["results"] = ",".join(arguments.results)
    return task_for(model, operation, list(query.items()), JSON)
