"""Loaded by schemathesis. Random bodies seldom meet a model's `x-rules`, and would test little but its refusals.

So three in four of them only lend some of their values to the operation's example, or for a file to its template.
"""

import re
from functools import cache
from random import Random

import httpx
import schemathesis


@schemathesis.hook
def map_body(context, body):
    content = context.operation.definition.raw["requestBody"]["content"]
    chance = Random(ascii(body))  # The same for the same body, so that a failure can be replayed.
    if isinstance(body, dict) and "application/json" in content and chance.random() < 0.75:
        return _blend(content["application/json"]["example"], body, chance)
    return body


@schemathesis.hook
def before_call(context, case, kwargs):
    model, _, operation = case.path.rpartition("/")
    if case.method != "POST" or operation not in ("table", "read"):
        return
    drawn = case.body if isinstance(case.body, bytes) else getattr(case.body, "data", b"")
    chance = Random(ascii((drawn, case.query)))
    if chance.random() < 0.75:
        pieces = re.split(rb"([,\n])", _template(f"{case.operation.base_url.rstrip('/')}{model}/table"))
        if chance.random() < 0.5:
            pieces[chance.randrange(len(pieces))] = drawn
        case.body = b"".join(pieces)
        case.query = {name: value for name, value in case.query.items() if name == "format" or chance.random() < 0.1}


@cache
def _template(url):
    return httpx.get(url, trust_env=False).raise_for_status().content


def _blend(example, drawn, chance):
    if isinstance(example, dict) and isinstance(drawn, dict):
        others = {name: value for name, value in drawn.items() if name not in example and chance.random() < 0.1}
        return {name: _blend(value, drawn.get(name, value), chance) for name, value in example.items()} | others
    if isinstance(example, list) and isinstance(drawn, list) and example and drawn:
        return [_blend(entry, chance.choice(drawn), chance) for entry in example]
    return drawn if chance.random() < 0.25 else example
