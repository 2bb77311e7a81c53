# The comparisons with piglit.

MINUTES ?= 60

.PHONY: check-piglit check-piglit-short check-piglit-all
check-piglit: all ## Compare piglit's results without and with us
	scripts/packages.sh piglit
	$(RUN_TESTS) --build $(BUILD) piglit

# The other groups hardly ever wake the library, and `check-more` shows that it then changes no call.
check-piglit-short: ## The same for its groups display-lists and glx alone
	+$(MAKE) --no-print-directory check-piglit ONLY='^piglit.(?!gl-1|framebuffer-objects|egl|core|gles)'

check-piglit-all: all ## The same for all of its quick_gl profile, for at most MINUTES=60
	scripts/packages.sh piglit
	$(PYTHON) -B tests/piglit_all.py --build $(BUILD) --only '$(ONLY)' --minutes $(MINUTES)
