"""The command line. Each command imports what it needs, so that `--help` is instant."""

import argparse
import json
import sys
from collections.abc import Sequence

from service import __version__


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="aftertax", description="Valuation and the cost of capital after tax.")
    parser.add_argument("--version", action="version", version=f"aftertax {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    serve = commands.add_parser("serve", help="run the service", description="Other settings: AFTERTAX_* variables.")
    serve.add_argument("--host", help="the address to listen on (default: AFTERTAX_HOST, or 127.0.0.1)")
    serve.add_argument("--port", type=int, help="the port to listen on (default: AFTERTAX_PORT, or 8000)")
    serve.set_defaults(command=_serve)

    _add_run(commands.add_parser("run", help="run a JSON request or a table through a model"))

    openapi = commands.add_parser("openapi", help="print the OpenAPI document")
    openapi.add_argument("--version", choices=["3.1", "3.0"], default="3.1", help="OpenAPI version (default: 3.1)")
    openapi.add_argument("--format", choices=["yaml", "json"], default="yaml", help="(default: yaml)")
    openapi.set_defaults(command=_openapi)

    options = parser.parse_args(arguments)
    from service.settings import BadSettings

    try:
        return int(options.command(options))
    except BadSettings as error:
        print(error, file=sys.stderr)
        return 2


def _add_run(run: argparse.ArgumentParser) -> None:
    run.description = "Run a file through a model, here or on a service."
    run.epilog = "Exits with 1 if a case failed or the file was refused, and with 2 on other trouble."
    run.add_argument("model", metavar="MODEL", help="such as cost-of-capital, dcf or npv")
    run.add_argument("file", metavar="FILE", help="JSON, CSV, TSV, XLSX or XLS; - for standard input")
    run.add_argument("-o", "--output", metavar="OUT", help="save the answer, in the format that the name ends in")
    run.add_argument(
        "--format",
        choices=["text", "json", "csv", "tsv", "xlsx"],
        help="(default: text on a terminal; in a pipe, json for JSON and csv for a table)",
    )
    run.add_argument("--url", help="a service to send it to, with the key in AFTERTAX_CLIENT_KEY (default: run here)")
    run.add_argument("--set", action="append", default=[], metavar="NAME=VALUE", help="set an input for every case")
    tables = run.add_argument_group("reading a table")
    tables.add_argument("--sheet", help="the sheet to read (default: the one whose headings name inputs)")
    tables.add_argument(
        "--column", action="append", default=[], metavar="FIELD:HEADER", help="read a heading as an input"
    )
    tables.add_argument("--decimal-mark", choices=["point", "comma"], help="settles numbers such as 1,400")
    tables.add_argument("--date-order", choices=["day_first", "month_first"], help="settles dates such as 01/02/2024")
    tables.add_argument("--encoding", help="a text file's code page, such as cp1250")
    run.set_defaults(command=_run)


def _run(options: argparse.Namespace) -> int:
    from service.cli.run import run

    return run(options)


def _serve(options: argparse.Namespace) -> int:
    from service.settings import load_settings

    given = {name: value for name in ("host", "port") if (value := getattr(options, name)) is not None}
    settings = load_settings(**given)
    from service.api.server import serve

    serve(settings)
    return 0


def _openapi(options: argparse.Namespace) -> int:
    import yaml

    from service.api.openapi import document

    text = json.dumps(document(options.version), indent=2, ensure_ascii=False) + "\n"
    if options.format == "yaml":  # By way of JSON, so that shared parts are written out and not as YAML anchors.
        text = yaml.safe_dump(json.loads(text), sort_keys=False, allow_unicode=True, width=120)
    sys.stdout.buffer.write(text.encode())
    return 0
