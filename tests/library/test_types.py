"""What mypy makes of a user's program."""

import re
import subprocess
import sys

from aftertax.catalog.entries import MODELS
from aftertax_schemas.specs import specs_of
from tests.support import ROOT

PROGRAM = """
import aftertax
from typing import assert_type
from aftertax_schemas.models.comparables import Peer

answer = aftertax.npv(cash_flows=[-100, 60, 60], discount_rate=0.1)
assert_type(answer.results.irr, float | None)
assert_type(answer.inputs.cash_flows, list[float])
assert_type(answer.diagnostics.warnings[0].code, str)
aftertax.company(revenue=1000, growth_rates=[0.08], tax_rates=[0.25], ebit_margins=[0.1])
Peer(equity_beta=1, debt_to_equity=0.2, tax_rate=0.25)
grid = aftertax.npv.sweep(base=answer.inputs, axes=[{"field": "discount_rate", "values": [0, 0.1]}])
if results := grid.cases[0].results:
    assert_type(results.irr, float | None)
assert_type(grid.cases[0].point, dict[str, float])
assert_type(aftertax.npv.batch(cases=[{"cash_flows": [1]}]).failed, int)
assert_type(aftertax.dcf.report(base={}), bytes)
chained = aftertax.chain(steps=[{"id": "a", "npv": answer.inputs}], links=[{"source": "a.npv", "target": "total.b"}])
assert_type(chained.results["total.b"], float | None)
try:
    aftertax.dcf.read("valuation.xlsx", sheet="DCF").query.strip()
except aftertax.Refusal as refusal:
    assert_type(refusal.errors[0].field, str | None)

aftertax.npv(cash_flows=[1], rate=0.1)  # call-arg
aftertax.npv(discount_rate=0.1)  # call-arg
aftertax.risky_debt(debt_yield=0.07, default_probability=0.01, risk_free_rate=0.04)  # call-arg
aftertax.npv(cash_flows=[1], discount_rate="10%")  # arg-type
aftertax.allowance(method="linear", risk_free_rate=0.04)  # arg-type
aftertax.npv.goal_seek(base={}, vary="discount_rate", result="npv")  # call-arg
answer.results.value_per_share  # attr-defined
aftertax.dfc  # attr-defined
aftertax.chain(links=[])  # call-arg
"""


def errors_in(program, folder):
    """Each as its line, its message and its code."""
    (path := folder / "program.py").write_text(program)
    ended = subprocess.run([sys.executable, "-m", "mypy", path], cwd=ROOT, capture_output=True, text=True)
    return re.findall(r"program\.py:(\d+): error: (.*)  \[([a-z-]+)]$", ended.stdout, re.MULTILINE)


def test_mypy_finds_each_mistake_and_nothing_else(tmp_path):
    lines = enumerate(PROGRAM.split("\n"), 1)
    expected = [(str(number), line.partition("  # ")[2]) for number, line in lines if "  # " in line]
    assert [(number, code) for number, _, code in errors_in(PROGRAM, tmp_path)] == expected


def test_mypy_asks_for_exactly_the_fields_that_a_model_requires(tmp_path):
    """It cannot see a default inside `Annotated`, so a field of such a type must repeat it, as in `= None`."""
    models = list(MODELS.values())
    program = "\n".join(["import aftertax", *(f"aftertax.{model.name.replace('-', '_')}()" for model in models)])
    asked = {(models[int(line) - 2].name, said.split('"')[1]) for line, said, _ in errors_in(program, tmp_path)}
    required = {
        (model.name, name) for model in models for name, spec in specs_of(model.request).items() if spec.required
    }
    assert asked == required
