"""The command line. Each command imports what it needs, so that `--help` is instant."""

import argparse
import gc
import sys
import traceback
from collections.abc import Mapping, Sequence
from typing import Any
from urllib.parse import parse_qsl

from aftertax import __version__
from aftertax.cli.messages import REPEATABLE_OPTIONS, SINGLE_OPTIONS, Refused, Trouble, as_options, tell, worded

FAILED, TROUBLE, INTERRUPTED = 1, 2, 130


def main(arguments: Sequence[str] | None = None) -> int:
    options = _parser().parse_args(arguments)
    gc.disable()  # Imports make little garbage, and looking for it among them slows a short run.
    from aftertax.cli import commands
    from aftertax.problems import Problem
    from aftertax.settings import BadSettings

    if arguments is None:
        gc.freeze()
    gc.enable()
    try:
        if "query" in options:
            _add_query(options)
        return int(getattr(commands, options.command)(options))
    except (Problem, Refused) as refusal:
        # The query of a refusal would point into the table that two files were joined into.
        _explain(refusal.as_error(), with_query=len(options.files) == 1)
        for advice in getattr(refusal, "__notes__", ()):
            tell(advice)
        return FAILED if refusal.status in (400, 413, 422) else TROUBLE
    except Trouble as trouble:
        tell(str(trouble))
    except BadSettings as error:
        print(error, file=sys.stderr)
    except BrokenPipeError:  # The reader has had enough, as `head` does.
        pass
    except OSError as error:
        tell(f"{error.filename2 or error.filename or 'The output'}: {error.strerror or error}.")
    except KeyboardInterrupt:
        return INTERRUPTED
    except Exception:  # Python's own status, 1, would say that the other cases were saved.
        traceback.print_exc()
    return TROUBLE


def _add_query(options: argparse.Namespace) -> None:
    """Turn --query into the options that it stands for. An option for the same input or field takes its place."""
    given = {text.partition("=")[0].strip() for text in options.set}
    given |= {text.partition(":")[0].strip() for text in options.cell}
    given |= {name for name in SINGLE_OPTIONS if getattr(options, name)}
    for name, value in parse_qsl("&".join(query.lstrip("?") for query in options.query), keep_blank_values=True):
        if (value.partition(":")[0] if name == "cell" else name) in given:
            continue
        if name in REPEATABLE_OPTIONS:
            getattr(options, name).append(value)
        elif name not in SINGLE_OPTIONS:
            options.set.append(f"{name}={value}")
        elif getattr(options, name):
            raise Trouble(f"--query gives {name} more than once. Keep one.")
        else:
            setattr(options, name, value)


def _explain(problem: Mapping[str, Any], *, with_query: bool) -> None:
    first, *others = dict.fromkeys(map(worded, problem.get("errors", ()))) or [problem.get("detail")]
    tell(f"{problem['code']}: {first}")
    for message in others:
        tell(f"  {message}")
    if with_query and (query := problem.get("query")):
        tell(f"What was understood so far: {as_options(query)}")
    if problem["code"] == "unauthorized":
        tell("Set AFTERTAX_CLIENT_KEY to one of the service's keys.")


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="aftertax", description="Valuation and the cost of capital after tax.")
    parser.add_argument("--version", action="version", version=f"aftertax {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND", dest="command")
    parser.set_defaults(files=[])

    serve = commands.add_parser("serve", help="run the service", description="Other settings: AFTERTAX_* variables.")
    serve.add_argument("--host", help="the address to listen on (default: AFTERTAX_HOST, or 127.0.0.1)")
    serve.add_argument("--port", type=int, help="the port to listen on (default: AFTERTAX_PORT, or 8000)")

    _add_run(_command(commands, "run", "run a JSON request or a table through a model"))
    _add_read(_command(commands, "read", "show which cells of a spreadsheet give which input"))
    _add_report(_command(commands, "report", "write a workbook to hand over, with its working"))
    _command(commands, "models", "list the models, each with the question that it answers", of_model=False)
    _command(commands, "describe", "explain a model's inputs and results")
    _add_template(_command(commands, "template", "write a model's worked example, to fill in"))
    _command(commands, "mcp", "serve the models to an agent, over standard input and output", of_model=False)

    openapi = commands.add_parser("openapi", help="print the OpenAPI document")
    openapi.add_argument("--version", choices=["3.1", "3.0"], default="3.1", help="OpenAPI version (default: 3.1)")
    openapi.add_argument("--format", choices=["yaml", "json"], default="yaml", help="(default: yaml)")
    openapi.add_argument("--gateway", action="store_true", help="a lean 3.0 document, with routes but no schemas")
    openapi.add_argument(
        "--model", action="append", default=[], help="only this model's routes; once for each model (default: all)"
    )
    return parser


