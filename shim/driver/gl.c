#include "driver/gl.h"

#include "loader/real.h"

static GLint integer(glGetFloatv_fn get_float, glGetIntegerv_fn get_integer, GLenum name) {
    GLfloat value = 0;
    get_float(name, &value);
    GLint exact = (GLint)(GLint64)value;
    if (value >= 0x1p24F || value <= -0x1p24F) /* a float cannot hold so large a name */
        get_integer(name, &exact);
    return exact;
}

GLint gl_integer(const Gl *gl, GLenum name) {
    /* gl4es leaves this answer to GLES, which hears of the unit only with some other calls. */
    if (name == GL_ACTIVE_TEXTURE && gl->driver.defers_calls)
        (gl->api.IsEnabled(GL_DITHER) ? gl->api.Enable : gl->api.Disable)(GL_DITHER);
    return integer(gl->api.GetFloatv, gl->api.GetIntegerv, name);
}

GLuint driver_list_state(GLenum name) {
    return (GLuint)integer(REAL(glGetFloatv), REAL(glGetIntegerv), name);
}

bool gl_enabled(const Gl *gl, GLenum name) {
    GLboolean value = GL_FALSE;
    gl->api.GetBooleanv(name, &value);
    return value;
}

void gl_restore_unit(const Gl *gl, GLenum unit) {
    gl->api.ActiveTexture(unit);
    /* Or gl4es would bind at the program's next draw, and fail to make mipmaps of texture 0. */
    if (gl->driver.defers_calls)
        gl->api.Flush();
}
