# The binary tarball, which is built to run on systems older than this one.

OLDEST_GLIBC := 2.28
MACHINE := $(shell uname -m)
DIST := $(BUILD)/dist
DIST_NAME := glaccum-$(VERSION)-$(MACHINE)
DIST_TREE := $(DIST)/stage/$(DIST_NAME)
DIST_BUILD := $(DIST)/work
DIST_GLIBC := $(DIST_BUILD)/glibc/libc.so
DIST_GLIBC_32 := $(if $(filter x86_64,$(MACHINE)),$(DIST_BUILD)/lib32/glibc/libc.so)
SOURCE_DATE_EPOCH ?= $(shell date -d "$$(sed -n '/^ -- /{s/.*>  //p;q}' debian/changelog)" +%s)

# The caller's flags and folders have no say. The inner makes expand $(BUILD), each to its own.
DIST_SETTINGS = BUILD=$(DIST_BUILD) GENERATED=$(GENERATED) CPPFLAGS= \
	CFLAGS='-O2 -fPIC -fstack-protector-strong -include $$(BUILD)/glibc/old_glibc.h' \
	LDFLAGS='-L$$(BUILD)/glibc -s -Wl,-z,defs,-z,relro' \
	DESTDIR=$(DIST_TREE) PREFIX= BINDIR=/bin LIBDIR=/lib LIBDIR32=/lib32 INCLUDEDIR=/include \
	MANDIR=/share/man DOCDIR=/share/doc/glaccum

$(DIST_GLIBC): scripts/old_glibc.sh mk/dist.mk
	$(call say,GEN) rm -rf $(DIST_BUILD)/shim $(DIST_BUILD)/glaccum
	$< $(OLDEST_GLIBC) $(@D) $(CC)

$(DIST_BUILD)/lib32/glibc/libc.so: scripts/old_glibc.sh mk/dist.mk | dist-packages
	$(call say,GEN) rm -rf $(DIST_BUILD)/lib32/shim
	$< $(OLDEST_GLIBC) $(@D) $(CC32)

.PHONY: dist dist-packages check-dist
dist-packages:
	scripts/packages.sh dist

dist: dist-packages $(SHIM_GENERATED) $(DIST_GLIBC) $(DIST_GLIBC_32) ## Pack a tarball in build/dist that runs wherever it is unpacked
	rm -rf $(DIST)/stage
	+umask 022 && $(MAKE) --no-print-directory $(DIST_SETTINGS) install \
		$(if $(DIST_GLIBC_32),install-lib32)
	sed -i 's|dir=/|dir=$${pcfiledir}/../../|' $(DIST_TREE)/lib/pkgconfig/glaccum.pc
	$(INSTALL) -m644 LICENSE $(DIST_TREE)
	$(call say,PACK,$(DIST)/$(DIST_NAME).tar.xz)
	LC_ALL=C TAR_OPTIONS= XZ_OPT= XZ_DEFAULTS= tar -C $(DIST)/stage -c --format=gnu --sort=name \
		--mtime=@$(SOURCE_DATE_EPOCH) --owner=0 --group=0 --numeric-owner --mode=u+rw,go=rX,a-s \
		-I 'xz -6 -T1' -f $(DIST)/$(DIST_NAME).tar.xz $(DIST_NAME)

# The clients that run on Debian 11 must be as old as the tarball.
OLD = -fPIC -L$(DIST_BUILD)/glibc -Wl,--allow-shlib-undefined
OLD_32 = -fPIC -L$(DIST_BUILD)/lib32/glibc $(LIBS_32)
$(eval $(call client,OLD_CLIENTS,old_egl,egl_linked,$$(OLD) -lGL -lEGL))
$(eval $(call client,OLD_CLIENTS,old_glx,dlopen_local,$$(OLD) -lX11))
$(eval $(call client,OLD_CLIENTS,old_dlsym_probe,dlsym_probe,$$(OLD) -rdynamic))
$(eval $(call client,OLD_CLIENTS,old_plugin.so,dlsym_probe,$$(OLD) $$(AS_PLUGIN)))
$(eval $(call client,OLD_CLIENTS,old_egl_32,egl_linked,$$(OLD_32) -l:libGL.so.1 -l:libEGL.so.1,$$(CC32)))
$(eval $(call jobs_in,$(TESTS)/old_jobs,$$(OLD)))
OLD_CLIENTS += $(addprefix $(TESTS)/old_jobs/,$(PLAIN_JOBS) $(JOB_LIBRARIES))
$(OLD_CLIENTS): $(DIST_GLIBC) $(DIST_GLIBC_32)

# Mesa for both word sizes, and an emulator only where the kernel runs no 32-bit programs.
OLD_MESA := libgl1 libegl1 libgl1-mesa-dri
OLD_PACKAGES = $(OLD_MESA) $(OLD_MESA:%=%:i386) \
	$$(/lib/ld-linux.so.2 --version >/dev/null 2>&1 || echo qemu-user)

.PHONY: old-root
old-root: | dist-packages
	scripts/root.sh bullseye-bare $(OLD_PACKAGES) -- true

# Compilers go into a copy, which is quicker than a new root. Only root can read all of the original.
.PHONY: old-source-root
old-source-root: old-root
	scripts/root.sh bullseye-bare -- sh -ec 'cd "$$ROOTS"; [ ! -d $$0 ] || exit 0; \
		rm -rf --one-file-system $$0.part; cp -ax bullseye-bare $$0.part; mv $$0.part $$0' bullseye-source
	scripts/root.sh bullseye-source make -- true

check-dist: all $(addprefix $(TESTS)/clients/,dlsym_probe_32 plugin_32.so)
check-dist: old-root old-source-root dist $(OLD_CLIENTS) ## Run the tarball on a bare Debian 11 and in sandboxes, and build there
	scripts/packages.sh dist-tests aarch64
	$(RUN_TESTS) --build $(BUILD) dist foreign_jobs
