"""Numbers as people and spreadsheets write them: 30%, 5,0 %, (1,400.00), 1 234,5."""

import re
from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

LONGEST_NUMBER = 60
PLAIN = re.compile(r"-?(?:\d{1,18}\.(?:\d{4,30}|\d\d?)|0\.\d{3}|0|[1-9]\d{0,17})", re.ASCII)
"""What `float` reads as it stands, whatever the file's decimal mark. Most cells are of this kind."""
_OTHER = re.compile(rf"\n(?!(?:{PLAIN.pattern})(?![^\n]))[^\n]*", re.ASCII)

TYPOGRAPHY = {
    **{code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)},  # Full-width forms.
    **dict.fromkeys(map(ord, "\u2212\u2013\u2012\u2011"), ord("-")),
    **dict.fromkeys(map(ord, "\u00a0\u202f\u2009\u2019'"), ord(" ")),
}
_CURRENCY = r"(?:US\$|R\$|[$€£Ł¥₹]|USD|EUR|GBP|CHF|NOK|SEK|DKK|JPY|kr\.?)"
"""Ł is the £ of a British file whose code page was taken for the Central European one."""
_CODES = {"Ł": "£", "US$": "$", "USD": "$", "EUR": "€", "GBP": "£", "JPY": "¥"}
_WRITTEN = re.compile(
    rf"(?P<before>(?:[-+( ]|{_CURRENCY})*)(?P<digits>[\d.,](?:[\d., ]*[\d.,])?)(?:[eE](?P<power>[-+]?\d{{1,3}}))?"
    rf"(?P<after>(?:[-)% ]|{_CURRENCY})*)",
    re.ASCII,
)
_SIGNS = {("", ""): "", ("+", ""): "", ("-", ""): "-", ("", "-"): "-", ("(", ")"): "-"}
# Not Babel's `parse_decimal`: trying its three ways to group takes 2 to 9 times as long for a cell, and it reads 1_000.
# web/scripts/numbers.js has the same rules, and tests/tables/numbers.json holds both to them.
_DIGITS = {
    mark: re.compile(
        rf"(?:\d+|[1-9]\d{{0,2}}(?:(?:[{other}]\d{{3}})+|(?: \d{{3}})+)|[1-9]\d?(?:[{other}]\d\d)+[{other}]\d{{3}})"
        rf"(?:[{mark}]\d*)?|[{mark}]\d+"
    )
    for mark, other in (".,", ",.")
}


class Written(NamedTuple):
    readings: dict[str, float]
    """Its value under each decimal mark that can read it."""
    percent: bool
    currency: bool

    @property
    def evidence(self) -> str | None:
        """The decimal mark that it shows the file to have."""
        return next(iter(self.readings)) if len(self.readings) == 1 else None


class Sifted(NamedTuple):
    plain: str
    """A column's `PLAIN` numbers, one on each line, with 0 in place of every other cell."""
    others: dict[int, str]
    """By their indices."""


def sift(texts: Sequence[str]) -> Sifted:
    """One search goes through the whole column."""
    lines = "\n" + "\n".join(texts) if texts else ""
    if lines.count("\n") > len(texts):
        lines = "".join("\n" + text.replace("\n", " ") for text in texts)
    runs = _OTHER.split(lines)
    ends = accumulate(run.count("\n") + 1 for run in runs[:-1])
    return Sifted("\n0".join(runs), {end - 1: texts[end - 1] for end in ends})


def read_number(text: str) -> Written | None:
    match = _WRITTEN.fullmatch(text.translate(TYPOGRAPHY)) if len(text) <= LONGEST_NUMBER else None
    if match is None:
        return None
    around = match["before"] + match["after"]
    before, after = (re.sub(r"[^-+()]", "", part) for part in (match["before"], match["after"]))
    sign, percent = _SIGNS.get((before, after)), around.count("%")
    if sign is None or percent > 1:
        return None
    power = int(match["power"] or 0) - 2 * percent  # Shifting the exponent keeps 7% exactly 0.07.
    readings = {
        mark: float(f"{sign}{re.sub(f'[^0-9{mark}]', '', match['digits']).replace(mark, '.')}e{power}")
        for mark, pattern in _DIGITS.items()
        if pattern.fullmatch(match["digits"])
    }
    return Written(readings, bool(percent), bool(around.strip("-+()% "))) if readings else None


def currency_in(text: str) -> str:
    match = re.search(_CURRENCY, text)
    return _CODES.get(match[0], match[0].removesuffix(".")) if match else ""


def hundredth(value: float) -> float:
    digits, _, power = repr(value).partition("e")
    return float(f"{digits}e{int(power or 0) - 2}")
