"""Which input a heading names: by its name, its title or an everyday word, in any case and spacing."""

import difflib
import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from schemas.specs import Spec
from service.tables.grid import Cell, text_of
from service.tables.shape import Shape, singular

LONGEST_HEADING = 200
RESULT = "result."
REMARKS = ("warnings", "error")
YEAR, ID = "year", "id"
"""Columns that are read, but are not inputs: the one that orders the rows, and the one that names them."""

CLOCKS = {
    *("year", "years", "yr", "fy", "fiscalyear", "financialyear", "forecastyear", "yearend"),
    *("quarter", "quarters", "month", "months", "period", "periods", "t", "time", "date", "dates"),
}
"""Headings of the column that orders the rows."""

EVERYDAY = {
    "equity_beta": ["beta", "levered beta", "geared beta"],
    "asset_beta": ["beta", "unlevered beta", "ungeared beta"],
    "observed_beta": ["beta"],
    "output_beta": ["beta"],
    "debt_to_equity": ["D/E", "D/E ratio", "debt/equity ratio"],
    "debt_to_value": ["D/V", "D/(D+E)", "debt/capital", "debt/value ratio"],
    "cash_to_value": ["cash/firm value"],
    "tax_rate": ["corporate tax rate", "marginal tax rate"],
    "tax_rates": ["corporate tax rate", "marginal tax rate"],
    "risk_free_rate": ["risk free", "rf"],
    "market_premium": ["market risk premium", "equity risk premium", "ERP", "MRP"],
    "cost_of_debt": ["pre-tax cost of debt", "cost of debt (pre-tax)", "Kd"],
    "unlevered_rate": ["unlevered cost of capital"],
    "discount_rate": ["WACC"],
    "discount_rates": ["WACC"],
    "terminal_growth": ["terminal growth rate", "perpetual growth", "perpetuity growth rate", "long-term growth"],
    "shares": ["shares outstanding", "diluted shares"],
    "free_cash_flows": ["FCF", "FCFF", "unlevered free cash flow", "free cash flow to firm"],
    "cash_flows": ["net cash flow", "free cash flow", "flow", "amount", "CF", "FCF"],
    "dates": ["payment date", "value date", "cash flow date", "transaction date"],
    "name": ["peer", "company", "company name", "firm", "comparable", "industry", "industry name", "ticker"],
}
"""A word counts only in a model where it can mean one input."""
LOOKALIKES = ("ebitda",)
"""Close to an input in spelling only, so that renaming it would give a wrong number."""

_MONEY = r"(?:us\$|[$€£¥₹]|usd|eur|gbp|chf|nok|sek|dkk|jpy|cad|aud|cny|inr|kr)"
_SCALE = r"(?:k|mm?|mn|mio|bn|'?000s?|thousands?|millions?|billions?)"
_PERCENT = r"(?:%|percent|pct)(?: p\.?a\.?| a year| per year)?"
_UNIT = re.compile(
    rf"(?:in )?({_PERCENT}|{_MONEY} ?{_SCALE}?|{_SCALE} ?{_MONEY}?|x|decimal|ratio|years|units?|text|number)",
    re.IGNORECASE,
)
_WITH_UNIT = re.compile(r"(.+?) ?[(\[]([^()\[\]]+)[)\]]|(.+?)(?:,? in |, | |(?=%))(%|[$€£¥₹]\w*)")
_SPACING = re.compile(r"[ \n\r_.:*'\"\u200b\ufeff\u2010-\u2015-]+")


class Heading(NamedTuple):
    """What one cell's text would name."""

    scalar: str | None = None
    entry: str | None = None
    clock: bool = False
    chosen: bool = False
    """Whether the caller said so."""

    @property
    def known(self) -> bool:
        return bool(self.scalar or self.entry or self.clock)


def fold(text: str) -> str:
    return _SPACING.sub("", unicodedata.normalize("NFKC", text[:LONGEST_HEADING]).casefold().replace("/", "to"))


def unit_in(cell: Cell) -> str:
    """The unit, if that is all that the cell holds. Every way to say percent gives `%`."""
    match = _UNIT.fullmatch(cell.strip("()[] ")) if isinstance(cell, str) else None
    return "" if not match else "%" if re.fullmatch(_PERCENT, match[1], re.IGNORECASE) else match[1]


def scale_in(unit: str) -> str:
    """ "k", "m" or "b", or "" where a unit has no scale."""
    word = re.sub(_MONEY, "", unit.lower()).strip(" '")[:1]
    return "k" if word in ("0", "t") else word * (word in ("k", "m", "b"))


def split_unit(text: str) -> tuple[str, str]:
    """Only a unit is taken off: "Cost of debt (after tax)" is not the cost of debt."""
    match = _WITH_UNIT.fullmatch(" ".join(text[:LONGEST_HEADING].split()))
    unit = unit_in(match[2] or match[4]) if match else ""
    return (match[1] or match[3], unit) if match and unit else (text, "")


def is_result(cell: Cell) -> bool:
    return isinstance(cell, str) and cell[: len(RESULT)].lower() == RESULT


class Vocabulary:
    """A model's headings, with the caller's own: `chosen` gives the field for a folded heading, or "" for none."""

    def __init__(self, shape: Shape, chosen: Mapping[str, str]) -> None:
        self.shape, self.chosen = shape, chosen
        self._scalars, self._entries = _words(shape.scalars), _words(shape.entries)

    def __call__(self, cell: Cell) -> Heading:
        if self.chosen and (field := self.chosen.get(fold(text_of(cell)))) is not None:
            return self._as_chosen(field)
        if not isinstance(cell, str) or not cell:
            return Heading()
        word = fold(split_unit(cell)[0])
        scalar, entry = _only(self._scalars.get(word)), _only(self._entries.get(word))
        return Heading(scalar, entry, self.shape.is_series and not entry and word in CLOCKS)

    def _as_chosen(self, field: str) -> Heading:
        entry = next((name for name in self.shape.entries if field in (name, self.shape.twin(name))), None)
        return Heading(field if field in self.shape.scalars else None, entry, field == YEAR, chosen=True)

    def near(self, text: str, fields: Iterable[str]) -> list[str]:
        """Those of these fields that an unread heading may have been meant for."""
        wanted, word = set(fields), fold(split_unit(text)[0])
        if word.startswith(LOOKALIKES):
            return []
        words: dict[str, set[str]] = defaultdict(set)
        for known, meant in (*self._scalars.items(), *self._entries.items()):
            if meant & wanted:
                words[known] |= meant & wanted
        found = difflib.get_close_matches(word, words, 1, 0.8) or [
            known for known in words if min(len(known), len(word)) >= 3 and _is_part(word, known)
        ]
        return sorted({field for known in found for field in words[known]})


def _is_part(word: str, known: str) -> bool:
    """ "Effective tax rate" holds a field's name, and "Growth" begins or ends one."""
    return (len(known) >= 6 and known in word) or known.startswith(word) or (len(word) >= 5 and known.endswith(word))


def _words(specs: Mapping[str, Spec]) -> dict[str, set[str]]:
    """The fields that each folded word can mean. A field's own name always means that field."""
    words: dict[str, set[str]] = defaultdict(set)
    for path, spec in specs.items():
        forms = [spec.name, spec.title, *EVERYDAY.get(path, ())]
        if spec.is_list:
            forms += [singular(spec.name), spec.title.removesuffix("s")]
        for form in forms:
            words[fold(form)].add(path)
    return {**words, **{fold(path): {path} for path in specs}}


def _only(fields: set[str] | None) -> str | None:
    return next(iter(fields)) if fields and len(fields) == 1 else None
