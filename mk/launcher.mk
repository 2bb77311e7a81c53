# The launcher.

LAUNCHER := $(BUILD)/glaccum
CLI_FILES := $(wildcard cli/*.[ch] cli/*/*.[ch] cli/*/*/*.[ch])
CLI_BORROWED := base/choices base/log loader/loaded_objects
from_bindir = $(shell realpath -ms --relative-to='$(BINDIR)' '$(1)')
CLI_FLAGS := $(COMMON_FLAGS) -Icli -Ishim -DSONAME='"$(SONAME)"' \
	-DLIBDIR_FROM_BINDIR='"$(call from_bindir,$(LIBDIR))"' \
	-DLIBDIR32_FROM_BINDIR='"$(call from_bindir,$(LIBDIR32))"'

all: $(LAUNCHER)

# Changes only when the folders do, as in `make && make install LIBDIR=...`.
.PHONY: always
$(BUILD)/launcher.flags: always
	@mkdir -p $(@D)
	@echo $(CLI_FLAGS) | cmp -s - $@ || echo $(CLI_FLAGS) >$@

$(LAUNCHER): $(CLI_FILES) $(wildcard $(CLI_BORROWED:%=shim/%.[ch])) \
		$(BUILD)/launcher.flags
	$(call say,CC)
	$(CC) $(CLI_FLAGS) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) $(filter %.c,$^) -o $@ -ldl
