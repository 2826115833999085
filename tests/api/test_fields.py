"""What every model declares on its fields: headline results, groups of inputs, and titles."""

import pytest

from aftertax.catalog.entries import MODELS
from aftertax_schemas.rules import Only
from aftertax_schemas.specs import specs_of
from tests.support import served_document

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
    schemas = served_document()["components"]["schemas"]
    assert schemas["DcfRequest"]["properties"]["debt_schedule"]["x-group"] == "Financing"
    assert schemas["ComparablesRequest"]["properties"]["tax_regime"]["x-group"] == "Taxes"
    results = schemas["DcfResults"]["properties"]
    assert results["value_per_share"]["x-headline"] is True
    assert "x-headline" not in results["value_by_apv"]
