"""Clients generated from the committed document, and recipes, both by the very commands of docs/clients.md."""

import json
import os
import re
import shutil

import pytest

from acceptance.tools import BIN, DOCUMENT, HERE, attempt, run
from aftertax.catalog.entries import OFFERED
from tests.serving import serving
from tests.support import ROOT, assert_close, results

SECTIONS = {
    section.partition("\n")[0]: section
    for section in re.split(r"^##+ ", (ROOT / "docs/clients.md").read_text(), flags=re.MULTILINE)
}
FIRM = {"unlevered_rate": 0.08, "cost_of_debt": 0.06, "debt_to_value": 0.3, "risk_free_rate": 0.04, "tax_rate": 0.3}
CLIENT_BIN = HERE / "clients/python/.venv/bin"
JAKARTA = "/usr/share/java/jakarta-annotation-api.jar"
RECIPES = {
    "curl": ("bash", "-ec"),
    "Python": (BIN / "python", "-c"),
    "pandas": (CLIENT_BIN / "python", "-c"),
    "Polars": (CLIENT_BIN / "python", "-c"),
}


@pytest.fixture(scope="module")
def server():
    with serving() as running:
        yield running


def code_in(heading):
    return re.search(r"^```\w+\n(.*?)^```", SECTIONS[heading], re.MULTILINE | re.DOTALL)[1]


def generate(heading, folder, tools):
    shutil.copy(DOCUMENT, folder)
    run("bash", "-ec", code_in(heading), cwd=folder, env={**os.environ, "PATH": f"{tools}:{os.environ['PATH']}"})


def check(printed):
    read, wacc = json.loads(printed), results("discount-rate", FIRM)["wacc"]
    problem = [422, "invalid_input", "tax_rate"]
    assert_close(read, {"wacc": wacc, "batch": [1, wacc, "bad", "invalid_input"], "problem": problem})
    assert_close(read["chain"], [121 / (1 + wacc) - 100, 0.21])
    return read


def check_examples(read):
    for name, model in OFFERED.items():
        assert_close(read["examples"][name], without_nulls(results(name, model.example)), where=name)


def without_nulls(value):
    """Java leaves them out when it prints."""
    if isinstance(value, dict):
        return {name: without_nulls(entry) for name, entry in value.items() if entry is not None}
    return [without_nulls(entry) for entry in value] if isinstance(value, list) else value


def test_python(server, tmp_path):
    generate("Python client", tmp_path, CLIENT_BIN)
    script = shutil.copy(HERE / "clients/python/calls.py", tmp_path)
    check_examples(check(run(CLIENT_BIN / "python", script, server.url)))


def test_typescript(server, tmp_path):
    (tmp_path / "node_modules").symlink_to(HERE / "node_modules")
    generate("TypeScript client", tmp_path, HERE / "node_modules/.bin")
    shutil.copy(HERE / "clients/typescript/calls.mts", tmp_path)
    run("node_modules/.bin/tsc", "--strict", "--module", "nodenext", "--target", "es2022", "calls.mts", cwd=tmp_path)
    check(run("node", "calls.mjs", server.url, cwd=tmp_path))


def test_java(server, tmp_path, monkeypatch):
    monkeypatch.setenv("JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC")  # Quicker for short runs.
    generate("Java client", tmp_path, BIN)
    (generator,) = BIN.parent.glob("lib/*/site-packages/openapi_generator_cli/*.jar")  # It holds Jackson too.
    classes = f"{tmp_path / 'classes'}:{generator}:{JAKARTA}"
    sources = [*tmp_path.glob("*/src/main/**/*.java"), HERE / "clients/java/Calls.java"]
    run("javac", "-encoding", "UTF-8", "-proc:none", "-classpath", classes, "-d", tmp_path / "classes", *sources)
    check_examples(check(run("java", "-classpath", classes, "Calls", server.url)))


@pytest.mark.parametrize("heading", RECIPES)
def test_a_recipe_prints_the_wacc_and_explains_a_refusal(server, heading):
    code = code_in(heading).replace("http://localhost:8000", server.url)
    assert str(results("discount-rate", FIRM)["wacc"]) in run(*RECIPES[heading], code)
    refused = attempt(*RECIPES[heading], code.replace('"tax_rate": 0.3', '"tax_rate": 30'))
    assert refused.returncode != 0
    assert "write 0.3" in refused.stdout + refused.stderr


STAND_INS = {
    "Office Scripts": """
        const range = { getValues: () => ROWS, setValue: (value) => console.log(value) };
        main({ getActiveWorksheet: () => ({ getRange: () => range }) });""",
    "Google Sheets": """
        const PropertiesService = { getScriptProperties: () => ({ getProperty: () => "unused" }) };
        const UrlFetchApp = { fetch(url, { payload }) {
            const words = ["--silent", "--noproxy", "*", "--write-out", "%{http_code}", "--json", payload, url];
            const text = String(require("child_process").execFileSync("curl", words));
            return { getContentText: () => text.slice(0, -3), getResponseCode: () => Number(text.slice(-3)) };
        } };
        console.log(AFTERTAX("discount-rate", ROWS, "wacc"));""",
}


@pytest.mark.parametrize("heading", STAND_INS)
def test_a_spreadsheet_script_skips_blank_rows_and_keeps_zeros_and_unnamed_values(server, tmp_path, heading):
    def outcome(rows):
        code = code_in(heading).replace("https://aftertax.example", server.url)
        (tmp_path / "script.ts").write_text(f"{code}\nconst ROWS = {json.dumps(rows)};{STAND_INS[heading]}")
        run(HERE / "node_modules/.bin/tsc", "--noCheck", "--target", "es2022", "script.ts", cwd=tmp_path)
        return attempt("node", "script.js", cwd=tmp_path)

    firm = FIRM | {"tax_rate": 0}
    rows = [["Inputs", ""], *firm.items(), ["", ""]]
    assert float(outcome(rows).stdout) == results("discount-rate", firm)["wacc"]
    assert outcome([*rows, ["", 0.5]]).returncode != 0


def test_all_code_is_marked_and_only_what_runs_here_is_marked_run():
    marks = {name: re.findall(r"\*\*(Run|Not run)\b", text) for name, text in SECTIONS.items() if "```" in text}
    assert all(len(found) == 1 for found in marks.values())
    generated = {"Python client", "TypeScript client", "Java client"}
    assert {name for name, found in marks.items() if found == ["Run"]} == generated | RECIPES.keys() | {"Spark"}
