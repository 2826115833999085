"""Whether a file goes whole or in parts."""

import re
from argparse import Namespace

from aftertax.catalog.model import Model
from aftertax.cli.calls import is_json
from aftertax.cli.client import Trouble, client_settings
from aftertax.operations import operations_of
from aftertax.settings import Settings
from aftertax.tables.files.workbook import workbook_kind
from aftertax.tables.shape import shape_of

OPERATION = "columns"
PARQUET = "parquet"
FORMATS = ("text", "csv", "tsv", PARQUET)
"""Those that can be written a part at a time."""


def is_parquet(head: bytes) -> bool:
    return head.startswith(b"PAR1") and not head[4:5].isalnum()  # A heading such as PAR10 does not make it Parquet.


def most(limit: str) -> int:
    """A limit that was set below its default is meant to refuse, so it does not send a file in parts."""
    return int(max(getattr(client_settings(), limit), Settings.model_fields[limit].default))


def is_past_one_request(body: bytes) -> bool:
    """Of a text file, roughly."""
    lines = sum(1 for _ in re.finditer(rb"[^\r\n]+", body))
    return lines > most("max_cases") or lines + sum(map(body.count, b",;\t|")) > most("max_list_entries")


def obstacle(model: Model, head: bytes, options: Namespace, form: str) -> str | None:
    """Why this run cannot go in parts, if it cannot."""
    if not any(each.name == OPERATION for each in operations_of(model)):
        return f"{model.name} is a simulation, and takes one request or a batch."
    if form not in FORMATS:
        return f"Results in parts cannot be written as {form}. Choose csv, tsv or parquet."
    if is_parquet(head):
        return None
    if workbook_kind(head) or is_json(options.file, head):
        return "Only a CSV, TSV or Parquet file can run in parts. Save the cases as one of those."
    if shape_of(model).one_case:
        return f"A text file is one case of {model.name}. For many, use a Parquet file with a list in each cell."
    if options.cell or options.sheet:
        return "A file in parts is read by its headings. Leave out --cell and --sheet."
    return None


def is_asked_for(model: Model, head: bytes, options: Namespace, form: str) -> bool:
    """Whether the file or the options leave no other way than parts. Raises `Trouble` if that way is closed too."""
    asked = is_parquet(head) or form == PARQUET or bool(options.part_rows or options.results)
    if asked and (reason := obstacle(model, head, options, form)):
        raise Trouble(reason)
    return asked
