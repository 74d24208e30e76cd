PYTHON ?= python3
BIN = .venv/bin
READY = .venv/ready
GIRDER = deepbeam/data/beams/girder.toml

.PHONY: book test quick test-wheel refresh fit record benchmark

book: $(READY)  ## the book, in _build/html, with its calc packages
	$(BIN)/jupyter-book build . --all --warningiserror --keep-going
	$(BIN)/deepbeam report $(GIRDER) -m aci318-19 -o _build/html/packages/girder.pdf
	$(BIN)/deepbeam report $(GIRDER) -m aci318-19 -o _build/html/packages/girder.html
	$(BIN)/deepbeam report deepbeam/data/beams/two-span.toml -o _build/html/packages/two-span.pdf

# The tests start Python a hundred times. Let it keep its bytecode, and start no threads for BLAS.
test quick: export PYTHONDONTWRITEBYTECODE =
test quick: export OPENBLAS_NUM_THREADS = 1

test: $(READY)  ## lint, types, the tests, and every page against its stored outputs
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/pytest --nbval --nbval-current-env -n 2 --dist loadfile --no-loadscope-reorder

quick: $(READY)  ## between commits: lint, types, and the first case of each test, but no slow test, browser or page
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/pytest tests --quick -q -n 2 --dist loadfile

test-wheel: $(READY)  ## install from a wheel with the lowest versions allowed, and from git with the latest; it needs a network
	$(BIN)/pytest -m install

refresh: $(READY)  ## store the notebooks' outputs again, and the pictures of the front page and the README
	$(BIN)/python -m book.refresh

fit: $(READY)  ## fit clear-span to DATABASE=file.csv again, and store its record
	$(BIN)/python -m tools.fit $(DATABASE)
	$(BIN)/python -m tools.record $(DATABASE)

record: $(READY)  ## measure the methods against tests; DATABASE=file.csv measures that table too
	$(BIN)/python -m tools.record $(DATABASE)

benchmark: $(READY)
	$(BIN)/python -m benchmarks.speed

$(READY): requirements.txt pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet -r requirements.txt
	touch $@
