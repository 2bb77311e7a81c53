# The test programs, and the targets that run them.

PYTHON ?= /usr/bin/python3
TESTS := $(BUILD)/tests
RUN_TESTS = $(PYTHON) -B tests/run.py --build $(BUILD) --only '$(ONLY)'
TEST_CC = $(CC) $(COMMON_FLAGS) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS)

TEST_HEADERS := $(wildcard tests/*/*.h)
SUPPORT := $(patsubst %.c,$(BUILD)/%.o,$(wildcard tests/support/*.c))
SUITES := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/suites/*.c tests/unit/*.c))
MOCKS := $(addprefix $(TESTS)/mocks/,libspy.so libheap_spy.so libGLX_noaccum.so.0)

$(TESTS)/support/%.o: tests/support/%.c $(TEST_HEADERS)
	@mkdir -p $(@D)
	$(TEST_CC) -c $< -o $@

$(TESTS)/suites/%: tests/suites/%.c $(SUPPORT) $(TEST_HEADERS)
	@mkdir -p $(@D)
	$(TEST_CC) $< $(SUPPORT) -o $@ $(call libs,cmocka gl egl x11) -lm -ldl -pthread

$(TESTS)/unit/pending: $(addprefix $(BUILD)/shim/accum/,pending.o precision.o fills.o)
$(TESTS)/unit/fuzz_parsers: $(addprefix $(BUILD)/shim/,base/choices.o winsys/attribute_list.o)
$(TESTS)/unit/%: tests/unit/%.c $(TEST_HEADERS)
	@mkdir -p $(@D)
	$(TEST_CC) $(SHIM_INCLUDES) $< $(filter %.o,$^) -o $@ $(call libs,cmocka) -lm

$(TESTS)/mocks/lib%.so: tests/mocks/%.c $(TEST_HEADERS)
	@mkdir -p $(@D)
	$(TEST_CC) -shared -fPIC $< -o $@ -ldl

$(TESTS)/mocks/libGLX_noaccum.so.0: tests/mocks/no_accum_vendor.c
	@mkdir -p $(@D)
	$(TEST_CC) -shared -fPIC $< -o $@ $(call libs,x11) -ldl

.PHONY: test-programs check
test-programs: all $(SUITES) $(MOCKS)

check: test-programs ## Run the tests; ONLY=pattern picks some
	$(RUN_TESTS) suites
