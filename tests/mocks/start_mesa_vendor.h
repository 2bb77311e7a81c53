/* Makes a mock a GLX vendor over Mesa. Include after `mesa_function` and `get_function`. */
#ifndef TESTS_START_MESA_VENDOR_H
#define TESTS_START_MESA_VENDOR_H

Bool __glx_Main(uint32_t version, const __GLXapiExports *exports, __GLXvendorInfo *vendor,
                __GLXapiImports *imports) {
    void *mesa = dlopen("libGLX_mesa.so.0", RTLD_LAZY);
    __PFNGLXMAINPROC start = mesa ? (__PFNGLXMAINPROC)dlsym(mesa, "__glx_Main") : NULL;
    if (!start || !start(version, exports, vendor, imports))
        return False;
    mesa_function = imports->getProcAddress;
    imports->getProcAddress = get_function;
    return True;
}

#endif
