"""The figures and the requests that the pages on chains give outside their marked tables."""

import json
import re

from aftertax.catalog.entries import OFFERED
from tests.docs.pages import answer_to, request_in, table_under, text_of
from tests.docs.test_figures import is_quoted_as
from tests.support import answer

GUIDE = "docs/guides/valuation.md"


def test_the_guides_requests_share_one_chain_and_the_example_file_is_the_catalogs():
    for name in ("betas", "implied-growth"):
        assert request_in(f"examples/chain/{name}.json")["base"] == request_in("examples/chain/share.json")
    assert request_in("examples/chain.json") == OFFERED["chain"].example


def test_the_guide_quotes_its_files():
    axes, links = (json.loads(f"{{{block}}}") for block in re.findall(r"(?s)```json(.*?)```", text_of(GUIDE)))
    assert axes.items() <= request_in("examples/chain/betas.json").items()
    assert links.items() <= request_in("examples/chain/group.json").items()


def test_the_guide_quotes_the_grid_the_solution_and_the_first_wacc():
    rows = [list(row.values()) for row in table_under("2. How the share moves with the peers' betas", GUIDE)]
    cells = [(wacc, value) for _, wacc, *values in rows for value in values]
    for case, (wacc, value) in zip(answer_to("examples/chain/betas.json")["cases"], cells, strict=True):
        assert is_quoted_as(case["results"]["rates.wacc"], wacc)
        assert is_quoted_as(case["results"]["firm.value_per_share"], value)
    assert f"is {answer_to('examples/chain/implied-growth.json')['solution']:.2%}, against" in text_of(GUIDE)
    years = answer_to("examples/chain/share.json")["steps"][-1]["company"]["results"]["years"]
    assert f"{years[0]['wacc']:.2%}. From year 4" in text_of(GUIDE)


def test_the_manuals_chain_runs():
    found = answer("chain", json.loads(re.search(r"(?s)```json(.*?)```", text_of("docs/chains.md"))[1]))["results"]
    assert found["total.our_share"] == 0.6 * found["plant.npv"]
