PYTHON ?= python3
BIN := .venv/bin
PIP := $(BIN)/python -m pip --disable-pip-version-check
ARGS ?=
EXTRAS ?=
SHELF := dist/offline
# Where Python is told to write no bytecode, every start would compile the project again.
COMPILE := $(BIN)/python -m compileall -q dispatch_tui screens widgets

.PHONY: run demo test bench soak offline picture pin

run: .venv/.run  ## Open the console
	@$(BIN)/dispatch-tui $(ARGS)

demo: .venv/.run  ## Open a busy board on an invented shift; nothing is kept
	@$(BIN)/dispatch-tui demo $(ARGS)

test: .venv/.test  ## Run every check
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(COMPILE)
	$(BIN)/pytest -q -n auto

bench: .venv/.test  ## Measure the console on a real pty, and its store and engine: see docs/figures.md
	$(COMPILE)
	$(BIN)/python -m benchmarks.console_speed $(ARGS)
	$(BIN)/python -m benchmarks.promptness
	$(BIN)/python -m benchmarks.store_speed --engine sqlite
	$(BIN)/python -m benchmarks.engine_speed
	$(BIN)/python -m benchmarks.long_shift

soak: .venv/.test  ## The long form of the fault tests: kills, random shifts, fuzzing
	SOAK=1 $(BIN)/pytest -q -n auto tests/soak

offline: | $(BIN)/python  ## A folder that installs with no network. EXTRAS=postgres,piper adds those.
	rm -rf $(SHELF)
	$(PIP) wheel --quiet -w $(SHELF)/wheels -r requirements/run.txt
	$(PIP) wheel --quiet -w $(SHELF)/wheels $(if $(EXTRAS),'.[$(EXTRAS)]',--no-deps .)
	echo 'dispatch-tui$(if $(EXTRAS),[$(EXTRAS)])' > $(SHELF)/wheels/wanted.txt
	cp -R requirements/install.py README.md docs $(SHELF)
	@echo "Copy $(SHELF) to the other machine, and there run: python install.py"

picture: .venv/.run  ## Take the README's picture again
	$(BIN)/python docs/picture.py

pin:  ## Pin the dependencies again after a change to pyproject.toml (needs uv)
	uv pip compile -q --universal --generate-hashes --no-header --python-version 3.11 \
		pyproject.toml --extra dev -o requirements/test.txt
	uv pip compile -q --universal --generate-hashes --no-header --no-annotate --python-version 3.11 \
		pyproject.toml -c requirements/test.txt -o requirements/run.txt

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed. Name one: make PYTHON=python3.12")'
	$(PYTHON) -m venv .venv

.venv/.run .venv/.test: .venv/.%: requirements/%.txt pyproject.toml | $(BIN)/python
	$(PIP) install --quiet -r $<
	$(PIP) install --quiet --no-deps --editable .
	$(COMPILE)
	@touch $@
