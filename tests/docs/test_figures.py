"""The pages against the service: their figures, their links, their lists of warnings, and the example files.

A table is checked if it follows `<!-- figures: MODEL[/OPERATION] examples/FILE.json -->`. Each row starts with a dotted
path and its value. The path is within `results`, or for a batch, a sweep or a sensitivity within the whole answer.
"""

import re
from decimal import Decimal

import pytest

from aftertax.catalog.entries import MODELS
from tests.docs.pages import (
    EXAMPLES,
    PAGES,
    answer_to,
    first_table,
    prose_of,
    request_in,
    route_of,
    table_under,
    text_of,
)
from tests.docs.warning_codes import codes_of
from tests.support import ROOT, look_up

TABLES = [
    pytest.param(marker[1].split(), marker[2], id=f"{page}: {marker[1]}")
    for page in PAGES
    for marker in re.finditer(r"(?m)^<!-- *figures:? *(.*?) *-->\s*((?:\|.*\n)*)", prose_of(page))
]


def is_quoted_as(value, quoted):
    """A number is right to its last digit, and may have thousands separators or a percent sign."""
    if isinstance(value, bool) or not isinstance(value, int | float):
        return quoted == {None: "null", True: "true", False: "false"}.get(value, value)
    number = Decimal(quoted.replace(",", "").removesuffix("%")).scaleb(-2 * quoted.endswith("%"))
    return abs(value - float(number)) <= 0.500001 * 10.0 ** number.as_tuple().exponent


def anchors_in(page):
    """The headings, as GitHub names them."""
    headings = re.findall(r"(?m)^#+ (.*)", re.sub(r"\[([^]]*)\]\([^)]*\)", r"\1", prose_of(page)))
    slugs = [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]
    return {f"{slug}-{slugs[:index].count(slug)}".removesuffix("-0") for index, slug in enumerate(slugs)}


@pytest.mark.parametrize(("marker", "table"), TABLES)
def test_a_table_quotes_the_service(marker, table):
    route, example = marker
    assert route == route_of(example)
    answered = answer_to(example)
    found = answered if route.endswith(("/batch", "/sweep", "/sensitivity")) else answered["results"]
    rows = [list(row.values())[:2] for row in first_table(table)]
    assert rows
    wrong = {path: look_up(found, path) for path, quoted in rows if not is_quoted_as(look_up(found, path), quoted)}
    assert wrong == {}


@pytest.mark.parametrize("example", EXAMPLES)
def test_an_example_runs_without_a_failed_case(example):
    assert [case["error"] for case in answer_to(example).get("cases", []) if case["error"]] == []


@pytest.mark.parametrize("model", MODELS)
def test_a_models_example_file_is_the_catalogs(model):
    assert request_in(f"examples/{model}.json") == MODELS[model].example


@pytest.mark.parametrize("page", PAGES)
def test_relative_links_resolve(page):
    broken = []
    for link in re.findall(r"\]\((?!\w+:)([^)\s]+)", prose_of(page)):
        name, _, anchor = link.partition("#")
        target = (ROOT / page).parent / name if name else ROOT / page
        if not target.exists() or (anchor and target.suffix == ".md" and anchor not in anchors_in(target)):
            broken.append(link)
    assert broken == []


@pytest.mark.parametrize("model", MODELS)
def test_a_models_page_lists_its_warnings(model):
    listed = [row["Code"] for row in table_under("Warnings", f"docs/models/{model}.md")]
    shared = {row["Code"] for row in table_under("Warnings", "docs/conventions.md")}
    if "warnings on any forecast" in text_of(f"docs/models/{model}.md").lower().replace("-", " "):
        shared |= {row["Code"] for row in table_under("Warnings on any forecast", "docs/models/dcf.md")}
    assert len(listed) == len(set(listed))
    assert codes_of(MODELS[model]) - shared <= set(listed) <= codes_of(MODELS[model])
