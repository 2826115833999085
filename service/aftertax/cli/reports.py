"""From a JSON file, or from what `read` made of a spreadsheet, to the request for a report."""

from typing import Any

from aftertax.catalog.model import Json, Model
from aftertax.cli.calls import Call, encoded, update


def report_call(model: Model, sent: Any, inputs: Json, title: str | None) -> Call:
    """`sent` is a request, a report's body or a batch's body. `inputs` replace those of its base."""
    body = _as_report(sent)
    update(body["base"], inputs)
    if title is not None:
        body["title"] = title
    return Call(model, "report", encoded(body), answer_format="xlsx")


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
