"""The service's names and notices as a workbook shows them: a field by its title, and a rate as a percentage."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from pydantic import BaseModel

from aftertax.catalog.model import Json, Model
from aftertax.reports.cells.words import Labels, in_words
from aftertax.reports.fields import title_of
from aftertax_schemas.notices import DECIMALS, FIELD, figure
from aftertax_schemas.specs import specs_of

NAMES = {
    "z2": "Threshold at which the firm pays tax (z2)",
    "z2_standalone": "The same threshold for the marginal project alone",
    "peers.z2": "Threshold at which each peer pays tax (z2)",
}
"""Unknowns that are no result, and whose keys are no words."""


class Wording(NamedTuple):
    model: Model
    request: Json
    labels: Labels

    def input(self, path: str) -> str | None:
        return title_of(self.model.request, path, self.request, self.labels)

    def name(self, key: str) -> str:
        """The name of a result, a check or an unknown."""
        return NAMES.get(key) or title_of(self.model.results, key) or in_words(key.replace(".", ":_"))

    def notice(self, notice: Json) -> str:
        return "".join(map(self._part, notice.get("parts") or [{"text": notice["message"]}])).strip()

    def _part(self, part: Json) -> str:
        unit, text = part.get("unit"), str(part["text"])
        if unit == FIELD:
            title = self.input(text) or _title_within(self.model.results, text)
            return f"“{title or _title_within(self.model.request, text) or text}”"
        if unit in ("rate", "share") and "value" in part:
            return f"{figure(round(100 * part['value'], 4))}%"
        keys = {choice for choice in _choices(self.model.request) if "_" in choice}
        shown = re.sub(r"\w+", lambda word: f"“{in_words(word[0])}”" if word[0] in keys else word[0], text)
        return "" if unit == DECIMALS else shown


def _title_within(record: type[BaseModel], path: str) -> str | None:
    """A notice may name a column without its table, and a step of a chain names its fields without its id."""
    inner = (_title_within(spec.record, path) for spec in specs_of(record).values() if spec.record)
    own = (spec.title for name, spec in specs_of(record).items() if name.endswith(f".{path}"))
    return title_of(record, path) or next(own, None) or next(filter(None, inner), None)


def _choices(record: type[BaseModel]) -> Iterator[str]:
    for spec in specs_of(record).values():
        yield from _choices(spec.record) if spec.record else spec.choices
