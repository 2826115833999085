"""Which fields an unknown name plausibly means. A wrong suggestion invites a wrong number, so none is often best."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping
from difflib import SequenceMatcher
from functools import lru_cache

from aftertax_schemas.specs import Spec

LONGEST_WORD = 100
MOST_SUGGESTIONS = 3
"""A word that fits more fields than this says too little about any of them."""

Words = tuple[str, ...]


def suggestions(word: str, specs: Mapping[str, Spec]) -> list[str]:
    """The keys of the fields that `word` may mean, which is often none.

    The surest evidence that finds a field decides: its name, title or usual labels; its everyday labels; a label of a
    net amount, which gives both of its parts; its name without a qualifier; a typing slip; its clues.
    """
    words = _words(word[:LONGEST_WORD])
    spaced = re.sub(r"[\s_-]+", " ", word[:LONGEST_WORD].lower())
    if not words:
        return []

    def fitting(fits: Callable[[Words, Words], bool], labels: Callable[[Spec], Iterable[str]]) -> list[str]:
        return [
            key
            for key, spec in specs.items()
            if any(fits(words, _words(label)) for label in labels(spec)) and not _excluded(spaced, spec)
        ]

    def net_parts() -> list[str]:
        nets = fitting(_is_same, lambda spec: spec.labels.net)
        return [part for key in nets for part in (key, specs[key].labels.net_of) if part is not None and part in specs]

    found = (
        [key for key in specs if re.sub(r"[\W_]", "", key) == spaced.replace(" ", "")]
        or fitting(_is_same, _usual)
        or fitting(_is_same, lambda spec: spec.labels.everyday)
        or net_parts()
        or fitting(_lacks_qualifier, lambda spec: (spec.name,))
        or fitting(_is_slip, lambda spec: (spec.name,))
        or fitting(_is_slip, lambda spec: (*_usual(spec), *spec.labels.everyday))
        or [key for key, spec in specs.items() if _has_clue(spaced, spec)]
    )
    return found if len(found) <= MOST_SUGGESTIONS else []


@lru_cache(maxsize=4096)
def _words(text: str) -> Words:
    """In lower case, without accents or plurals. "taxRates" has two words."""
    bare = "".join(sign for sign in unicodedata.normalize("NFKD", text) if not unicodedata.combining(sign))
    bare = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", bare).casefold().replace("&", " and ").replace("/", " to ")
    return tuple(word.removesuffix("s") or word for word in re.findall(r"[^\W_]+", bare))


def _usual(spec: Spec) -> Iterable[str]:
    return spec.name, spec.title, *spec.labels.usual


def _excluded(spaced: str, spec: Spec) -> bool:
    return bool(spec.labels.excludes and re.search(spec.labels.excludes, spaced))


def _has_clue(spaced: str, spec: Spec) -> bool:
    """Clues are loose, so they count only for a field without everyday labels."""
    return not spec.labels.everyday and any(re.search(clue.pattern, spaced) for clue in spec.labels.clues)


def _is_same(words: Words, label: Words) -> bool:
    return "".join(words) == "".join(label)


def _lacks_qualifier(words: Words, name: Words) -> bool:
    """ "Growth" may be terminal growth and "tax" the tax rate, but "debt" is not the debt beta."""
    return words == name[1:] or (*words, "rate") == name


def _is_slip(words: Words, label: Words) -> bool:
    """One letter is wrong, missing, added or swapped, or two in a long name. The first letter is right."""
    typed, known = "".join(words), "".join(label)
    longest = max(len(typed), len(known))
    allowed = (longest >= 4) + (longest >= 12)
    if typed[0] != known[:1] or abs(len(typed) - len(known)) > allowed:
        return False
    return longest - sum(block.size for block in SequenceMatcher(None, typed, known).get_matching_blocks()) <= allowed
