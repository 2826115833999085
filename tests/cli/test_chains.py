"""Chains at the command line."""

import json

import pytest

from aftertax.catalog.entries import OFFERED
from aftertax.cli.main import main
from tests.support import ROOT, answer, assert_close

EXAMPLE, FOLDER = str(ROOT / "examples/chain.json"), ROOT / "examples/chain"


@pytest.fixture
def run(capsysbinary):
    def run(*words):
        status = main(list(map(str, words)))
        printed = capsysbinary.readouterr()
        return status, (printed.out + printed.err).decode()

    return run


def test_the_template_runs_as_it_does_over_http(run):
    example = OFFERED["chain"].example
    assert json.loads(run("template", "chain")[1]) == example
    assert json.loads(run("run", "chain", EXAMPLE)[1]) == answer("chain", example)


def test_set_names_an_input_by_its_step(run):
    before, after = (json.loads(run("run", "chain", EXAMPLE, *more)[1]) for more in ([], ["--set", "firm.cash=70"]))
    assert_close(after["results"]["firm.equity_value"], before["results"]["firm.equity_value"] + 10)


def test_text_shows_each_figure_in_its_own_unit(run):
    assert "8.36%" in run("run", "chain", FOLDER / "betas.json", "--format", "text")[1]
    lines = run("run", "chain", FOLDER / "implied-growth.json", "--format", "text")[1].splitlines()
    assert lines[2].split() == ["firm.growth_rates.0", "11.18%"]


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (["run", "chain", EXAMPLE, "--set", "firm.discount_rates=7%"], "is filled by a link"),
        (["run", "chain", EXAMPLE, "--set", "cash=7"], "not an input of chain"),
        (["run", "chain", ROOT / "examples/tables/peers.csv"], "A table cannot hold a chain"),
        (["read", "chain", EXAMPLE], "A table cannot hold a chain"),
        (["template", "chain", "--format", "csv"], "A table cannot hold a chain"),
    ],
)
def test_a_mistake_is_explained(run, words, said):
    status, printed = run(*words)
    assert (status != 0, said in " ".join(printed.split())) == (True, True)


@pytest.mark.parametrize("name", ["chain", "comparables"])
def test_describe_shows_what_a_model_can_hand_on(run, name):
    printed = " ".join(run("describe", name)[1].split())
    assert "wacc to company, as discount_rates Leave out terminal_discount_rate." in printed
    assert "It does not hold where debt_policy is fixed_debt." in printed
