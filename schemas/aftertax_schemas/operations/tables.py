"""The JSON answers of `table` and `read`. They document and test; they do not validate."""

from functools import cache
from typing import Any

from pydantic import BaseModel

from aftertax_schemas.base import Input, Output
from aftertax_schemas.envelope import Caution, FieldError, Stamped
from aftertax_schemas.fields import MoneyResult, about, optional
from aftertax_schemas.labels import Quantity
from aftertax_schemas.operations import batch
from aftertax_schemas.operations.documents import derive, own_exchange
from aftertax_schemas.specs import specs_of


class ColumnReading(Output):
    """What one heading of the file was read as."""

    header: str = about("Header", "The heading, as it was sent.")
    cell: str = about("Cell", "Where the heading stands, such as `B1`. For cells pointed at or traced, their range.")
    field: str | None = about("Field", "The input that it gave, `id` or `year`; null if it was not read.")
    note: str | None = about("Note", "How it was read, where there was more than one way.")


class LabelledRange(Output):
    """Some of a file's cells."""

    range: str = about("Range", "The cells, as `cell=` takes them, such as `DCF!J53:N53`.")
    label: str = about("Label", "The text that stands before them or over them.")


class Source(LabelledRange):
    """The cells that an input was read from. Several for one input are added up."""

    field: str = about("Field", "The input, as `cell=` names it.")


class Candidate(Source):
    """Cells that may hold an input. They were not read."""

    preview: list[str] = about("Preview", "The first few cells, as they are shown.")


class Match(LabelledRange):
    """Cells of the workbook whose figures this reading reproduces."""

    result: str = about("Result", "The name of the result that they hold, or `present_values`.")


class Valuation(LabelledRange):
    """A total of the workbook whose formulas lead back to discounted cash flows."""

    value: float = about("Value", "The workbook's own figure in that cell.")
    query: str = about("Query", "The query that reads this valuation on `table` or `read`.")


class SheetPreview(Output):
    """The top left of a sheet."""

    name: str | None = about("Name", "The sheet's name; null for a text file.")
    rows: list[list[str]] = about("Rows", "From cell A1, each cell as its number format shows it.")
    truncated: bool = about(
        "Truncated", "Whether the sheet has more: past 300 rows, 60 columns or its share of 100,000 cells."
    )


class FileReading(Stamped):
    """The request that a file amounts to, and where each of its inputs came from."""

    request: dict[str, Any] = about(
        "Request",
        "The JSON request as far as it was understood, or a batch's body where a row is a case. A cell that cannot "
        "be read is null in a list.",
    )
    sources: list[Source] = about("Sources", "The cells of each input that was read.")
    missing: list[str] = about("Missing", "The inputs that are still needed. Of alternatives, the first is named.")
    candidates: list[Candidate] = about("Candidates", "Up to five for each missing or doubtful input, best first.")
    matches: list[Match] = about("Matches", "The workbook's own cells that this reading reproduces.")
    query: str = about("Query", "The query that gives this reading on `table` or `read`, to paste or to keep.")
    warnings: list[Caution] = about("Warnings", "What `table` would warn of in the file.")
    errors: list[FieldError] = about("Errors", "Why `table` would refuse the file, or one of its rows. Up to 20.")
    unread: list[LabelledRange] = about(
        "Unread", "The numbers that gave no input and match no result. Up to 500 ranges."
    )
    unread_count: int = about("Unread ranges", "How many such ranges there are in all.")
    sheets: list[SheetPreview] | None = optional("Sheets", "With `preview=true`, the file's cells.")
    valuations: list[Valuation] = about("Valuations", "The workbook's own valuations, best first. Up to 50.")


@cache
def table_answer(request: type[Input], results: type[Output], *, one_case: bool) -> type[BaseModel]:
    """A batch's answer where a row is a case, and the model's own where the file is one."""
    fields: dict[str, Any] = {
        "sheet": (str | None, about("Sheet", "The sheet that was read; null for a text file.")),
        "columns": (list[ColumnReading], about("Columns", "What each heading was read as.")),
        "matches": (list[Match], about("Matches", "The workbook's own cells that this reading reproduces.")),
    }
    base = own_exchange(request, results).answer
    if not one_case:
        base = batch.exchange(request, results).answer
        fields["warnings"] = (list[Caution], about("Warnings", "About the file as a whole, and so about every case."))
    elif names := [name for name, spec in specs_of(results).items() if spec.labels.quantity is Quantity.EQUITY_VALUE]:
        nullable = {name: (MoneyResult | None, results.model_fields[name]) for name in names}
        doc = "The model's results. Equity value is null where the file has debt or cash that was not read."
        fields["results"] = (derive(request, "TableResults", results, doc, **nullable), base.model_fields["results"])
    answer: type[BaseModel] = derive(request, "TableAnswer", base, "The answer, and how the file was read.", **fields)
    return answer
