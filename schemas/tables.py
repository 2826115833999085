"""The JSON answer of `table`, typed for one model. It documents and tests; it does not validate."""

from functools import cache
from typing import Any

from pydantic import BaseModel, create_model

from schemas.base import Input, Output
from schemas.documents import documents
from schemas.envelope import Caution
from schemas.fields import about
from schemas.specs import specs_of


class ColumnReading(Output):
    """What one heading of the file was read as."""

    header: str = about("Header", "The heading, as it was sent.")
    cell: str = about("Cell", "Where it stands, such as `B1`.")
    field: str | None = about("Field", "The input that it gave, `id` or `year`; null if it was not read.")
    note: str | None = about("Note", "How it was read, where there was more than one way.")


@cache
def table_answer(request: type[Input], results: type[Output]) -> type[BaseModel]:
    """A batch's answer where a row is a case, and the model's own where the file is one."""
    exchanges, stem = documents(request, results), request.__name__.removesuffix("Request")
    fields: dict[str, Any] = {
        "sheet": (str | None, about("Sheet", "The sheet that was read; null for a text file.")),
        "columns": (list[ColumnReading], about("Columns", "What each heading was read as.")),
    }
    base = exchanges[""].answer
    if not any(spec.is_list for spec in specs_of(request).values()):
        base = exchanges["batch"].answer
        fields["warnings"] = (list[Caution], about("Warnings", "About the file as a whole, and so about every case."))
    return create_model(f"{stem}TableAnswer", __base__=base, __doc__="The answer, and how the file was read.", **fields)
