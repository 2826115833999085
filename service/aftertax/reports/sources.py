"""The notes of `about.sources`, each matched to the inputs that it stands beside."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from aftertax.catalog.messages import mend_for_unknown
from aftertax.catalog.model import Json, Model
from aftertax.problems import Problem, printable
from aftertax.reports.cells.words import Labels
from aftertax.reports.fields import title_of
from aftertax_schemas.notices import Wording, say
from aftertax_schemas.specs import specs_of


class Source(NamedTuple):
    place: int
    """Its index in `about.sources`."""
    path: str
    note: str

    def refusal(self, mend: Wording | str) -> Problem:
        field = f"about.sources.{self.place}.field"
        template = "{field:field} names {path}, which is not an input in use, so its note has no place. {mend}"
        return Problem.of("invalid_input", say(template, field=field, path=printable(self.path), mend=mend), field)


class Sources:
    def __init__(self, model: Model, used: Json, sources: Sequence[Source], labels: Labels) -> None:
        self.model, self.used, self.sources, self.labels = model, used, sources, labels
        self._first_beside: dict[Source, str] = {}

    def of(self, path: str, label: str) -> list[str]:
        """A note on a whole table is written out once, and one on a single entry begins with that entry's title."""
        notes = []
        for source in (source for source in self.sources if self._concerns(source.path, path)):
            if source in self._first_beside:
                notes.append(f"As for “{self._first_beside[source]}”.")
                continue
            self._first_beside[source] = label
            is_of_entry = source.path != _without_places(source.path) and source.path != path
            title = title_of(self.model.request, source.path, self.used, self.labels)
            notes.append(f"{title}: {source.note}" if is_of_entry else source.note)
        return list(dict.fromkeys(notes))

    def require_all_placed(self) -> None:
        for source in self.sources:
            if source not in self._first_beside:
                otherwise = "Name an input that the report shows, or an entry that its list has."
                name, specs = source.path.partition(".")[0], specs_of(self.model.request)
                raise source.refusal(otherwise if name in specs else mend_for_unknown(name, specs, otherwise=otherwise))

    def _concerns(self, named: str, path: str) -> bool:
        """`peers`, `peers.0` and `peers.0.debt` all concern the column `peers.debt`."""
        general = _without_places(named)
        if not f"{_without_places(path)}.".startswith(f"{general}."):
            return False
        if named == general:
            return True
        is_in_a_record = path != _without_places(path)
        overlaps = f"{path}.".startswith(f"{named}.") or named.startswith(f"{path}.")
        return _exists(self.used, named) and (overlaps or not is_in_a_record)


def _without_places(path: str) -> str:
    return ".".join(step for step in path.split(".") if not step.isdecimal())


def _exists(holder: Any, path: str) -> bool:
    for step in path.split("."):
        if isinstance(holder, list):
            holder = {str(index): entry for index, entry in enumerate(holder)}
        holder = holder.get(step) if isinstance(holder, dict) else None
    return holder is not None
