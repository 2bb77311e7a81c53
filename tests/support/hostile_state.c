#include "hostile_state.h"

#include <string.h>

static struct {
    GLuint texture, sampler, buffer, program, pipeline, vertex_array;
    int units, legacy_units;
    bool modern; /* GL 4.5 or GLES 3.2 */
    bool buffers, pixel_buffers, arb_programs, clip_control, advanced_blending;
} own;

static bool legacy(void) {
    return platform.api == API_COMPAT;
}

static bool desktop(void) {
    return platform.api != API_GLES;
}

static void toggle(GLenum name, bool on) {
    (on ? glEnable : glDisable)(name);
}

/* gl4es lacks these two, so their addresses may not be taken. */
static void toggle_at(GLenum name, GLuint index, bool on) {
    if (on)
        glEnablei(name, index);
    else
        glDisablei(name, index);
}

static void load_arb_program(GLenum target, const char *text) {
    glBindProgramARB(target, target);
    glProgramStringARB(target, GL_PROGRAM_FORMAT_ASCII_ARB, (GLsizei)strlen(text), text);
}

/* Texture 0 of each kind becomes black, since enabling one that has no image does nothing. */
static void blacken_default_textures(void) {
    static const GLubyte black[4];
    const GLenum flat[] = {GL_TEXTURE_2D,
                           GL_TEXTURE_CUBE_MAP_POSITIVE_X,
                           GL_TEXTURE_CUBE_MAP_NEGATIVE_X,
                           GL_TEXTURE_CUBE_MAP_POSITIVE_Y,
                           GL_TEXTURE_CUBE_MAP_NEGATIVE_Y,
                           GL_TEXTURE_CUBE_MAP_POSITIVE_Z,
                           GL_TEXTURE_CUBE_MAP_NEGATIVE_Z,
                           GL_TEXTURE_RECTANGLE};
    for (int i = 0; i < COUNT_OF(flat); i++)
        glTexImage2D(flat[i], 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, black);
    glTexImage1D(GL_TEXTURE_1D, 0, GL_RGBA, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, black);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA, 1, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, black);
}

static void prepare_legacy(void) {
    own.legacy_units = gl_integer(GL_MAX_TEXTURE_UNITS);
    own.arb_programs =
        has_extension("GL_ARB_vertex_program") && has_extension("GL_ARB_fragment_program");
    if (own.arb_programs) {
        load_arb_program(GL_VERTEX_PROGRAM_ARB, "!!ARBvp1.0 MOV result.position, 9; END");
        load_arb_program(GL_FRAGMENT_PROGRAM_ARB, "!!ARBfp1.0 MOV result.color, 1; END");
    }
    blacken_default_textures();
    for (GLenum map = GL_PIXEL_MAP_R_TO_R; map <= GL_PIXEL_MAP_A_TO_A; map++)
        glPixelMapfv(map, 2, (GLfloat[]){1, 0});
    glAlphaFunc(GL_NEVER, 0);
    glPolygonStipple((GLubyte[128]){0});
    glFogf(GL_FOG_DENSITY, 1000);
    for (int i = 0; i < 6; i++)
        glClipPlane(GL_CLIP_PLANE0 + i, (GLdouble[]){0, 0, 0, -1});
}

/* What matters only while its switch is on is set here, once. */
void hostile_state_prepare(void) {
    memset(&own, 0, sizeof own);
    own.modern = has_gl(45, 32, NULL);
    own.buffers = has_gl(15, 20, NULL);
    own.pixel_buffers = has_gl(21, 30, NULL);
    own.clip_control = has_gl(45, NEVER, "GL_EXT_clip_control");
    own.advanced_blending = has_gl(NEVER, 32, "GL_KHR_blend_equation_advanced");
    own.units =
        gl_integer(gl_version() >= 20 ? GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS : GL_MAX_TEXTURE_UNITS);
    glGenTextures(1, &own.texture);
    if (own.buffers) {
        glGenBuffers(1, &own.buffer);
        glBindBuffer(GL_ARRAY_BUFFER, own.buffer);
        glBufferData(GL_ARRAY_BUFFER, 4, "junk", GL_STATIC_DRAW);
        glBindBuffer(GL_ARRAY_BUFFER, 0);
    }
    if (has_gl(33, 30, "GL_ARB_sampler_objects"))
        glGenSamplers(1,
                      &own.sampler); /* it asks for mipmaps, so a texture without is incomplete */
    if (has_gl(30, 30, "GL_ARB_vertex_array_object"))
        glGenVertexArrays(1, &own.vertex_array);
    if (gl_version() >= 20) {
        own.program = program_new("void main() { gl_Position = vec4(9); }",
                                  "void main() { color = vec4(1); }");
    }
    if (own.modern)
        glGenProgramPipelines(1, &own.pipeline);
    glBlendFunc(GL_ZERO, GL_ONE);
    glDepthFunc(GL_NEVER);
    glStencilFunc(GL_NEVER, 0, 0xFF);
    glStencilOp(GL_INCR, GL_INCR, GL_INCR);
    glCullFace(GL_FRONT_AND_BACK);
    glSampleCoverage(0, GL_FALSE);
    if (own.modern)
        glSampleMaski(0, 0);
    if (desktop())
        glLogicOp(GL_INVERT);
    if (legacy())
        prepare_legacy();
    assert_no_gl_error();
}

