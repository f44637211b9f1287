PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test test-all export outputs check-outputs lab lint sync docs check-site check-install bench

demo: .venv/.base
	$(BIN)/frt examples/montgomery.csv --outcome outcome --arm treatment --statistic x2 --method exact

test: .venv/.dev
	$(BIN)/python tools/run_tests.py $(ONLY)

test-all: .venv/.spark
	$(BIN)/python tools/run_tests.py --slow $(ONLY)

export: .venv/.dev
	$(BIN)/nbdev_export
	$(BIN)/python tools/build_readme.py
	$(BIN)/python tools/build_api.py

outputs: .venv/.dev
	$(BIN)/python tools/outputs.py $(ONLY)

check-outputs: .venv/.dev
	$(BIN)/python tools/outputs.py --check $(ONLY)

lab: .venv/.notebooks
	@test "$$(id -u)" != 0 || test -n "$(findstring --allow-root,$(ARGS))" || { echo "JupyterLab does not start as root \
	unless told to. Run this as an ordinary user, or run: make lab ARGS=--allow-root"; exit 1; }
	PATH="$(CURDIR)/$(BIN):$$PATH" $(BIN)/jupyter lab nbs/1_guide/01_first_test.ipynb --notebook-dir=nbs $(ARGS)

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

# Fails if the committed package, README or API page differs from what the notebooks give.
sync: export
	git diff --exit-code -- frt_nb README.md nbs/5_reference
	test -z "$$(git ls-files --others --exclude-standard frt_nb)"

docs: .venv/.dev
	$(BIN)/python tools/build_docs.py

check-site: docs
	$(BIN)/python tools/check_site.py

check-install: .venv/.dev
	bash tools/check_install.sh

bench: .venv/.base
	$(BIN)/python benchmarks/run.py $(ARGS)

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.base: settings.ini setup.py | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

.venv/.notebooks: settings.ini setup.py | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable ".[notebooks]"
	touch $@

# The slow tests run Spark, which also needs Java 17.
.venv/.spark: .venv/.dev
	$(BIN)/python -m pip install --quiet --editable ".[spark]"
	touch $@

.venv/.dev: settings.ini setup.py | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable ".[dev]"
	touch $@ .venv/.base
