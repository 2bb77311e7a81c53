# `make help` lists the targets.

VERSION := 1.0.0
SONAME := libglaccum.so.0

BUILD ?= build
CFLAGS ?= -O2 -g
PKG_CONFIG ?= pkg-config

WARNINGS := -Wall -Wextra
COMMON_FLAGS = -std=c11 -D_GNU_SOURCE -DGLACCUM_VERSION='"$(VERSION)"' $(WARNINGS)

libs = $(shell $(PKG_CONFIG) --cflags --libs $(1))

.DELETE_ON_ERROR:
.SECONDARY:
# `make setup demo` must finish the one before it starts the other, even with -j.
ifneq ($(filter setup%,$(MAKECMDGOALS)),)
.NOTPARALLEL:
endif

.PHONY: all clean help
all: ## Build the library and the launcher

include mk/library.mk mk/tests.mk

clean: ## Remove everything built
	rm -rf $(BUILD)

help: ## List the targets
	@sed -n 's/^\([a-z0-9-]*\):.*## /\1\t/p' $(filter-out %.d,$(MAKEFILE_LIST)) | expand -t 18