typedef struct {
    Random *random;
    double probability;
} Dice;

static bool roll(Dice dice) {
    return dice.random && random_chance(dice.random, dice.probability);
}

static void set_switches(Dice dice) {
    static const GLenum everywhere[] = {GL_BLEND,
                                        GL_DEPTH_TEST,
                                        GL_STENCIL_TEST,
                                        GL_CULL_FACE,
                                        GL_SAMPLE_COVERAGE,
                                        GL_POLYGON_OFFSET_FILL,
                                        GL_SAMPLE_ALPHA_TO_COVERAGE};
    static const GLenum on_desktop[] = {GL_COLOR_LOGIC_OP, GL_POLYGON_SMOOTH,
                                        GL_SAMPLE_ALPHA_TO_ONE, GL_CLIP_DISTANCE0,
                                        GL_CLIP_DISTANCE5};
    static const GLenum on_legacy[] = {GL_ALPHA_TEST, GL_POLYGON_STIPPLE, GL_FOG,
                                       GL_LIGHTING,   GL_COLOR_MATERIAL,  GL_TEXTURE_GEN_S,
                                       GL_COLOR_SUM};
    for (int i = 0; i < COUNT_OF(everywhere); i++)
        toggle(everywhere[i], roll(dice));
    for (int i = 0; desktop() && i < COUNT_OF(on_desktop); i++)
        toggle(on_desktop[i], roll(dice));
    for (int i = 0; legacy() && i < COUNT_OF(on_legacy); i++)
        toggle(on_legacy[i], roll(dice));
    if (has_gl(32, NEVER, "GL_ARB_depth_clamp"))
        toggle(GL_DEPTH_CLAMP, roll(dice));
    if (own.arb_programs) {
        toggle(GL_VERTEX_PROGRAM_ARB, roll(dice));
        toggle(GL_FRAGMENT_PROGRAM_ARB, roll(dice));
    }
}

static void set_textures(Dice dice) {
    static const GLenum kinds[] = {GL_TEXTURE_1D, GL_TEXTURE_2D, GL_TEXTURE_3D, GL_TEXTURE_CUBE_MAP,
                                   GL_TEXTURE_RECTANGLE};
    /* Each set of enables costs llvmpipe a new shader, so one kind is on one unit at a time. */
    int enabled = roll(dice) && legacy()
                      ? random_int(dice.random, 0, own.legacy_units * COUNT_OF(kinds) - 1)
                      : -1;
    /* gl4es would give our shader the rectangle texture there, and will not tell of that switch. */
    if (platform.layer && enabled == (own.legacy_units - 1) * COUNT_OF(kinds) - 1)
        enabled = -1;
    for (int unit = 0; unit < 32 && unit < own.units; unit++) {
        glActiveTexture(GL_TEXTURE0 + unit);
        glBindTexture(GL_TEXTURE_2D, roll(dice) ? own.texture : 0);
        if (own.sampler)
            glBindSampler(unit, roll(dice) ? own.sampler : 0);
        for (int i = 0; unit < own.legacy_units && i < COUNT_OF(kinds); i++)
            toggle(kinds[i], unit * COUNT_OF(kinds) + i == enabled);
    }
    glActiveTexture(GL_TEXTURE0 + (roll(dice) ? 5 : 0));
}

