"""From a JSON file, or from what `read` made of a spreadsheet, to the request for a report."""

from argparse import Namespace
from typing import Any

from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.model import Json, Model
from aftertax.cli.calls import Call, encoded, update
from aftertax.cli.messages import Trouble
from aftertax.settings import load_settings
from aftertax_schemas.operations.report import ReportAbout

LABELS = [name for name in ReportAbout.model_fields if name != "sources"]


def report_call(model: Model, sent: Any, inputs: Json, options: Namespace, earlier: Json | None = None) -> Call:
    """`sent` is a request, a report's body or a batch's body. `inputs` replace those of its base.

    The options replace the labels of that body, or the `earlier` ones of a report that is made again.
    """
    body = _as_report(sent)
    update(body["base"], inputs)
    if options.title is not None:
        body["title"] = options.title
    about = body.get("about") or earlier or {}
    if isinstance(about, dict):  # Anything else is left for the service to refuse.
        about = about | {name: getattr(options, name) for name in LABELS if getattr(options, name) is not None}
        if options.source and isinstance(sources := about.get("sources") or [], list):
            about["sources"] = [*sources, *map(_source, options.source)]
    return Call(model, "report", encoded(body | ({"about": about} if about else {})), answer_format="xlsx")


def _source(assignment: str) -> Json:
    field, _, note = (part.strip() for part in assignment.partition("="))
    if not (field and note):
        raise Trouble('--source takes FIELD=NOTE, such as "cash=Annual report, page 41".')
    return {"field": field, "note": note}


def labels_in(content: bytes) -> Json:
    """The `about` of a report that is made again, with the sources that have been typed beside its inputs."""
    from aftertax.tables.files.grid import text_of
    from aftertax.tables.files.workbook import read_workbook, workbook_kind
    from aftertax.tables.locate.named import address_named, is_report

    if not (kind := workbook_kind(content)):
        return {}
    file, _ = read_workbook(content, kind, RequestBudget(load_settings()), named=[], visible=None, limit=None)
    named = (name for name in file.names if name.startswith(("about.", "source.")) and is_report(file))
    texts = {name: text for name in named if (at := address_named(file, name)) and (text := text_of(file.cell(at)))}
    about: Json = {name: texts[f"about.{name}"] for name in LABELS if f"about.{name}" in texts}
    notes = {name.removeprefix("source."): text for name, text in texts.items() if name.startswith("source.")}
    return about | ({"sources": [{"field": field, "note": note} for field, note in notes.items()]} if notes else {})


def _as_report(sent: Any) -> Json:
    """Many cases become scenarios. Without a base, the first of them is the base."""
    if not isinstance(sent, dict) or not sent.keys() & {"base", "cases"}:
        return {"base": sent}
    cases = sent.get("cases")
    if not (isinstance(cases, list) and cases and all(isinstance(case, dict) for case in cases)) or "scenarios" in sent:
        return {"base": None, **sent}
    body = {name: value for name, value in sent.items() if name != "cases"}
    if body.get("base"):
        return body | {"scenarios": cases}
    base = {name: value for name, value in cases[0].items() if name != "id"}
    scenarios = [_as_scenario(base, case) for case in cases]
    return body | {"base": base, **({"scenarios": scenarios} if len(cases) > 1 else {})}


def _as_scenario(base: Json, case: Json) -> Json:
    """A whole case as a scenario: null removes each input of the base that it lacks."""
    scenario = dict.fromkeys(base) | case
    for name, value in case.items():
        if isinstance(value, dict) and isinstance(base.get(name), dict):
            scenario[name] = _as_scenario(base[name], value)
    return scenario
