# The tests of toolkits and Wine, and the programs for those of `glaccum --check`.

$(eval $(call client,CHECK_CLIENTS,native_grey,native_grey,-lGL -lX11))
test-programs: $(TESTS)/mocks/libfaulty_egl_vendor.so $(CHECK_CLIENTS)

TOOLKITS := $(TESTS)/toolkits
SCENE := tests/toolkits/scene.h
JOGL_JARS := /usr/share/java/jogl2.jar:/usr/share/java/gluegen2-rt.jar
TOOLKIT_CLIENTS := $(addprefix $(TOOLKITS)/,fltk wx glx_multisampled epoxy_gles \
	epoxy_gles_with_header wgl-x86_64.exe wgl-i686.exe JoglClient.class)
TOOLKIT_MOCKS := $(addprefix $(TESTS)/mocks/,libweston_seat.so libGLX_noaccum.so.0 \
	32/libGLX_noaccum.so.0 32/libstrict_mmap.so)

link_cpp = $(call say,CXX) mkdir -p $(@D) && $(CXX) $(WARNINGS) $< -o $@

$(TOOLKITS)/fltk: tests/toolkits/fltk.cpp $(SCENE)
	$(link_cpp) -lfltk_gl -lfltk -lGL

$(TOOLKITS)/wx: tests/toolkits/wx.cpp $(SCENE)
	$(link_cpp) $$(wx-config --cxxflags --libs core,gl) -lGL

$(TOOLKITS)/glx_multisampled: tests/toolkits/glx_multisampled.c $(SCENE)
	$(link_program) -lGL -lX11

$(TOOLKITS)/epoxy_gles: tests/toolkits/epoxy_gles.c $(SCENE)
	$(link_program) -lepoxy

$(TOOLKITS)/epoxy_gles_with_header: tests/toolkits/epoxy_gles.c $(SCENE) include/glaccum.h $(LIBRARY)
	$(link_program) $(WITH_HEADER) -lglaccum -lepoxy

$(TOOLKITS)/wgl-%.exe: tests/toolkits/wgl.c $(SCENE)
	$(call say,MINGW) mkdir -p $(@D) && \
		$*-w64-mingw32-gcc -std=c11 $(WARNINGS) $< -o $@ -lopengl32 -lgdi32

$(TOOLKITS)/JoglClient.class: tests/toolkits/JoglClient.java
	$(call say,JAVAC) javac -cp $(JOGL_JARS) -d $(@D) $<

# Wine runs a 32-bit Windows program in a 32-bit process.
$(TESTS)/mocks/32/%: override CC = $(CC32) -idirafter /usr/include
$(TESTS)/mocks/32/libGLX_noaccum.so.0: tests/mocks/no_accum_vendor.c $(TEST_HEADERS)
	$(link_program) -shared -fPIC $(LIBS_32) -l:libX11.so.6 -ldl

$(TESTS)/mocks/32/libstrict_mmap.so: tests/toolkits/strict_mmap.c
	$(link_program) -shared -fPIC -ldl

# A second make builds the clients, since their compilers may only just have been installed.
.PHONY: check-toolkits
check-toolkits: all lib32 ## Run Wine, Qt, GTK, FLTK, wxWidgets and JOGL without and with us
	scripts/packages.sh toolkit-headers toolkits
	+$(MAKE) --no-print-directory $(TOOLKIT_CLIENTS) $(TOOLKIT_MOCKS)
	$(RUN_TESTS) --build $(BUILD) toolkits

ROOT_PACKAGES_trixie-toolkits := wine wine64 gcc-mingw-w64-x86-64-win32 weston python3-pyglet \
	racket libgtk-3-0t64

.PHONY: check-new-toolkits new-toolkits
check-new-toolkits: ## Run Wine 10, pyglet and Racket without and with us, in a Debian 13 root
	+$(call make_in,trixie-toolkits) new-toolkits ONLY='$(ONLY)' RECORD=$(RECORD)

new-toolkits: all $(TOOLKITS)/wgl-x86_64.exe $(TESTS)/mocks/libweston_seat.so
	$(RUN_TESTS) --build $(BUILD) --no-mock new_toolkits

# The clients that `make lint` cannot read with its usual flags.
.PHONY: lint-toolkits
lint: lint-toolkits
lint-toolkits:
	scripts/packages.sh toolkit-headers
	clang-format --dry-run --Werror tests/toolkits/*.cpp
	clang-tidy --quiet tests/toolkits/wgl.c -- -std=c11 --target=x86_64-w64-mingw32
	clang-tidy --quiet tests/toolkits/fltk.cpp --
	clang-tidy --quiet tests/toolkits/wx.cpp -- $$(wx-config --cxxflags)
