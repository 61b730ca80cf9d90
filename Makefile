# Each target makes its own virtual environment. Without make: python scripts/task.py TARGET
PYTHON ?= python3

.PHONY: demo test lint bench
demo test lint bench:
	@$(PYTHON) scripts/task.py $@
