"""The words on a sheet that follow from data: a key such as `mid_year`, a figure's unit, and a fiscal year."""

import re
from datetime import date
from typing import NamedTuple

KEY = re.compile(r"[a-z0-9_]+")
SPELLINGS = {
    word.lower(): word
    for word in (
        *("APV", "CAPM", "EBIT", "EBITDA", "IRR", "MACRS", "MIRR", "NPV", "QR", "WACC", "30E", "R"),
        *("Carlo", "Ezzell", "Glosten", "Miller", "Modigliani", "Myers", "Newton", "Nyborg", "Scholes", "Sobol"),
    )
}
UNITS = {
    "rate": "%",
    "share": "%",
    "number": "number",
    "factor": "factor",
    "multiple": "times",
    "years": "years",
    "whole years": "years",
    "integer": "number",
    "date": "date",
    "residual": "gap",
}
_OF_ONE_SHARE = re.compile(r"\b(per|a|a diluted) share\b|\bshare prices?\b|\bstrike\b", re.IGNORECASE)
_OF_ONE_UNIT = re.compile(
    r"^((expected|break-even|market|the service's) )?(prices?|unit cost|production credit)( by year)?($| \()", re.I
)
_COUNTS_SHARES = re.compile(r"^(new )?(shares|options)\b", re.IGNORECASE)


def in_words(key: str) -> str:
    """A choice or a name, for a reader. Only its case and spacing change, so `table` reads a choice back."""
    text = " ".join(SPELLINGS.get(word, word) for word in key.split("_"))
    return text[:1].upper() + text[1:]


class Labels(NamedTuple):
    """What a report's `about` says of all its sheets. The texts are the user's, and never enter a formula."""

    currency: str | None = None
    scale: str | None = None
    valuation_date: str | None = None
    first_year: int | None = None
    prepared_by: str | None = None

    @property
    def money(self) -> str:
        return " ".join(filter(None, (self.currency or "currency", self.scale)))

    @property
    def line(self) -> str:
        """The sentences at the top of every sheet."""
        day = date.fromisoformat(self.valuation_date) if self.valuation_date else None
        amounts = self.money if self.currency else self.scale
        sentences = (
            amounts and f"Amounts in {amounts}.",
            f"Valued at {day.day} {day:%B} {day.year}." if day else None,
            self.prepared_by and f"Prepared by {self.prepared_by.removesuffix('.')}.",
        )
        return " ".join(filter(None, sentences))

    def year(self, number: int) -> str:
        """A year of the forecast, as it stands in a sentence."""
        if self.first_year is None:
            return f"year {number}"
        return f"FY{self.first_year + number - 1}" if number else "today"

    def unit(self, unit: str | None, label: str) -> str:
        """Shares are counted in the scale of the amounts, so the price of one is in the plain currency."""
        if unit == "money" and _OF_ONE_SHARE.search(label):
            return f"{self.currency or 'currency'} a share"
        if unit in ("money", "number") and _OF_ONE_UNIT.search(label):
            return f"{self.money} a unit"
        if unit == "money":
            return self.money
        if unit == "number" and self.scale and _COUNTS_SHARES.search(label):
            return self.scale
        return UNITS.get(unit or "", "")
