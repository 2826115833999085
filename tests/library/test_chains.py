"""`aftertax.chain`."""

import pickle

import pandas as pd
import pytest

import aftertax
from tests.support import answer, assert_close

EXAMPLE = aftertax.chain.example


def test_a_chain_gives_the_services_answer_and_takes_its_own_inputs_back():
    found = aftertax.chain(**EXAMPLE)
    assert found.model_dump(exclude_unset=True) == answer("chain", EXAMPLE)
    assert aftertax.chain(steps=found.inputs.steps, links=found.inputs.links) == found
    assert pickle.loads(pickle.dumps(aftertax.chain))(**EXAMPLE) == pickle.loads(pickle.dumps(found))


def test_a_notebook_shows_the_results_in_their_units():
    swept = aftertax.chain.sweep(base=EXAMPLE, axes=[{"field": "firm.cash", "values": [60]}])
    for found in (aftertax.chain(**EXAMPLE), swept, pickle.loads(pickle.dumps(swept))):
        assert "8.49%" in found._repr_html_()


def test_columns_take_a_data_frame():
    found = aftertax.chain.columns(pd.DataFrame({"firm.cash": [60.0, 70.0]}), base=EXAMPLE, results="firm.equity_value")
    assert_close(found["firm.equity_value"].diff()[1], 10)


def test_a_refusal_names_its_step():
    with pytest.raises(aftertax.Refusal, match='In the step "firm"'):
        aftertax.chain(steps=EXAMPLE["steps"])
