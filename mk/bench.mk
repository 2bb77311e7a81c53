# The benchmark.

BENCHMARKS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/bench/*.c))

.PHONY: bench
bench: all $(BENCHMARKS) ## Compare our speed with Mesa's; ONLY=frames, calls, start or glmark2
	scripts/packages.sh bench
	$(PYTHON) -B tests/bench.py '$(ONLY)'
