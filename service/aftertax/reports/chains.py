"""A chain's answer as the parts of a report, and its links with one number at each end."""

from collections.abc import Sequence

from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.chain.running import BoundChain
from aftertax.catalog.model import Json
from aftertax.catalog.validation import validate
from aftertax.reports.cells.sheets import Step
from aftertax.reports.cells.words import Labels
from aftertax.reports.pages.links import Handover
from aftertax.reports.sources import Source
from aftertax.reports.subject import Part
from aftertax_schemas.notices import listed, say
from aftertax_schemas.specs import Spec

LOCAL = "local currency"


def parts_of(
    chain: BoundChain, request: Json, answered: Json, labels: Labels, sources: Sequence[Source], budget: RequestBudget
) -> list[Part]:
    names = [step.id for step in chain.steps]
    for source in sources:
        if source.path.partition(".")[0] not in names and source.path not in _factors(chain):
            raise source.refusal(say("Begin it with the id of a step: {steps}.", steps=listed(names, "or")))
    parts, converted = [], _converted(chain)
    for index, (step, both) in enumerate(zip(chain.steps, answered["steps"], strict=True)):
        own, prefix = both[step.key], f"{step.id}."
        parts.append(
            Part(
                step.model,
                request[step.id],
                validate(step.model, own["inputs"], budget),
                own["results"],
                own["diagnostics"],
                labels._replace(currency=LOCAL) if labels.currency and step.id in converted else labels,
                [
                    note._replace(path=note.path.removeprefix(prefix))
                    for note in sources
                    if f"{note.path}.".startswith(prefix)
                ],
                Step(index + 1, step.id, f"steps.{index}.{step.key}"),
            )
        )
    return parts


def handovers_of(chain: BoundChain, sources: Sequence[Source]) -> list[Handover]:
    """In the order in which they were sent."""
    targets = [(step.path(leaf.first_number.name), links) for step in chain.steps for leaf, links in step.targets]
    read = {source: step.path(leaf.name) for step in chain.steps for source, leaf in step.inputs_read.items()}
    handovers = {}
    for target, links in (*targets, *chain.totals.items()):
        for link in links:
            notes = [source.note for source in sources if _factors(chain).get(source.path) == link.place]
            handovers[link.place] = Handover(read.get(link.source, link.source), target, link.factor, "\n".join(notes))
    return [handovers[place] for place in sorted(handovers)]


def main_result(chain: BoundChain, results: Json) -> str | None:
    """A total, or else the last value of a share that is no multiple's. The multiples are its cross-check."""
    valuations = [step for step in reversed(chain.steps) if step.model.name != "multiples"]
    names = [step.path(name) for step in valuations[:1] for name in ("value_per_share", "levered_value")]
    return next((name for name in (*chain.totals, *names) if results.get(name) is not None), None)


def _factors(chain: BoundChain) -> dict[str, int]:
    """The links whose factor has a cell, by the names that a source may give them."""
    places = [place for place, link in enumerate(chain.links) if link["factor"] != 1]
    return {name: place for place in places for name in (f"links.{place}", f"links.{place}.factor")}


def _converted(chain: BoundChain) -> set[str]:
    """The steps whose amounts pass through a factor. It may be an exchange rate, so their currency is not known."""
    specs: dict[str, Spec] = dict(chain.numeric_results)
    specs |= {source: leaf.spec for step in chain.steps for source, leaf in step.inputs_read.items()}
    converted: set[str] = set()
    for step in reversed(chain.steps):
        for link in chain.links:
            is_amount = (
                link["source"].startswith(f"{step.id}.")
                and link["source"] in specs
                and specs[link["source"]].unit == "money"
            )
            if is_amount and (abs(link["factor"]) != 1 or link["target"].partition(".")[0] in converted):
                converted.add(step.id)
    return converted
