"""What every model declares on its fields: headline results, groups of inputs, and titles."""

import json
import re

import pytest

from aftertax.api.openapi import document
from aftertax.catalog.entries import MODELS
from aftertax_schemas.rules import Only
from aftertax_schemas.specs import spec_at, specs_of
from tests.support import ROOT

RELEASED_TITLES = json.loads((ROOT / "tests/api/released_titles.json").read_text("utf-8"))
"""The title of every input in version 0.1.0, by model and path. Saved files hold them as headings."""
every_model = pytest.mark.parametrize("model", MODELS.values(), ids=list(MODELS))


def records_in(record):
    yield record
    for spec in specs_of(record).values():
        if spec.record:
            yield from records_in(spec.record)


@every_model
def test_a_model_has_one_to_four_headline_results_and_each_is_a_number(model):
    headlines = {name for name, spec in specs_of(model.results).items() if spec.headline}
    assert 1 <= len(headlines) <= 4
    assert headlines <= set(model.numeric_results)


@every_model
def test_every_input_has_a_group_and_shares_it_with_its_alternatives_and_partners(model):
    for record in records_in(model.request):
        specs = specs_of(record)
        assert [name for name, spec in specs.items() if not spec.group] == []
        for rule in record.rules:
            assert isinstance(rule, Only) or len({specs[name].group for name in rule.names}) == 1, rule


def test_the_document_carries_groups_and_headlines():
    schemas = document()["components"]["schemas"]
    assert schemas["DcfRequest"]["properties"]["debt_schedule"]["x-group"] == "Financing"
    assert schemas["ComparablesRequest"]["properties"]["tax_regime"]["x-group"] == "Taxes"
    results = schemas["DcfResults"]["properties"]
    assert results["value_per_share"]["x-headline"] is True
    assert "x-headline" not in results["value_by_apv"]


@pytest.mark.parametrize("name", RELEASED_TITLES)
def test_a_released_title_still_names_its_input(name):
    for path, title in RELEASED_TITLES[name].items():
        spec = spec_at(MODELS[name].request, path.split("."))
        assert title in (spec.title, *spec.labels.usual), path


def folded(*words):
    return {re.sub(r"[\W_]", "", word).lower() for word in words}


@pytest.mark.parametrize("name", RELEASED_TITLES)
def test_a_new_title_is_no_other_inputs_name_title_or_label(name):
    specs = {path: spec_at(MODELS[name].request, path.split(".")) for path in RELEASED_TITLES[name]}
    for path, spec in specs.items():
        if spec.title == RELEASED_TITLES[name][path]:
            continue
        for other in specs.values():
            words = (other.name, other.title, *other.labels.usual, *other.labels.everyday, *other.labels.net)
            assert other.name == spec.name or not folded(spec.title) & folded(*words), (path, other.name)
