"""What a new OpenAPI document would break for a program written against a released one.

Any difference is a break unless it is known here to be harmless. General tools have it the other way round:
api-smart-diff, for one, passes a removed input and a renamed operation, and cannot read `x-rules`.
"""

from math import inf
from typing import NamedTuple

from acceptance.compatibility.rules import fields_ruled_otherwise, rules_hold
from aftertax_schemas.json_schema import REFERENCE

NOTES = {"deprecated", "description", "example", "examples", "summary", "title", "x-group", "x-headline", "x-interest"}
LOWER_BOUNDS = {"minimum", "exclusiveMinimum", "minLength", "minItems"}
UPPER_BOUNDS = {"maximum", "exclusiveMaximum", "maxLength", "maxItems"}


class Break(NamedTuple):
    text: str
    name: str | None = None
    """The field or query parameter that is broken, or else the route."""
    owners: tuple[str, ...] = ()
    """The model and the operation in which that field or parameter is found."""
    keyword: str | None = None
    """The schema's keyword that has changed, such as `default`."""


def breaks(released, present):
    """A schema's break comes once for each route that uses the schema."""
    return list(_Comparison(released, present).document())


class _Comparison:
    def __init__(self, released, present):
        self.documents = released, present
        self.compared = {}

    def document(self):
        released, present = self.documents
        for path, operations in released["paths"].items():
            owners = tuple(path.removeprefix("/v1").split("/")[1:])
            for method in operations:
                for found in self.operation(path, method):
                    yield found._replace(owners=owners) if found.name else found._replace(name=path)
        for kind in ("headers", "responses", "securitySchemes"):
            for name, old in released["components"][kind].items():
                new = present["components"][kind].get(name)
                yield from _within(name, self.kept(old, new, f"{kind}.{name}", sent=False))

    def operation(self, path, method):
        released, present = self.documents
        place, old, new = f"{method.upper()} {path}", released["paths"][path][method], present["paths"].get(path, {})
        if (new := new.get(method)) is None:
            yield Break(f"{place} is gone")
            return
        old_ways, new_ways = old.get("security", released["security"]), new.get("security", present["security"])
        if any(way not in (new_ways or [{}]) for way in old_ways or [{}]):
            yield Break(f"{place}: a way to authenticate is gone")
        old, new = _by_parameter(old, released), _by_parameter(new, present)
        for key, part in new.items():
            if isinstance(part, dict) and part.get("required") and not old.get(key, {}).get("required"):
                yield Break(f"{place}: {key} is now required", part.get("name"))
        for key in sorted(old.keys() - NOTES - {"security"}):
            parameter = old[key]["name"] if " parameter " in key else None
            yield from _within(parameter, self.kept(old[key], new.get(key), f"{place} {key}", sent=key != "responses"))

    def kept(self, old, new, place, *, sent):
        """Outside schemas, anything may be added and nothing changed."""
        if not (isinstance(old, dict) and isinstance(new, dict)):
            if old != new:
                yield Break(f"{place} is gone" if new is None else f"{place} was {old} and is {new}")
            return
        for name in old.keys() - NOTES - ({"required"} if sent else set()):
            compare = self.schema if name == "schema" else self.kept
            yield from compare(old[name], new.get(name), f"{place}.{name}", sent=sent)

    def schema(self, old, new, place, *, sent):
        """What is sent may only widen, and what is answered only narrow."""
        if new is None:
            yield Break(f"{place} is gone")
            return
        for word in sorted((old.keys() | new.keys()) - NOTES):
            before, after = old.get(word), new.get(word)
            if word == "$ref" and before == after:
                yield from self.named(before.removeprefix(REFERENCE), sent=sent)
            elif word == "properties":
                for name, field in (before or {}).items():
                    successor = (after or {}).get(name)
                    if successor and name in old.get("required", ()):  # Nobody left it out, so any default is harmless.
                        successor = {key: value for key, value in successor.items() if key != "default"}
                    yield from _within(name, self.schema(field, successor, f"{place}.{name}", sent=sent))
            elif word in ("items", "additionalProperties") and isinstance(before, dict) and isinstance(after, dict):
                yield from self.schema(before, after, f"{place}[]", sent=sent)
            elif word == "anyOf" and len(before or ()) == len(after or ()):
                for pair in zip(before, after, strict=True):
                    yield from self.schema(*pair, place, sent=sent)
            elif word == "x-rules":
                if not rules_hold(old, new):
                    for name in fields_ruled_otherwise(old, new) or ["x-rules"]:
                        yield Break(f"{place}.{name}: the rules that refuse, ignore or fill it in have changed", name)
            elif word == "required":
                before, after = set(before or ()), set(after or ())
                for name in sorted(after - before if sent else before - after):
                    yield Break(f"{place}.{name} is {'now required' if sent else 'no longer always there'}", name)
            elif before != after and not (_widens(word, before, after) if sent else _widens(word, after, before)):
                yield Break(f"{place}: {word} was {before} and is {after}", keyword=word)

    def named(self, name, *, sent):
        if (name, sent) not in self.compared:
            self.compared[name, sent] = []  # A schema may refer to itself.
            old, new = (document["components"]["schemas"].get(name) for document in self.documents)
            self.compared[name, sent] = list(self.schema(old, new, name, sent=sent))
        return self.compared[name, sent]


def _within(name, found):
    """A break is named by the innermost field that holds it."""
    return [one._replace(name=one.name or name) for one in found]


def _by_parameter(operation, document):
    """The operation, with each parameter as a part of its own, written out if it is a shared one."""
    shared = {f"#/components/parameters/{name}": each for name, each in document["components"]["parameters"].items()}
    written_out = [shared.get(each.get("$ref"), each) for each in operation.get("parameters", ())]
    parameters = {f"{each['in']} parameter {each['name']}": each for each in written_out}
    return {name: part for name, part in operation.items() if name != "parameters"} | parameters


def _widens(word, narrow, wide):
    """Whether every value that the one keyword allows, the other does. None stands for no keyword."""
    if word in LOWER_BOUNDS:
        return wide is None or wide <= (-inf if narrow is None else narrow)
    if word in UPPER_BOUNDS:
        return wide is None or wide >= (inf if narrow is None else narrow)
    if word in ("enum", "type"):
        return wide is None or (narrow is not None and _members(narrow) <= _members(wide))
    return False


def _members(value):
    return set(value) if isinstance(value, list) else {value}
