"""Ways to spread requests over a model's range."""

from itertools import product

from hypothesis import strategies as st


def between(low: float, high: float) -> st.SearchStrategy[float]:
    """Figures with four decimals, as people type them."""
    return st.integers(round(low * 10_000), round(high * 10_000)).map(lambda count: count / 10_000)


def requests(**fields: tuple[float, float] | list) -> st.SearchStrategy[dict]:
    """Requests with each field drawn from a (low, high) range or from a list of choices."""
    return st.fixed_dictionaries(
        {name: between(*span) if isinstance(span, tuple) else st.sampled_from(span) for name, span in fields.items()}
    )


def combine(*choices: list[dict]) -> list[dict]:
    """Every request made of one part from each list. Later parts override earlier ones."""
    return [{name: value for part in parts for name, value in part.items()} for parts in product(*choices)]


def each(name: str, *values: float | str) -> list[dict]:
    return [{name: value} for value in values]


def without(request: dict, *names: str) -> dict:
    return {name: value for name, value in request.items() if name not in names}
