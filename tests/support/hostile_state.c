#include "hostile_state.h"

#include <string.h>

static struct {
    GLuint texture, sampler, buffer, program, pipeline, vertex_array;
    bool modern; /* GL 4.5 or GLES 3.2 */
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

static void load_arb_program(GLenum target, const char *text) {
    glBindProgramARB(target, target);
    glProgramStringARB(target, GL_PROGRAM_FORMAT_ASCII_ARB, (GLsizei)strlen(text), text);
}

static void prepare_legacy(void) {
    load_arb_program(GL_VERTEX_PROGRAM_ARB, "!!ARBvp1.0 MOV result.position, 9; END");
    load_arb_program(GL_FRAGMENT_PROGRAM_ARB, "!!ARBfp1.0 MOV result.color, 1; END");
    glAlphaFunc(GL_NEVER, 0);
    glPolygonStipple((GLubyte[128]){0});
    glFogf(GL_FOG_DENSITY, 1000);
    for (int i = 0; i < 6; i++)
        glClipPlane(GL_CLIP_PLANE0 + i, (GLdouble[]){0, 0, 0, -1});
}

/* What matters only while its switch is on is set here, once. */
void hostile_state_prepare(void) {
    memset(&own, 0, sizeof own);
    own.modern = gl_version() >= (desktop() ? 45 : 32);
    glGenTextures(1, &own.texture);
    glGenBuffers(1, &own.buffer);
    glBindBuffer(GL_ARRAY_BUFFER, own.buffer);
    glBufferData(GL_ARRAY_BUFFER, 4, "junk", GL_STATIC_DRAW);
    glBindBuffer(GL_ARRAY_BUFFER, 0);
    glGenSamplers(1, &own.sampler); /* it asks for mipmaps, so a texture without is incomplete */
    glGenVertexArrays(1, &own.vertex_array);
    own.program =
        program_new("void main() { gl_Position = vec4(9); }", "void main() { color = vec4(1); }");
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
    static const GLenum on_desktop[] = {GL_COLOR_LOGIC_OP,      GL_POLYGON_SMOOTH,
                                        GL_SAMPLE_ALPHA_TO_ONE, GL_CLIP_DISTANCE0,
                                        GL_CLIP_DISTANCE5,      GL_DEPTH_CLAMP};
    static const GLenum on_legacy[] = {
        GL_ALPHA_TEST, GL_POLYGON_STIPPLE,    GL_FOG,
        GL_LIGHTING,   GL_COLOR_MATERIAL,     GL_TEXTURE_GEN_S,
        GL_COLOR_SUM,  GL_VERTEX_PROGRAM_ARB, GL_FRAGMENT_PROGRAM_ARB};
    for (int i = 0; i < COUNT_OF(everywhere); i++)
        toggle(everywhere[i], roll(dice));
    for (int i = 0; desktop() && i < COUNT_OF(on_desktop); i++)
        toggle(on_desktop[i], roll(dice));
    for (int i = 0; legacy() && i < COUNT_OF(on_legacy); i++)
        toggle(on_legacy[i], roll(dice));
}

static void set_bindings(Dice dice) {
    for (int unit = 31; unit >= 0; unit--) {
        glActiveTexture(GL_TEXTURE0 + unit);
        glBindTexture(GL_TEXTURE_2D, roll(dice) ? own.texture : 0);
        glBindSampler(unit, roll(dice) ? own.sampler : 0);
        if (legacy() && unit < 8)
            toggle(GL_TEXTURE_2D, roll(dice));
    }
    glActiveTexture(GL_TEXTURE0 + (roll(dice) ? 5 : 0));
    glUseProgram(roll(dice) ? own.program : 0);
    if (own.modern)
        glBindProgramPipeline(roll(dice) ? own.pipeline : 0);

    glBindVertexArray(own.vertex_array);
    glBindBuffer(GL_ARRAY_BUFFER, own.buffer);
    for (GLuint i = 0; i < 3; i++) {
        glVertexAttribPointer(i, 4, GL_FLOAT, GL_FALSE, 0, NULL);
        glEnableVertexAttribArray(i);
    }
    glBindVertexArray(roll(dice) ? own.vertex_array : 0);
    static const GLenum targets[] = {GL_ARRAY_BUFFER, GL_PIXEL_PACK_BUFFER, GL_PIXEL_UNPACK_BUFFER};
    for (int i = 0; i < COUNT_OF(targets); i++)
        glBindBuffer(targets[i], roll(dice) ? own.buffer : 0);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, roll(dice) ? 1000 : 0);
    glPixelStorei(GL_UNPACK_SKIP_ROWS, roll(dice) ? 7 : 0);
    glPixelStorei(GL_PACK_SKIP_PIXELS, roll(dice) ? 7 : 0);
}

static void set_legacy(Dice dice) {
    glPolygonMode(GL_BACK, roll(dice) ? GL_POINT : GL_FILL);
    glPixelTransferf(GL_RED_SCALE, roll(dice) ? 0.25F : 1);
    glPixelTransferf(GL_ALPHA_BIAS, roll(dice) ? 0.5F : 0);
    glPixelTransferi(GL_MAP_COLOR, roll(dice));
    glPixelZoom(roll(dice) ? -2 : 1, 1);
    glClampColor(GL_CLAMP_FRAGMENT_COLOR, roll(dice) ? GL_TRUE : GL_FIXED_ONLY);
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
    if (roll(dice))
        glBlendEquationi(0, GL_MULTIPLY_KHR);
    for (GLuint i = 1; i < 4; i++) {
        (roll(dice) ? glEnablei : glDisablei)(GL_BLEND, i);
        glColorMaski(i, !roll(dice), GL_TRUE, !roll(dice), GL_TRUE);
        if (!desktop())
            continue;
        glViewportIndexedf(i, (GLfloat)i, 0.5F, roll(dice) ? 3 : 4, 5);
        (roll(dice) ? glEnablei : glDisablei)(GL_SCISSOR_TEST, i);
    }
    bool flipped = roll(dice); /* in GLES, this is Mesa's glClipControlEXT */
    glClipControl(flipped ? GL_UPPER_LEFT : GL_LOWER_LEFT,
                  roll(dice) ? GL_ZERO_TO_ONE : GL_NEGATIVE_ONE_TO_ONE);
}

static void set_all(Dice dice) {
    set_switches(dice);
    set_bindings(dice);
    if (roll(dice))
        glViewport(3, -2, 5, 1);
    glFrontFace(roll(dice) ? GL_CW : GL_CCW);
    if (desktop())
        glPolygonMode(GL_FRONT_AND_BACK, roll(dice) ? GL_LINE : GL_FILL);
    if (legacy())
        set_legacy(dice);
    if (own.modern)
        set_indexed(dice);
    assert_no_gl_error();
}

void hostile_state_set(Random *random, double probability) {
    set_all((Dice){random, probability});
}

void hostile_state_reset(const Canvas *canvas) {
    set_all((Dice){NULL, 0});
    glViewport(0, 0, canvas->wish.width, canvas->wish.height);
}
