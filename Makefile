# `make help` lists the targets. V=1 shows the commands.

VERSION := 1.4.0
SONAME := libglaccum.so.0

BUILD ?= build
CFLAGS ?= -O2 -g
PKG_CONFIG ?= pkg-config

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
LIBDIR32 ?= $(PREFIX)/lib32
INCLUDEDIR ?= $(PREFIX)/include
MANDIR ?= $(PREFIX)/share/man
# Beside the man pages, so that a script which sets every other folder still writes nowhere else.
DOCDIR ?= $(shell realpath -ms '$(MANDIR)/../doc/glaccum')

WARNINGS := -Wall -Wextra
COMMON_FLAGS = -std=c11 -D_GNU_SOURCE -DGLACCUM_VERSION='"$(VERSION)"' $(WARNINGS)

# The single-letter options that make was given.
MAKE_OPTIONS := $(firstword -$(MAKEFLAGS))

# Recipes are not echoed. One that makes a file starts with $(call say,VERB), which prints a line.
ifneq ($(V),1)
.SILENT:
ifeq ($(findstring s,$(MAKE_OPTIONS)),)
say = printf '  %-7s %s\n' $(1) '$(or $(2),$@)';
endif
endif

# Asked when a recipe runs, which may be after `make setup` has installed the answer.
libs = $$($(PKG_CONFIG) --cflags --libs $(1))
link_program = $(call say,CC) mkdir -p $(@D) && \
	$(CC) $(COMMON_FLAGS) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) $(filter %.c %.o,$^) -o $@

.DELETE_ON_ERROR:
.SECONDARY:
# `make setup demo` must finish the one before it starts the other, even with -j.
ifneq ($(filter setup%,$(MAKECMDGOALS)),)
.NOTPARALLEL:
endif

.PHONY: all clean help
all: ## Build the library and the launcher

include mk/library.mk mk/launcher.mk mk/examples.mk mk/install.mk
# A package's source has no tests.
-include mk/tests.mk mk/bench.mk mk/lint.mk mk/drivers.mk mk/toolkits.mk mk/piglit.mk mk/dist.mk \
	mk/gpu.mk mk/packages.mk

.PHONY: setup setup-ci
setup: ## Install the system packages that building and the demo need
	scripts/packages.sh build demo

setup-ci: ## Install everything that .ci/run needs
	scripts/packages.sh $(sort $(basename $(notdir $(wildcard scripts/packages/*))))

clean: ## Remove everything built
	rm -rf $(BUILD)

help: ## List the targets
	@sed -n 's/^\([a-z0-9-]*\):.*## /\1\t/p' $(filter-out %.d,$(MAKEFILE_LIST)) | expand -t 18