static void set_bindings(Dice dice) {
    if (own.program)
        glUseProgram(roll(dice) ? own.program : 0);
    if (own.modern)
        glBindProgramPipeline(roll(dice) ? own.pipeline : 0);
    if (own.vertex_array)
        glBindVertexArray(own.vertex_array);
    for (GLuint i = 0; own.program && i < 3; i++) {
        glBindBuffer(GL_ARRAY_BUFFER, own.buffer);
        glVertexAttribPointer(i, 4, GL_FLOAT, GL_FALSE, 0, NULL);
        (own.vertex_array || roll(dice) ? glEnableVertexAttribArray
                                        : glDisableVertexAttribArray)(i);
    }
    if (own.vertex_array)
        glBindVertexArray(roll(dice) ? own.vertex_array : 0);
    if (own.buffers)
        glBindBuffer(GL_ARRAY_BUFFER, roll(dice) ? own.buffer : 0);
    if (own.pixel_buffers) {
        glBindBuffer(GL_PIXEL_PACK_BUFFER, roll(dice) ? own.buffer : 0);
        glBindBuffer(GL_PIXEL_UNPACK_BUFFER, roll(dice) ? own.buffer : 0);
    }
}

static void set_pixel_storage(Dice dice) {
    enum { PACK_REVERSE_ROW_ORDER_ANGLE = 0x93A4 };
    static const struct {
        GLenum name;
        GLint hostile, neutral;
        int desktop, gles;
        const char *extension;
    } modes[] = {
        {GL_PACK_ALIGNMENT, 8, 4, 10, 20, NULL},
        {GL_PACK_ROW_LENGTH, 1000, 0, 10, 30, "GL_NV_pack_subimage"},
        {GL_PACK_SKIP_ROWS, 7, 0, 10, 30, "GL_NV_pack_subimage"},
        {GL_PACK_SKIP_PIXELS, 7, 0, 10, 30, "GL_NV_pack_subimage"},
        {GL_PACK_SWAP_BYTES, GL_TRUE, GL_FALSE, 10, NEVER, NULL},
        {GL_PACK_LSB_FIRST, GL_TRUE, GL_FALSE, 10, NEVER, NULL},
        {GL_PACK_SKIP_IMAGES, 3, 0, 12, NEVER, NULL},
        {GL_PACK_INVERT_MESA, GL_TRUE, GL_FALSE, NEVER, NEVER, "GL_MESA_pack_invert"},
        {PACK_REVERSE_ROW_ORDER_ANGLE, GL_TRUE, GL_FALSE, NEVER, NEVER,
         "GL_ANGLE_pack_reverse_row_order"},
        {GL_UNPACK_ALIGNMENT, 8, 4, 10, 20, NULL},
        {GL_UNPACK_ROW_LENGTH, 1000, 0, 10, 30, "GL_EXT_unpack_subimage"},
        {GL_UNPACK_SKIP_ROWS, 7, 0, 10, 30, "GL_EXT_unpack_subimage"},
        {GL_UNPACK_SKIP_PIXELS, 7, 0, 10, 30, "GL_EXT_unpack_subimage"},
        {GL_UNPACK_SWAP_BYTES, GL_TRUE, GL_FALSE, 10, NEVER, NULL},
        {GL_UNPACK_LSB_FIRST, GL_TRUE, GL_FALSE, 10, NEVER, NULL},
        {GL_UNPACK_SKIP_IMAGES, 3, 0, 12, 30, NULL},
    };
    for (int i = 0; i < COUNT_OF(modes); i++) {
        if (has_gl(modes[i].desktop, modes[i].gles, modes[i].extension))
            glPixelStorei(modes[i].name, roll(dice) ? modes[i].hostile : modes[i].neutral);
    }
}

static void set_pixel_transfer(Dice dice) {
    static const GLenum scales[] = {GL_RED_SCALE, GL_GREEN_SCALE, GL_BLUE_SCALE, GL_ALPHA_SCALE};
    static const GLenum biases[] = {GL_RED_BIAS, GL_GREEN_BIAS, GL_BLUE_BIAS, GL_ALPHA_BIAS};
    for (int i = 0; i < 4; i++) {
        glPixelTransferf(scales[i], roll(dice) ? 0.25F : 1);
        glPixelTransferf(biases[i], roll(dice) ? 0.5F : 0);
    }
    glPixelTransferi(GL_MAP_COLOR, roll(dice));
    GLfloat zoom_x = roll(dice) ? -2 : 1;
    glPixelZoom(zoom_x, roll(dice) ? 0.5F : 1);
}

