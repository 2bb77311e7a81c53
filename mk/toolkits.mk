# The tests of toolkits and Wine, and the programs for those of `glaccum --check`.

$(eval $(call client,CHECK_CLIENTS,native_grey,native_grey,-lGL -lX11))
test-programs: $(TESTS)/mocks/libfaulty_egl_vendor.so $(CHECK_CLIENTS)