def _command(commands: Any, name: str, purpose: str, *, of_model: bool = True) -> argparse.ArgumentParser:
    command: argparse.ArgumentParser = commands.add_parser(name, help=purpose, description=f"{purpose.capitalize()}.")
    if of_model:
        command.add_argument("model", metavar="MODEL", help="such as cost-of-capital, dcf or npv")
    return command


def _add_output(command: argparse.ArgumentParser, formats: Sequence[str], default: str) -> None:
    command.add_argument(
        "-o", "--output", metavar="OUT", default="-", help="save it, in the format that its name ends in"
    )
    command.set_defaults(formats=formats)
    command.add_argument("--format", choices=formats, help=f"(default: {default})")


def _add_run(run: argparse.ArgumentParser) -> None:
    run.description = "Run a file through a model, here or on a service."
    run.epilog = "Exits with 1 if a case failed or the file was refused, and with 2 on other trouble."
    run.add_argument(
        "files", nargs="+", metavar="FILE", help="JSON, CSV, TSV, XLSX, XLS or Parquet; - for standard input"
    )
    formats = ["text", "json", "csv", "tsv", "xlsx", "parquet"]
    _add_output(run, formats, "text on a terminal; in a pipe, json for JSON and csv for a table")
    _add_reading(run)
    parts = run.add_argument_group(
        "running in parts", "Parquet, and a CSV file too large for one request, go in parts."
    )
    parts.add_argument("--part-rows", type=_positive, metavar="N", help="the most rows in a part (default: 50000)")
    parts.add_argument("--results", metavar="NAME,...", help="keep only these results")


def _positive(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError("give a whole number of 1 or more")
    return int(text)


def _add_read(read: argparse.ArgumentParser) -> None:
    read.epilog = "Exits with 0 for any file that can be opened, however little of it fits the model."
    read.add_argument("files", nargs="+", metavar="FILE", help="CSV, TSV, XLSX or XLS; - for standard input")
    _add_output(read, ["text", "json"], "text on a terminal, and json in a pipe")
    _add_reading(read)


def _add_report(report: argparse.ArgumentParser) -> None:
    report.epilog = "Exits with 1 if the file was refused, and with 2 on other trouble."
    report.add_argument(
        "files",
        nargs="+",
        metavar="FILE",
        help="a JSON request, a report's body or a spreadsheet; - for standard input",
    )
    report.add_argument("-o", "--output", metavar="OUT", required=True, help="the workbook to write, ending in .xlsx")
    report.add_argument("--title", help="the heading of the summary (default: the model's title)")
    labels = report.add_argument_group("labelling the workbook")
    labels.add_argument("--currency", help="the currency of the amounts, such as EUR")
    labels.add_argument("--scale", help="the scale of the amounts and of the number of shares, such as millions")
    labels.add_argument("--valuation-date", metavar="DATE", help="the day that the figures call today, as 2027-03-31")
    labels.add_argument("--first-year", metavar="YEAR", help="the fiscal year that is year 1 of the forecast")
    labels.add_argument("--prepared-by", metavar="NAME", help="who answers for the figures")
    labels.add_argument(
        "--source", action="append", default=[], metavar="FIELD=NOTE", help="where an input comes from; may be repeated"
    )
    report.set_defaults(format="xlsx", formats=["xlsx"])
    _add_reading(report)


def _add_template(template: argparse.ArgumentParser) -> None:
    _add_output(template, ["json", "csv", "tsv", "xlsx"], "csv")


def _add_reading(command: argparse.ArgumentParser) -> None:
    command.usage = "%(prog)s MODEL FILE [MARKET_FILE] [options]"
    command.description = f"{command.description} Prices can come as two files: the share's, then the market's."
    command.add_argument(
        "--url",
        action="append",
        default=[],
        help="a service to send it to, with the key in AFTERTAX_CLIENT_KEY; once for each replica (default: run here)",
    )
    command.add_argument("--set", action="append", default=[], metavar="NAME=VALUE", help="set an input for every case")
    tables = command.add_argument_group("reading a table")
    tables.add_argument(
        "--cell", action="append", default=[], metavar="FIELD:RANGE", help="read these cells as an input, and no others"
    )
    tables.add_argument("--total", metavar="CELL", help="the workbook's own value or NPV, to read back from")
    tables.add_argument("--query", action="append", default=[], help="a whole query, as `read` or a refusal gives it")
    tables.add_argument("--sheet", help="the sheet to read (default: the one whose headings name inputs)")
    tables.add_argument(
        "--column", action="append", default=[], metavar="FIELD:HEADER", help="read a heading as an input"
    )
    tables.add_argument("--decimal-mark", choices=["point", "comma"], help="settles numbers such as 1,400")
    tables.add_argument("--date-order", choices=["day_first", "month_first"], help="settles dates such as 01/02/2024")
    tables.add_argument("--encoding", help="a text file's code page, such as cp1250")
