# The suites on other drivers and releases, and the real programs on a server that needs us.

ROOTS ?= $(BUILD)/roots
export ROOTS
RESULTS := $(BUILD)/results/drivers

# Far less than `make check` needs, since the loaders and the launcher do not run in the roots.
ROOT_PACKAGES = $(shell sed 's/\#.*//' scripts/packages/build scripts/packages/demo) python3 \
	libcmocka-dev xvfb mesa-vulkan-drivers libglvnd-core-dev libgles-dev
ROOT_PACKAGES_bookworm := libosmesa6
ROOT_PACKAGES_trixie := virgl-server xcrysden blobandconquer openscenegraph xdotool python3-pil

# Only Debian 12 offers native and multisampled GLX visuals, and indirect GLX that works.
HOST_RELEASE := $(shell sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)
DEBIAN_12 := $(if $(filter bookworm,$(HOST_RELEASE)),host,bookworm)

FEW = COMBINATIONS=$(or $(COMBINATIONS),few)

# Each run has a place, and the arguments for make there.
RUNS ?= trixie sid virgl angle glthread indirect programs
run_trixie := trixie suites $(FEW)
run_sid := sid suites $(FEW)
run_virgl := trixie suites DRIVER=virgl $(FEW)
run_angle := host suites DRIVER=angle COMBINATIONS=all
run_glthread := $(DEBIAN_12) suites DRIVER=glthread $(FEW)
run_indirect := $(DEBIAN_12) suites DRIVER=indirect COMBINATIONS=all
run_programs := trixie programs
place_of = $(firstword $(run_$(1)))

# $(call make_in,PLACE) starts a make there.
make_in = $(if $(filter host,$(1)),$(MAKE) --no-print-directory,scripts/root.sh $(1) \
	$(ROOT_PACKAGES) $(ROOT_PACKAGES_$(1)) -- make BUILD=$(BUILD)/$(1))

# A run that fails does not stop the rest: its record, or the lack of one, fails the total.
define one_run
+echo '== $(1)'; $(call make_in,$(call place_of,$(1))) $(wordlist 2,9,$(run_$(1))) ONLY='$(ONLY)' \
	RECORD=$(RESULTS)/$(1).json || :

endef

.PHONY: check-drivers prepare-host programs
check-drivers: ## Run the suites on newer Mesa, virgl, ANGLE and glthread; RUNS=... picks some
	rm -rf $(RESULTS)
	scripts/packages.sh roots drivers
	+$(MAKE) --no-print-directory $(sort $(foreach run,$(RUNS),prepare-$(call place_of,$(run))))
	$(foreach run,$(RUNS),$(call one_run,$(run)))
	echo '== all drivers'
	$(PYTHON) -B tests/tally.py $(RUNS:%=$(RESULTS)/%.json) \
		$(if $(ONLY)$(filter-out file,$(origin RUNS)),,--complete-with $(BUILD)/results)

prepare-host: suite-programs
	scripts/angle.sh $(ROOTS)/angle

prepare-%:
	$(call make_in,$*) suite-programs

programs: $(LIBRARY)
	$(RUN_TESTS) --build $(BUILD) --record $(RECORD) --no-mock --without thorough apps
