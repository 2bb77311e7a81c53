# The comparisons with piglit.

MINUTES ?= 60

.PHONY: check-piglit check-piglit-all
check-piglit: all ## Compare piglit's results without and with us
	scripts/packages.sh piglit
	$(RUN_TESTS) --build $(BUILD) piglit

check-piglit-all: all ## The same for all of its quick_gl profile, for at most MINUTES=60
	scripts/packages.sh piglit
	$(PYTHON) -B tests/piglit_all.py --build $(BUILD) --only '$(ONLY)' --minutes $(MINUTES)
