"""From a JSON file, or from what `read` made of a spreadsheet, to the request for a report."""

from argparse import Namespace
from typing import Any

from aftertax.api.routes import JSON
from aftertax.catalog.model import Json, Model
from aftertax.cli.calls import encoded, inputs_set, update
from aftertax.cli.client import Call
from aftertax.reports.operation import REPORT


def report_call(model: Model, sent: Any, options: Namespace, *, apply_set: bool) -> Call:
    """`sent` is a request, a report's body or a batch's. `read` has already applied --set to a spreadsheet's."""
    body = _as_report(sent)
    if apply_set and (inputs := inputs_set(model, options)):
        update(body["base"], inputs)
    if options.title is not None:
        body["title"] = options.title
    return Call(f"{model.path}/{REPORT.name}", [], encoded(body), JSON)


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
    scenarios = [_differing(base, case) for case in cases]
    return body | {"base": base, **({"scenarios": scenarios} if len(cases) > 1 else {})}


def _differing(base: Json, case: Json) -> Json:
    """A whole case as a scenario: null removes each input of the base that it lacks."""
    scenario = dict.fromkeys(base) | case
    for name, value in case.items():
        if isinstance(value, dict) and isinstance(base.get(name), dict):
            scenario[name] = _differing(base[name], value)
    return scenario
