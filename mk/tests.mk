# The test programs, and the targets that run them.

PYTHON ?= /usr/bin/python3
TESTS := $(BUILD)/tests
RUN_TESTS = $(PYTHON) -B tests/run.py --only '$(ONLY)' $(COMBINATIONS:%=--combinations %) \
	$(RECORD:%=--record %)

# The modules of tests/cases that `make check` runs. Other drivers get the first list, and the
# sanitizers the first two.
SUITE_CASES := suites backends gpus log
CLIENT_CASES := loaders visuals bystanders
PLAIN_CASES := launcher check troubleshooting includes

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

include mk/clients.mk mk/bystanders.mk mk/jobs.mk

.PHONY: suite-programs test-programs all-programs check check-suites suites check-apps check-asan \
	check-tsan check-packages check-aarch64 check-leaks
suite-programs: all $(SUITES) $(MOCKS)
test-programs: $(LIBRARY) $(SUITES) $(MOCKS) $(CLIENTS)
all-programs: all test-programs examples lib32 $(OTHER_CLIENTS) $(JOB_PROGRAMS)

.PHONY: lib32-sse2
all-programs: lib32-sse2
lib32-sse2: $(SHIM_GENERATED)
	+$(call variant,lib32-sse2,$(CC32) -msse2) CFLAGS=-O2 library

# After `setup` this make runs one job at a time, so a second one builds on every core.
AFTER_SETUP := $(filter setup%,$(MAKECMDGOALS))
check: $(if $(AFTER_SETUP),,all-programs) ## Run the tests; ONLY=pattern picks some
	+$(if $(AFTER_SETUP),$(MAKE) --no-print-directory -j$$(nproc) all-programs)
	$(RUN_TESTS) --build $(BUILD) $(SUITE_CASES) $(CLIENT_CASES) $(PLAIN_CASES) $(MORE_CASES)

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

# Mesa compiles slowly under ASan, so it gets the shaders that `make check` has left.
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
