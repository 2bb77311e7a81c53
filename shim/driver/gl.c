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
    /*
     * gl4es passes this query on to the GLES beneath it, but tells GLES of a change of unit only
     * along with certain other calls. Setting GL_DITHER to the value that it has is such a call.
     */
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
    /*
     * gl4es holds bindings back until a flush. Without this one it would carry them out at the
     * program's next draw, where it would try to make mipmaps of texture 0, and fail.
     */
    if (gl->driver.defers_calls)
        gl->api.Flush();
}
