# Installs what the goals' tests need, as a step that everything compiled waits for.

INSTALL_PACKAGES ?= scripts/packages.sh

HEAVIER_GOALS := check-% test-programs all-programs stress bench bench-page bench-unstable lint
OTHER_GOALS := $(filter-out check-gpu,$(MAKECMDGOALS))
# check-gpu is for the driver that is there, so it leaves out the groups that hold Mesa and Xvfb.
PACKAGE_GROUPS := $(if $(filter check-gpu,$(MAKECMDGOALS)),build suites desktop) \
	$(if $(filter check $(HEAVIER_GOALS),$(OTHER_GOALS)),build demo suites tests) \
	$(if $(filter $(HEAVIER_GOALS),$(OTHER_GOALS)),desktop more-tests)

.PHONY: test-packages
test-packages:
	$(if $(strip $(PACKAGE_GROUPS)),$(INSTALL_PACKAGES) $(PACKAGE_GROUPS))

$(SHIM_GENERATED) $(SHIM_OBJECTS) $(LAUNCHER) $(EXAMPLE_PROGRAMS) $(SUPPORT) $(SUITES) $(MOCKS) \
	$(CLIENTS) $(OTHER_CLIENTS) $(CHECK_CLIENTS) $(OLD_CLIENTS) $(JOB_PROGRAMS) $(PLUGIN_FILES) \
	$(DESKTOP_PROGRAMS) $(TEST_GLAD)/src/gl.c $(TESTS)/mocks/libfaulty_egl_vendor.so \
	$(DIST_GLIBC) dist-packages lint-toolkits: | test-packages

# After `setup`, these two build in a second make, whose goals do not say which packages are needed.
check check-more: | test-packages
