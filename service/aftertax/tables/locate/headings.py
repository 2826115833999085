"""Which input a heading names: by its name, its title or one of its labels, in any case and spacing."""

import difflib
import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from functools import cache
from typing import NamedTuple

from aftertax.tables.cells.periods import HEADINGS
from aftertax.tables.cells.words import LONGEST_LABEL, fold, split_unit
from aftertax.tables.files.grid import Cell, text_of
from aftertax.tables.shape import ANY_RECORD, RESULT, YEAR, Shape, singular
from aftertax_schemas.labels import Quantity, Role
from aftertax_schemas.specs import Spec

_PLUS, _MINUS = r"\+|plus\b|add\b|zzgl\b\.?", r"[-\u2212\u2013]|less\b|minus\b|abzgl\b\.?|moins\b|menos\b"
_SIGNED = re.compile(
    rf"(?:\(? ?(?:{_PLUS}|({_MINUS})) ?\)? ?:? ?)?(.*?)(?: ?\((?:\+|(-))\))?", re.IGNORECASE | re.DOTALL
)
_SHARE_OF = re.compile(r"% ?(of\b|[^\W\d])|\bpercent(age)? of\b", re.IGNORECASE)
LONG_ENDING = 8


class Heading(NamedTuple):
    """What one cell's text would name."""

    scalar: str | None = None
    entry: str | None = None
    is_period: bool = False
    chosen: bool = False
    """Whether the caller said so."""
    everyday: bool = False
    """Whether it is known only by an everyday label. Such a line is read where it fits, and else left unread."""
    net: bool = False
    """Whether it gives `scalar` net of another input."""
    deducted: bool = False
    """Whether it says "less", so that its amount may stand with a minus sign."""
    fallback: str | None = None
    """What it means where the request has no use for `scalar`."""
    side: str | None = None
    """A list beside the table. It is no heading of the table, so it does not count as known."""

    @property
    def known(self) -> bool:
        return bool(self.scalar or self.entry or self.is_period)


UNKNOWN = Heading()


class _Words(NamedTuple):
    """The fields that each folded word can mean."""

    usual: Mapping[str, set[str]]
    everyday: Mapping[str, set[str]]
    net: Mapping[str, set[str]]


def is_result(cell: Cell) -> bool:
    return isinstance(cell, str) and cell[: len(RESULT)].lower() == RESULT


