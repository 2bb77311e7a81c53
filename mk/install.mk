# Installing, and the Debian package. Paths are quoted, since a prefix may hold spaces.

INSTALL ?= install
LINKS_DIR = $(LIBDIR)/glaccum-preload
CMAKE_DIR = $(LIBDIR)/cmake/glaccum
from_libdir = $(shell realpath -ms --relative-to='$(LIBDIR)' '$(1)')

.PHONY: install install-lib32 uninstall deb

install: all ## Install under PREFIX; honours DESTDIR and LIBDIR
	$(call say,INSTALL,$(DESTDIR)$(PREFIX))
	$(INSTALL) -Dm755 $(LAUNCHER) '$(DESTDIR)$(BINDIR)/glaccum'
	$(INSTALL) -Dm644 $(LIBRARY) '$(DESTDIR)$(LIBDIR)/$(SONAME)'
	ln -sf $(SONAME) '$(DESTDIR)$(LIBDIR)/libglaccum.so'
	scripts/preload_links.sh '$(DESTDIR)$(LINKS_DIR)' '$(DESTDIR)$(LIBDIR)/$(SONAME)'
	$(INSTALL) -Dm644 include/glaccum.h '$(DESTDIR)$(INCLUDEDIR)/glaccum.h'
	printf '%s\n' 'libdir=$(call escaped,$(LIBDIR))' 'includedir=$(call escaped,$(INCLUDEDIR))' '' \
		'Name: glaccum' 'Description: The OpenGL accumulation buffer, where drivers have none' \
		'Version: $(VERSION)' 'Cflags: -I$${includedir}' 'Libs: -L$${libdir} -lglaccum' | \
		$(INSTALL) -Dm644 /dev/stdin '$(DESTDIR)$(LIBDIR)/pkgconfig/glaccum.pc'
	sed 's/@VERSION@/$(VERSION)/' cli/glaccum.1.in | \
		$(INSTALL) -Dm644 /dev/stdin '$(DESTDIR)$(MANDIR)/man1/glaccum.1'
	for name in glaccumConfig glaccumConfigVersion; do \
		sed -e 's/@VERSION@/$(VERSION)/; s/@SONAME@/$(SONAME)/' \
			-e 's|@BINDIR@|$(call from_libdir,$(BINDIR))|' \
			-e 's|@INCLUDEDIR@|$(call from_libdir,$(INCLUDEDIR))|' mk/$$name.cmake.in | \
			$(INSTALL) -Dm644 /dev/stdin '$(DESTDIR)$(CMAKE_DIR)'/$$name.cmake || exit; \
	done
	$(INSTALL) -Dm644 -t '$(DESTDIR)$(DOCDIR)' README.md LD_PRELOAD.md CONTRIBUTING.md
	$(INSTALL) -Dm644 -t '$(DESTDIR)$(DOCDIR)/docs' docs/*

install-lib32: lib32 ## Install the 32-bit library in LIBDIR32
	$(call say,INSTALL,$(DESTDIR)$(LIBDIR32))
	$(INSTALL) -Dm644 $(BUILD)/lib32/libglaccum.so '$(DESTDIR)$(LIBDIR32)/$(SONAME)'
	scripts/preload_links.sh '$(DESTDIR)$(LINKS_DIR)' '$(DESTDIR)$(LIBDIR32)/$(SONAME)'

uninstall: ## Remove what install and install-lib32 put there
	rm -f '$(DESTDIR)$(BINDIR)/glaccum' '$(DESTDIR)$(LIBDIR)/$(SONAME)' \
		'$(DESTDIR)$(LIBDIR)/libglaccum.so' '$(DESTDIR)$(LIBDIR)/pkgconfig/glaccum.pc' \
		'$(DESTDIR)$(INCLUDEDIR)/glaccum.h' '$(DESTDIR)$(MANDIR)/man1/glaccum.1' \
		'$(DESTDIR)$(LIBDIR32)/$(SONAME)'
	cd '$(DESTDIR)$(DOCDIR)' 2>/dev/null && rm -f README.md LD_PRELOAD.md CONTRIBUTING.md $(wildcard docs/*) || :
	rm -rf '$(DESTDIR)$(LINKS_DIR)' '$(DESTDIR)$(CMAKE_DIR)'

space := $() $()
escaped = $(subst $(space),\$(space),$(1))

# From a copy, since dpkg-buildpackage cleans the tree and writes to the folder above it.
deb: ## Build the Debian packages in build/deb; DEB_ARCH=i386 for the 32-bit library
	scripts/packages.sh deb
	rm -rf $(BUILD)/deb/source
	mkdir -p $(BUILD)/deb/source
	cp -R Makefile LICENSE README.md LD_PRELOAD.md CONTRIBUTING.md cli debian docs examples include mk \
		scripts shim $(BUILD)/deb/source
	cd $(BUILD)/deb/source && env -u MAKEFLAGS -u MAKELEVEL dpkg-buildpackage -b -us -uc \
		$(if $(DEB_ARCH),-d -a$(DEB_ARCH) -Ppkg.glaccum.nolauncher)
	@ls $(BUILD)/deb/*.deb
