"""What the workbench shows for a link. It is recorded at each release, and compared in the later ones."""

from acceptance.workbench.bench import tables_in


def shown_for(bench, link):
    page = bench.page
    page.goto("about:blank")
    bench.follow(f"{bench.url}/#{link['fragment']}", link["model"])
    shown = {"title": page.get_by_label("Name of the case").input_value(), "opens_on": bench.request()}
    if link["model"] == "dcf":
        shown["grid"] = _numbers_in(bench.card("Sensitivity grid"))
        bench.press("Uncertainty")
        bench.charts()
        shown["uncertainty"] = _numbers_in(page.locator(".easel figure").first)
    shown["scenarios"] = {}
    for name in page.get_by_role("group", name="Scenario in the form").get_by_role("button").all_inner_texts():
        bench.press(name)
        request = bench.request()
        answer = bench.expect_answer_to(request)
        shown["scenarios"][name] = {"request": request, "results": answer["results"]}
    return shown


def _numbers_in(card):
    return [cell for row in tables_in(card)[0] for cell in row if not isinstance(cell, str)]
