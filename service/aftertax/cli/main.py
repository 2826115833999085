"""The command line. Each command imports what it needs, so that `--help` is instant."""

import argparse
import json
import sys
from collections.abc import Sequence
from typing import Any

from aftertax import __version__


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="aftertax", description="Valuation and the cost of capital after tax.")
    parser.add_argument("--version", action="version", version=f"aftertax {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    serve = commands.add_parser("serve", help="run the service", description="Other settings: AFTERTAX_* variables.")
    serve.add_argument("--host", help="the address to listen on (default: AFTERTAX_HOST, or 127.0.0.1)")
    serve.add_argument("--port", type=int, help="the port to listen on (default: AFTERTAX_PORT, or 8000)")
    serve.set_defaults(command=_serve)

    _add_run(_command(commands, "run", "run a JSON request or a table through a model"))
    _add_read(_command(commands, "read", "show which cells of a spreadsheet give which input"))
    _add_report(_command(commands, "report", "write a workbook to hand over, with its working"))
    _command(commands, "models", "list the models, each with the question that it answers", of_model=False)
    _command(commands, "describe", "explain a model's inputs and results")
    _add_template(_command(commands, "template", "write a model's worked example, to fill in"))

    openapi = commands.add_parser("openapi", help="print the OpenAPI document")
    openapi.add_argument("--version", choices=["3.1", "3.0"], default="3.1", help="OpenAPI version (default: 3.1)")
    openapi.add_argument("--format", choices=["yaml", "json"], default="yaml", help="(default: yaml)")
    openapi.add_argument("--gateway", action="store_true", help="a lean 3.0 document, with routes but no schemas")
    openapi.set_defaults(command=_openapi)

    options = parser.parse_args(arguments)
    from aftertax.settings import BadSettings

    try:
        return int(options.command(options))
    except BadSettings as error:
        print(error, file=sys.stderr)
        return 2


def _command(commands: Any, name: str, purpose: str, *, of_model: bool = True) -> argparse.ArgumentParser:
    command: argparse.ArgumentParser = commands.add_parser(name, help=purpose, description=f"{purpose.capitalize()}.")
    if of_model:
        command.add_argument("model", metavar="MODEL", help="such as cost-of-capital, dcf or npv")
    command.set_defaults(command=_perform, name=name)
    return command


def _add_output(command: argparse.ArgumentParser, formats: Sequence[str], default: str) -> None:
    command.add_argument("-o", "--output", metavar="OUT", help="save it, in the format that the name ends in")
    command.add_argument("--format", choices=formats, help=f"(default: {default})")


def _add_run(run: argparse.ArgumentParser) -> None:
    run.description = "Run a file through a model, here or on a service."
    run.epilog = "Exits with 1 if a case failed or the file was refused, and with 2 on other trouble."
    run.add_argument("file", metavar="FILE", help="JSON, CSV, TSV, XLSX, XLS or Parquet; - for standard input")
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
    read.add_argument("file", metavar="FILE", help="CSV, TSV, XLSX or XLS; - for standard input")
    _add_output(read, ["text", "json"], "text on a terminal, and json in a pipe")
    _add_reading(read)


def _add_report(report: argparse.ArgumentParser) -> None:
    report.epilog = "Exits with 1 if the file was refused, and with 2 on other trouble."
    report.add_argument(
        "file", metavar="FILE", help="a JSON request, a report's body or a spreadsheet; - for standard input"
    )
    report.add_argument("-o", "--output", metavar="OUT", required=True, help="the workbook to write, ending in .xlsx")
    report.add_argument("--title", help="the heading of the summary (default: the model's title)")
    report.set_defaults(format="xlsx")
    _add_reading(report)


def _add_template(template: argparse.ArgumentParser) -> None:
    _add_output(template, ["json", "csv", "tsv", "xlsx"], "csv")
    template.set_defaults(file="-")


def _add_reading(command: argparse.ArgumentParser) -> None:
    repeatable: dict[str, Any] = {"action": "append", "default": []}
    command.add_argument(
        "--url",
        **repeatable,
        help="a service to send it to, with the key in AFTERTAX_CLIENT_KEY; once for each replica (default: run here)",
    )
    command.add_argument("--set", **repeatable, metavar="NAME=VALUE", help="set an input for every case")
    tables = command.add_argument_group("reading a table")
    tables.add_argument(
        "--cell", **repeatable, metavar="FIELD:RANGE", help="read these cells as an input, and no others"
    )
    tables.add_argument("--sheet", help="the sheet to read (default: the one whose headings name inputs)")
    tables.add_argument("--column", **repeatable, metavar="FIELD:HEADER", help="read a heading as an input")
    tables.add_argument("--decimal-mark", choices=["point", "comma"], help="settles numbers such as 1,400")
    tables.add_argument("--date-order", choices=["day_first", "month_first"], help="settles dates such as 01/02/2024")
    tables.add_argument("--encoding", help="a text file's code page, such as cp1250")


def _perform(options: argparse.Namespace) -> int:
    from aftertax.cli.run import perform

    return perform(options)


def _serve(options: argparse.Namespace) -> int:
    from aftertax.settings import load_settings

    given = {name: value for name in ("host", "port") if (value := getattr(options, name)) is not None}
    settings = load_settings(**given)
    from aftertax.api.server import serve

    serve(settings)
    return 0


def _openapi(options: argparse.Namespace) -> int:
    import yaml

    from aftertax.api.openapi import document
    from aftertax.api.openapi.gateway import for_gateways

    described = for_gateways(document("3.0")) if options.gateway else document(options.version)
    text = json.dumps(described, indent=2, ensure_ascii=False) + "\n"
    if options.format == "yaml":  # By way of JSON, so that shared parts are written out and not as YAML anchors.
        text = yaml.safe_dump(json.loads(text), sort_keys=False, allow_unicode=True, width=120)
    sys.stdout.buffer.write(text.encode())
    return 0
