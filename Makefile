# `make demo` and `make test` each do all of their own set-up.

# Python 3.11 to 3.13 are supported.
# Each is tried, since a version manager may list a Python that it will not run.
PYTHON ?= $(shell for name in python3.12 python3.11 python3.13; do \
	$$name -c 'import ensurepip' >/dev/null 2>&1 && echo $$name && exit; done; echo python3)
VENV ?= .venv
BIN := $(VENV)/bin
# Most of what VPython brings along is never imported, so Python compiles only what is.
INSTALL := $(BIN)/python -m pip install --quiet --no-compile --editable
unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo test lint browser bench docs lowest

demo: $(VENV)/.installed
	$(BIN)/orbitviz render sandwich_toss -o output/sandwich_toss.mp4

# One small render first, so that the test processes do not each compile the same kernels.
test: browser lint
	$(BIN)/orbitviz render sandwich_toss --quality draft --seconds 1 -o build/warm-up.mp4
	$(BIN)/pytest -n 2
	$(BIN)/python .ci/installs.py

lint: $(VENV)/.installed-dev
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports

docs: $(VENV)/.installed
	$(BIN)/python docs/generate.py

# The oldest version of every dependency that pyproject.toml allows. They need Python 3.11 or 3.12.
lowest:
	$(PYTHON) -m venv --clear build/lowest
	sed -n '/^dependencies/,/^]/s/^ *"\([^",]*\).*/\1/p' pyproject.toml | sed 's/>=/==/' >build/lowest.txt
	build/lowest/bin/pip install --quiet --no-compile --constraint build/lowest.txt --editable '.[dev]'
	build/lowest/bin/pytest -n 2

bench: $(VENV)/.installed
	$(INSTALL) '.[bench]'
	$(BIN)/python -m benchmarks

browser: $(VENV)/.installed-dev
	sh .ci/chromium $(BIN)/python

# pip stands for the environment: a failed `venv` leaves a python behind, but no pip.
$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' || \
		{ echo "orbitviz needs Python 3.11 or later. Name one: make PYTHON=python3.12" >&2; exit 1; }
	$(PYTHON) -m venv $(VENV)

$(VENV)/.installed: pyproject.toml | $(BIN)/pip
	$(INSTALL) .
	touch $@

$(VENV)/.installed-dev: pyproject.toml | $(BIN)/pip
	$(INSTALL) '.[dev]'
	touch $@ $(VENV)/.installed