/* Its colour and texture coordinates are not the current ones. Outside the view it is invalid. */
static void set_raster_position(Dice dice) {
    glColor4f(0.5F, 0.25F, 0.75F, 0.125F);
    glTexCoord2f(0.25F, 0.75F);
    glRasterPos4f(0.625F, -0.375F, 0.25F, 2);
    if (roll(dice))
        glRasterPos2f(9, 9);
    glTexCoord2f(0, 0);
}

static void set_legacy(Dice dice) {
    glPolygonMode(GL_BACK, roll(dice) ? GL_POINT : GL_FILL);
    set_pixel_transfer(dice);
    if (has_gl(30, NEVER, "GL_ARB_color_buffer_float")) {
        glClampColorARB(GL_CLAMP_FRAGMENT_COLOR, roll(dice) ? GL_TRUE : GL_FIXED_ONLY);
        glClampColorARB(GL_CLAMP_READ_COLOR, roll(dice) ? GL_FALSE : GL_FIXED_ONLY);
    }
    glColor4f(roll(dice) ? 0.25F : 1, 1, 1, 1);
    glLoadIdentity();
    glScalef(roll(dice) ? 0 : 1, 1, 1);
    glVertexPointer(3, GL_FLOAT, 0, NULL); /* reading it would crash */
    (roll(dice) ? glEnableClientState : glDisableClientState)(GL_VERTEX_ARRAY);
}

static void set_indexed(Dice dice) {
    toggle(GL_SAMPLE_MASK, roll(dice));
    toggle(GL_SAMPLE_SHADING, roll(dice));
    glBlendColor(roll(dice) ? 2 : 0, 0.5F, -1, 0);
    glBlendFuncSeparatei(0, GL_ZERO, GL_ONE, roll(dice) ? GL_DST_ALPHA : GL_ZERO, GL_ONE);
    glBlendEquationSeparatei(0, GL_FUNC_ADD, roll(dice) ? GL_MIN : GL_FUNC_ADD);
    if (own.advanced_blending && roll(dice))
        glBlendEquationi(0, GL_MULTIPLY_KHR);
    for (GLuint i = 1; i < 4; i++) {
        toggle_at(GL_BLEND, i, roll(dice));
        glColorMaski(i, !roll(dice), GL_TRUE, !roll(dice), GL_TRUE);
        if (!desktop())
            continue;
        glViewportIndexedf(i, (GLfloat)i, 0.5F, roll(dice) ? 3 : 4, 5);
        toggle_at(GL_SCISSOR_TEST, i, roll(dice));
    }
}

static void set_clip_control(Dice dice) {
    PFNGLCLIPCONTROLPROC control = gl_function(desktop() ? "glClipControl" : "glClipControlEXT");
    GLenum origin = roll(dice) ? GL_UPPER_LEFT : GL_LOWER_LEFT;
    control(origin, roll(dice) ? GL_ZERO_TO_ONE : GL_NEGATIVE_ONE_TO_ONE);
}

static void set_all(Dice dice) {
    set_switches(dice);
    set_textures(dice);
    set_bindings(dice);
    set_pixel_storage(dice);
    if (roll(dice))
        glViewport(3, -2, 5, 1);
    glFrontFace(roll(dice) ? GL_CW : GL_CCW);
    if (desktop())
        glPolygonMode(GL_FRONT_AND_BACK, roll(dice) ? GL_LINE : GL_FILL);
    if (legacy())
        set_legacy(dice);
    if (own.modern)
        set_indexed(dice);
    if (own.clip_control)
        set_clip_control(dice);
    if (platform.layer) /* gl4es refuses a few of the switches, such as GL_POLYGON_SMOOTH */
        glGetError();
    assert_no_gl_error();
}

void hostile_state_set(Random *random, double probability) {
    if (legacy()) /* first, since the rest would spoil it */
        set_raster_position((Dice){random, probability / 2});
    set_all((Dice){random, probability});
}

void hostile_state_reset(const Canvas *canvas) {
    set_all((Dice){NULL, 0});
    glViewport(0, 0, canvas->wish.width, canvas->wish.height);
}
