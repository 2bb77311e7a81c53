# The benchmark.

BENCHMARKS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/bench/*.c))
BENCH_RECORDS := $(BUILD)/bench
BENCH = $(PYTHON) -B tests/bench.py --build $(BUILD) --records $(BENCH_RECORDS)
CHART_PARTS := frames|first
PAGE_PARTS := $(CHART_PARTS)|calls|start

# New X servers have no visual with Mesa's own buffer, so the new Mesa draws on this machine's.
ON_UNSTABLE = -- $(call make_in,sid) bench-on-display BENCH_RECORDS=$(BENCH_RECORDS) \
	ONLY='$(or $(ONLY),$(CHART_PARTS))'

.PHONY: bench bench-unstable bench-page bench-on-display
bench: all $(BENCHMARKS) ## Chart our speed against Mesa's; ONLY=frames, first, calls, start, extremes, overflow, lists or glmark2
	scripts/packages.sh bench
	$(BENCH) --only '$(or $(ONLY),$(PAGE_PARTS))'

bench-unstable: ## Add Debian unstable's Mesa to the chart; needs Debian 12's Xvfb
	scripts/packages.sh roots
	$(BENCH) $(ON_UNSTABLE)

bench-page: all $(BENCHMARKS) ## Run both, and put the chart and the tables in docs/performance.md
	scripts/packages.sh roots
	rm -rf $(BENCH_RECORDS)
	$(BENCH) --only '$(PAGE_PARTS)' --page docs/performance.md $(ON_UNSTABLE)
	cp $(BENCH_RECORDS)/speed.svg docs

bench-on-display: all $(BUILD)/tests/bench/frames
	$(BENCH) --only '$(ONLY)' --display "$$DISPLAY"
