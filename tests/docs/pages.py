"""Reading the Markdown pages, and running the example files that they name."""

import json
import re
from functools import cache

from aftertax.catalog.entries import OFFERED
from tests.support import ROOT, answer

PAGES = ["README.md", *sorted(path.relative_to(ROOT).as_posix() for path in ROOT.glob("docs/**/*.md"))]
EXAMPLES = sorted(path.relative_to(ROOT).as_posix() for path in ROOT.glob("examples/**/*.json"))
OPERATION_BY_KEY = {"cases": "/batch", "axes": "/sweep", "vary": "/goal-seek", "base": "/sensitivity"}


def text_of(name):
    return (ROOT / name).read_text("utf-8")


def prose_of(page):
    """The page without its blocks of code."""
    return re.sub(r"(?ms)^ *```.*?^ *```$", "", text_of(page))


def first_table(text):
    """Its rows, each a dictionary from heading to cell, without backticks."""
    lines = re.search(r"(?m)(^\|.*\n)+", text).group().splitlines()
    cells = [[cell.strip().replace("`", "") for cell in re.split(r"(?<!\\)\|", line)[1:-1]] for line in lines]
    header, _, *body = cells
    return [dict(zip(header, row, strict=True)) for row in body]


def table_under(heading, page):
    return first_table(prose_of(page).split(f"\n## {heading}\n")[1].split("\n## ")[0])


def request_in(example):
    return json.loads(text_of(example))


def model_of(example):
    """The model that a file or its folder is named for, or else the one that the pages send it to."""
    if named := [part for part in example.removesuffix(".json").split("/") if part in OFFERED]:
        return named[0]
    lines = [line for page in PAGES for line in text_of(page).replace("\\\n", "").splitlines() if example in line]
    models = {model for line in lines for model in re.findall(r"(?:/v1/|figures: |aftertax run )([a-z-]+)", line)}
    assert len(models) == 1, f"name {example} or its folder for a model, or give its route beside it on a page"
    return models.pop()


def route_of(example):
    request = request_in(example)
    return model_of(example) + next((suffix for key, suffix in OPERATION_BY_KEY.items() if key in request), "")


@cache
def answer_to(example):
    return answer(route_of(example), request_in(example))
