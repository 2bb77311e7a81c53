# Programs that a CI job may run under the launcher. Most have no GL.

JOBS := $(TESTS)/jobs
IMPORTED_NAMES := $(TESTS)/names/imported.h
PLAIN_JOBS := late_malloc lazy_malloc lazy_unwinder counted own_libc displaced weak odd_variables \
	fixed_address
JOB_LIBRARIES := variables.so displaced.so displaced_too.so owner.so user.so

# $(call jobs_in,FOLDER,FLAGS) has the rules for those, and gives no job a library it does not use.
define jobs_in
$(1)/%: JOB = $$(link_program) -fno-builtin -I$(dir $(IMPORTED_NAMES)) $(2) -Wl,--as-needed -ldl
$(PLAIN_JOBS:%=$(1)/%): $(1)/%: tests/jobs/%.c
	$$(JOB) $$(if $$(filter fixed_address,$$(@F)),-fno-pic -no-pie)
$(1)/own_libc: $(IMPORTED_NAMES)
$(1)/variables.so: tests/clients/variables.c $(EXPORTED_NAMES)
	$$(JOB) $(AS_LIBRARY)
$(1)/displaced.so $(1)/displaced_too.so: tests/jobs/displaced.c
	$$(JOB) $(AS_LIBRARY) -Wl,-Ttext-segment=0x100000000000000
$(1)/owner.so: tests/jobs/odd_variables.c
	$$(JOB) -DOWNER -shared -fPIC
$(1)/user.so: tests/jobs/odd_variables.c
	$$(JOB) -DUSER -shared -fPIC
endef

$(eval $(call jobs_in,$(JOBS)))
SANITIZED_JOBS := $(addprefix $(JOBS)/,asan asan_gl asan_gl_own_options)
JOB_PROGRAMS := $(addprefix $(JOBS)/,$(PLAIN_JOBS) $(JOB_LIBRARIES) xlib_only) $(SANITIZED_JOBS)

$(JOBS)/xlib_only: tests/jobs/xlib_only.c
	$(JOB) -lX11

$(SANITIZED_JOBS): tests/jobs/sanitized.c $(TEST_HEADERS)
	$(JOB) -fsanitize=address $(if $(findstring _gl,$(@F)),-DWITH_GL -lGL -lEGL) \
		$(if $(findstring _own,$(@F)),-DOWN_OPTIONS)

# Less the four that we may call, and what the compiler's own start-up code calls.
$(IMPORTED_NAMES): $(LIBRARY)
	$(call say,NM) mkdir -p $(@D)
	nm -D --undefined-only $< | sed -n '/dl_iterate_phdr\|dlvsym\|__register_atfork\|__fcntl/!s/ *U \([^@]*\).*/EACH(\1)/p' >$@
