# The tests' clients: one for each way that a program comes by GL.

# $(call client,LIST,NAME,SOURCE,FLAGS[,COMPILER])
define client
$(1) += $(TESTS)/clients/$(2)
$(TESTS)/clients/$(2): tests/clients/$(3).c $(TEST_HEADERS)
	$$(link_program) $(4)
$(if $(5),$(TESTS)/clients/$(2): override CC = $(5) -idirafter /usr/include)
endef

WITH_HEADER = -DGLES -DWITH_HEADER -Iinclude -L$(BUILD) -Wl,-rpath,'$$ORIGIN/../..'
AS_PLUGIN := -DPLUGIN -shared -fPIC -ldl
WITH_UNUSED_GL := -Wl,--no-as-needed -lGL
BUNDLED = -L$(@D) -l:plugin.so -Wl,-rpath,'$$ORIGIN'
AFTER_FIRST = -DSECOND -shared -fPIC -Wl,--no-as-needed -L$(@D) -l:first.so -Wl,-rpath,'$$ORIGIN'
AS_GL := -DAS_GL -Wl,-soname,libGL.so.1
OLD_HASH := -Wl,--hash-style=sysv
# The 32-bit libraries come without their development links.
LIBS_32 := -L/usr/lib/i386-linux-gnu -Wl,--allow-shlib-undefined
MISALIGNED := -mpreferred-stack-boundary=2 $(LIBS_32) -l:libGL.so.1 -l:libEGL.so.1
TEST_GLAD := $(TESTS)/glad

$(eval $(call client,CLIENTS,libgl,glx_linked,-lGL -lX11))
$(eval $(call client,CLIENTS,opengl_glx,glx_linked,-lOpenGL -lGLX -lX11))
$(eval $(call client,CLIENTS,opengl_egl,egl_linked,-lOpenGL -lEGL))
$(eval $(call client,CLIENTS,gles,egl_linked,-DGLES -lGLESv2 -lEGL))
$(eval $(call client,CLIENTS,egl_alone,egl_alone,-lEGL))
$(eval $(call client,CLIENTS,linked_first,egl_linked,$$(WITH_HEADER) -lglaccum -lGLESv2 -lEGL))
$(eval $(call client,CLIENTS,linked_last,egl_linked,$$(WITH_HEADER) -DLINKED_LAST -lGLESv2 -lEGL -lglaccum))
$(eval $(call client,CLIENTS,dlopen_local,dlopen_local,-lX11 -ldl))
$(eval $(call client,CLIENTS,second_gl,second_gl,$$(WITH_UNUSED_GL) -lX11 -ldl))
$(eval $(call client,CLIENTS,own_gl/libGL.so.1,second_gl,-DOWN_GL -shared -fPIC))
$(eval $(call client,CLIENTS,epoxy,epoxy,-lepoxy -lX11))
$(eval $(call client,CLIENTS,glad,glad,-I$(TEST_GLAD)/include -lGLX -lX11 -ldl))
$(eval $(call client,CLIENTS,glew,glew,-lGLEW -lGL -lX11))
$(eval $(call client,CLIENTS,freeglut,freeglut,-lglut -lGL))
$(eval $(call client,CLIENTS,request_glut,request_glut,-lglut -lGL))
$(eval $(call client,CLIENTS,request_glx,request_glx,-lGL -lX11))
$(eval $(call client,CLIENTS,glfw,glfw,-lglfw -lGL))
$(eval $(call client,CLIENTS,sdl2,sdl2,$$(call libs,sdl2)))
$(eval $(call client,CLIENTS,sdl12,sdl12,$$(call libs,sdl12_compat) -lGL))

