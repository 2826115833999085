"""Whether a file goes whole or in parts."""

import re
from argparse import Namespace

from aftertax.catalog.model import Model
from aftertax.cli.calls import is_json
from aftertax.cli.local import client_settings
from aftertax.cli.messages import Trouble
from aftertax.settings import Settings
from aftertax.tables.shape import shape_of

PART_ROWS = 50_000
FORMATS = ("text", "csv", "tsv", "parquet")
"""The formats that can be written a part at a time."""
_ONLY_TEXT_OR_PARQUET = "Only a CSV, TSV or Parquet file can run in parts. Save the cases as one of those."


def is_parquet(head: bytes) -> bool:
    return head.startswith(b"PAR1") and not head[4:5].isalnum()  # A heading such as PAR10 does not make it Parquet.


def most(limit: str) -> int:
    """The limit past which a file goes in parts. One that was set below its default is meant to refuse."""
    return int(max(getattr(client_settings(), limit), Settings.model_fields[limit].default))


def is_past_one_request(body: bytes) -> bool:
    """Whether a text file has too many bytes, lines or separators for one request."""
    if len(body) > most("max_body_bytes"):
        return True
    lines = sum(1 for _ in re.finditer(rb"[^\r\n]+", body))
    return lines > most("max_cases") or lines + sum(map(body.count, b",;\t|")) > most("max_list_entries")


def advice(body: bytes, form: str) -> str:
    """For a text file that was refused as too large, the options that would run it in parts."""
    options = [] if form in FORMATS else ["-o results.csv"]
    if not is_past_one_request(body):
        options.append(f"--part-rows {PART_ROWS}")
    return f"With {' '.join(options)}, a file of any size runs in parts. Its results can be CSV, TSV or Parquet."


def obstacle(model: Model, head: bytes, options: Namespace) -> str | None:
    """Why this file cannot go in parts, if it cannot."""
    if model.simulated:
        return f"{model.name} is a simulation, and takes one request or a batch."
    if is_parquet(head):
        return None
    if is_json(options.files[0], head):
        return _ONLY_TEXT_OR_PARQUET
    from aftertax.tables.files.workbook import workbook_kind

    if workbook_kind(head):
        return _ONLY_TEXT_OR_PARQUET
    if shape_of(model).one_case:
        return f"A text file is one case of {model.name}. For many, use a Parquet file with a list in each cell."
    if options.cell or options.sheet or options.total:
        return "A file in parts is read by its headings. Leave out --cell, --sheet and --total."
    return None


def is_required(model: Model, head: bytes, options: Namespace, form: str) -> bool:
    """Whether the file or the options call for parts. Raises `Trouble` if they do, and something rules parts out."""
    if not (is_parquet(head) or form == "parquet" or options.part_rows or options.results):
        return False
    if reason := obstacle(model, head, options):
        raise Trouble(reason)
    if form not in FORMATS:
        raise Trouble(f"Results in parts cannot be written as {form}. Choose csv, tsv or parquet.")
    return True
