"""A core's message marks each field's name and gives each figure its unit, so that nobody has to search its words."""

import ast
import re
from unittest.mock import patch

import pytest
from hypothesis import given
from hypothesis import strategies as st

from aftertax.catalog.entries import MODELS
from aftertax.core.numerics.outcome import Outcome
from aftertax_schemas.fields import UNITS
from aftertax_schemas.notices import FIELD, say
from aftertax_schemas.specs import specs_of
from tests.requests import records
from tests.support import ROOT, answer, post, refusal


def names_in(record):
    specs = specs_of(record).values()
    return {spec.name for spec in specs} | {name for spec in specs if spec.record for name in names_in(spec.record)}


FIELDS = {name: names_in(model.request) | names_in(model.results) for name, model in MODELS.items()}
ANY_FIELD = set().union(*FIELDS.values())


def faults_in(template, fields):
    """A one-word name, such as `debt`, is also a plain word, so only names of several words can be told unmarked."""
    figures = dict.fromkeys(re.findall(r"\{(\w+)", template), 1.0) | {"peer_name": "Acme"}
    for part in say(template, **figures):
        if part.unit == FIELD:
            if isinstance(part.value, str) and part.value.split(".")[0] not in fields:
                yield f"{part.value} is not a field"
        elif isinstance(part.value, float):
            if part.unit not in UNITS:
                yield "a figure has no unit"
        else:
            yield from (f"{word} is not marked" for word in re.findall(r"\w+_\w+", part.value) if word in fields)
            yield from (f"{number} has no unit" for number in re.findall(r"\d\.\d+", part.value))


@pytest.mark.parametrize(
    "template", ["Lower tax_rate.", "Lower `tax_rat`.", "It is {rate}.", "It is {rate:percent}.", "It is 0.08."]
)
def test_a_faulty_template_is_found(template):
    assert len(list(faults_in(template, ANY_FIELD))) == 1


def sentences_in(tree):
    """Every text that ends a sentence, docstrings apart. What an f-string fills in is left to the next test."""
    skipped = {node.value for node in ast.walk(tree) if isinstance(node, ast.Expr)}
    for node in ast.walk(tree):
        if isinstance(node, ast.JoinedStr):
            skipped.update(node.values)
            text = "".join(piece.value if isinstance(piece, ast.Constant) else "debt" for piece in node.values)
        else:
            text = node.value if isinstance(node, ast.Constant) and node not in skipped else None
        if isinstance(text, str) and text.endswith(".") and "decimal" not in text:
            yield text


def test_every_sentence_in_the_core_marks_its_fields_and_units():
    trees = [ast.parse(path.read_text()) for path in (ROOT / "service" / "aftertax" / "core").rglob("*.py")]
    sentences = [sentence for tree in trees for sentence in sentences_in(tree)]
    assert len(sentences) > 90
    assert [(fault, sentence) for sentence in sentences for fault in faults_in(sentence, ANY_FIELD)] == []


@pytest.mark.parametrize("model", MODELS)
@given(data=st.data())
def test_every_message_that_a_model_reaches_marks_its_own_fields_and_units(model, data):
    """A message is read whether or not this request earns it."""
    request = data.draw(st.just(MODELS[model].example) | records(MODELS[model].request, wild=True))
    with (
        patch.object(Outcome, "warn", autospec=True, side_effect=Outcome.warn) as warn,
        patch.object(Outcome, "refuse", autospec=True, side_effect=Outcome.refuse) as refuse,
    ):
        assert post(model, request).status_code in (200, 413, 422)
    for call in warn.call_args_list + refuse.call_args_list:
        template = call.args[4]
        assert list(faults_in(template, FIELDS[model])) == [], template
        assert set(re.findall(r"\{(\w+)", template)) <= set(call.kwargs), template


def marked(notice):
    assert "".join(part["text"] for part in notice["parts"]) == notice["message"]
    return [(part["unit"], part.get("value", part["text"])) for part in notice["parts"] if "unit" in part]


def test_each_case_of_a_batch_gets_its_own_figures_with_all_their_digits():
    rates = [0.0212345678, 0.09, 0.025]
    base = {"free_cash_flows": [100], "terminal_growth": 0.02, "existing_debt": 0}
    cases = answer("dcf/batch", {"cases": [base | {"discount_rate": rate} for rate in rates]})["cases"]
    quoted = [
        [marked(each) for each in case["diagnostics"]["warnings"] if each["code"] == "thin_growth_gap"]
        for case in cases
    ]
    assert quoted == [[[("rate", 0.02), ("rate", rates[0])]], [], [[("rate", 0.02), ("rate", rates[2])]]]


def test_each_case_of_a_batch_names_its_own_peer():
    example = MODELS["comparables"].example
    plain, rich = ({"equity_beta": 1, "debt_to_value": 0.2, "cash_to_value": cash} for cash in (0, 0.6))
    cases = [example | {"peers": peers} for peers in ([rich, plain], [plain, rich])]
    for index, case in enumerate(answer("comparables/batch", {"cases": cases})["cases"]):
        (warning,) = case["diagnostics"]["warnings"]
        assert (warning["field"], marked(warning)) == (f"peers.{index}", [("field", f"peers.{index}")])


def test_advice_on_decimals_is_a_sentence_of_its_own():
    request = MODELS["cost-of-capital"].example | {"debt_to_value": None, "debt_to_equity": 45}
    (warning,) = answer("cost-of-capital", request)["diagnostics"]["warnings"]
    assert marked(warning) == [("number", 45), ("decimals", " If 45% was meant, write 0.45.")]

    (error,) = refusal("dcf", {"free_cash_flows": [100], "discount_rate": 0.08, "terminal_growth": 2})["errors"]
    assert marked(error) == [("rate", 2), ("rate", 0.08), ("decimals", " Write percentages as decimals: 0.02 is 2%.")]
    assert error["parts"][-2]["text"].endswith(".")


def test_a_figure_that_is_not_finite_is_sent_as_words():
    """The deduction for risk is the premium over the market's variance, times the covariance, and here it overflows."""
    request = MODELS["price-claim"].example | {"market_variance": 5e-324}
    (error,) = refusal("price-claim", request)["errors"]
    assert error["message"].startswith("The deduction for risk, infinity,")
    assert marked(error) == [("money", 80), ("field", "market_covariance")]


def test_an_infinite_figure_in_a_batch_leaves_its_neighbours_theirs():
    """The correlation is the covariance over the price's and the market's standard deviations."""
    base = MODELS["price-claim"].example | {"market_return": 0.01, "volatility": 0.01}
    cases = answer("price-claim/batch", {"cases": [base, base | {"expected_price": 5e-324}]})["cases"]
    finite, infinite = (case["diagnostics"]["warnings"][-1] for case in cases)
    assert marked(finite)[0] == ("number", pytest.approx(2.4 / (80 * 0.01 * 0.2), rel=1e-4))
    assert "a correlation of infinity" in infinite["message"]
    assert [unit for unit, _ in marked(infinite)] == ["field", "field"]