class Vocabulary:
    """A model's headings, with the caller's own: `chosen` gives the field for a folded heading, or "" for none."""

    def __init__(self, shape: Shape, chosen: Mapping[str, str]) -> None:
        self.shape, self.chosen = shape, chosen
        self._exact = shape.fields_of(Quantity.DATES, Quantity.VALUATION_DATE) if shape.is_forecast else set()
        """A forecast's dates only name its years, unless they stand under the input's own name, letter for letter."""
        self._scalars, self._entries = (
            _words({name: spec for name, spec in specs.items() if name not in self._exact})
            for specs in (shape.scalars, shape.entries)
        )
        self._sides = {
            fold(label): path
            for path, spec in shape.sides.items()
            if ANY_RECORD not in path
            for label in (path, *spec.labels.usual, *spec.labels.everyday, *[spec.title] * ("." not in path))
        }
        self._heading = cache(self._look_up)

    def __call__(self, cell: Cell) -> Heading:
        if self.chosen and (field := self.chosen.get(fold(text_of(cell)))) is not None:
            entry = next((name for name in self.shape.entries if field in (name, self.shape.twin(name))), None)
            return Heading(field if field in self.shape.scalars else None, entry, field == YEAR, chosen=True)
        return self._heading(cell[:LONGEST_LABEL]) if isinstance(cell, str) and cell else UNKNOWN

    def _look_up(self, text: str) -> Heading:
        scalars, entries = self._scalars, self._entries
        if text in self._exact:
            return Heading(text) if text in self.shape.scalars else Heading(entry=text)
        word = fold(split_unit(text)[0])
        scalar, entry = _only(scalars.usual.get(word)), _only(entries.usual.get(word))
        signed = _SIGNED.fullmatch(text)
        assert signed is not None
        bare, deducted = fold(split_unit(signed[2])[0]), bool(signed[1] or signed[3])
        everyday = _only(scalars.everyday.get(bare))
        is_period = self.shape.is_series and not entry and word in HEADINGS
        if scalar or entry or is_period:
            return Heading(scalar, entry, is_period, deducted=deducted, fallback=everyday)
        net = _only(scalars.net.get(bare))
        scalar = everyday or net or _only(scalars.usual.get(bare))
        entry = _only(entries.everyday.get(word))  # "Less: investment" may have either sign in a list.
        entry = entry or self._outlay(bare) or (None if scalar else self._by_pattern(text))
        side = None if scalar or entry else text if self.shape.side(text) else self._sides.get(word)
        return Heading(scalar, entry, everyday=bool(scalar or entry), net=bool(net), deducted=deducted, side=side)

    def _outlay(self, bare: str) -> str | None:
        """Its sign is settled by its values and by the file's own free cash flow, so "Less:" may stand before it."""
        name = _only(self._entries.usual.get(bare))
        return name if name and self.shape.entries[name].labels.role is Role.OUTLAY else None

    def _by_pattern(self, text: str) -> str | None:
        patterns = ((name, spec.labels.pattern) for name, spec in self.shape.entries.items())
        return _only({name for name, pattern in patterns if pattern and re.search(pattern, text, re.IGNORECASE)})

    def on_two_lines(self, upper: str, lower: str) -> str:
        """The heading that two lines make. An upper line that only groups the columns is left out."""
        both, heading = f"{upper} {lower}".strip(), self(lower)
        if heading.chosen or self(both) == heading:
            return lower
        spec = self.shape.entries.get(heading.entry or "") or self.shape.scalars.get(heading.scalar or "")
        qualifies = spec and len(upper.split()) <= 2 and is_excluded(upper, spec)
        return both if self(both).known or self(both).chosen or qualifies else lower

    def near(self, text: str, fields: Iterable[str]) -> list[str]:
        """Those of these fields that an unread heading may have been meant for."""
        wanted, word = set(fields), fold(split_unit(text)[0])
        specs = {**self.shape.scalars, **self.shape.entries}
        wanted = {name for name in wanted if not is_working(text, specs[name]) and not is_excluded(text, specs[name])}
        if self.shape.is_series and _SHARE_OF.search(text):
            wanted = {name for name in wanted if specs[name].unit != "money"}
        words: dict[str, set[str]] = defaultdict(set)
        for known, meant in (*self._scalars.usual.items(), *self._entries.usual.items()):
            if meant & wanted:
                words[known] |= meant & wanted
        close = difflib.get_close_matches(word, words, 3, 0.8)
        close = [known for known in close if not (self.shape.is_series and _only_ends_alike(word, known))]
        found = close[:1] or [known for known in words if min(len(known), len(word)) >= 3 and _is_part(word, known)]
        return sorted({field for known in found for field in words[known]})


def is_working(label: str, spec: Spec) -> bool:
    """Whether the label is that of a line which this input is worked out from."""
    return bool(spec.labels.workings and re.search(spec.labels.workings, label[:LONGEST_LABEL], re.IGNORECASE))


def is_excluded(label: str, spec: Spec) -> bool:
    """Whether the label has a word that makes it another quantity than this input."""
    return bool(spec.labels.excludes and re.search(spec.labels.excludes, label[:LONGEST_LABEL], re.IGNORECASE))


def _only_ends_alike(word: str, known: str) -> bool:
    """A long ending such as "% of revenue" makes any two labels look alike, so they must begin alike too."""
    return word.rstrip(")")[-LONG_ENDING:] == known.rstrip(")")[-LONG_ENDING:] and word[:2] != known[:2]


def _is_part(word: str, known: str) -> bool:
    """ "Effective tax rate" holds a field's name, and "Growth" begins or ends one."""
    return (len(known) >= 6 and known in word) or known.startswith(word) or (len(word) >= 5 and known.endswith(word))


def _words(specs: Mapping[str, Spec]) -> _Words:
    """A field's own name always means that field."""

    def by_word(labels_of: Callable[[Spec], Iterable[str]]) -> dict[str, set[str]]:
        words: dict[str, set[str]] = defaultdict(set)
        for path, spec in specs.items():
            for label in labels_of(spec):
                words[fold(label)].add(path)
        return dict(words)

    usual = by_word(lambda spec: [] if spec.labels.weak_name else _usual_labels(spec))
    usual |= {fold(path): {path} for path, spec in specs.items() if not spec.labels.weak_name}
    everyday = by_word(lambda spec: [*spec.labels.everyday, *(_usual_labels(spec) if spec.labels.weak_name else ())])
    everyday |= {fold(path): {path} for path, spec in specs.items() if spec.labels.weak_name}
    return _Words(usual, everyday, by_word(lambda spec: spec.labels.net))


def _usual_labels(spec: Spec) -> list[str]:
    singulars = [singular(spec.name), spec.title.removesuffix("s")] * spec.is_list
    return [spec.name, spec.title, *spec.labels.usual, *singulars]


def _only(fields: set[str] | None) -> str | None:
    return next(iter(fields)) if fields and len(fields) == 1 else None
