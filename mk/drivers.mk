# The tests on other drivers, releases and processors.

ROOTS ?= $(BUILD)/roots
export ROOTS
RESULTS := $(BUILD)/results/drivers

# Enough for the suites. Where `make check` runs, it installs the rest as it does for a user.
ROOT_PACKAGES = $(shell sed 's/\#.*//' scripts/packages/build scripts/packages/demo) python3 \
	libcmocka-dev xvfb mesa-vulkan-drivers libglvnd-core-dev libgles-dev
ROOT_PACKAGES_bookworm := libosmesa6
ROOT_PACKAGES_trixie := virgl-server libgl4es0 xcrysden blobandconquer openscenegraph xdotool \
	python3-pil
ROOT_PACKAGES_sid := mesa-drm-shim

# Only Debian 12 offers native and multisampled GLX visuals, and indirect GLX that works.
HOST_RELEASE := $(shell sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)
DEBIAN_12 := $(if $(filter bookworm,$(HOST_RELEASE)),host,bookworm)

AS_ASKED = $(COMBINATIONS:%=COMBINATIONS=%)
FEW = COMBINATIONS=$(or $(COMBINATIONS),few)

# Each run has a place, and the arguments for make there.
# Softpipe takes llvmpipe's path through our code, so one release of it is enough.
run_bookworm := $(DEBIAN_12) check $(or $(AS_ASKED),COMBINATIONS=most)
run_trixie := trixie check $(FEW) WITHOUT=softpipe MORE_CASES=layers
run_sid := sid suites $(FEW) WITHOUT=softpipe
run_glibc := sid jobs
run_shims := sid drm-shims
run_arm64 := host arm64
run_angle := host suites DRIVER=angle COMBINATIONS=all
run_programs := trixie programs
run_virgl := trixie suites DRIVER=virgl $(FEW)
run_glthread := $(DEBIAN_12) suites DRIVER=glthread $(FEW)
run_indirect := $(DEBIAN_12) suites DRIVER=indirect COMBINATIONS=all

# The early runs need nothing of this machine's packages or build, so .ci/run starts them at once.
# On Debian 12, its own `make check` and `make check-more` stand for the run bookworm.
EARLY_RUNS := $(filter-out host,$(DEBIAN_12)) trixie virgl sid glibc shims
LATE_RUNS := arm64 angle programs
RARE_RUNS := virgl glthread indirect
USUAL_RUNS := bookworm $(filter-out bookworm,$(EARLY_RUNS)) $(LATE_RUNS)
RUNS ?= $(USUAL_RUNS)

# $(call make_in,PLACE) starts a make there.
make_in = $(if $(filter host,$(1)),$(MAKE) --no-print-directory,scripts/root.sh $(1) \
	$(ROOT_PACKAGES) $(ROOT_PACKAGES_$(1)) -- make -j$$(nproc) BUILD=$(BUILD)/$(1))

# A run that fails does not stop the rest: its record, or the lack of one, fails the total.
define one_run
rm -f $(RESULTS)/$(1).json
+echo '== $(1)'; $(call make_in,$(firstword $(run_$(1)))) $(wordlist 2,9,$(run_$(1))) \
	ONLY='$(ONLY)' RECORD=$(RESULTS)/$(1).json || :

endef

define each_run
$(foreach run,$(1),$(if $(run_$(run)),,$(error there is no run called $(run))))
scripts/packages.sh roots
mkdir -p $(RESULTS)
$(if $(filter angle,$(1)),scripts/angle.sh $(ROOTS)/angle)
$(foreach run,$(1),$(call one_run,$(run)))
endef

# $(call total,RUNS,LEFT_OUT) also asks that every test has passed somewhere, if nothing was left out.
define total
echo '== all drivers'
$(PYTHON) -B tests/tally.py $(1:%=$(RESULTS)/%.json) $(RECORD:%=--record %) \
	$(if $(ONLY)$(2),,--complete-with $(BUILD)/results)
endef

.PHONY: check-drivers check-rare-drivers early-runs late-runs
check-drivers: ## Test on newer Mesa, GPU drivers, aarch64, ANGLE and more; RUNS=... picks some
	$(call each_run,$(RUNS))
	$(call total,$(RUNS),$(filter-out $(RUNS),$(USUAL_RUNS)))

check-rare-drivers: ## Run the suites on virgl, glthread and indirect GLX
	+$(MAKE) --no-print-directory check-drivers RUNS='$(RARE_RUNS)'

# check-drivers in two halves, for .ci/run.
early-runs:
	$(call each_run,$(EARLY_RUNS))

late-runs:
	$(call each_run,$(LATE_RUNS))
	$(call total,$(EARLY_RUNS) $(LATE_RUNS))

# prepare-PLACE fetches and builds there ahead of a run.
.PHONY: prepare-host
prepare-host: suite-programs
	scripts/angle.sh $(ROOTS)/angle

prepare-%:
	$(call make_in,$*) suite-programs

.PHONY: jobs programs drm-shims arm64
jobs: all $(JOB_PROGRAMS)
	$(RUN_TESTS) --build $(BUILD) jobs

programs: $(LIBRARY)
	$(RUN_TESTS) --build $(BUILD) --no-mock --without thorough apps

drm-shims: $(LIBRARY) $(TESTS)/suites/short_set $(TESTS)/mocks/libblind_driver.so
	$(RUN_TESTS) --build $(BUILD) --without arm64 short_set

# The root has no development links but cmocka's, and is newer than the cross compiler's C library.
ARM64_ROOT = $(ROOTS)/arm64
$(TESTS)/arm64/%: override CC = $(CC_AARCH64) -idirafter $(ARM64_ROOT)/usr/include \
	-idirafter /usr/include

$(TESTS)/arm64/short_set: tests/suites/short_set.c $(wildcard tests/support/*.c) $(TEST_HEADERS)
	$(link_program) -O0 -L$(ARM64_ROOT)/usr/lib/aarch64-linux-gnu -Wl,--allow-shlib-undefined \
		-lcmocka -l:libGL.so.1 -l:libEGL.so.1 -l:libX11.so.6 -lm

$(TESTS)/arm64/libblind_driver.so: tests/mocks/blind_driver.c $(TEST_HEADERS)
	$(link_program) -shared -fPIC

arm64:
	scripts/packages.sh aarch64
	scripts/arm64_root.sh $(ARM64_ROOT)
	+$(MAKE) --no-print-directory lib-aarch64 $(addprefix $(TESTS)/arm64/,short_set libblind_driver.so)
	$(RUN_TESTS) --build $(BUILD) --without x86-64 short_set

RELEASE ?= trixie

.PHONY: fresh-check
fresh-check: ## Run `make setup check` on the last commit, in a new root of RELEASE=trixie
	mkdir -p $(ROOTS)
	git archive --prefix=glaccum/ --output=$(ROOTS)/$(RELEASE)-fresh.tar HEAD
	scripts/root.sh $(RELEASE)-fresh make -- sh -ec 'cd /root; tar -xf "$$ROOTS/$(RELEASE)-fresh.tar"; \
		cd glaccum; make setup check ONLY="$$1"' fresh-check '$(ONLY)'
