# Needs Python 3.11 or later and make. Everything is installed into .venv, from the pinned files in requirements/.
PYTHON ?= python3
BIN := .venv/bin
PIP := $(BIN)/python -m pip --disable-pip-version-check --quiet

.PHONY: run test lint openapi bench lock

run: .venv/.run
	$(BIN)/aftertax serve

test: .venv/.dev
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --quiet

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

openapi: .venv/.run
	$(BIN)/aftertax openapi > openapi.yaml

bench: .venv/.dev
	$(BIN)/python -m benchmarks

# Needs uv. Keeps the present pins where it can; pass UPGRADE=--upgrade for the newest releases.
LOCK := uv pip compile pyproject.toml --quiet --generate-hashes --universal --python-version 3.11 --no-header $(UPGRADE)
lock:
	$(LOCK) --output-file requirements/run.txt
	$(LOCK) --extra dev --constraint requirements/run.txt --output-file requirements/dev.txt

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.run .venv/.dev: .venv/.%: requirements/%.txt pyproject.toml | $(BIN)/python
	$(PIP) install --require-hashes --requirement $<
	$(PIP) install --no-deps --editable .
	touch $@
