# Linters on all code, and the compiler's strict checks on the product.

C_FILES = $(shell find cli examples include shim tests -name '*.[ch]')
PYTHON_FILES = $(shell find tests -name '*.py')
TIDY = xargs -n 1 -P $$(nproc) sh -c 'clang-tidy --quiet "$$1" -- $$TIDY_FLAGS' tidy
STRICT := -Wall -Wextra -Wconversion -Werror

# From the top down; see docs/architecture.md.
SHIM_LAYERS := hooks context winsys,lists,shader,cpu draw objects state framebuffer driver accum,loader base
CLI_LAYERS := . check check/probe launcher

.PHONY: lint format check-types
lint: export TIDY_FLAGS = -std=c11 -D_GNU_SOURCE $(SHIM_INCLUDES) -Icli -isystem $(dir $(IMPORTED_NAMES)) \
	-DGLACCUM_VERSION="" -DSONAME="" -DLIBDIR_FROM_BINDIR="" -DLIBDIR32_FROM_BINDIR=""
lint: $(IMPORTED_NAMES) $(TEST_GLAD)/src/gl.c ## Run clang-format, clang-tidy, shellcheck and more
	scripts/includes.sh shim $(SHIM_LAYERS)
	scripts/includes.sh cli $(CLI_LAYERS)
	clang-format --dry-run --Werror $(C_FILES)
	printf '%s\n' $(filter-out %/sdl2.c %/sdl12.c %/glad.c %/wgl.c %/painter.c,$(filter %.c,$(C_FILES))) | $(TIDY)
	clang-tidy --quiet tests/clients/sdl2.c -- $$($(PKG_CONFIG) --cflags sdl2)
	clang-tidy --quiet tests/clients/sdl12.c -- $$($(PKG_CONFIG) --cflags sdl12_compat)
	clang-tidy --quiet tests/clients/glad.c -- -isystem $(TEST_GLAD)/include
	clang-tidy --quiet tests/plugins/painter.c -- -D_GNU_SOURCE -DNAME='""'
	shellcheck .ci/run scripts/*.sh
	black --quiet --check --diff --line-length 100 $(PYTHON_FILES)
	pyflakes3 $(PYTHON_FILES)

format: ## Reformat the C and Python files
	clang-format -i $(C_FILES)
	black --quiet --line-length 100 $(PYTHON_FILES)

check-types: $(SHIM_GENERATED) ## Compile the product with every warning as an error
	+$(call variant,strict,$(CC)) WARNINGS='$(STRICT)' all examples lib32
