"""The yardstick for throughput: an async FastAPI route with Pydantic models in and out, and no other work.

`python -m benchmarks.bare MODEL PORT` takes the model's worked example and returns its stored answer, so that both
bodies are the size of the real ones.
"""

import sys
from typing import Any

import uvicorn
from fastapi import FastAPI
from pydantic import BaseModel, create_model

from aftertax.catalog.entries import MODELS
from benchmarks.in_process import answered
from tests.serving import LOOPBACK


def _type_of(value: Any) -> Any:
    if isinstance(value, dict):
        return create_model("Record", **{name: (_type_of(entry), ...) for name, entry in value.items()})
    if isinstance(value, list):
        return list[_type_of(value[0] if value else "")]
    return float | None if value is None else type(value)


def create_app(name: str) -> FastAPI:
    model, app = (
        MODELS[name],
        FastAPI(telemetry={"tracing": False, "metrics": False, "logs": False, "auto_configure": False}),
    )
    stored = answered(name, model.example)
    request_type, answer_type = _type_of({field: stored["inputs"][field] for field in model.example}), _type_of(stored)

    @app.post(model.path, response_model=answer_type)
    async def route(request: request_type) -> BaseModel:
        return answer_type(**stored)

    return app


if __name__ == "__main__":
    uvicorn.run(
        create_app(sys.argv[1]), host=LOOPBACK, port=int(sys.argv[2]), http="h11", access_log=False, log_level="warning"
    )
