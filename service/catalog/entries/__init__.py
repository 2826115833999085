"""The catalog: every model, by name, in the order in which a reader would meet them."""

from service.catalog.entries import cooper_nyborg, lund
from service.catalog.model import Model

MODELS: dict[str, Model] = {model.name: model for group in (cooper_nyborg, lund) for model in group.MODELS}
