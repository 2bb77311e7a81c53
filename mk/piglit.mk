# The comparison with piglit.

.PHONY: check-piglit
check-piglit: all ## Compare piglit's results without and with us
	scripts/packages.sh piglit
	$(RUN_TESTS) --build $(BUILD) piglit
