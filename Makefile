PYTHON ?= python3
PORT ?= 8000
JOBS ?= auto
BIN := .venv/bin
INSTALLED := .venv/installed
PYTEST := $(BIN)/pytest --numprocesses $(JOBS) --dist worksteal

# Tests and benchmarks start many processes, and each would otherwise compile the project anew.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run test quick lint bench messages

# Without `exec`, a shell would stand between make and the server, and swallow SIGTERM.
run: $(INSTALLED)
	exec $(BIN)/python manage.py serve --port $(PORT)

test: $(INSTALLED)-dev
	$(PYTEST) $(ARGS)

quick: $(INSTALLED)-dev
	$(PYTEST) -m "not slow" $(ARGS)

lint: $(INSTALLED)-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/python manage.py makemigrations --check --dry-run --settings tests.settings

bench: $(INSTALLED)-dev
	$(BIN)/python -m tests.benchmarks $(ARGS)

# Needs gettext. The compiled catalogue is committed, so that running the site does not.
messages: $(INSTALLED)
	$(BIN)/python manage.py makemessages --locale pl --no-obsolete --add-location file \
		--ignore tests --ignore build --ignore dist
	cd comparator && ../$(BIN)/python ../manage.py compilemessages

# Elsewhere some pinned packages have no wheels, and pip would fail while it compiled them.
$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(not (3, 11) <= sys.version_info < (3, 15) and "Python 3.11 to 3.14 is needed: make PYTHON=python3.11")'
	@$(PYTHON) -c 'import platform, sys; sys.exit((sys.platform, platform.machine()) == ("darwin", "x86_64") and "An Intel Mac is not supported: use Linux, or the Dockerfile")'
	$(PYTHON) -m venv .venv

$(INSTALLED): pyproject.toml constraints.txt | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --constraint constraints.txt --editable .
	touch $@

$(INSTALLED)-dev: pyproject.toml constraints.txt | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --constraint constraints.txt --editable '.[dev]'
	touch $@ $(INSTALLED)
