#include "accum/pass.h"

#include "accum/shaders.h"
#include "base/log.h"
#include "gl/program_guard.h"

_Static_assert((int)MAX_COPIES < (int)TEXTURE_UNITS, "the copies and the store need a unit each");

static Variant variant_for(const Pass *pass, const Object *texture, int outputs) {
    const Pending *terms = &pass->terms;
    Variant variant = {
        .copies = (unsigned char)terms->count,
        .outputs = (unsigned char)outputs,
        .range = RANGE_UNIT,
        .store = terms->scale != 0 && texture != pass->store,
        .bias = !color_equals(terms->bias, (Color){{0}}),
        .one_weight = terms->count > 1,
        .clamp_copies = terms->count && pass->copies[0]->format->component_type == GL_FLOAT,
    };
    if (texture)
        variant.range = texture->format == &format_rgba16f ? RANGE_HALF : RANGE_SINGLE;
    for (int i = 1; i < terms->count; i++)
        variant.one_weight &= terms->weights[i] == terms->weights[0];
    return variant;
}

static void set_areas(const Gl *gl, const Shader *shader, const Pass *pass) {
    Box box = pass->terms.box;
    bool upside_down = gl->can.clip_control && gl_integer(gl, GL_CLIP_ORIGIN) == GL_UPPER_LEFT;
    GLfloat left = (GLfloat)box.x0 / (GLfloat)pass->size.width;
    GLfloat right = (GLfloat)box.x1 / (GLfloat)pass->size.width;
    GLfloat bottom = (GLfloat)(upside_down ? box.y1 : box.y0) / (GLfloat)pass->size.height;
    GLfloat top = (GLfloat)(upside_down ? box.y0 : box.y1) / (GLfloat)pass->size.height;
    gl->api.Uniform4f(shader->store_area, left, bottom, right, top);
    gl->api.Uniform4f(shader->copy_area, left, pass->copies_flipped ? 1 - bottom : bottom, right,
                      pass->copies_flipped ? 1 - top : top);
}

/* GL ignores those that the variant lacks. */
static void set_uniforms(const Gl *gl, const Shader *shader, const Pass *pass) {
    const Pending *terms = &pass->terms;
    set_areas(gl, shader, pass);

    GLfloat weights[MAX_COPIES];
    for (int i = 0; i < terms->count; i++)
        weights[i] = (GLfloat)terms->weights[i];
    gl->api.Uniform1fv(shader->weights, terms->count, weights);
    gl->api.Uniform1f(shader->scale, (GLfloat)terms->scale);

    const double *bias = terms->bias.channel;
    gl->api.Uniform4f(shader->bias, (GLfloat)bias[0], (GLfloat)bias[1], (GLfloat)bias[2],
                      (GLfloat)bias[3]);
}

/* Immediate mode needs no buffer name and heeds none of the program's client arrays. */
static void draw_quad(const Gl *gl) {
    if (!gl_is_legacy(gl)) {
        gl->api.DrawArrays(GL_TRIANGLE_STRIP, 0, 4);
        return;
    }
    gl->api.Begin(GL_TRIANGLE_STRIP);
    gl->api.Vertex2f(-1, -1);
    gl->api.Vertex2f(1, -1);
    gl->api.Vertex2f(-1, 1);
    gl->api.Vertex2f(1, 1);
    gl->api.End();
}

static Outcome draw(Device *device, Guard *guard, const Pass *pass, const Object *texture,
                    int outputs) {
    const Gl *gl = device->gl;
    Variant variant = variant_for(pass, texture, outputs);
    const Shader *shader = shader_use(device, variant);
    if (!shader)
        return NO_SHADER;
    set_uniforms(gl, shader, pass);
    for (int i = 0; i < variant.copies; i++)
        guard_bind_next_texture(guard, pass->copies[i]->name);
    if (variant.store)
        guard_bind_next_texture(guard, pass->store->name);
    if (!gl_is_legacy(gl) && !device->vertex_array)
        gl->api.GenVertexArrays(1, &device->vertex_array);
    guard_plain_drawing(guard, pass->terms.box, device->vertex_array);

    if (texture) {
        if (!device_attach(device, guard, GL_DRAW_FRAMEBUFFER, texture->name))
            return NO_MEMORY;
        guard_unmasked_output(guard);
        if (pass->terms.scale != 0 && !variant.store)
            guard_adding_output(guard, (GLfloat)pass->terms.scale);
    }
    draw_quad(gl);
    if (texture)
        device_detach(device, GL_DRAW_FRAMEBUFFER);
    log_at(LOG_TRACE, "pass to the %s: %d copies%s", texture ? "store" : "draw buffers",
           variant.copies, pass->terms.scale != 0 ? " and the store" : "");
    return DONE;
}

static Outcome run(Device *device, const Pass *pass, const Object *texture, int outputs) {
    ProgramGuard program_guard;
    if (!program_guard_begin(&program_guard, device->gl, &device->pipeline))
        return SKIPPED;
    Guard guard;
    guard_begin(&guard, device->gl);
    Outcome outcome = draw(device, &guard, pass, texture, outputs);
    guard_end(&guard);
    program_guard_end(&program_guard, device->gl);
    return outcome;
}

Outcome pass_to_texture(Device *device, const Pass *pass, const Object *texture) {
    return run(device, pass, texture, 1);
}

Outcome pass_to_draw_buffers(Device *device, const Pass *pass, int outputs) {
    return run(device, pass, NULL, outputs);
}
