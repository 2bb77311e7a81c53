#include "accum/shaders.h"

#include "base/log.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char vertex_source[] =
#include "accum/quad.vert.glsl.h"
    ;
static const char fragment_source[] =
#include "accum/combine.frag.glsl.h"
    ;

_Static_assert(MAX_COPIES == 8, "combine.frag.glsl spells out each copy");

#define QUOTED(value) #value
#define TEXT_OF(macro) QUOTED(macro)

enum { PREAMBLE_SIZE = 768, LOG_SIZE = 200 };

static const char *language_version(const Gl *gl) {
    if (gl->can.profile == PROFILE_ES)
        return "300 es";
    if (gl_is_legacy(gl))
        return "120";
    if (gl->can.version >= 32)
        return "150";
    return gl->can.version == 31 ? "140" : "130";
}

static void write_preamble(char text[PREAMBLE_SIZE], const Gl *gl, Variant variant) {
    static const char *const ranges[] = {"0.0, 1.0", "-65504.0, 65504.0",
                                         "-" TEXT_OF(VALUE_LIMIT) ", " TEXT_OF(VALUE_LIMIT)};
    int used = snprintf(text, PREAMBLE_SIZE,
                        "#version %s\n#define LEGACY %d\n#define COPIES %d\n#define OUTPUTS %d\n"
                        "#define RANGE %s\n#define STORE %d\n#define BIAS %d\n"
                        "#define ONE_WEIGHT %d\n#define CLAMP_COPIES %d\n#define WRITE_OUTPUTS",
                        language_version(gl), gl_is_legacy(gl), variant.copies, variant.outputs,
                        ranges[variant.range], variant.store, variant.bias, variant.one_weight,
                        variant.clamp_copies);
    for (int i = 0; i < variant.outputs; i++) /* GLES takes constant indices only */
        used += snprintf(text + used, (size_t)(PREAMBLE_SIZE - used), " outputs[%d] = sum;", i);
    (void)snprintf(text + used, (size_t)(PREAMBLE_SIZE - used), "\n");
}

static bool attach_stage(const Gl *gl, GLuint program, GLenum stage, const char *preamble,
                         char log[LOG_SIZE]) {
    const char *sources[] = {preamble, stage == GL_VERTEX_SHADER ? vertex_source : fragment_source};
    GLuint shader = gl->api.CreateShader(stage);
    if (!shader)
        return false;
    GLint compiled = GL_FALSE;
    gl->api.ShaderSource(shader, 2, sources, NULL);
    gl->api.CompileShader(shader);
    gl->api.GetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    if (compiled)
        gl->api.AttachShader(program, shader);
    else
        gl->api.GetShaderInfoLog(shader, LOG_SIZE, NULL, log);
    gl->api.DeleteShader(shader);
    return compiled;
}

static bool link_program(const Gl *gl, GLuint program, Variant variant, char log[LOG_SIZE]) {
    char preamble[PREAMBLE_SIZE];
    write_preamble(preamble, gl, variant);
    if (!attach_stage(gl, program, GL_VERTEX_SHADER, preamble, log) ||
        !attach_stage(gl, program, GL_FRAGMENT_SHADER, preamble, log))
        return false;
    if (gl->can.profile == PROFILE_CORE)
        gl->api.BindFragDataLocation(program, 0, "outputs");
    GLint linked = GL_FALSE;
    gl->api.LinkProgram(program);
    gl->api.GetProgramiv(program, GL_LINK_STATUS, &linked);
    if (!linked)
        gl->api.GetProgramInfoLog(program, LOG_SIZE, NULL, log);
    return linked;
}

static void find_uniforms(const Gl *gl, Shader *shader) {
    GLint units[TEXTURE_UNITS];
    for (int i = 0; i < TEXTURE_UNITS; i++)
        units[i] = gl->can.first_unit + i;
    GLuint program = shader->program->name;
    gl->api.UseProgram(program);
    gl->api.Uniform1iv(gl->api.GetUniformLocation(program, "copies"), shader->variant.copies,
                       units);
    gl->api.Uniform1i(gl->api.GetUniformLocation(program, "store"), units[shader->variant.copies]);
    shader->store_area = gl->api.GetUniformLocation(program, "store_area");
    shader->copy_area = gl->api.GetUniformLocation(program, "copy_area");
    shader->weights = gl->api.GetUniformLocation(program, "weights");
    shader->bias = gl->api.GetUniformLocation(program, "bias");
    shader->scale = gl->api.GetUniformLocation(program, "scale");
}

static const Shader *build(Device *device, Variant variant) {
    char log[LOG_SIZE] = "no message";
    Shader *shader = malloc(sizeof *shader);
    Object *program = shader ? pool_create(device->pool, device->gl, OBJECT_PROGRAM) : NULL;
    if (!program || !link_program(device->gl, program->name, variant, log)) {
        WARN_ONCE("the driver could not compile our shader (%s); the accumulation buffer is out "
                  "of use until its next clear or GL_LOAD",
                  log);
        pool_retire(device->pool, program);
        free(shader);
        return NULL;
    }
    *shader = (Shader){.variant = variant, .program = program};
    find_uniforms(device->gl, shader);
    LL_PREPEND(device->shaders, shader);
    return shader;
}

const Shader *shader_use(Device *device, Variant variant) {
    if (gl_is_legacy(device->gl))
        variant.outputs = 1; /* gl_FragColor goes to every draw buffer */
    const Shader *shader = NULL;
    LL_FOREACH (device->shaders, shader) {
        if (memcmp(&shader->variant, &variant, sizeof variant) == 0) {
            device->gl->api.UseProgram(shader->program->name);
            return shader;
        }
    }
    return build(device, variant);
}
