"""`aftertax.chain`: a calculator whose answers also have each step's own."""

# mypy: warn-return-any=False

from collections.abc import Iterable
from typing import Any

from aftertax.library.calculator import Calculator, Record
from aftertax_schemas.chain import Chain, ChainAnswer, ChainResults


class ChainCalculator(Calculator[..., Chain, ChainResults]):
    def __call__(self, *, steps: Iterable[Record], links: Iterable[Record] | None = None) -> ChainAnswer:
        answer: Any = super().__call__(steps=steps, links=links)
        return answer

    def __reduce__(self) -> tuple[Any, ...]:
        return ChainCalculator, (self._model.name, Chain, ChainResults)
