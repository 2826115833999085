"""The catalog: every model, by name, in the order in which a reader would meet them."""

from service.catalog.entries import cooper_nyborg, forecasts, kreutzmann, lund, project
from service.catalog.model import Model

_GROUPS = (cooper_nyborg, forecasts, kreutzmann, lund, project)
MODELS: dict[str, Model] = {model.name: model for group in _GROUPS for model in group.MODELS}
