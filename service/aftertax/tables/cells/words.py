"""A label's words, and the unit that it may end in."""

import re
import unicodedata
from collections.abc import Sequence

from aftertax.tables.files.grid import Cell

LONGEST_LABEL = 200

_MONEY = r"(?:us\$|r\$|[$€£ł¥₹]|usd|eur|gbp|chf|nok|sek|dkk|jpy|cad|aud|cny|inr|brl|mxn|kr)"
_SCALE = r"(?:k|mm?|mn|mln|mio\.?|mrd\.?|tsd\.?|bn|'?000s?|thousands?|millions?|billions?|crores?|cr|lakhs?)"
_PERCENT = r"(?:%|percent|pct)(?: p\.?a\.?| a year| per year)?"
_UNIT = re.compile(
    rf"(?:in )?({_PERCENT}|{_MONEY} ?(?:in )?{_SCALE}?|{_SCALE} ?{_MONEY}?|teur"
    r"|x|decimal|ratio|years|units?|text|number)",
    re.IGNORECASE,
)
_WITH_UNIT = re.compile(r"(.+?) ?[(\[]([^()\[\]]+)[)\]]:?|(.+?)(?:,? in |, | |(?<!\d)(?=%))(%|[$€£Ł¥₹]\w*)")
_SPACING = dict.fromkeys([*map(ord, " \n\r_.:*'\"\u200b\ufeff\u2019-"), *range(0x2010, 0x2016), *range(0x300, 0x370)])
_SCALES = {
    "thousands": rf"thousands?|tausend|tsd|teur|milliers|miles|milhares|'?000s?|k ?{_MONEY}|{_MONEY} ?k",
    "millions": rf"millions?|millionen|millones|milh[õo]es|mio|mln|mn|mm|m ?{_MONEY}|{_MONEY} ?m",
    "billions": r"billions?|milliarden|milliards|bilh[õo]es|mrd|bn",
}


def fold(text: str) -> str:
    """What is left of a label without its case, spacing, punctuation and accents."""
    return _folded(text[:LONGEST_LABEL])


def fold_all(texts: Sequence[str]) -> list[str]:
    """`fold` of each of many short texts, in one pass."""
    folded = _folded("\0".join(texts)).split("\0")
    return folded if len(folded) == len(texts) else list(map(fold, texts))


def _folded(text: str) -> str:
    plain = unicodedata.normalize("NFKD", text).casefold()
    return plain.replace("/", "to").replace("&", "and").translate(_SPACING)


def unit_in(cell: Cell) -> str:
    """The unit, if that is all that the cell holds. Every way to say percent gives `%`."""
    match = _UNIT.fullmatch(cell.strip("()[] ")) if isinstance(cell, str) else None
    return "" if not match else "%" if re.fullmatch(_PERCENT, match[1], re.IGNORECASE) else match[1]


def split_unit(text: str) -> tuple[str, str]:
    """Only a unit is taken off: "Cost of debt (after tax)" is not the cost of debt."""
    match = _WITH_UNIT.fullmatch(" ".join(text[:LONGEST_LABEL].split()))
    unit = unit_in(match[2] or match[4]) if match else ""
    return (match[1] or match[3], unit) if match and unit else (text, "")


def scale_in(text: str) -> str:
    """ "thousands", "millions" or "billions", from a unit or a title such as "Figures in EUR thousands"; or ""."""
    letter = {"k": "thousands", "m": "millions"}.get(text.strip().lower())
    named = (
        scale
        for scale, words in _SCALES.items()
        if re.search(rf"(?<![\w,.])(?:{_MONEY} ?)?(?:{words})(?!\w)", text[:LONGEST_LABEL], re.IGNORECASE)
    )
    return letter or next(named, "")
