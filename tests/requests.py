"""Requests of every shape that a model takes, drawn from its own schema, so that a new model is covered at once."""

from hypothesis import strategies as st

from aftertax.catalog.entries import MODELS
from aftertax_schemas.models.beta import BetaRequest
from aftertax_schemas.models.company import CompanyRequest
from aftertax_schemas.models.project import ProjectRequest
from aftertax_schemas.rules import OneOf, Only, ResolvedRules, Together
from aftertax_schemas.specs import specs_of

EXAMPLES = {model.request: model.example for model in MODELS.values()}
SMALL = {"paths": 64, "horizon": 20}
"""Simulations stay quick."""
TYPICAL = {"rate": (0.01, 0.12), "share": (0.05, 0.6), "money": (10, 400), "years": (0.5, 1), "number": (0.5, 2)}
EXTREMES = [0.0, 1.0, -1.0, 1e-9, -1e-9, 1e-300, 5e-324, 0.5, 0.999999, 1 - 1e-16, -0.999999, 1e9]
SHORTEST = {BetaRequest: 4, ProjectRequest: 2}
NEEDED = {CompanyRequest: ["revenue", "existing_debt"]}
"""Inputs without which most requests would be refused, though no rule asks for them."""


def numbers(spec, wild):
    low, high = TYPICAL[spec.unit]
    typical = st.integers(0, 1000).map(lambda step: round(low + (high - low) * step / 1000, 6)).filter(spec.admits)
    if not wild:
        return typical
    edges = st.sampled_from([value for value in (*EXTREMES, spec.low, spec.high) if spec.admits(value)])
    anything = st.floats(spec.low, spec.high, exclude_min=spec.low_open, exclude_max=spec.high_open)
    return st.one_of(typical, typical, typical, typical, edges, anything)


def entries(spec, wild):
    if spec.record:
        return records(spec.record, wild)
    if spec.choices:
        return st.sampled_from(spec.choices)
    if spec.is_date:
        return st.dates().map(str)
    return {
        "number": lambda: numbers(spec, wild),
        "integer": lambda: st.integers(int(spec.low), int(min(spec.high, spec.low + SMALL.get(spec.name, 6)))),
        "boolean": st.booleans,
        "string": lambda: st.text("abcdef", min_size=3, max_size=6),
    }[spec.kind]()


def records(record, wild=False):
    """A model may refuse most requests that come from its schema alone, so some stay close to its example."""
    drawn = from_schema(record, wild)
    return drawn | near_example(record, wild) if record in EXAMPLES else drawn


@st.composite
def near_example(draw, record, wild):
    """The worked example, with other values for up to three numbers, whether or not it gives them."""
    specs, request = specs_of(record), dict(EXAMPLES[record])
    request |= {"paths": draw(entries(specs["paths"], wild))} if "paths" in specs else {}
    names = [name for name, spec in specs.items() if spec.kind == "number" and (name in request or not spec.is_list)]
    given = [name for name in names if name in request]
    for name in draw(st.lists(st.sampled_from(given or names) | st.sampled_from(names), max_size=3)):
        value = draw(numbers(specs[name], wild))
        request[name] = [*request[name][:-1], value] if specs[name].is_list else value
    return request


@st.composite
def from_schema(draw, record, wild):
    """Alternatives are chosen between, and yearly lists have one length."""
    specs, length = specs_of(record), draw(st.integers(SHORTEST.get(record, 1), 6))
    chosen = {name for name, spec in specs.items() if spec.required or name in SMALL or draw(st.booleans())}
    choices = {name: draw(entries(specs[name], wild)) for name in sorted(chosen) if specs[name].choices}
    resolved = ResolvedRules({name: choices.get(name) for name in chosen})
    for rule in record.rules:
        offered = [name for name in rule.names if name not in resolved.unused]
        if isinstance(rule, OneOf) and offered:
            resolved.present = {name: value for name, value in resolved.present.items() if name not in offered}
            resolved.present[draw(st.sampled_from(offered))] = None
        elif isinstance(rule, Together):
            whole = rule.names[0] in resolved.present
            resolved.present = {name: value for name, value in resolved.present.items() if name not in offered}
            resolved.present |= dict.fromkeys(offered if whole else ())
        elif isinstance(rule, Only):
            for name in rule.names if rule.required else ():
                resolved.present.setdefault(name, (specs[name].choices and draw(entries(specs[name], wild))) or None)
            rule.apply(resolved)

    for name in NEEDED.get(record, ()):
        resolved.present.setdefault(name, None)

    request = {}
    for name, spec in specs.items():
        if name in resolved.present and name not in resolved.defaults and name != "deducts":
            size = length + (name == "debt_schedule" and record is not ProjectRequest)
            value = st.lists(entries(spec, wild), min_size=size, max_size=size) if spec.is_list else entries(spec, wild)
            request[name] = resolved.present[name] or draw(value)
    if "years" in request and record is CompanyRequest:
        request["years"] = length
    return request
