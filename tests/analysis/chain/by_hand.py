"""Random chains, and what a user would get by posting each step to its own route and copying the figures."""

import copy
import random
from typing import NamedTuple

from aftertax.catalog.entries import MODELS
from tests.support import look_up, post

STEPPING = [name for name, model in MODELS.items() if not model.simulated and model.is_smooth]


class Run(NamedTuple):
    results: dict | None
    answers: list
    """Each step's own, as far as the chain got."""
    error: tuple | None
    """Its code, its fields, and the start of each message."""
    warnings: list


def parts_of(step):
    ((key, request),) = ((key, value) for key, value in step.items() if key != "id")
    return step["id"], key, request


def place(request, path, value):
    holder, _, last = path.rpartition(".")
    holder = look_up(request, holder) if holder else request
    key = int(last) if last.isdigit() else last
    holder[key] = [value] if isinstance(holder[key], list) else value


def with_inputs(chain, inputs):
    chain = copy.deepcopy(chain)
    for path, value in inputs.items():
        name, _, rest = path.partition(".")
        place(next(parts_of(step)[2] for step in chain["steps"] if step["id"] == name), rest, value)
    return chain


def by_hand(chain):
    answers, results, warnings = {}, {}, []

    def sums(owner):
        """By target, in the order of their first links; or the error of a null source."""
        links = [(index, link) for index, link in enumerate(chain["links"]) if link["target"].startswith(f"{owner}.")]
        totals = dict.fromkeys((link["target"] for _, link in links), 0.0)
        for target in totals:
            for index, link in (pair for pair in links if pair[1]["target"] == target):
                name, _, path = link["source"].partition(".")
                own = answers[name]
                value = own["results"][path] if link["source"] in results else look_up(own["inputs"], path)
                if value is None:
                    return ("invalid_input", [f"links.{index}.source"], ["The link from"])
                totals[target] += link.get("factor", 1) * value
        return totals

    for name, key, request in map(parts_of, copy.deepcopy(chain["steps"])):
        if isinstance(linked := sums(name), tuple):
            return Run(None, [], linked, [])
        for target, value in linked.items():
            place(request, target.partition(".")[2], value)
        response = post(key.replace("_", "-"), request)
        own = answers[name] = response.json()

        def named(notice, name=name):
            return f"{name}.{notice['field']}" if notice[
                "field"
            ] else name, f'In the step "{name}": {notice["message"]}'

        if response.status_code != 200:
            return Run(None, [], (own["code"], *map(list, zip(*map(named, own["errors"]), strict=True))), [])
        numbers = MODELS[own["model"]].single_numbers
        results |= {f"{name}.{result}": own["results"][result] for result in numbers}
        warnings += [(warning["code"], *named(warning)) for warning in own["diagnostics"]["warnings"]]
    totals = sums("total")
    if isinstance(totals, tuple):
        return Run(None, [], totals, [])
    return Run(results | totals, list(answers.values()), None, warnings)


def numbers_in(value, path):
    """Each float, by its path. Of a long list, only the ends."""
    if type(value) is float:
        yield path, value
    elif isinstance(value, dict):
        for name, entry in value.items():
            yield from numbers_in(entry, f"{path}.{name}")
    elif isinstance(value, list) and value:
        for index in sorted({0, len(value) - 1}):
            yield from numbers_in(value[index], f"{path}.{index}")


def random_chain(seed):
    """A chain, and the inputs that no link fills. Each model ends one in turn. Some links are far out of range."""
    chance = random.Random(seed)
    names = [*chance.choices(STEPPING, k=chance.randint(1, 2)), STEPPING[seed % len(STEPPING)]]
    chain, sources, free = {"steps": [], "links": []}, {}, {}
    for number, name in enumerate(names):
        step, example = f"s{number}", copy.deepcopy(MODELS[name].example)
        inputs = {path: value for path, value in numbers_in(example, step) if value}
        for target in chance.sample(sorted(inputs), min(chance.randint(1, 2), len(inputs) - 1)) if sources else ():
            wanted, chosen = inputs.pop(target), chance.sample(sorted(sources), chance.randint(1, 2))
            if target.endswith(".0") and len(look_up(example, target[3:-2])) == 1:
                target = target.removesuffix(".0")
            for source in chosen:
                size = chance.choice([1.0] * 12 + [0.9, 1.1, 7.0, -1.0]) / len(chosen)
                chain["links"].append({"source": source, "target": target, "factor": size * wanted / sources[source]})
        chain["steps"].append({"id": step, name.replace("-", "_"): example})
        own = post(name, example).json()["results"]
        figures = {f"{step}.{result}": own[result] for result in MODELS[name].single_numbers}
        sources |= {path: value for path, value in (inputs | figures).items() if value and abs(value) > 1e-6}
        if nulls := [path for path, value in figures.items() if value is None and chance.random() < 0.01]:
            sources[nulls[0]] = 1.0
        free |= inputs
    for source in chance.sample(sorted(sources), 2):
        chain["links"].append({"source": source, "target": "total.both", "factor": chance.uniform(-2, 2)})
    return chain, free
