PYTHON ?= python3
BIN := .venv/bin
# One process for each core. ARGS=-n0 runs the tests in a single one, as a debugger needs.
# Without cached bytecode, every server that a test starts would compile the source again.
PYTEST := PYTHONDONTWRITEBYTECODE= $(BIN)/pytest -n auto --maxprocesses 8 --dist worksteal
PIP := $(BIN)/pip install --quiet --disable-pip-version-check -c constraints.txt

.PHONY: install run test test-quick test-browser check bench openapi reference constraints

install: .venv/.installed

run: .venv/.installed
	$(BIN)/pipemargin serve $(ARGS)

test: .venv/.installed-dev
	$(PYTEST) $(ARGS)

test-quick: .venv/.installed-dev
	PIPEMARGIN_TEST_DATABASE_URL= $(PYTEST) -m "not slow" $(ARGS)

# Needs Chromium on the PATH, or named in CHROMIUM.
test-browser: .venv/.installed-browser
	$(BIN)/pytest tests/browser/test_*.py $(ARGS)

check: .venv/.installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# otbenchmark asks for NumPy 1, but its problems work with 2.
bench: .venv/.installed-bench
	$(PIP) --no-deps otbenchmark
	$(BIN)/python -m benchmarks $(ARGS)

openapi: .venv/.installed
	$(BIN)/python -m service.api.openapi > openapi.yaml

reference: .venv/.installed
	$(BIN)/python -m docs.build_reference

# Pins whatever is installed in .venv.
constraints:
	$(BIN)/pip freeze --exclude-editable > constraints.txt

$(BIN)/pip:
	$(PYTHON) -m venv .venv

.venv/.installed: pyproject.toml constraints.txt | $(BIN)/pip
	$(PIP) -e .
	touch $@

.venv/.installed-%: pyproject.toml constraints.txt | $(BIN)/pip
	$(PIP) -e '.[$*]'
	touch $@ .venv/.installed
