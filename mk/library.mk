# The library, for this machine and for others.

# Builds for other architectures and for the sanitizers share the generated code.
GENERATED ?= $(BUILD)/generated
LIBRARY := $(BUILD)/libglaccum.so

SHIM_SOURCES := $(wildcard shim/*/*.c)
SHIM_OBJECTS := $(SHIM_SOURCES:%.c=$(BUILD)/%.o) $(BUILD)/shim/hooks/dlsym.o $(BUILD)/shim/glad.o
GLAD_SOURCE := $(GENERATED)/src/gl.c
SHIM_GENERATED := $(GLAD_SOURCE) $(patsubst shim/%,$(GENERATED)/%.h,$(wildcard shim/*/*.glsl))
SHIM_INCLUDES := -Ishim -Iinclude -I$(GENERATED) -isystem $(GENERATED)/include
SHIM_FLAGS = $(COMMON_FLAGS) $(SHIM_INCLUDES) -fPIC -fvisibility=hidden

# Old i386 programs align their stack to four bytes only, and a compiler that may use SSE counts on
# sixteen. The compiler is asked once, when a recipe runs, since `make setup` may install it.
IS_I386 = $(shell $(CC) $(CFLAGS) -dM -E -x c /dev/null | grep -w __i386__)
REALIGN = $(eval REALIGN := $(if $(IS_I386),-mstackrealign))$(REALIGN)

.PHONY: library lib32 lib-aarch64
library: $(LIBRARY)
all: $(LIBRARY) $(BUILD)/glaccum-preload.stamp

$(BUILD)/glaccum-preload.stamp: scripts/preload_links.sh | $(LIBRARY)
	$< $(BUILD)/glaccum-preload $(BUILD)/$(SONAME)
	touch $@

include mk/glad.mk

$(GENERATED)/%.glsl.h: shim/%.glsl
	$(call say,GEN) mkdir -p $(@D)
	sed 's|//.*||; s/.*/"&\\n"/' $< >$@

# glad's header is written beside its source, too late for make to see that it has changed.
$(BUILD)/shim/%.o: shim/%.c Makefile $(GLAD_SOURCE) | $(SHIM_GENERATED)
	$(call say,CC) mkdir -p $(@D)
	$(CC) $(SHIM_FLAGS) $(CPPFLAGS) $(CFLAGS) $(REALIGN) -MD -MP -c $< -o $@

# These run before any library's constructors, a sanitizer's too.
EARLY_SOURCES := $(wildcard shim/loader/*.c) shim/hooks/relocations.c shim/base/log.c
$(EARLY_SOURCES:%.c=$(BUILD)/%.o): override CFLAGS += -fno-sanitize=all

$(BUILD)/shim/%.o: shim/%.S
	$(call say,CC) mkdir -p $(@D)
	$(CC) $(CPPFLAGS) $(CFLAGS) -c $< -o $@

# It runs once a context, so it is built for size.
$(BUILD)/shim/glad.o: $(GLAD_SOURCE)
	$(call say,CC) mkdir -p $(@D)
	$(CC) $(SHIM_FLAGS) $(CPPFLAGS) $(CFLAGS) $(REALIGN) -Os -g0 -c $< -o $@

# With -Bsymbolic-functions, a hook's address is ours even if an earlier preload has the same name.
# With nodelete, the pointers that programs keep into the library stay valid.
$(LIBRARY): $(SHIM_OBJECTS)
	$(call say,LINK)
	$(CC) -shared $(CFLAGS) $(REALIGN) $(LDFLAGS) \
		-Wl,-soname,$(SONAME),-Bsymbolic-functions,-z,nodelete,--as-needed $^ -ldl -o $@
	ln -sf $(@F) $(BUILD)/$(SONAME)

-include $(SHIM_OBJECTS:.o=.d)

# $(call variant,FOLDER,COMPILER) starts a make that builds under $(BUILD)/FOLDER. Cross compilers
# find the GL and X headers, which are the same everywhere, after their own.
variant = $(MAKE) --no-print-directory BUILD=$(BUILD)/$(1) GENERATED=$(GENERATED) CC='$(2)' \
	CPPFLAGS='$(CPPFLAGS) -idirafter /usr/include'

CC32 ?= scripts/cc32.sh
CC_AARCH64 ?= aarch64-linux-gnu-gcc

lib32: $(SHIM_GENERATED) ## Build the library for 32-bit x86 programs
	+$(call variant,lib32,$(CC32)) library
	scripts/preload_links.sh $(BUILD)/glaccum-preload $(BUILD)/lib32/$(SONAME)

# With the branch protection that Debian 13 and Fedora build with.
lib-aarch64: $(SHIM_GENERATED) ## Cross-compile the library for aarch64
	+$(call variant,aarch64,$(CC_AARCH64) -mbranch-protection=standard) library
