"""Calls the service through the generated Python client, and prints what it read."""

import json
import sys
import zipfile
from importlib import import_module

from aftertax_client import Client, models
from aftertax_client.api.chain import chain
from aftertax_client.api.discount_rate import (
    discount_rate,
    discount_rate_batch,
    discount_rate_columns,
    discount_rate_report,
)
from aftertax_client.api.service import list_models

client = Client(sys.argv[1], raise_on_unexpected_status=True)
firm = {"unlevered_rate": 0.08, "cost_of_debt": 0.06, "debt_to_value": 0.3, "risk_free_rate": 0.04}

single = discount_rate.sync(client=client, body=models.DiscountRateRequest(**firm, tax_rate=0.3))
assert isinstance(single, models.DiscountRateAnswer)

cases = [
    models.DiscountRateCase(**firm, id="good", tax_rate=0.3),
    models.DiscountRateCase(**firm, id="bad", tax_rate=30),
]
batch = discount_rate_batch.sync(client=client, body=models.DiscountRateBatch(cases=cases))
assert isinstance(batch, models.DiscountRateBatchAnswer)
good, bad = batch.cases

problem = discount_rate.sync(client=client, body=models.DiscountRateRequest(**firm, tax_rate=30))
assert isinstance(problem, models.Problem)

rates = models.Columns.from_dict({"base": firm, "columns": {"tax_rate": [0.2, 0.3]}})
assert abs(discount_rate_columns.sync(client=client, body=rates).results["wacc"][1] - single.results.wacc) < 1e-12
workbook = discount_rate_report.sync(
    client=client, body=models.DiscountRateReport.from_dict({"base": firm | {"tax_rate": 0.3}})
)
assert "xl/workbook.xml" in zipfile.ZipFile(workbook.payload).namelist()

steps = [
    models.ChainStep(id="rates", discount_rate=models.DiscountRateStep(**firm, tax_rate=0.3)),
    models.ChainStep(id="plant", npv=models.NpvStep(cash_flows=[-100, 121])),
]
links = [models.ChainLink(source="rates.wacc", target="plant.discount_rate")]
chained = chain.sync(client=client, body=models.ChainRequest(steps=steps, links=links))

examples = {}
for model in list_models.sync(client=client).models:
    name = model.name.replace("-", "_")
    request = getattr(models, name.title().replace("_", "") + "Request").from_dict(model.example.to_dict())
    answer = import_module(f"aftertax_client.api.{name}.{name}").sync(client=client, body=request)
    assert name == "chain" or not answer.results.additional_properties
    examples[model.name] = answer.results.to_dict()

read = {
    "wacc": single.results.wacc,
    "batch": [batch.failed, good.results.wacc, bad.id, bad.error.code],
    "problem": [problem.status, problem.code, problem.errors[0].field],
    "chain": [chained.results["plant.npv"], chained.steps[1].npv.results.irr],
    "examples": examples,
}
print(json.dumps(read))
