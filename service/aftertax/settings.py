"""The AFTERTAX_* settings. docs/settings.md lists them."""

import difflib
import ipaddress
import os
import re
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, NonNegativeInt, PositiveInt, SecretStr, ValidationError, field_validator
from pydantic_settings import BaseSettings, NoDecode, SettingsConfigDict

PREFIX = "AFTERTAX_"
SHORTEST_KEY = 16
_KUBERNETES_LINKS = re.compile(r"AFTERTAX_(\w+_)?(SERVICE_(HOST|PORT\w*)|PORT_\d+_\w+)|AFTERTAX_\w+_PORT")
"""What Kubernetes adds to the environment for services whose names start with ours."""

Seconds = Annotated[float, Field(gt=0, allow_inf_nan=False)]


def _split(value: Any) -> Any:
    return [part.strip() for part in value.split(",") if part.strip()] if isinstance(value, str) else value


Commas = BeforeValidator(_split)


class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix=PREFIX, frozen=True, validate_default=False)

    host: str = Field("127.0.0.1", min_length=1)
    port: int = Field(8000, ge=0, le=65535)
    root_path: str = ""
    forwarded_allow_ips: Annotated[list[str], NoDecode, Commas] = ["127.0.0.1"]
    keep_alive_seconds: PositiveInt = 75
    client_timeout_seconds: Seconds = 30
    lame_duck_seconds: NonNegativeInt = 2
    shutdown_seconds: PositiveInt = 25

    api_keys: Annotated[list[SecretStr], NoDecode, Commas] = []
    client_key: SecretStr | None = None
    cors_origins: Annotated[list[str], NoDecode, Commas] = []
    log_level: Annotated[Literal["info", "warning", "error"], BeforeValidator(str.lower)] = "info"
    gzip_min_bytes: NonNegativeInt = 8192

    heavy_workers: PositiveInt = 2
    queue_length: NonNegativeInt = 16
    worker_memory_bytes: PositiveInt = 2 * 2**30
    unread_bytes: NonNegativeInt = 512 * 2**20

    max_body_bytes: PositiveInt = 32 * 2**20
    max_unpacked_bytes: PositiveInt = 256 * 2**20
    max_cases: PositiveInt = 100_000
    max_column_cases: PositiveInt = 1_000_000
    max_years: PositiveInt = 1_200
    max_items: PositiveInt = 10_000
    max_list_entries: PositiveInt = 10_000_000
    max_records: PositiveInt = 500_000
    max_path_years: PositiveInt = 100_000_000
    max_work_seconds: PositiveInt = 300

    @field_validator("port", mode="before")
    @classmethod
    def _is_not_a_link(cls, port: Any) -> Any:
        if str(port).startswith("tcp://"):
            raise ValueError("Kubernetes set it for a Service named aftertax. Give the pod enableServiceLinks: false")
        return port

    @field_validator("root_path")
    @classmethod
    def _is_prefix(cls, path: str) -> str:
        if not re.fullmatch(r"(/[\w~-][\w.~-]*)*/?", path, re.ASCII):
            raise ValueError("write a path such as /aftertax")
        return path.rstrip("/")

    @field_validator("forwarded_allow_ips")
    @classmethod
    def _are_networks(cls, networks: list[str]) -> list[str]:
        if networks != ["*"]:
            for network in networks:
                ipaddress.ip_network(network)
        return networks

    @field_validator("api_keys")
    @classmethod
    def _are_keys(cls, keys: list[SecretStr]) -> list[SecretStr]:
        if not keys:
            raise ValueError("it is set but empty, which would leave the service open. Give keys, or unset it")
        if not all(re.fullmatch(rf"[!-~]{{{SHORTEST_KEY},}}", key.get_secret_value()) for key in keys):
            raise ValueError(f"each key needs {SHORTEST_KEY} or more ASCII characters and no spaces")
        return keys

    @field_validator("cors_origins")
    @classmethod
    def _are_origins(cls, origins: list[str]) -> list[str]:
        if not all(re.fullmatch(r"\*|https?://[^/\s]+", origin) for origin in origins):
            raise ValueError("write * or origins such as https://finance.example, without a path")
        return origins


class BadSettings(Exception):
    """Its text names each setting that is wrong, and never quotes a key."""


def load_settings(**overrides: Any) -> Settings:
    """Read the environment. Unknown names are refused: a misspelt AFTERTAX_API_KEYS would leave the service open."""
    known = [PREFIX + name.upper() for name in Settings.model_fields]
    complaints = [
        f"{name} is not a setting. The closest is {difflib.get_close_matches(name, known, 1, 0)[0]}."
        for name in map(str.upper, os.environ)
        if name.startswith(PREFIX) and name not in known and not _KUBERNETES_LINKS.fullmatch(name)
    ]
    try:
        settings = Settings(**overrides)
    except ValidationError as error:
        for fault in error.errors(include_input=False):
            complaints.append(f"{PREFIX}{str(fault['loc'][0]).upper()}: {fault['msg'].removeprefix('Value error, ')}.")
    if complaints:
        raise BadSettings("\n".join(complaints))
    return settings
