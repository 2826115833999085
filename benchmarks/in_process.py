"""A model's whole answer without HTTP: validation, the core, checks and unpacking."""

from service.catalog.budget import RequestBudget
from service.catalog.entries import MODELS
from service.catalog.evaluation import answer
from service.catalog.model import Json
from service.catalog.validation import validate
from service.settings import Settings

SETTINGS = Settings.model_construct()


def answered(model: str, request: Json) -> Json:
    budget = RequestBudget(SETTINGS)
    return answer(MODELS[model], validate(MODELS[model], request, budget), budget)
