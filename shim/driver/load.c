#include "driver/load.h"

#include "base/log.h"
#include "driver/capabilities.h"
#include "driver/extension_functions.h"
#include "loader/definitions.h"

#include <string.h>

/*
 * Before EGL 1.5, eglGetProcAddress need not give core functions, so we fall back on those that the
 * GL library exports.
 */
static GLADapiproc load_function(void *loader, const char *name) {
    AnyFunction found = ((ProcLoader)loader)(name);
    return found ? found : (AnyFunction)definition_of(name, (Reference){.kind = BY_US}).address;
}

bool gl_load(Gl *gl, ProcLoader loader) {
    glGetString_fn get_string = (glGetString_fn)load_function((void *)loader, "glGetString");
    const char *description = get_string ? (const char *)get_string(GL_VERSION) : NULL;
    gl->can.missing = true;
    if (!description)
        return !get_string;
    bool es = strncmp(description, "OpenGL ES", strlen("OpenGL ES")) == 0;
    int loaded = es ? gladLoadGLES2ContextUserPtr(&gl->api, load_function, (void *)loader)
                    : gladLoadGLContextUserPtr(&gl->api, load_function, (void *)loader);
    const char *renderer = (const char *)get_string(GL_RENDERER);
    renderer = renderer ? renderer : "an unnamed renderer";
    int version = GLAD_VERSION_MAJOR(loaded) * 10 + GLAD_VERSION_MINOR(loaded);
    bool is_whole = gl->api.GetError && gl->api.GetFloatv && gl->api.ReadPixels;
    gl->driver = traits_of(description, renderer);
    capabilities_find(gl, es, is_whole || (es && version < 20) ? version : 0);
    extension_functions_choose(gl);
    log_at(LOG_INFO, "context: %s on %s", description, renderer);
    return true;
}
