"""What users stored with a release opens whole, and gives that release's figures.

Workbench links need a browser, so acceptance/workbench/test_released_links.py opens those.
"""

from itertools import takewhile

import pytest

from aftertax.catalog.entries import MODELS
from aftertax.tables.shape import shape_of
from tests.releases.archive import RELEASES
from tests.releases.corrections import assert_as_released, corrected_since
from tests.support import answer, call
from tests.tables.files import opened, read, returned


def every_model_with(kind):
    found = [
        pytest.param(release, model, id=f"{release.version}-{model}")
        for release in RELEASES
        for model in dict.fromkeys(map(model_of, release.index[kind]))
    ]
    return pytest.mark.parametrize(("release", "model"), found)


def model_of(saved):
    return saved.get("model") or saved["route"].partition("/")[0]


def differentiated(answered):
    return list(dict.fromkeys(row["result"] for row in answered.get("sensitivities", ())))


def test_no_release_is_missing():
    assert {"0.1.0", "0.2.0"} <= {release.version for release in RELEASES}


@every_model_with("requests")
def test_saved_requests_give_the_same_figures(release, model):
    for request in [request for request in release.index["requests"] if model_of(request) == model]:
        route, body, released = request["route"], request["body"], request["answer"]
        corrected = corrected_since(release.version, model, body.get("base") or body.get("cases", [body])[0])
        answered = answer(route, body)
        assert_as_released(answered, released, corrected, f"{route} {body}")
        assert_keep_their_places(differentiated(answered), differentiated(released))


@every_model_with("files")
def test_templates_returned_tables_and_reports_give_the_same_figures(release, model):
    for file in release.index["files"]:
        if file["model"] == model:
            released = file["answer"]
            corrected = corrected_since(release.version, model, released.get("inputs", {}))
            assert_as_released(read(release.files[file["name"]], model), released, corrected, file["name"])


def headings(workbook):
    """By sheet. They run along the first row of a table, and down the first column of a list of single values."""
    book, found = opened(workbook), {}
    for sheet in book:
        runs_down = "Inputs" in book.sheetnames and sheet.title != "Table"
        if sheet.title != "About":
            found[sheet.title] = [cell.value for cell in sheet["A" if runs_down else 1]]
    return found


def assert_keep_their_places(names, released):
    assert names[: len(released)] == released


@every_model_with("files")
def test_inputs_and_results_keep_their_places_in_a_table(release, model):
    """A formula or a script that finds a figure by its position finds the same figure after an upgrade."""
    template = call("GET", f"/v1/{model}/table?format=xlsx").content
    now, before = headings(template), headings(release.files[f"{model}/template.xlsx"])
    for sheet, names in before.items():
        for are_lists in (False, True):  # The lists beside a table follow its single inputs, as a block of their own.
            present, released = (
                [name for name in takewhile(bool, block) if bool(shape_of(MODELS[model]).side(str(name))) == are_lists]
                for block in (now[sheet], names)
            )
            assert_keep_their_places(present, released)

    def results_by_sheet(workbook):
        sheets = headings(workbook).items()
        return {sheet: [name for name in names if str(name).startswith("result.")] for sheet, names in sheets}

    now, before = map(results_by_sheet, (returned(template, model), release.files[f"{model}/returned.xlsx"]))
    assert before["Results"]
    for sheet, names in before.items():
        assert_keep_their_places(now[sheet], names)
