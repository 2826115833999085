"""The workbench as a user meets it."""

import json
import re
import shutil
import ssl
from contextlib import contextmanager
from decimal import Decimal
from pathlib import Path

import httpx
from playwright.sync_api import expect, sync_playwright

from aftertax.catalog.entries import MODELS
from aftertax_schemas.specs import specs_of
from tests.serving import PATIENCE

QUIET = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
DESKTOP = {"width": 1400, "height": 900}
PHONE = {"width": 360, "height": 740}
REPEATS = {
    "going_concern_value",
    "option_value",
    "lenders_shortfall",
    "npv",
    "value_by_wacc",
    "unlevered_rate_with_premium",
}
"""Results that the page leaves out of a case in which they say nothing new."""
_TLS = ssl.create_default_context()
"""Made once, since httpx would otherwise load the certificates for each request."""
MISFITS = """() => [...document.querySelectorAll("main *")].filter(element => {
    if (!element.checkVisibility() || element.closest(".scroller > *, .plot")) return false;
    const box = element.getBoundingClientRect();
    const frame = (element.closest(".card") ?? document.body).getBoundingClientRect();
    return box.width && (box.left < frame.left - 1 || box.right > Math.min(frame.right, innerWidth) + 1);
}).map(element => element.outerHTML.slice(0, 100))"""
UNNAMED = """() => [...document.querySelectorAll("input, select, button")].filter(control => control.checkVisibility()
    && !(control.labels.length || control.ariaLabel || control.matches("button:not(:empty)"))).map(c => c.outerHTML)"""
_CELLS = """tables => tables.map(table => [...table.rows].map(row =>
    [...row.cells].map(cell => cell.querySelector("data") ? Number(cell.firstChild.value) : cell.textContent)))"""


@contextmanager
def chromium(profile):
    program = shutil.which("chromium") or shutil.which("chromium-browser")
    assert program, "These tests need chromium on the PATH."
    expect.set_options(timeout=1000 * PATIENCE)
    with sync_playwright() as playwright:
        context = playwright.chromium.launch_persistent_context(
            profile,  # Only a profile on disk keeps Plotly compiled from tab to tab.
            executable_path=program,
            args=QUIET,
            viewport=DESKTOP,
            permissions=["clipboard-read", "clipboard-write"],
        )
        context.set_default_timeout(1000 * PATIENCE)
        yield context
        context.close()


