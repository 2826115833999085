"""From the uncertain inputs of a request to a column of draws for each."""

from collections.abc import Mapping, Sequence

import numpy as np

from aftertax.catalog.model import Json
from aftertax.core.numerics.arrays import Array
from aftertax.core.numerics.distributions import DISTRIBUTIONS, normal_scores, square_root
from aftertax.problems import Problem, printable
from aftertax_schemas.notices import FIELD, listed, say

MOST_NAMED = 8


def draw(body: Json, names: Sequence[str]) -> Array:
    """Of shape (inputs, draws). A draw that overflows is left for the model to refuse."""
    places = {name: place for place, name in enumerate(names)}
    places |= {uncertain["field"]: place for place, uncertain in enumerate(body["inputs"])}
    correlations = _matrix(body.get("correlations", ()), names, places)
    root = square_root(correlations)
    if root is None:
        raise _impossible(correlations, names)
    draws = normal_scores(root, body["draws"], body["seed"])
    for row, uncertain in zip(draws, body["inputs"], strict=True):
        kind = DISTRIBUTIONS[uncertain["distribution"]]
        with np.errstate(all="ignore"):
            row[:] = kind(*(uncertain[name] for name in kind._fields)).at(row)
    return draws


def _matrix(pairs: Sequence[Json], names: Sequence[str], places: Mapping[str, int]) -> Array:
    """`places` has each input's path as it was sent too, which may differ from its name, as `cash_flows.01` does."""
    matrix, given = np.eye(len(names)), set[frozenset[int]]()
    for index, pair in enumerate(pairs):
        at = f"correlations.{index}"
        for side in ("first", "second"):
            if pair[side] not in places:
                said = "{field:field} names {name}, which is not the `field` of any of `inputs`. Add it there."
                wording = say(said, field=f"{at}.{side}", name=printable(pair[side]))
                raise Problem.of("invalid_input", wording, f"{at}.{side}")
        first, second = places[pair["first"]], places[pair["second"]]
        if first == second:
            wording = say("{name:field} is paired with itself. Name two different inputs.", name=names[first])
            raise Problem.of("invalid_input", wording, f"{at}.second")
        if frozenset((first, second)) in given:
            said = "The correlation of {first:field} and {second:field} is given twice. Keep one."
            raise Problem.of("invalid_input", say(said, first=names[first], second=names[second]), at)
        given.add(frozenset((first, second)))
        matrix[first, second] = matrix[second, first] = pair["correlation"]
    return matrix


def _impossible(correlations: Array, names: Sequence[str]) -> Problem:
    """It names the fewest inputs, of those that weigh most in the contradiction, whose correlations cannot hold."""
    order = np.argsort(-abs(np.linalg.eigh(correlations)[1][:, 0]), kind="stable")
    groups = (np.sort(order[:size]) for size in range(3, MOST_NAMED + 1))
    group = next((group for group in groups if square_root(correlations[np.ix_(group, group)]) is None), None)
    wording = say(
        "The correlations of {names} contradict each other. A pair that is not listed has a correlation of 0, but two "
        "inputs that both follow a third closely must also follow each other. List every pair, or weaken some.",
        names="the inputs" if group is None else listed([names[place] for place in group], "and", FIELD),
    )
    return Problem.of("invalid_input", wording, "correlations")
