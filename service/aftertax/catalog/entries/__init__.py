"""The catalog: every model, by name, in the order in which a reader would meet them."""

from collections.abc import Iterator, Mapping
from importlib import import_module

from aftertax.catalog.messages import CLOSE, closest
from aftertax.catalog.model import Model
from aftertax.problems import Problem, printable

_NAMES = (
    "discount-rate",
    "risky-debt",
    "beta",
    "cost-of-capital",
    "comparables",
    "capital-structure",
    "dcf",
    "company",
    "buyout",
    "multiples",
    "impairment",
    "npv",
    "investment",
    "tax-claim",
    "optimal-retention",
    "hurdle-rate",
    "default-risk",
    "price-claim",
    "loss-offset",
    "rent-tax",
    "allowance",
    "depreciable-asset",
    "effective-tax-rate",
    "project",
)


class _Catalog(Mapping[str, Model]):
    """An entry is imported when it is first asked for, so that a command pays for one model only."""

    def __init__(self, *names: str) -> None:
        self._names = names

    def __getitem__(self, name: str) -> Model:
        if name not in self._names:
            raise KeyError(name)
        model: Model = import_module(f"{__name__}.{name.replace('-', '_')}").MODEL
        return model

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)


MODELS: Mapping[str, Model] = _Catalog(*_NAMES)
"""The models that have fields of their own."""
OFFERED: Mapping[str, Model] = _Catalog(*_NAMES, "chain")
"""All that has a route: those models, and the chain that joins them."""


def model_named(name: str) -> Model:
    """Raises `Problem`, at the field `model`, if there is none."""
    if name not in OFFERED:
        near = closest(name, list(OFFERED), CLOSE)
        mend = f"The closest is {near}" if near else f"Choose one of {', '.join(OFFERED)}"
        raise Problem.of("invalid_input", f"There is no model {printable(name) or 'without a name'}. {mend}.", "model")
    return OFFERED[name]
