"""What a new OpenAPI document would break for a program written against a released one.

Any difference is a break unless it is known here to be harmless. General tools have it the other way round:
api-smart-diff, for one, passes a removed input and a renamed operation, and cannot read `x-rules`.
"""

from math import inf

from acceptance.compatibility.rules import rules_hold
from aftertax_schemas.json_schema import REFERENCE

NOTES = {"deprecated", "description", "example", "examples", "summary", "title", "x-group", "x-headline", "x-interest"}
LOWER_BOUNDS = {"minimum", "exclusiveMinimum", "minLength", "minItems"}
UPPER_BOUNDS = {"maximum", "exclusiveMaximum", "maxLength", "maxItems"}


def breaks(released, present):
    """One line for each."""
    return list(_Comparison(released, present).document())


class _Comparison:
    def __init__(self, released, present):
        self.documents = released, present
        self.seen = set()

    def document(self):
        released, present = self.documents
        for path, operations in released["paths"].items():
            for method, old in operations.items():
                place, new = f"{method.upper()} {path}", present["paths"].get(path, {}).get(method)
                if new is None:
                    yield f"{place} is gone"
                    continue
                old_ways, new_ways = old.get("security", released["security"]), new.get("security", present["security"])
                if any(way not in (new_ways or [{}]) for way in old_ways or [{}]):
                    yield f"{place}: a way to authenticate is gone"
                yield from self.operation(_by_parameter(old, released), _by_parameter(new, present), place)
        for kind in ("headers", "responses", "securitySchemes"):
            yield from self.kept(released["components"][kind], present["components"][kind], kind, sent=False)

    def operation(self, old, new, place):
        for name, part in new.items():
            if isinstance(part, dict) and part.get("required") and not old.get(name, {}).get("required"):
                yield f"{place}: {name} is now required"
        for name in old.keys() - NOTES - {"security"}:
            yield from self.kept(old[name], new.get(name), f"{place} {name}", sent=name != "responses")

    def kept(self, old, new, place, *, sent):
        """Outside schemas, anything may be added and nothing changed."""
        if not (isinstance(old, dict) and isinstance(new, dict)):
            if old != new:
                yield f"{place} is gone" if new is None else f"{place} was {old} and is {new}"
            return
        for name in old.keys() - NOTES - ({"required"} if sent else set()):
            compare = self.schema if name == "schema" else self.kept
            yield from compare(old[name], new.get(name), f"{place}.{name}", sent=sent)

    def schema(self, old, new, place, *, sent):
        """What is sent may only widen, and what is answered only narrow."""
        if new is None:
            yield f"{place} is gone"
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
                    yield from self.schema(field, successor, f"{place}.{name}", sent=sent)
            elif word in ("items", "additionalProperties") and isinstance(before, dict) and isinstance(after, dict):
                yield from self.schema(before, after, f"{place}[]", sent=sent)
            elif word == "anyOf" and len(before or ()) == len(after or ()):
                for pair in zip(before, after, strict=True):
                    yield from self.schema(*pair, place, sent=sent)
            elif word == "x-rules":
                if not rules_hold(old, new):
                    yield f"{place}: x-rules refuse, ignore or fill in other inputs than they did"
            elif before != after and not (_widens(word, before, after) if sent else _widens(word, after, before)):
                yield f"{place}: {word} was {before} and is {after}"

    def named(self, name, *, sent):
        if (name, sent) not in self.seen:
            self.seen.add((name, sent))
            old, new = (document["components"]["schemas"].get(name) for document in self.documents)
            yield from self.schema(old, new, name, sent=sent)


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
    if word == "required":
        return set(wide or ()) <= set(narrow or ())
    if word in ("enum", "type"):
        return wide is None or (narrow is not None and _members(narrow) <= _members(wide))
    return False


def _members(value):
    return set(value) if isinstance(value, list) else {value}
