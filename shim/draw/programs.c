#include "draw/programs.h"

#include "base/log.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char vertex_source[] =
#include "draw/quad.vert.glsl.h"
    ;
static const char fragment_source[] =
#include "draw/combine.frag.glsl.h"
    ;

#define QUOTED(value) #value
#define TEXT_OF(macro) QUOTED(macro)

enum { PREAMBLE_SIZE = 1024, LOG_SIZE = 200 };

/* Whether we use the old GLSL, with varyings and gl_FragColor, which goes to every draw buffer. */
static bool has_old_language(const Gl *gl) {
    return gl_is_legacy(gl) || gl_is_es2(gl);
}

static const char *language_version(const Gl *gl) {
    if (gl_is_es(gl))
        return gl_is_es2(gl) ? "100" : "300 es";
    if (gl_is_legacy(gl))
        return "110";
    if (gl->can.version >= 32)
        return "150";
    return gl->can.version == 31 ? "140" : "130";
}

static void write_preamble(char text[PREAMBLE_SIZE], const Gl *gl, Variant variant) {
    static const char *const clamps[] = {
        "clamp(x, 0.0, 1.0)",
        "clamp(x, -65504.0, 65504.0)",
        "clamp(x, -" TEXT_OF(VALUE_LIMIT) ", " TEXT_OF(VALUE_LIMIT) ")",
        "x",
        "clamp(x, limits[0], limits[1])",
        "clamp(x, -1.0, 1.0)"};
    int used = snprintf(text, PREAMBLE_SIZE,
                        "#version %s\n#define LEGACY %d\n#define COPIES %d\n#define OUTPUTS %d\n"
                        "#define IN_RANGE(x) %s\n#define STORE %d\n#define BIAS %d\n"
                        "#define UNWEIGHTED %d\n#define CLAMP_COPIES %d\n"
                        "#define GENERAL %d\n#define ADD_COPIES",
                        language_version(gl), has_old_language(gl), variant.copies, variant.outputs,
                        clamps[variant.range], variant.store, variant.bias, variant.unweighted,
                        variant.clamp_copies, variant.general);
    /* The loops are written out, as samplers, and outputs in GLES, take only constant indices. */
    for (int i = 0; i < variant.copies; i++)
        used += snprintf(text + used, (size_t)(PREAMBLE_SIZE - used), " COPY(%d);", i);
    used += snprintf(text + used, (size_t)(PREAMBLE_SIZE - used), "\n#define WRITE_OUTPUTS");
    for (int i = 0; i < variant.outputs; i++)
        used += snprintf(text + used, (size_t)(PREAMBLE_SIZE - used), " outputs[%d] = sum;", i);
    (void)snprintf(text + used, (size_t)(PREAMBLE_SIZE - used), "\n");
}

static GLuint attach_shader(const Gl *gl, GLuint program, GLenum stage, const char *preamble) {
    const char *sources[] = {preamble, stage == GL_VERTEX_SHADER ? vertex_source : fragment_source};
    GLuint shader = gl->api.CreateShader(stage);
    gl->api.ShaderSource(shader, 2, sources, NULL);
    gl->api.CompileShader(shader);
    gl->api.AttachShader(program, shader);
    return shader;
}

static bool link_program(const Gl *gl, GLuint program, Variant variant) {
    char preamble[PREAMBLE_SIZE];
    write_preamble(preamble, gl, variant);
    GLuint vertex = attach_shader(gl, program, GL_VERTEX_SHADER, preamble);
    GLuint fragment = attach_shader(gl, program, GL_FRAGMENT_SHADER, preamble);
    if (gl->can.profile == PROFILE_CORE)
        gl->api.BindFragDataLocation(program, 0, "outputs");
    if (gl_is_es2(gl))
        gl->api.BindAttribLocation(program, 0, "vertex");
    GLint linked = GL_FALSE;
    gl->api.LinkProgram(program);
    gl->api.GetProgramiv(program, GL_LINK_STATUS, &linked);
    if (!linked) {
        char logs[3][LOG_SIZE] = {""};
        gl->api.GetShaderInfoLog(vertex, LOG_SIZE, NULL, logs[0]);
        gl->api.GetShaderInfoLog(fragment, LOG_SIZE, NULL, logs[1]);
        gl->api.GetProgramInfoLog(program, LOG_SIZE, NULL, logs[2]);
        LOG_ONCE(LOG_INFO, "the driver could not compile our shader: %s%s%s", logs[0], logs[1],
                 logs[2]);
    }
    /* We delete the shaders at once, so that the host program cannot reach one by a stale name. */
    for (int i = 0; i < 2; i++) {
        gl->api.DetachShader(program, i ? fragment : vertex);
        gl->api.DeleteShader(i ? fragment : vertex);
    }
    return linked;
}

static void find_uniforms(const Gl *gl, Program *program) {
    GLint units[TEXTURE_UNITS];
    for (int i = 0; i < TEXTURE_UNITS; i++)
        units[i] = gl->can.first_unit + i;
    GLuint name = program->object->name;
    int copies = program->variant.copies;
    gl->api.UseProgram(name);
    gl->api.Uniform1iv(gl->api.GetUniformLocation(name, "copies"), copies, units);
    gl->api.Uniform1i(gl->api.GetUniformLocation(name, "store"), units[copies]);
    program->store_area = gl->api.GetUniformLocation(name, "store_area");
    program->copy_area = gl->api.GetUniformLocation(name, "copy_area");
    program->weights = gl->api.GetUniformLocation(name, "weights");
    program->bias = gl->api.GetUniformLocation(name, "bias");
    program->scale = gl->api.GetUniformLocation(name, "scale");
    program->limits = gl->api.GetUniformLocation(name, "limits");
}

static const Program *build(Resources *resources, Variant variant) {
    Program *program = malloc(sizeof *program);
    Object *object =
        program ? objects_create(resources->objects, resources->gl, OBJECT_PROGRAM) : NULL;
    if (!object || !link_program(resources->gl, object->name, variant)) {
        objects_retire(resources->objects, object);
        free(program);
        return NULL;
    }
    *program = (Program){.variant = variant, .object = object};
    find_uniforms(resources->gl, program);
    LL_PREPEND(resources->programs, program);
    return program;
}

const Program *program_use(Resources *resources, Variant variant) {
    if (has_old_language(resources->gl))
        variant.outputs = 1;
    const Program *program = NULL;
    LL_FOREACH (resources->programs, program) {
        if (memcmp(&program->variant, &variant, sizeof variant) == 0) {
            resources->gl->api.UseProgram(program->object->name);
            return program;
        }
    }
    return build(resources, variant);
}
