# The benchmark.

BENCHMARKS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/bench/*.c))
BENCH = $(PYTHON) -B tests/bench.py --build $(BUILD)

.PHONY: bench bench-unstable bench-on-display
bench: all $(BENCHMARKS) ## Compare our speed with Mesa's; ONLY=frames, first, extremes, calls, lists, start or glmark2
	scripts/packages.sh bench
	$(BENCH) --only '$(ONLY)'

# New X servers have no visual with Mesa's own buffer, so the new Mesa draws on this machine's.
bench-unstable: ## The same for the frames, on Debian unstable's Mesa; needs Debian 12's Xvfb
	scripts/packages.sh roots
	$(BENCH) -- $(call make_in,sid) bench-on-display ONLY='$(or $(ONLY),frames|first)'

bench-on-display: all $(BUILD)/tests/bench/frames
	$(BENCH) --only '$(ONLY)' --display "$$DISPLAY"
