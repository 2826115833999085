"""A model's whole answer without HTTP: validation, the core, checks and unpacking."""

from service.catalog.entries import MODELS
from service.catalog.evaluation import answer
from service.catalog.model import Json
from service.catalog.validation import validate
from service.catalog.work import Work
from service.settings import Settings

SETTINGS = Settings.model_construct()


def answered(model: str, request: Json) -> Json:
    work = Work(SETTINGS)
    return answer(MODELS[model], validate(MODELS[model], request, work), work)