$(eval $(call client,OTHER_CLIENTS,job,job,-lOpenGL -lEGL))
$(eval $(call client,OTHER_CLIENTS,trail,trail,-lGL -lX11))
$(eval $(call client,OTHER_CLIENTS,opened_getter,dlopen_local,-DBY_GETTER -lX11 -ldl))
$(eval $(call client,OTHER_CLIENTS,indirect_gl/libGL.so.1,indirect_gl,$$(AS_PLUGIN)))
$(eval $(call client,OTHER_CLIENTS,overlaid,sdl2,-DOVERLAID $$(call libs,sdl2)))
$(eval $(call client,OTHER_CLIENTS,with_asan,glx_linked,-fsanitize=address -lGL -lX11))
$(eval $(call client,OTHER_CLIENTS,static,nothing,-static))
$(eval $(call client,OTHER_CLIENTS,dlsym_probe,dlsym_probe,-rdynamic -ldl))
$(eval $(call client,OTHER_CLIENTS,plugin.so,dlsym_probe,$$(AS_PLUGIN)))
$(eval $(call client,OTHER_CLIENTS,plugin_with_gl.so,dlsym_probe,$$(AS_PLUGIN) $$(WITH_UNUSED_GL)))
$(eval $(call client,OTHER_CLIENTS,wrapper.so,dlsym_probe,$$(AS_PLUGIN) -DWRAPS_GL $$(WITH_UNUSED_GL)))
$(eval $(call client,OTHER_CLIENTS,own_gl.so,dlsym_probe,$$(AS_PLUGIN) -DWRAPS_GL -DIS_GL))
$(eval $(call client,OTHER_CLIENTS,bundle.so,nothing,-shared -fPIC $$(WITH_UNUSED_GL) $$(BUNDLED)))
$(eval $(call client,OTHER_CLIENTS,old_hash.so,dlsym_probe,$$(AS_PLUGIN) -DWRAPS_GL $$(OLD_HASH)))
$(eval $(call client,OTHER_CLIENTS,constructors,constructors,-ldl))
$(eval $(call client,OTHER_CLIENTS,first.so,constructors,-DFIRST -shared -fPIC -ldl))
$(eval $(call client,OTHER_CLIENTS,second.so,constructors,$$(AFTER_FIRST)))
$(eval $(call client,OTHER_CLIENTS,second_as_gl.so,constructors,$$(AFTER_FIRST) $$(AS_GL)))
$(eval $(call client,OTHER_CLIENTS,dlsym_probe_32,dlsym_probe,-rdynamic -ldl,$$(CC32)))
$(eval $(call client,OTHER_CLIENTS,plugin_32.so,dlsym_probe,$$(AS_PLUGIN),$$(CC32)))
$(eval $(call client,OTHER_CLIENTS,egl_32,egl_linked,$$(LIBS_32) -l:libGL.so.1 -l:libEGL.so.1,$$(CC32)))
$(eval $(call client,OTHER_CLIENTS,dlopen_local_32,dlopen_local,$$(LIBS_32) -l:libX11.so.6 -ldl,$$(CC32)))
$(eval $(call client,OTHER_CLIENTS,misaligned_32,misaligned,$$(MISALIGNED),$$(CC32)))

$(eval $(call client,AARCH64_CLIENTS,dlsym_probe_aarch64,dlsym_probe,-rdynamic -ldl,$$(CC_AARCH64)))
$(eval $(call client,AARCH64_CLIENTS,plugin_aarch64.so,dlsym_probe,$$(AS_PLUGIN),$$(CC_AARCH64)))

$(TESTS)/clients/linked_first $(TESTS)/clients/linked_last: $(LIBRARY) include/glaccum.h
$(TESTS)/clients/bundle.so: $(TESTS)/clients/plugin.so
$(TESTS)/clients/second.so $(TESTS)/clients/second_as_gl.so: $(TESTS)/clients/first.so
$(TESTS)/clients/glad: $(TEST_GLAD)/src/gl.c

$(TEST_GLAD)/src/gl.c:
	$(call say,GLAD)
	$(GLAD) --quiet --reproducible --api gl:compatibility=3.3 --extensions '' \
		--out-path $(TEST_GLAD) c --loader
