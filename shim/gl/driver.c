#include "gl/driver.h"

#include "base/log.h"
#include "gl/capabilities.h"
#include "gl/extension_functions.h"

#include <string.h>

GLint gl_integer(const Gl *gl, GLenum name) {
    if (!gl_is_es(gl)) {
        GLdouble value = 0;
        gl->api.GetDoublev(name, &value);
        return (GLint)(GLint64)value;
    }
    if (!gl_is_es2(gl)) {
        GLint64 value = 0;
        gl->api.GetInteger64v(name, &value);
        return (GLint)value;
    }
    GLfloat value = 0;
    gl->api.GetFloatv(name, &value);
    GLint exact = (GLint)(GLint64)value;
    if (value >= 0x1p24F) /* a float cannot hold so large a name */
        gl->api.GetIntegerv(name, &exact);
    return exact;
}

bool gl_enabled(const Gl *gl, GLenum name) {
    GLboolean value = GL_FALSE;
    gl->api.GetBooleanv(name, &value);
    return value;
}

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