class Bench:
    def __init__(self, page, url):
        self.page, self.url = page, url
        self.headers = {}
        self.complaints = []
        self.expected = []
        """Words of the console errors that a test brings about. The browser logs each refused request as one."""
        self.fetched = []
        page.on("console", self._logged)
        page.on("pageerror", lambda error: self.complaints.append(error.stack))
        page.on("request", self._requested)
        self.results = page.get_by_role("region", name="Results")
        self.workbook = page.get_by_role("region", name="Workbook", exact=True)
        self.snippet = page.get_by_role("group", name="The request")

    def _logged(self, message):
        if message.type in ("error", "warning") and not any(words in message.text for words in self.expected):
            self.complaints.append(f"{message.text} at {message.location['url']}")

    def _requested(self, request):
        self.fetched.append(request.url)
        if not f"{request.url.partition('#')[0]}/".startswith((f"{self.url}/", "data:", "blob:")):
            self.complaints.append(f"An outside request: {request.url}")

    def open(self, model):
        self.model = MODELS[model]
        self.page.goto(f"{self.url}/#/{model}")
        expect(self.page.get_by_role("heading", level=1)).to_have_text(self.model.question)
        self.expect_phase("answered")
        return self

    def follow(self, link, model):
        self.model = MODELS[model]
        self.page.goto(link)
        self.expect_phase("answered")
        return self

    def expect_phase(self, phase):
        expect(self.results).to_have_attribute("data-phase", phase)

    def field(self, path):
        return self.page.locator(f'[name="{path}"]')

    def fill(self, **texts):
        for path, text in texts.items():
            self.field(path).fill(text)

    def unfold(self):
        while (folded := self.page.get_by_role("button", name="More inputs")).count():
            folded.first.click()

    def add_scenario(self, name, **texts):
        self.press("Add a scenario")
        self.page.keyboard.type(name)
        self.fill(**texts)
        self.expect_phase("answered")

    def card(self, title):
        """A card beside the results, once its figures have come."""
        card = self.page.get_by_role("region", name=title)
        expect(card).to_have_attribute("aria-busy", "false")
        return card

    def rows(self, title):
        """The table in such a card, by the heading of each row."""
        return {heading: cells for heading, *cells in tables_in(self.card(title))[0]}

    def open_grid_choices(self):
        """By the keyboard, since a click misses if the grid above is drawn at that moment."""
        summary = self.page.get_by_text("Change the result, the inputs or the steps")
        expect(summary).to_be_visible()
        summary.press("Enter")

    def pick(self, alternative):
        self.page.locator(f'select.alternatives:has([value="{alternative}"])').select_option(alternative)

    def press(self, name):
        self.page.get_by_role("button", name=name, exact=True).click()

    def paste(self, path, text):
        self.page.evaluate("text => navigator.clipboard.writeText(text)", text)
        self.field(path).select_text()
        self.page.keyboard.press("ControlOrMeta+V")
        self._await_paste()

    def reply(self, answer):
        """To the question that a paste has raised."""
        question = self.page.get_by_role("dialog").element_handle()
        self.press(answer)
        question.wait_for_element_state("hidden")
        self._await_paste()

    def _await_paste(self):
        expect(self.page.locator("body:not([data-pasting]), body:has(dialog[open])")).to_be_attached()

    def open_workbook(self, name, content):
        self.choose_file("Open a workbook…", name, content)
        expect(self.workbook).to_contain_text(name)
        expect(self.workbook).to_have_attribute("aria-busy", "false")

    def open_inputs(self, request):
        self.choose_file("Open a saved case…", "inputs.json", json.dumps(request).encode())
        expect(self.page.get_by_text("Opened inputs.json.")).to_be_visible()

    def choose_file(self, button, name, content):
        with self.page.expect_file_chooser() as chooser:
            self.press(button)
        chooser.value.set_files({"name": name, "mimeType": "application/octet-stream", "buffer": content})

    def download(self, button):
        with self.page.expect_download() as download:
            self.press(button)
        return Path(download.value.path()).read_bytes()

    def request(self):
        self.expect_phase("answered")
        return json.loads(self.snippet.text_content())

    def ask(self, request, operation=""):
        """The service's own answer."""
        url = f"{self.url}{self.model.path}/{operation}".rstrip("/")
        response = httpx.post(url, json=request, headers=self.headers, timeout=PATIENCE, trust_env=False, verify=_TLS)
        return response.raise_for_status().json()

    def expect_answer_to(self, request):
        """The form amounts to this request, and each figure on the screen is the service's, rounded."""
        self.expect_phase("answered")
        answer = self.ask(request)
        assert self.ask(self.request())["inputs"] == answer["inputs"]
        script = "rows => rows.map(row => [row.dataset.result, row.querySelector('.value').innerText])"
        shown = dict(self.results.locator("[data-result]").evaluate_all(script))
        specs = specs_of(self.model.results)
        valued = {name for name, value in answer["results"].items() if value is not None}
        assert {name for name in valued if not specs[name].is_list} - REPEATS <= shown.keys() <= valued
        for name, texts in shown.items():
            values = answer["results"][name] if specs[name].is_list else [answer["results"][name]]
            for text, value in zip(texts.split(", "), values or ["none"], strict=True):
                assert reads_as(text, value, specs[name].unit), (name, text, value)
        return answer

    def expect_error(self, path, words):
        """At its field, and with no figure left on the screen."""
        self.expect_phase("failed")
        expect(self.field(path)).to_have_attribute("aria-invalid", "true")
        expect(self.page.locator(".field, .grid").filter(has=self.field(path))).to_contain_text(words)
        expect(self.page.locator("[data-result], .plot")).to_have_count(0)

    def expect_fit(self):
        """Nothing sticks out of its card, and every control has a name."""
        assert self.page.evaluate(MISFITS) == []
        assert self.page.evaluate(UNNAMED) == []

    def charts(self):
        """The table under each chart, by column. What is drawn must be those figures."""
        easel = self.page.locator(".easel")
        expect(easel).to_have_attribute("data-phase", re.compile("drawn|failed"))
        assert easel.get_attribute("data-phase") == "drawn", easel.inner_text()
        charts = []
        for figure in easel.locator("figure").all():
            expect(figure.locator(".plot .trace, .plot .hm image").first).to_be_attached()
            headings, *rows = tables_in(figure)[-1]
            charts.append({heading: [row[at] for row in rows] for at, heading in enumerate(headings)})
            _assert_drawn(figure, list(charts[-1].values())[1:])
        return charts


def _assert_drawn(figure, columns):
    script = """plot => [plot.data.flatMap(trace => trace.z ?? [trace.orientation === "h" ?
        trace.x.map(length => length === null ? null : trace.base + length) : trace.y]),
        (plot.data[0].colorbar ?? plot.layout[plot.data[0].orientation === "h" ? "xaxis" : "yaxis"]).ticksuffix]"""
    traces, suffix = figure.locator(".plot").evaluate(script)
    assert len(traces) >= len(columns) > 0
    for trace, column in zip(traces, columns, strict=False):
        for drawn, value in zip(trace, column, strict=False):
            if value == "n/a":
                assert drawn is None
            else:
                assert abs(drawn / (100 if suffix == "%" else 1) - value) <= 1e-9 * max(1, abs(value))


def tables_in(locator):
    return locator.locator("table").evaluate_all(_CELLS)


def reads_as(text, value, unit):
    if value is None or isinstance(value, str):
        return text.lower() == (value or "n/a").lower()
    if not re.fullmatch(r"\N{MINUS SIGN}?[\d,]+(\.\d+)?" + "%" * (unit in ("rate", "share")), text):
        return False
    numeral = Decimal(text.replace("\N{MINUS SIGN}", "-").replace(",", "").removesuffix("%"))
    exact = Decimal(f"{value:.15g}") * (100 if text.endswith("%") else 1)
    return abs(numeral - exact) <= Decimal(1).scaleb(numeral.as_tuple().exponent) / 2
