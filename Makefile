PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/uv pip install --quiet --compile-bytecode --python $(BIN)/python
FRESH_FLAG := $(if $(FRESH),--fresh)  # `make FRESH=1` reuses nothing

.PHONY: book pdf proof test lab bench sabotage
book: .venv/ready  # the site, in _build/html
	$(BIN)/sl-book build $(FRESH_FLAG)

pdf: .venv/ready  # _build/book.pdf
	$(BIN)/sl-book pdf $(FRESH_FLAG)

proof: .venv/ready  # check formal/ with Coq
	$(BIN)/sl-book proof $(FRESH_FLAG)

test: .venv/ready
	$(BIN)/python -m pytest -n auto --dist worksteal $(FRESH_FLAG)

sabotage: .venv/ready  # inject faults, and see which claims turn red
	$(BIN)/python tests/sabotage/run.py
	$(BIN)/python tests/mutants/run.py

lab: .venv/ready
	$(INSTALL) --constraint requirements.txt --editable '.[lab]'
	$(BIN)/jupyter lab notebooks

bench: .venv/ready
	$(INSTALL) --constraint requirements.txt --editable '.[bench]'
	$(BIN)/python benchmarks/run.py

.venv/ready: requirements.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed: try make PYTHON=python3.12")'
	test -x $(BIN)/python || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --constraint requirements.txt uv
	$(INSTALL) --requirement requirements.txt --editable .
	touch $@
