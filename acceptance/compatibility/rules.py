"""Whether a request's `x-rules` still treat the requests of a released version as they did.

Those requests hold no new field and no new choice. So both sets of rules are cut down to what such a request can
meet, and must then be the same.
"""


def rules_hold(old, new):
    return list(_as_met(old, old)) == list(_as_met(new, old))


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
