# `run` and `test` need Python 3.11 or later and make, and install the pinned files of requirements/ into .venv.
# `acceptance` also needs what .ci/run installs, and `container` needs root, buildah and debootstrap.
PYTHON ?= python3
BIN := .venv/bin
PIP := -m pip --disable-pip-version-check --quiet
INSTALL := $(PIP) install --no-compile
PYTEST := OPENBLAS_NUM_THREADS=1 $(BIN)/pytest --quiet
CLIENT := acceptance/clients/python/.venv
SPARK := acceptance/spark/.venv

# Python compiles the modules that it uses, once. The tests start many processes, which would otherwise each do so.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run test lint openapi lowest baseline tools acceptance acceptance-all container spark bench lock

run: .venv/.run
	$(BIN)/aftertax serve

test: .venv/.dev
	$(PYTEST) --numprocesses auto --maxprocesses 4 --dist worksteal

# The tests again, in a new environment that has each dependency at its lower bound in pyproject.toml.
lowest:
	$(PYTHON) -m venv --clear .venv/lowest
	sed -n 's/^    "\([a-z-]*\)>=\(.*\)",$$/\1==\2/p' pyproject.toml > .venv/lowest/bounds.txt
	.venv/lowest/bin/python $(INSTALL) --constraint .venv/lowest/bounds.txt --editable '.[dev]'
	.venv/lowest/bin/pytest --numprocesses auto --maxprocesses 4 --quiet

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

openapi: .venv/.run
	$(BIN)/aftertax openapi > .venv/openapi.yaml
	mv .venv/openapi.yaml openapi.yaml

# At a release: its openapi.yaml, and the files and links that it writes, become what later ones must keep to.
baseline: .venv/.acceptance
	$(BIN)/python -m acceptance.compatibility.baseline
	$(BIN)/python -m acceptance.compatibility.record

tools: .venv/.acceptance $(CLIENT)/.installed acceptance/node_modules/.package-lock.json

acceptance: SAMPLE := --sample
acceptance acceptance-all: tools
	$(PYTEST) acceptance $(SAMPLE) --ignore acceptance/container --ignore acceptance/spark --numprocesses 2 --dist loadgroup

container: .venv/.acceptance
	$(PYTEST) acceptance/container

# Needs Java 17 or later, and 1 GB of disk.
spark: .venv/.dev $(SPARK)/.installed
	$(PYTEST) acceptance/spark

bench: .venv/.dev
	$(BIN)/python -m benchmarks

# Needs uv. Keeps the present pins where it can; pass UPGRADE=--upgrade for the newest releases.
LOCK := uv pip compile --quiet --generate-hashes --universal --python-version 3.11 --no-header $(UPGRADE)
lock:
	$(LOCK) pyproject.toml --extra mcp --output-file requirements/run.txt
	$(LOCK) pyproject.toml --extra dev --constraint requirements/run.txt --output-file requirements/dev.txt
	$(LOCK) pyproject.toml --extra acceptance --constraint requirements/dev.txt --output-file requirements/acceptance.txt
	$(LOCK) requirements/build.in --output-file requirements/build.txt
	$(LOCK) requirements/python-client.in --output-file requirements/python-client.txt
	$(LOCK) requirements/spark.in --output-file requirements/spark.txt

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.run .venv/.dev .venv/.acceptance: .venv/.%: requirements/%.txt pyproject.toml | $(BIN)/python
	$(BIN)/python $(INSTALL) --require-hashes --requirement $<
	$(BIN)/python $(INSTALL) --no-deps --editable .
	touch $@ $(INCLUDED_$*)

# Each file of requirements includes those before it.
INCLUDED_dev := .venv/.run
INCLUDED_acceptance := .venv/.run .venv/.dev

$(CLIENT)/.installed: requirements/python-client.txt
$(SPARK)/.installed: requirements/spark.txt
$(CLIENT)/.installed $(SPARK)/.installed:
	$(PYTHON) -m venv $(@D)
	$(@D)/bin/python $(INSTALL) --require-hashes --requirement $<
	touch $@

acceptance/node_modules/.package-lock.json: acceptance/package-lock.json
	npm ci --prefix acceptance
