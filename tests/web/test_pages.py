"""The routes that serve the workbench: their types, their headers, and what they must not serve."""

import re
import subprocess
import sys
from urllib.parse import urljoin

import pytest

from aftertax.api.pages import WEB
from tests.support import ROOT, app_with, call

ASSETS = "/static/workbench/"
KEY = "a-key-of-sufficient-length"
TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}


def links(page):
    return [link for link in re.findall(r'(?:href|src)="([^"]+)"', page.text) if not link.startswith("#")]


def test_the_policy_allows_nothing_inline_evaluated_or_outside():
    page = call("GET", "/")
    assert page.headers["content-type"] == "text/html; charset=utf-8"
    policy = {name: sources for name, *sources in map(str.split, page.headers["content-security-policy"].split(";"))}
    assert policy["default-src"] == policy["frame-ancestors"] == policy["base-uri"] == ["'none'"]
    assert policy["script-src"] == policy["connect-src"] == ["'self'"]
    no_text = "'sha256-47DEQpj8HBSa+/TImW+5JCeuQeRkm5NMpJWZG3hSuFU='"
    assert policy.pop("style-src-attr") == ["'unsafe-hashes'", no_text]
    others = {source for sources in policy.values() for source in sources} - {"'none'", "'self'"}
    assert others == {"data:", "blob:", no_text}


def test_every_file_is_served_under_its_type():
    for path in WEB.rglob("*.*"):
        if path.name != "index.html":
            response = call("GET", ASSETS + path.relative_to(WEB).as_posix())
            assert response.content == path.read_bytes()
            assert response.headers["content-type"].partition(";")[0] == TYPES[path.suffix]


def test_every_module_is_reached_from_the_page():
    waiting, reached = [link for link in links(call("GET", "/")) if link.endswith(".js")], set()
    while waiting:
        reached.add(module := waiting.pop())
        imported = {urljoin(module, name) for name in re.findall(r' from "(.+)";', call("GET", module).text)}
        waiting += imported - reached
    assert reached == {ASSETS + path.relative_to(WEB).as_posix() for path in WEB.rglob("*.js")}


def test_no_script_turns_text_into_markup():
    for path in WEB.rglob("*.js"):
        assert not re.search(r"innerHTML|outerHTML|insertAdjacentHTML|document\.write", path.read_text("utf-8")), path


@pytest.mark.parametrize("name", ["scripts/main.js", "plotly.min.js"])
def test_a_browser_checks_its_copy_and_keeps_it_if_it_is_current(name):
    first = call("GET", ASSETS + name)
    assert first.headers["cache-control"] == "no-cache"
    assert call("GET", ASSETS + name, headers={"If-None-Match": first.headers["etag"]}).status_code == 304
    other = call("GET", ASSETS + "icon.svg").headers["etag"]
    assert call("GET", ASSETS + name, headers={"If-None-Match": other}).content == first.content


@pytest.mark.parametrize("name", ["", "index.html", "scripts", "missing.js", "%2e%2e/settings.py", "a%00.js"])
def test_nothing_else_is_served(name):
    response = call("GET", ASSETS + name)
    assert (response.status_code, response.json()["code"]) == (404, "not_found")


@pytest.mark.parametrize("path", ["/", f"{ASSETS}icon.svg"])
def test_pages_are_only_read(path):
    assert call("HEAD", path).status_code == 200
    assert call("POST", path).json()["code"] == "method_not_allowed"


@pytest.mark.parametrize("setting", ["/finance/tax", "/finance/tax/"])
@pytest.mark.parametrize("path", ["/finance/tax", "/finance/tax/", "/"])
def test_under_a_prefix_and_with_keys_the_page_and_its_files_are_open(setting, path):
    app = app_with(root_path=setting, api_keys=[KEY])
    found = links(call("GET", path, app=app))
    assert found
    for link in [*found, f"/finance/tax{ASSETS}plotly.min.js"]:
        assert link.startswith("/finance/tax/")
        assert call("GET", link, app=app).status_code == 200
    assert call("GET", "/finance/tax/v1/models", app=app).status_code == 401


def test_plotly_is_served_without_being_imported():
    script = (
        "import sys; from tests.support import call; "
        f"print(b'plotly.js v' in call('GET', '{ASSETS}plotly.min.js').content[:100], 'plotly' in sys.modules)"
    )
    ended = subprocess.run([sys.executable, "-c", script], cwd=ROOT, capture_output=True, check=True)
    assert ended.stdout.split() == [b"True", b"False"]
