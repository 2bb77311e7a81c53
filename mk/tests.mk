# The test programs, and the targets that run them.

PYTHON ?= /usr/bin/python3
TESTS := $(BUILD)/tests
RUN_TESTS = $(PYTHON) -B tests/run.py --only '$(ONLY)' $(COMBINATIONS:%=--combinations %) \
	$(WITHOUT:%=--without %) $(RECORD:%=--record %)

# The modules of tests/cases that `make check` and `make check-more` share between them. Other
# drivers get the first list, and the sanitizers the first two.
SUITE_CASES := suites backends gpus log driver_faults
CLIENT_CASES := loaders visuals bystanders
PLAIN_CASES := check launcher strict log_file build_systems jobs plugins troubleshooting includes \
	totals make_packages own_driver
ALL_CASES = $(SUITE_CASES) $(CLIENT_CASES) $(PLAIN_CASES) $(MORE_CASES)

# cmocka 2 deprecates assertions whose successors cmocka 1 lacks.
CMOCKA = -DCMOCKA_DISABLE_DEPRECATION_WARNINGS $(call libs,cmocka)

TEST_HEADERS := $(wildcard tests/*/*.h)
SUPPORT := $(patsubst %.c,$(BUILD)/%.o,$(wildcard tests/support/*.c))
SUITES := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/suites/*.c tests/unit/*.c))
VENDORS := $(TESTS)/mocks/libGLX_noaccum.so.0 $(TESTS)/mocks/libGLX_other.so.0
MOCKS := $(VENDORS) $(patsubst tests/mocks/%.c,$(TESTS)/mocks/lib%.so, \
	$(filter-out %_vendor.c,$(wildcard tests/mocks/*.c)))

$(TESTS)/support/%.o: tests/support/%.c $(TEST_HEADERS)
	$(link_program) -c

$(TESTS)/%: tests/%.c $(SUPPORT) $(TEST_HEADERS)
	$(link_program) $(CMOCKA) $(call libs,gl egl x11) -lm -ldl -pthread

# gl4es lacks functions that the rest of the support code names.
$(TESTS)/suites/classic: tests/suites/classic.c $(addprefix $(TESTS)/support/,platform.o suite.o)
	$(link_program) -Wl,-z,lazy $(CMOCKA) $(call libs,gl egl x11) -lm -ldl

$(TESTS)/unit/pending: $(addprefix $(BUILD)/shim/accum/,pending.o precision.o fills.o)
$(TESTS)/unit/kernels: $(addprefix $(BUILD)/shim/cpu/,kernels.o kernels_avx2.o)
$(TESTS)/unit/fuzz_parsers: $(addprefix $(BUILD)/shim/,base/choices.o winsys/attribute_list.o)
$(TESTS)/unit/%: tests/unit/%.c $(TEST_HEADERS)
	$(link_program) $(SHIM_INCLUDES) $(CMOCKA) -lm

$(TESTS)/mocks/lib%.so: tests/mocks/%.c $(TEST_HEADERS)
	$(link_program) -shared -fPIC -fno-sanitize=all -ldl

$(TESTS)/mocks/libGLX_noaccum.so.0: tests/mocks/no_accum_vendor.c
$(TESTS)/mocks/libGLX_other.so.0: tests/mocks/other_vendor.c
$(VENDORS): $(TEST_HEADERS)
	$(link_program) -shared -fPIC $(call libs,x11) -ldl

include mk/clients.mk mk/bystanders.mk mk/jobs.mk mk/plugins.mk

FIRST_CLIENTS := $(addprefix $(TESTS)/clients/,libgl opengl_glx opengl_egl gles dlopen_local epoxy \
	linked_first linked_last second_gl own_gl/libGL.so.1 static native_grey)

.PHONY: suite-programs first-programs test-programs all-programs lib32-sse2 check check-more \
	check-suites suites check-apps check-asan check-tsan check-packages check-aarch64 check-leaks
suite-programs: all $(SUITES) $(MOCKS)
first-programs: suite-programs $(FIRST_CLIENTS) $(JOB_PROGRAMS)
test-programs: $(LIBRARY) $(SUITES) $(MOCKS) $(CLIENTS)
all-programs: first-programs test-programs examples lib32 lib32-sse2 $(OTHER_CLIENTS) \
	$(PLUGIN_FILES)

lib32-sse2: $(SHIM_GENERATED)
	+$(call variant,lib32-sse2,$(CC32) -msse2) CFLAGS=-O2 library

# Whoever names cases gets them from either target, and the rest's packages only if they need them.
NAMES_CASES = $(ONLY)$(MORE_CASES)$(COMBINATIONS)
NEEDS_MORE = $(and $(NAMES_CASES),$(shell $(RUN_TESTS) --list --tier more $(ALL_CASES)))

# After `setup` this make runs one job at a time, so a second one builds on every core.
AFTER_SETUP := $(filter setup%,$(MAKECMDGOALS))
on_every_core = $(if $(1),$(MAKE) --no-print-directory $(if $(AFTER_SETUP),-j$$(nproc)) $(1))

check: $(if $(AFTER_SETUP),,first-programs) ## Run the first tests; ONLY=pattern picks some, of check-more's too
	+$(call on_every_core,$(if $(NEEDS_MORE),all-programs,$(if $(AFTER_SETUP),first-programs)))
	$(RUN_TESTS) --build $(BUILD) $(if $(NAMES_CASES),,--tier first) $(ALL_CASES)

check-more: $(if $(AFTER_SETUP),,all-programs) ## Run the rest: more drivers, formats and loaders, and 32 bits
	+$(call on_every_core,$(if $(AFTER_SETUP),all-programs))
	$(RUN_TESTS) --build $(BUILD) --tier more $(ALL_CASES)

check-suites: suites ## Run the suites alone; DRIVER=angle, virgl or glthread picks another

# Unlike the check targets it installs nothing, so that a throw-away root can stay small.
suites: suite-programs
	$(RUN_TESTS) --build $(BUILD) $(DRIVER:%=--driver %) $(SUITE_CASES)

check-leaks: all $(SUITES) $(MOCKS) ## Make and destroy a thousand contexts, and count what is left
	$(RUN_TESTS) --build $(BUILD) leaks

.PHONY: stress
TIMES ?= 200
stress: ONLY = ^formats .* zink
stress: suite-programs ## Run zink's formats cases TIMES=200 times, on empty caches and busy cores
	$(RUN_TESTS) --build $(BUILD) --stress $(TIMES) $(SUITE_CASES)

check-apps: all $(MOCKS) $(TESTS)/clients/freeglut ## Run Debian's old programs without and with us
	scripts/packages.sh apps
	$(RUN_TESTS) --build $(BUILD) apps

check-packages: $(CLIENTS) $(OTHER_CLIENTS) ## Install from a fresh clone and from the package; changes the system
	scripts/packages.sh deb
	$(RUN_TESTS) --build $(BUILD) packages

KERNEL_TEST := tests/unit/kernels.c $(wildcard shim/cpu/kernels*.[ch])
$(TESTS)/unit/kernels_aarch64: override CC = $(CC_AARCH64)
$(TESTS)/unit/kernels_i386: override CC = $(CC32)
$(TESTS)/unit/kernels_aarch64 $(TESTS)/unit/kernels_i386: $(KERNEL_TEST)
	$(link_program) -Ishim -static -lm

check-aarch64: ## Cross-compile for aarch64, and run its dlsym and the vector kernels under qemu
	scripts/packages.sh aarch64
	+$(MAKE) --no-print-directory lib-aarch64 $(AARCH64_CLIENTS) \
		$(TESTS)/unit/kernels_aarch64 $(TESTS)/unit/kernels_i386
	$(RUN_TESTS) --build $(BUILD) aarch64

# $(call sanitized,FOLDER,SANITIZERS,RUNTIME) builds everything anew, and starts the runner.
define sanitized
+$(call variant,$(1),$(CC)) test-programs \
	CFLAGS='-O1 -g -fno-omit-frame-pointer -fsanitize=$(2) -fno-sanitize-recover=all'
$(RUN_TESTS) --build $(BUILD)/$(1) --runtime $$($(CC) -print-file-name=$(3)) --without plain-build
endef

# Mesa compiles slowly under ASan, so it gets the shaders that earlier runs have left.
check-asan: COMBINATIONS ?= few
check-asan: $(SHIM_GENERATED) ## Run the tests under ASan and UBSan
	mkdir -p $(BUILD)/shader-cache $(BUILD)/asan
	[ -e $(BUILD)/asan/shader-cache ] || ln -s ../shader-cache $(BUILD)/asan
	$(call sanitized,asan,address$(comma)undefined,libasan.so) --without softpipe --without zink \
		$(SUITE_CASES) $(CLIENT_CASES)

check-tsan: ONLY = threads
check-tsan: $(SHIM_GENERATED) ## Run the threaded tests under TSan
	$(call sanitized,tsan,thread,libtsan.so) --without zink suites

comma := ,
