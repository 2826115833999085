"""Settings are checked at start-up, and listed on one page."""

import re
import subprocess

import pytest

from aftertax.settings import PREFIX, BadSettings, Settings, load_settings
from tests.gateway.wire import KEY
from tests.serving import AFTERTAX, PATIENCE, environment
from tests.support import ROOT


def test_lists_are_split_at_commas(monkeypatch):
    monkeypatch.setenv("AFTERTAX_API_KEYS", f"{KEY}, {KEY}x,")
    monkeypatch.setenv("AFTERTAX_CORS_ORIGINS", "https://finance.example,http://localhost:3000")
    settings = load_settings()
    assert [key.get_secret_value() for key in settings.api_keys] == [KEY, f"{KEY}x"]
    assert settings.cors_origins == ["https://finance.example", "http://localhost:3000"]
    assert KEY not in repr(settings)


def test_the_command_line_wins_over_the_environment(monkeypatch):
    monkeypatch.setenv("AFTERTAX_PORT", "9000")
    assert (load_settings().port, load_settings(port=9001).port) == (9000, 9001)


@pytest.mark.parametrize(
    ("name", "value", "mend"),
    [
        ("PORT", "70000", "65535"),
        ("PORT", "tcp://192.0.2.1:80", "enableServiceLinks"),
        ("ROOT_PATH", "aftertax", "/aftertax"),
        ("ROOT_PATH", "/a/../b", "/aftertax"),
        ("FORWARDED_ALLOW_IPS", "gateway", "network"),
        ("API_KEYS", "", "open"),
        ("API_KEYS", "short", "16"),
        ("API_KEY", KEY, "AFTERTAX_API_KEYS"),
        ("CORS_ORIGINS", "https://finance.example/", "without a path"),
        ("LOG_LEVEL", "loud", "'warning'"),
        ("CLIENT_TIMEOUT_SECONDS", "nan", "finite"),
        ("HEAVY_WORKERS", "0", "greater than 0"),
        ("MAX_BODY_BYTES", "32MB", "integer"),
    ],
)
def test_a_wrong_setting_is_named_with_its_mend(monkeypatch, name, value, mend):
    monkeypatch.setenv(PREFIX + name, value)
    with pytest.raises(BadSettings, match=f"^{PREFIX}{name}.*{mend}"):
        load_settings()


def test_what_kubernetes_adds_for_other_services_is_let_be(monkeypatch):
    for name in ("API_SERVICE_HOST", "API_SERVICE_PORT_HTTP", "API_PORT", "API_PORT_80_TCP_ADDR"):
        monkeypatch.setenv(PREFIX + name, "80")
    assert load_settings().port == 8000


def test_the_service_does_not_start_and_lists_every_fault_without_quoting_a_key():
    wrong = environment(api_keys="too-secret", queue_length=-1, api_key=KEY)
    ended = subprocess.run([AFTERTAX, "serve"], env=wrong, capture_output=True, text=True, timeout=PATIENCE)
    assert (ended.returncode, ended.stdout, len(ended.stderr.splitlines())) == (2, "", 3)
    assert "too-secret" not in ended.stderr
    assert KEY not in ended.stderr


def test_the_docs_list_every_setting_with_its_default():
    def written(default):
        text = ",".join(default) if isinstance(default, list) else "" if default is None else str(default)
        return f"`{text}`" if text else "none"

    rows = re.findall(rf"^\| `{PREFIX}(\w+)` \| (.*?) \|", (ROOT / "docs/settings.md").read_text(), re.MULTILINE)
    assert sorted(rows) == sorted(
        (name.upper(), written(field.default)) for name, field in Settings.model_fields.items()
    )
