#include "driver/load.h"

#include "base/log.h"
#include "driver/capabilities.h"
#include "driver/extension_functions.h"

#include <string.h>

static GLADapiproc load_function(void *loader, const char *name) {
    return ((ProcLoader)loader)(name);
}

bool gl_load(Gl *gl, ProcLoader loader) {
    glGetString_fn get_string = (glGetString_fn)loader("glGetString");
    const char *description = get_string ? (const char *)get_string(GL_VERSION) : NULL;
    if (!description)
        return false;
    bool es = strncmp(description, "OpenGL ES", strlen("OpenGL ES")) == 0;
    int loaded = es ? gladLoadGLES2ContextUserPtr(&gl->api, load_function, (void *)loader)
                    : gladLoadGLContextUserPtr(&gl->api, load_function, (void *)loader);
    const char *renderer = (const char *)get_string(GL_RENDERER);
    renderer = renderer ? renderer : "an unnamed renderer";
    capabilities_find(gl, es, GLAD_VERSION_MAJOR(loaded) * 10 + GLAD_VERSION_MINOR(loaded),
                      renderer);
    extension_functions_choose(gl);
    log_at(LOG_INFO, "context: %s on %s", description, renderer);
    return true;
}
