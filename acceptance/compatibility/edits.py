"""Edits to the document that the guard must refuse, and edits that it must let through.

Each is a mapping from a place to what is put there. `DROP` removes it, and a function changes what is there.
"""

DROP = object()
POST = "paths|/v1/discount-rate|post"
DETAIL = "paths|/v1/discount-rate/batch|post|parameters"
REQUEST = "components|schemas|DiscountRateRequest"
RESULTS = "components|schemas|DiscountRateResults"
TAX, FORMULA, RULES = f"{REQUEST}|properties|tax_rate", f"{REQUEST}|properties|formula", f"{REQUEST}|x-rules"
NUMBER = {"type": "number", "format": "double"}
NEW_INPUT = {f"{REQUEST}|properties|spread": NUMBER}
QUERY = {"name": "digits", "in": "query", "schema": {"type": "integer"}}


def plus(entry):
    return lambda entries: [*entries, entry]


def minus(entry):
    return lambda entries: [other for other in entries if other != entry]


def rule(kind, *names, **more):
    return {"rule": kind, "names": list(names), "defaults": {}, **more}


def ruled(*rules):
    return {RULES: lambda entries: [*entries, *rules]}


NEW_FORMULA = {f"{FORMULA}|enum": plus("other")}
NEW_INPUTS = {**NEW_INPUT, f"{REQUEST}|properties|margin": NUMBER}
NEW_ALTERNATIVES = rule("one_of", "spread", "margin", required=True)
BREAKING = {
    "route removed": {"paths|/v1/discount-rate": DROP},
    "method removed": {POST: DROP},
    "operation renamed": {f"{POST}|operationId": "other"},
    "operation moved to another class": {f"{POST}|tags": ["other"]},
    "schema removed": {RESULTS: DROP},
    "answer's class changed": {f"{POST}|responses|200|content|application/json|schema|$ref": lambda name: name + "2"},
    "probe guarded": {"paths|/healthz|get|security": [{"bearer": []}]},
    "unknown keyword added": {f"{TAX}|multipleOf": 0.01},
    "batch error's field removed": {"components|schemas|CaseError|properties|code": DROP},
    "key demanded": {"security": minus({})},
    "key header renamed": {"components|securitySchemes|apiKey|name": "X-Key"},
    "media type removed": {f"{POST}|requestBody|content|application/json": DROP},
    "answer removed": {f"{POST}|responses|200": DROP},
    "query parameter removed": {DETAIL: []},
    "query parameter demanded": {DETAIL: plus({**QUERY, "required": True})},
    "query default changed": {f"{DETAIL}|0|schema|default": "results"},
    "shared parameter renamed": {"components|parameters|Sheet|name": "tab"},
    "shared parameter's choice removed": {"components|parameters|Format|schema|enum": minus("xlsx")},
    "shared header retyped": {"components|headers|FailedCases|schema|type": "string"},
    "input removed": {f"{REQUEST}|properties|investor_tax_debt": DROP},
    "input demanded": {f"{REQUEST}|required": plus("formula")},
    "new input demanded": {**NEW_INPUT, f"{REQUEST}|required": plus("spread")},
    "input retyped": {f"{TAX}|type": "string"},
    "input made whole": {f"{TAX}|type": "integer"},
    "unit changed": {f"{TAX}|x-unit": "money"},
    "lower bound raised": {f"{TAX}|minimum": 0.1},
    "lower bound made exclusive": {f"{TAX}|minimum": DROP, f"{TAX}|exclusiveMinimum": 0},
    "upper bound lowered": {f"{TAX}|exclusiveMaximum": 0.5},
    "list shortened": {"components|schemas|DiscountRateSweep|properties|axes|maxItems": 2},
    "choice removed": {f"{FORMULA}|enum": minus("sick")},
    "default changed": {f"{FORMULA}|default": "continuous"},
    "default of zero changed": {f"{REQUEST}|properties|investor_tax_debt|default": 0.1},
    "default removed": {f"{FORMULA}|default": DROP},
    "default added": {f"{REQUEST}|properties|net_tax_advantage|default": 0.1},
    "rule's default changed": {f"{RULES}|1|defaults|investor_tax_equity": 0.1},
    "rule's default removed": {f"{RULES}|1|defaults": {}},
    "rules removed": {RULES: DROP},
    "alternatives demanded": {f"{RULES}|1|required": True},
    "inputs made alternatives": ruled(rule("one_of", "wacc", "net_tax_advantage", required=False)),
    "input limited to a variant": ruled(rule("only", "wacc", when=[{"formula": ["sick"]}], required=False)),
    "input tied to a new one": {**NEW_INPUT, **ruled(rule("together", "wacc", "spread"))},
    "new alternatives demanded": {**NEW_INPUTS, **ruled(NEW_ALTERNATIVES)},
    "new input demanded in an old variant": {
        **NEW_INPUT,
        **ruled(rule("only", "spread", when=[{"formula": ["sick"]}], required=True)),
    },
    "result removed": {f"{RESULTS}|properties|wacc": DROP, f"{RESULTS}|required": minus("wacc")},
    "result made optional": {f"{RESULTS}|required": minus("wacc")},
    "result made nullable": {f"{RESULTS}|properties|wacc|type": ["number", "null"]},
    "result retyped": {f"{RESULTS}|properties|wacc|type": "string"},
    "result narrowed to a float": {f"{RESULTS}|properties|wacc|format": "float"},
    "optional result removed": {"components|schemas|SolverReport|properties|candidates": DROP},
    "error's field removed": {"components|schemas|Problem|properties|code": DROP},
}
HARMLESS = {
    "nothing": {},
    "version raised": {"info|version": "9.0.0"},
    "reworded": {f"{TAX}|description": "Other.", f"{TAX}|title": "Other", f"{POST}|summary": "Other"},
    "example changed": {f"{POST}|requestBody|content|application/json|example|tax_rate": 0.123},
    "route added": {"paths|/v1/other": {"get": {"operationId": "other", "responses": {"200": {"description": "A."}}}}},
    "schema added": {"components|schemas|Other": {"type": "object", "properties": {}}},
    "query parameter added": {DETAIL: plus(QUERY)},
    "shared parameter's choice added": {"components|parameters|Format|schema|enum": plus("ods")},
    "input added": NEW_INPUT,
    "input added with a default": {f"{REQUEST}|properties|spread": {**NUMBER, "default": 0}},
    "input no longer demanded": {f"{REQUEST}|required": minus("tax_rate")},
    "input given a default": {f"{REQUEST}|required": minus("tax_rate"), f"{TAX}|default": 0},
    "lower bound lowered": {f"{TAX}|minimum": -1},
    "upper bound raised": {f"{TAX}|exclusiveMaximum": 2},
    "choice added": NEW_FORMULA,
    "alternative added": {**NEW_INPUT, f"{RULES}|0|names": plus("spread")},
    "alternative added to a demanded input": {
        **NEW_INPUT,
        f"{REQUEST}|required": minus("tax_rate"),
        **ruled(rule("one_of", "tax_rate", "spread", required=True)),
    },
    "new input demanded in a new variant": {
        **NEW_INPUT,
        **NEW_FORMULA,
        **ruled(rule("only", "spread", when=[{"formula": ["other"]}], required=True)),
    },
    "new alternatives demanded in a new variant": {
        **NEW_INPUTS,
        **NEW_FORMULA,
        **ruled(rule("only", "spread", "margin", when=[{"formula": ["other"]}], required=False), NEW_ALTERNATIVES),
    },
    "new inputs tied together": {**NEW_INPUTS, **ruled(rule("together", "spread", "margin"))},
    "input unused when a new one is given": {
        **NEW_INPUT,
        **ruled(rule("only", "wacc", when=[{"spread": False}], required=False)),
    },
    "alternatives no longer demanded": {f"{RULES}|0|required": False},
    "rules reordered to no effect": {RULES: lambda entries: entries[::-1]},
    "result added": {f"{RESULTS}|properties|spread": NUMBER, f"{RESULTS}|required": plus("spread")},
}


def edited(node, edit):
    """A copy that shares all that the edit leaves alone."""
    for place, value in edit.items():
        node = _put(node, place.split("|"), value)
    return node


def _put(node, steps, value):
    node = node.copy()
    step = int(steps[0]) if isinstance(node, list) else steps[0]
    if steps[1:]:
        node[step] = _put(node[step], steps[1:], value)
    elif value is DROP:
        del node[step]
    else:
        node[step] = value(node[step]) if callable(value) else value
    return node
