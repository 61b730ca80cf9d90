# Each target makes its own virtual environment. Without make: python scripts/task.py TARGET
PYTHON ?= python3

.PHONY: demo test test-wine lowest lint bench
demo test test-wine lowest lint bench:
	@$(PYTHON) scripts/task.py $@ $(ARGS)
