# The suites on the caller's own driver.

DESKTOP := $(TESTS)/desktop
DESKTOP_PROGRAMS := $(addprefix $(DESKTOP)/,describe libwayland_windows.so hostile_desktop)
REPORT ?= $(BUILD)/gpu-report.txt

$(DESKTOP)/libwayland_windows.so: tests/desktop/wayland_windows.c $(TEST_HEADERS)
	$(link_program) -shared -fPIC $(call libs,wayland-client wayland-egl)

$(DESKTOP)/hostile_desktop: tests/desktop/hostile_desktop.c
	$(link_program) $(call libs,x11)

all-programs: $(DESKTOP_PROGRAMS)

.PHONY: check-gpu
check-gpu: all $(SUITES) $(DESKTOP_PROGRAMS) ## Run the suites on your own driver and display, and write a report
	$(RUN_TESTS) --build $(BUILD) --combinations $(or $(COMBINATIONS),few) \
		--callers-driver '$(REPORT)' suites backends
