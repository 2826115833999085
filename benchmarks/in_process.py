"""A model's whole answer without HTTP: validation, the core, checks and unpacking."""

from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.entries import MODELS
from aftertax.catalog.evaluation import answer
from aftertax.catalog.model import Json
from aftertax.catalog.validation import validate
from aftertax.settings import Settings

SETTINGS = Settings.model_construct()


def answered(model: str, request: Json) -> Json:
    budget = RequestBudget(SETTINGS)
    return answer(MODELS[model], validate(MODELS[model], request, budget), budget)
