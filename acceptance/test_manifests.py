"""The Compose file and the Kubernetes manifests, against their published schemas and against the service."""

import re

import pytest
import yaml

from acceptance.tools import BIN, attempt, run
from aftertax.settings import load_settings
from tests.support import ROOT, app_with, call

COMPOSE = ROOT / "deploy/compose.yaml"
MANIFESTS = sorted((ROOT / "deploy/kubernetes").glob("*.yaml"))
KINDS = {each["kind"]: each for each in (yaml.safe_load(path.read_text()) for path in MANIFESTS)}
POD = KINDS["Deployment"]["spec"]["template"]
(CONTAINER,) = POD["spec"]["containers"]
REPLICA = yaml.safe_load(COMPOSE.read_text())["services"]["replica-1"]
VALIDATE_COMPOSE = (BIN / "check-jsonschema", "--builtin-schema", "vendor.compose-spec")
VALIDATE_MANIFEST = (BIN / "kubernetes-validate", "--strict")


def test_the_files_are_valid():
    run(*VALIDATE_COMPOSE, COMPOSE)
    assert run(*VALIDATE_MANIFEST, *MANIFESTS).count(" passed for resource ") == len(MANIFESTS)


@pytest.mark.parametrize(
    ("validate", "path", "key"),
    [
        (VALIDATE_COMPOSE, COMPOSE, "read_only"),
        (VALIDATE_MANIFEST, ROOT / "deploy/kubernetes/deployment.yaml", "readOnlyRootFilesystem"),
    ],
)
def test_the_validators_catch_a_misspelt_key(tmp_path, validate, path, key):
    (tmp_path / path.name).write_text(path.read_text().replace(key, "misspelt"))
    ended = attempt(*validate, tmp_path / path.name)
    assert ended.returncode == 1
    assert "misspelt" in ended.stdout


@pytest.mark.parametrize(
    ("variables", "grace"),
    [
        (REPLICA["environment"], int(REPLICA["stop_grace_period"].removesuffix("s"))),
        ({each["name"]: each.get("value") for each in CONTAINER["env"]}, POD["spec"]["terminationGracePeriodSeconds"]),
    ],
    ids=["compose", "kubernetes"],
)
def test_the_settings_are_valid_and_leave_time_to_drain(monkeypatch, variables, grace):
    for name, value in variables.items():
        monkeypatch.setenv(name, value or ("*" if name.endswith("ORIGINS") else "a-key-from-elsewhere"))
    settings = load_settings()
    assert settings.lame_duck_seconds + settings.shutdown_seconds < grace


def test_the_only_scrape_that_is_asked_for_sends_a_key():
    assert "AFTERTAX_API_KEYS" in [each["name"] for each in CONTAINER["env"]]
    assert "prometheus.io/scrape" not in POD["metadata"].get("annotations", {})
    page = (ROOT / "docs/deployment.md").read_text()
    (job,) = yaml.safe_load(re.search(r"```yaml\n(scrape_configs:.*?)```", page, re.DOTALL)[1])["scrape_configs"]
    key = "a-key-from-elsewhere"
    headers = {"authorization": f"{job['authorization']['type']} {key}"}
    assert call("GET", job["metrics_path"], app=app_with(api_keys=[key]), headers=headers).status_code == 200
    assert job["relabel_configs"][0]["regex"] == POD["metadata"]["labels"]["app.kubernetes.io/name"]


def test_the_gateways_tmpfs_holds_the_uploads_of_two_full_queues_and_fits_its_memory():
    gateway, settings = yaml.safe_load(COMPOSE.read_text())["services"]["gateway"], load_settings()
    megabytes = int(re.search(r"size=(\d+)m", gateway["tmpfs"][0])[1])
    uploads = 2 * (settings.heavy_workers + settings.queue_length) * settings.max_body_bytes
    assert uploads <= megabytes * 2**20 < int(gateway["mem_limit"].removesuffix("m")) * 2**20


def test_the_manifests_point_at_each_other_and_at_the_service():
    labels = POD["metadata"]["labels"]
    assert KINDS["Service"]["spec"]["selector"] == labels
    assert KINDS["PodDisruptionBudget"]["spec"]["selector"]["matchLabels"] == labels
    assert KINDS["HorizontalPodAutoscaler"]["spec"]["scaleTargetRef"]["name"] == KINDS["Deployment"]["metadata"]["name"]
    assert POD["spec"]["enableServiceLinks"] is False
    assert CONTAINER["ports"] == [{"name": "http", "containerPort": load_settings().port}]
    for probe in ("startupProbe", "livenessProbe", "readinessProbe"):
        assert call("GET", CONTAINER[probe]["httpGet"]["path"]).status_code == 200
