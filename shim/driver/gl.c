#include "driver/gl.h"

GLint driver_integer(glGetFloatv_fn get_float, glGetIntegerv_fn get_integer, GLenum name) {
    GLfloat value = 0;
    get_float(name, &value);
    GLint exact = (GLint)(GLint64)value;
    if (value >= 0x1p24F || value <= -0x1p24F) /* a float cannot hold so large a name */
        get_integer(name, &exact);
    return exact;
}

GLint gl_integer(const Gl *gl, GLenum name) {
    /* gl4es leaves this answer to GLES, which hears of the unit only with some other calls. */
    if (name == GL_ACTIVE_TEXTURE && gl_is_layer(gl))
        (gl->api.IsEnabled(GL_DITHER) ? gl->api.Enable : gl->api.Disable)(GL_DITHER);
    return driver_integer(gl->api.GetFloatv, gl->api.GetIntegerv, name);
}

bool gl_enabled(const Gl *gl, GLenum name) {
    GLboolean value = GL_FALSE;
    gl->api.GetBooleanv(name, &value);
    return value;
}
