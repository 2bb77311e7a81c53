#include "state/raster_guard.h"

#include "base/attributes.h"

static const GLenum texture_targets[] = {GL_TEXTURE_1D, GL_TEXTURE_2D, GL_TEXTURE_3D,
                                         GL_TEXTURE_CUBE_MAP, GL_TEXTURE_RECTANGLE};

static bool has_target(const Gl *gl, GLenum target) {
    if (target == GL_TEXTURE_3D)
        return gl->can.version >= 12;
    if (target == GL_TEXTURE_CUBE_MAP)
        return gl->can.version >= 13 || gl->api.ARB_texture_cube_map;
    return target != GL_TEXTURE_RECTANGLE || gl->api.ARB_texture_rectangle ||
           gl->api.NV_texture_rectangle;
}

static void switch_unit(const Gl *gl, unsigned char *textured, bool restore) {
    for (unsigned i = 0; i < COUNT_OF(texture_targets); i++) {
        GLenum target = texture_targets[i];
        if (!restore && has_target(gl, target) && gl->api.IsEnabled(target))
            *textured |= (unsigned char)(1U << i);
        if (*textured >> i & 1)
            (restore ? gl->api.Enable : gl->api.Disable)(target);
    }
}

/* The fragments of glDrawPixels are textured like any other (OpenGL 2.1, section 3.6.5). */
static void switch_texturing(RasterGuard *guard, bool restore) {
    const Gl *gl = guard->gl;
    if (!gl->api.ActiveTexture) {
        switch_unit(gl, guard->textured, restore);
        return;
    }
    GLenum active = (GLenum)gl_integer(gl, GL_ACTIVE_TEXTURE);
    int units = min_int(gl_integer(gl, GL_MAX_TEXTURE_UNITS), FIXED_UNITS);
    for (int unit = 0; unit < units; unit++) {
        gl->api.ActiveTexture(GL_TEXTURE0 + (GLenum)unit);
        switch_unit(gl, &guard->textured[unit], restore);
    }
    gl->api.ActiveTexture(active);
}

static void switch_off_shading(Guard *guard) {
    const Gl *gl = guard->gl;
    guard_switch_off(guard, GL_FOG, true);
    guard_switch_off(guard, GL_COLOR_SUM, gl->can.version >= 14);
    guard_switch_off(guard, GL_VERTEX_PROGRAM_ARB, gl->api.ARB_vertex_program);
    guard_switch_off(guard, GL_FRAGMENT_PROGRAM_ARB, gl->api.ARB_fragment_program);
    guard_switch_off(guard, GL_FRAGMENT_SHADER_ATI, gl->api.ATI_fragment_shader);
}

/*
 * Sets the raster position to `x` in clip space, so that an `x` beyond 1 makes it invalid.
 * glWindowPos will not do: it came only with OpenGL 1.4, and cannot make the position invalid.
 */
static void place_raster_position(const Gl *gl, GLfloat x) {
    static const GLenum stacks[][2] = {{GL_MODELVIEW, GL_MODELVIEW_MATRIX},
                                       {GL_PROJECTION, GL_PROJECTION_MATRIX}};
    GLenum mode = (GLenum)gl_integer(gl, GL_MATRIX_MODE);
    GLdouble matrices[2][16];
    for (int i = 0; i < 2; i++) {
        gl->api.GetDoublev(stacks[i][1], matrices[i]);
        gl->api.MatrixMode(stacks[i][0]);
        gl->api.LoadIdentity();
    }
    gl->api.RasterPos3f(x, 0, 0.5F);
    for (int i = 0; i < 2; i++) {
        gl->api.MatrixMode(stacks[i][0]);
        gl->api.LoadMatrixd(matrices[i]);
    }
    gl->api.MatrixMode(mode);
}

/*
 * An empty bitmap moves the raster position and changes nothing else. Moving it to zero and back
 * again is exact in floats.
 */
static void move(const Gl *gl, GLfloat x, GLfloat y) {
    gl->api.Bitmap(0, 0, 0, 0, x, y, NULL);
}

static void move_to_origin(RasterGuard *guard) {
    const Gl *gl = guard->gl;
    guard->was_valid = gl_enabled(gl, GL_CURRENT_RASTER_POSITION_VALID);
    guard->pushed = !guard->was_valid && gl_integer(gl, GL_ATTRIB_STACK_DEPTH) <
                                             gl_integer(gl, GL_MAX_ATTRIB_STACK_DEPTH);
    if (guard->pushed)
        gl->api.PushAttrib(GL_CURRENT_BIT);
    if (!guard->was_valid)
        place_raster_position(gl, 0);
    gl->api.GetFloatv(GL_CURRENT_RASTER_POSITION, guard->position);
    move(gl, -guard->position[0], -guard->position[1]);
}

/*
 * If the raster position was invalid and the attribute stack had no room, it is enough to make it
 * invalid again: the data that go with an invalid position are indeterminate (OpenGL 2.1, section
 * 2.13).
 */
static void move_back(const RasterGuard *guard) {
    if (guard->was_valid)
        move(guard->gl, guard->position[0], guard->position[1]);
    else if (guard->pushed)
        guard->gl->api.PopAttrib();
    else
        place_raster_position(guard->gl, 2);
}

bool raster_guard_begin(RasterGuard *guard, Gl *gl) {
    if (!program_guard_begin(&guard->program, gl))
        return false;
    guard->gl = gl;
    guard->pipeline = gl->can.pipelines ? gl_bound(gl, GL_PROGRAM_PIPELINE_BINDING) : 0;
    if (guard->pipeline) /* a bound pipeline takes effect once no GLSL program is in use */
        gl->api.BindProgramPipeline(0);
    guard_begin(&guard->fragments, gl);
    guard_plain_fragments(&guard->fragments);
    switch_off_shading(&guard->fragments);
    for (int i = 0; i < FIXED_UNITS; i++)
        guard->textured[i] = 0;
    switch_texturing(guard, false);
    pixel_guard_begin(&guard->pixels, gl, PIXELS_SUPPLIED);
    gl->api.GetFloatv(GL_ZOOM_X, &guard->zoom[0]);
    gl->api.GetFloatv(GL_ZOOM_Y, &guard->zoom[1]);
    gl->api.PixelZoom(1, 1);
    move_to_origin(guard);
    return true;
}

void raster_draw(const Gl *gl, Box box, GLenum type, const void *pixels) {
    move(gl, (GLfloat)box.x0, (GLfloat)box.y0);
    gl->api.DrawPixels(box.x1 - box.x0, box.y1 - box.y0, GL_RGBA, type, pixels);
    move(gl, (GLfloat)-box.x0, (GLfloat)-box.y0);
}

void raster_guard_end(RasterGuard *guard) {
    move_back(guard);
    guard->gl->api.PixelZoom(guard->zoom[0], guard->zoom[1]);
    pixel_guard_end(&guard->pixels);
    switch_texturing(guard, true);
    guard_end(&guard->fragments);
    if (guard->pipeline)
        guard->gl->api.BindProgramPipeline(guard->pipeline);
    program_guard_end(&guard->program, guard->gl);
}
