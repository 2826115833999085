"""The stylised tax regimes that the catalog serves, applied as a batch applies them."""

from functools import cache

import pytest

from aftertax.catalog.entries import MODELS
from tests.derivations.sampling import without
from tests.docs.pages import request_in
from tests.support import answer, assert_close, call, results

OTHER_RULES = {"loss_cap": 0.1, "loss_allowance": 9, "carry_forward_years": 1, "interest_cap": 0.01}
OTHER_RULES |= {"interest_cap_base": "ebit", "interest_allowance": 99, "interest_threshold": 99}
OTHER_RULES |= {"interest_room_years": 9, "interest_deductible": 0.5, "loss_offset": "none"}
FIELD = MODELS["project"].example | {"paths": 256}


@cache
def presets(model):
    listed = {entry["name"]: entry["presets"] for entry in call("GET", "/v1/models").json()["models"]}
    assert all("Stylised" in preset["description"] for preset in listed[model])
    return {preset["name"]: preset["changes"] for preset in listed[model]}


def under(preset, model, base):
    (case,) = answer(f"{model}/batch", {"base": base, "cases": [presets(model)[preset]]})["cases"]
    assert case["error"] is None
    return case


@pytest.mark.parametrize("model", ["company", "buyout", "investment"])
@pytest.mark.parametrize("preset", ["US style", "German style, in millions"])
def test_a_preset_replaces_every_rule_of_the_base(model, preset):
    base = request_in("examples/company/us-style.json") if model == "company" else MODELS[model].example
    assert under(preset, model, base | OTHER_RULES)["results"] == under(preset, model, base)["results"]
    assert under(preset, model, base)["results"] != results(model, base | OTHER_RULES)


@pytest.mark.parametrize(("preset", "style"), [("US style", "us"), ("German style, in millions", "german")])
def test_companys_presets_are_its_examples(preset, style):
    request = request_in(f"examples/company/{style}-style.json")
    assert (
        without(presets("company")[preset], "terminal_tax_rate").items()
        >= {name: request.get(name) for name in ("tax_rates", *without(OTHER_RULES, "loss_offset"))}.items()
    )


@pytest.mark.parametrize("preset", ["Norway 2019", "Norway 2022", "US style", "Production sharing"])
def test_projects_presets_give_the_guides_figures_whatever_the_bases_terms(preset):
    request = request_in(f"examples/project/{preset.lower().replace(' ', '-')}.json") | {"paths": 256}
    base = FIELD | {"sharing": {"government_share": 0.9, "first_tranche": 0.2, "recovery_start": 9}}
    assert under(preset, "project", base)["results"]["after_tax_npv"] == results("project", request)["after_tax_npv"]


@pytest.mark.parametrize(("preset", "shield"), [("Norway 2019", 95.2), ("Norway 2022", 24.5), ("US style", 81.7)])
def test_with_debt_the_tax_shield_is_the_guides(preset, shield):
    case = under(preset, "project", request_in("examples/project/us-style-debt.json"))
    assert case["results"]["tax_shield_value"] == pytest.approx(shield, abs=0.05)


@pytest.mark.parametrize("first_oil", [1, 6])
def test_the_sharing_preset_recovers_from_the_fields_own_first_oil(first_oil):
    field = FIELD | {"production": [0] * first_oil + [10] * (31 - first_oil)}
    terms = presets("project")["Production sharing"]
    dated, terms = terms["sharing"] | {"recovery_start": first_oil}, terms | {"recovery_from_first_oil": False}
    expected = results("project", field | terms | {"sharing": dated})
    assert_close(under("Production sharing", "project", field)["results"], expected)
    stale = results("project", field | terms | {"sharing": dated | {"recovery_start": 3}})
    assert stale["after_tax_npv"] != pytest.approx(expected["after_tax_npv"])
