"""The service's notices in the terms of a workbook, where a field has its title and a rate is a percentage."""

from pydantic import BaseModel

from aftertax.catalog.model import Json, Model
from aftertax_schemas.notices import DECIMALS, FIELD, figure
from aftertax_schemas.specs import spec_at

SPELLINGS = {
    **{word.lower(): word for word in ("APV", "CAPM", "EBIT", "IRR", "MIRR", "NPV", "QR", "WACC")},
    **{word.lower(): word for word in ("Carlo", "Miller", "Modigliani", "Monte", "Newton", "Sobol")},
}


def worded(model: Model, notice: Json) -> str:
    return "".join(_part(model, part) for part in notice.get("parts") or [{"text": notice["message"]}]).strip()


def _part(model: Model, part: Json) -> str:
    unit, text = part.get("unit"), str(part["text"])
    if unit == FIELD:
        return f"“{title_of(model.request, text) or title_of(model.results, text) or text}”"
    if unit in ("rate", "share") and "value" in part:
        return f"{figure(round(100 * part['value'], 4))}%"
    return "" if unit == DECIMALS else text


def title_of(record: type[BaseModel], path: str) -> str | None:
    """`taxes.0.rate` is "Taxes 1: Rate", and `debt_schedule.0` is "Debt schedule, year 0"."""
    steps = [int(step) if step.isdecimal() else step for step in path.split(".")]
    title = ""
    for end, step in enumerate(steps, 1):
        if (spec := spec_at(record, steps[:end])) is None:
            return None
        if isinstance(step, str):
            title += f": {spec.title}" if title else spec.title
        elif spec.limit == "years" and end == 2:
            title += f", year {step + (not spec.from_year_0)}"
        else:
            title += f" {step + 1}"
    return title


def in_words(name: str) -> str:
    """The name of a check or a method, as words for a reader."""
    text = " ".join(SPELLINGS.get(word, word) for word in name.replace(".", ":_").split("_"))
    return text[:1].upper() + text[1:]
