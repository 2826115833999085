"""Record what a release writes, so that tests/releases can open it in every later one. `make baseline` runs this.

    python -m acceptance.compatibility.record [URL]

It records the service at URL, or else this tree. A request that the service refuses is passed over, so an older release
can be recorded too.
"""

import json
import math
import re
import sys
import tempfile
from contextlib import nullcontext

import httpx

from acceptance.workbench.bench import Bench, chromium
from acceptance.workbench.links import shown_for
from aftertax.analysis.paths import real_inputs
from aftertax.catalog.entries import MODELS
from tests.core.models.test_published import CASES as PUBLISHED
from tests.releases.archive import Release, save
from tests.reports.variants import VARIANTS
from tests.serving import PATIENCE, serving
from tests.support import ROOT

EXAMPLES = ROOT / "examples"
OPERATIONS = ("batch", "sweep", "sensitivity", "goal-seek", "monte-carlo", "columns")
KEPT = ("inputs", "results", "cases", "columns", "sensitivities", "summaries")
MOST_VARIANTS, MOST_PUBLISHED, MOST_IN_FILES = 30, 5, 3


def spread(entries, most):
    return entries[:: math.ceil(len(entries) / most) or 1]


def figures(answer):
    """An answer without its diagnostics and its unread columns, which a later release may change."""
    kept = {name: answer[name] for name in KEPT if answer.get(name) is not None}
    if "columns" in kept:
        kept["columns"] = [column if column["field"] else {} for column in kept["columns"]]
    return kept | ({"cases": list(map(figures, kept["cases"]))} if "cases" in kept else {})


class Recorder:
    def __init__(self, client):
        self.client = client
        self.document = client.get("/openapi.json").json()
        self.examples = {model["name"]: model["example"] for model in client.get("/v1/models").json()["models"]}
        self.release = Release(self.document["info"]["version"], {"requests": [], "files": [], "links": []}, {})

    def request(self, route, body):
        """Gives the answer, or None if the release has none."""
        response = self.client.post(f"/v1/{route}", json=body)
        if not response.is_success or response.json().get("failed"):
            return None
        kept = {"route": route, "body": body, "answer": figures(response.json())}
        if kept not in self.release.index["requests"]:
            self.release.index["requests"].append(kept)
        return response.json()

    def file(self, model, name, response):
        content = response.raise_for_status().content
        answer = self.client.post(f"/v1/{model}/table?format=json", content=content).raise_for_status().json()
        self.release.files[f"{model}/{name}"] = content
        self.release.index["files"].append({"model": model, "name": f"{model}/{name}", "answer": figures(answer)})

    def requests(self, model):
        """Gives the single requests that were answered, the model's example first."""
        saved = [json.loads(path.read_bytes()) for path in sorted(EXAMPLES.glob("*/*.json"))]
        saved += spread([case.values[1]["request"] for case in PUBLISHED if case.values[0] == model], MOST_PUBLISHED)
        singles = []
        for body in [self.examples[model], *saved, *spread(VARIANTS.get(model, []), MOST_VARIANTS)]:
            if answer := self.request(model, body):
                singles.append(body)
                self.request(model, answer["inputs"])
        for route in (f"{model}/{name}" for name in OPERATIONS):
            if operation := self.document["paths"].get(f"/v1/{route}"):
                self.request(route, operation["post"]["requestBody"]["content"]["application/json"]["example"])
        return singles

    def tables(self, model):
        route = f"/v1/{model}/table"
        if route not in self.document["paths"]:
            return
        for kind in ("csv", "tsv", "xlsx"):
            template = self.client.get(route, params={"format": kind})
            self.file(model, f"template.{kind}", template)
            self.file(model, f"returned.{kind}", self.client.post(route, content=template.content))
        for path in sorted(EXAMPLES.glob("tables/*.csv")):
            for kind in ("csv", "xlsx"):
                returned = self.client.post(route, params={"format": kind}, content=path.read_bytes())
                if returned.is_success and returned.headers.get("x-failed-cases", "0") == "0":
                    self.file(model, f"{path.stem}-returned.{kind}", returned)

    def reports(self, model, singles):
        route = f"/v1/{model}/report"
        if operation := self.document["paths"].get(route):
            example = operation["post"]["requestBody"]["content"]["application/json"]["example"]
            for number, body in enumerate([example, *({"base": base} for base in spread(singles[1:], MOST_IN_FILES))]):
                self.file(model, f"report-{number}.xlsx", self.client.post(route, json=body))

    def workbench(self, model, bench):
        """Saved inputs, and a link that has a name, scenarios and every kind of setting that the model offers."""
        example, page = self.examples[model], bench.follow(f"{bench.url}/#/{model}", model).page
        saver = page.get_by_role("button", name=re.compile("^Save( inputs| the request)?$"))
        assert self.request(model, json.loads(bench.download(saver.inner_text())))
        if not page.get_by_role("button", name="Copy the link").count():
            return
        leaf = next(leaf for leaf in real_inputs(MODELS[model].request, example) if leaf.read(example))
        page.get_by_label("Name of the case").fill("Søren & Co")
        bench.add_scenario("Lower", **{leaf.name: f"{0.99 * float(bench.field(leaf.name).input_value()):.6f}"})
        if (presets := page.get_by_label("Add a stylised tax regime")).is_visible():
            presets.select_option(index=1)
        if model == "dcf":
            bench.open_grid_choices()
            page.get_by_label("Step, Terminal growth rate").fill("0.25")
            bench.press("Uncertainty")
            page.get_by_label("Distribution, Terminal growth rate").select_option("uniform")
            page.get_by_label("Low, Terminal growth rate").fill("0.5")
        bench.expect_phase("answered")
        bench.press("Copy the link")
        link = {"model": model, "fragment": page.locator("code.address").inner_text().partition("#")[2]}
        self.release.index["links"].append(link | shown_for(bench, link))


def record(url):
    client = httpx.Client(base_url=url, timeout=PATIENCE, trust_env=False)
    with client, tempfile.TemporaryDirectory() as profile, chromium(profile) as window:
        recorder = Recorder(client)
        for model in recorder.examples:
            singles = recorder.requests(model)
            recorder.tables(model)
            recorder.reports(model, singles)
            with window.new_page() as page:
                recorder.workbench(model, Bench(page, url))
    return save(recorder.release)


if __name__ == "__main__":
    with nullcontext() if sys.argv[1:] else serving() as server:
        print(f"Wrote {record(server.url if server else sys.argv[1])}. Commit it.")
