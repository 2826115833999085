"""All that a report shows, as the service answered it. One model is a chain of one part."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from aftertax.catalog.model import Json, Model
from aftertax.catalog.validation import Case
from aftertax.reports.cells.sheets import Step
from aftertax.reports.cells.words import Labels
from aftertax.reports.pages.links import Handover
from aftertax.reports.pages.scenarios import Grid, Variant
from aftertax.reports.sources import Source


class Part(NamedTuple):
    model: Model
    sent: Json
    case: Case
    results: Json
    diagnostics: Json
    labels: Labels
    sources: Sequence[Source]
    step: Step | None = None

    def path(self, name: str) -> str:
        return f"{self.step.id}.{name}" if self.step else name


class Subject(NamedTuple):
    model: Model
    """For a chain, the model whose inputs and results are named `ID.path`."""
    title: str
    labels: Labels
    inputs: Json
    results: Mapping[str, float | None]
    diagnostics: Json
    parts: Sequence[Part]
    links: Sequence[Handover]
    result: str
    scenarios: Sequence[Variant]
    grid: Grid | None
    is_result_asked: bool

    def labels_of(self, path: str) -> Labels:
        """Those of the step that an input or a result belongs to."""
        return next((part.labels for part in self.parts if path.startswith(part.path(""))), self.labels)
