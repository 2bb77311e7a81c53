# Plugins that hold GLs of their own, and their hosts, for both word sizes.

PLUGINS := $(TESTS)/plugins
PLUGIN_STYLES := lazy now no_plt pointer tail
style_lazy := -Wl,-z,lazy
style_now := -Wl,-z,now,-z,relro
style_no_plt := -fno-plt
style_pointer := -DPOINTER
style_tail := -DTAIL -O2
style_no_start := -nostartfiles
style_glx := -DGLX -l:libX11.so.6
style_glx_too := $(style_glx)

gl_system := -l:libGL.so.1 -l:libEGL.so.1
gl_osmesa := -DOSMESA -l:libOSMesa.so.8
gl_wheel := -l:libOpenGw.so.0 -l:libEGw.so.1

# A wheel's copies of libglvnd have other names. These are as long, so that the bytes can be replaced.
WHEEL := libEGw.so.1 libOpenGw.so.0 libGwdispatch.so.0
RENAME := s/libEGL\.so/libEGw.so/g; s/libOpenGL\.so/libOpenGw.so/g; s/libGLdispatch\.so/libGwdispatch.so/g
BESIDE = -L$(@D) -Wl,-rpath,'$$ORIGIN',--disable-new-dtags,--allow-shlib-undefined,--as-needed
AS_PAINTER = -shared -fPIC -DNAME='"$(basename $(@F))"' $(BESIDE)

# $(call plugin,FOLDER,NAME,SOURCE,FLAGS)
define plugin
PLUGIN_FILES += $(1)/$(2)
$(1)/$(2): tests/$(3).c $(TEST_HEADERS) | $(WHEEL:%=$(1)/%) $(1)/link/libOSMesa.so.8
	$$(link_program) $$(SYSTEM_LIBRARIES:%=-L%) $(4)

endef
painter = $(call plugin,$(1),$(2)-$(3).so,plugins/painter,$$(AS_PAINTER) -L$(1)/link \
	$$(style_$(3)) $$(gl_$(2)) -ldl)

# $(call plugins_in,FOLDER,SYSTEM'S LIBRARIES) Newer releases have no OSMesa, so its plugins are linked
# with an empty library of that name.
define plugins_in
$(1)/%: SYSTEM_LIBRARIES = $(2)
PLUGIN_FILES += $(WHEEL:%=$(1)/%) $(1)/link/libOSMesa.so.8
$(WHEEL:%=$(1)/%):
	$$(call say,COPY) mkdir -p $$(@D)
	LC_ALL=C sed '$(RENAME)' $(2)/$$(subst Gw,GL,$$(@F)) >$$@
$(1)/link/libOSMesa.so.8: tests/clients/nothing.c
	$$(link_program) -shared -fPIC -Wl,-soname,$$(@F) -Dmain=OSMesaMakeCurrent
$(foreach gl,system osmesa wheel,$(foreach style,$(PLUGIN_STYLES),$(call painter,$(1),$(gl),$(style))))
$(call painter,$(1),system,glx)
$(call painter,$(1),system,glx_too)
$(call plugin,$(1),asker.so,plugins/asker,-shared -fPIC $$(BESIDE) -l:libGL.so.1)
$(call plugin,$(1),host,plugins/host,-ldl -pthread)
$(call plugin,$(1),libXw1.so.6,plugins/own_xlib,-DLIBRARY -shared -fPIC)
$(call plugin,$(1),xlib.so,plugins/own_xlib,-shared -fPIC $$(BESIDE) -l:libXw1.so.6)
$(1)/xlib.so: $(1)/libXw1.so.6
endef

$(eval $(call plugins_in,$(PLUGINS)/64,$$(shell $$(PKG_CONFIG) --variable=libdir egl)))
$(eval $(call plugins_in,$(PLUGINS)/32,/usr/lib/i386-linux-gnu))
$(PLUGINS)/32/%: override CC = $(CC32) -idirafter /usr/include

LATE := -pthread -Wl,--as-needed -lX11 -lOpenGL -lEGL
$(eval $(call painter,$(PLUGINS)/64,system,no_start))
$(eval $(call painter,$(PLUGINS)/64,osmesa,no_start))
$(eval $(call plugin,$(PLUGINS)/64,profiled_host,plugins/host,-pg -ldl -pthread))
$(eval $(call plugin,$(PLUGINS)/64,races,plugins/races,-rdynamic -ldl -pthread))
$(eval $(call plugin,$(PLUGINS)/64,late_xlib.so,plugins/late_caller,-shared -fPIC $$(LATE)))
$(eval $(call plugin,$(PLUGINS)/64,late_egl.so,plugins/late_caller,-shared -fPIC -DEGL $$(LATE)))
$(eval $(call plugin,$(PLUGINS)/64,late_xlib,plugins/late_caller,-DPROGRAM $$(LATE)))
$(eval $(call plugin,$(PLUGINS)/64,late_egl,plugins/late_caller,-DPROGRAM -DEGL $$(LATE)))

FINDER = -shared -fPIC $$(BESIDE) -Wl,--no-as-needed -ldl
finder = $(eval $(call plugin,$(PLUGINS)/64,$(1),plugins/finder,$(2)))
$(call finder,finder.so,$(FINDER))
$(call finder,finder_and_gl.so,$(FINDER) -DCALLER -l:finder.so $(gl_system))
$(call finder,namesake/finder.so,$(FINDER) -DAT_THE_END)
$(call finder,last_finder.so,$(FINDER) -DAT_THE_END $(gl_system))
$(call finder,last_wheel_finder.so,$(FINDER) -DAT_THE_END $(gl_wheel))
$(call finder,fixed_finder,-DPROGRAM -fno-pic -no-pie -lOpenGL -ldl)
$(PLUGINS)/64/finder_and_gl.so: | $(PLUGINS)/64/finder.so
