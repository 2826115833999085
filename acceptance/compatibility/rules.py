"""Whether a request's `x-rules` still treat the requests of a released version as they did.

Those requests hold no new field and no new choice. So both sets of rules are cut down to what such a request can
meet. If they then differ, every such request is tried on both, and each that was accepted must resolve as it did.
"""

from itertools import product
from math import prod

from aftertax_schemas.rules import OneOf, Only, ResolvedRules, Together

KINDS = {"only": Only, "one_of": OneOf, "together": Together}
MOST_REQUESTS = 100_000
"""Rules that differ, and that have more combinations than this, count as broken."""
ABSENT = object()


def rules_hold(old, new):
    return list(_as_met(old, old)) == list(_as_met(new, old)) or _accepted_alike(old, new)


def fields_ruled_otherwise(old, new):
    """The released fields that are not under the same rules as before."""

    def rules_on(field, schema):
        return [
            (kind, None if kind == "only" else names, defaults.get(field), *conditions)
            for kind, names, defaults, *conditions in _as_met(schema, old)
            if field in names
        ]

    return [field for field in old["properties"] if rules_on(field, old) != rules_on(field, new)]


def _accepted_alike(old, new):
    known, rules = old["properties"], [*old.get("x-rules", ()), *new.get("x-rules", ())]
    named = {name for rule in rules for names in (rule["names"], *rule.get("when", ())) for name in names}
    states = {
        name: [*known[name].get("enum", [None]), *[ABSENT] * (name not in old.get("required", ()))]
        for name in sorted(named & known.keys())
    }
    if prod(map(len, states.values())) > MOST_REQUESTS:
        return False
    for values in product(*states.values()):
        sent = {name: value for name, value in zip(states, values, strict=True) if value is not ABSENT}
        before = _resolved(old, sent, known)
        if before is not None and before != _resolved(new, sent, known):
            return False
    return True


def _resolved(schema, sent, known):
    """Of the released fields, those in use, the defaults filled in and those ignored. None if it is refused."""
    defaults = {name: field["default"] for name, field in schema["properties"].items() if "default" in field}
    resolved = ResolvedRules(defaults | sent)
    for rule in schema.get("x-rules", ()):
        KINDS[rule["rule"]](**{key: value for key, value in rule.items() if key != "rule"}).apply(resolved)
    if resolved.faults:
        return None
    filled = {name: value for name, value in resolved.defaults.items() if name in known}
    return resolved.present.keys() & known.keys(), filled, {each.field for each in resolved.ignored}


def _as_met(schema, released):
    known, always = released["properties"], set(released.get("required", ()))
    for rule in schema.get("x-rules", ()):
        names = sorted(name for name in rule["names"] if name in known)
        defaults = {name: value for name, value in rule["defaults"].items() if name in known}
        when = [rest for each in rule.get("when", [{}]) if (rest := _condition(each, schema, known)) is not None]
        has_new = len(names) < len(rule["names"])
        if rule["rule"] == "only":
            unmet = rule["required"] and when and set(rule["names"]) - known.keys() - rule["defaults"].keys()
            matters = unmet or (names and ({} not in when or defaults or (rule["required"] and set(names) - always)))
        elif rule["rule"] == "one_of":
            unmet = rule["required"] and not always.intersection(names) and not _out_of_reach(rule, schema, known)
            matters = unmet or len(names) > 1 or defaults
        else:
            unmet = has_new and names
            matters = names
        if matters:
            yield rule["rule"], names, defaults, when, rule.get("required"), bool(unmet)


def _condition(condition, schema, known):
    """What is left to decide of a condition, or None if it cannot hold. A new field has its default."""
    rest = {}
    for name, wanted in condition.items():
        if name not in known:
            default = schema["properties"][name].get("default")
            if not (wanted == (default is not None) if isinstance(wanted, bool) else default in wanted):
                return None
        elif isinstance(wanted, bool):
            rest[name] = wanted
        elif choices := set(wanted).intersection(known[name]["enum"]):
            rest[name] = choices
        else:
            return None
    return rest


def _out_of_reach(alternatives, schema, known):
    """Alternatives are not asked for where the variant uses none of them."""
    unused = {
        name
        for rule in schema["x-rules"]
        if rule["rule"] == "only" and all(_condition(each, schema, known) is None for each in rule["when"])
        for name in rule["names"]
    }
    return unused.issuperset(alternatives["names"])
