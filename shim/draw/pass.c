#include "draw/pass.h"

#include "base/log.h"
#include "draw/programs.h"
#include "draw/quad.h"
#include "state/program_guard.h"

_Static_assert((int)MAX_COPIES < (int)TEXTURE_UNITS, "the copies and the store need a unit each");

static Range range_for(const Pass *pass, const Object *texture) {
    if (pass->terms.saturates)
        return RANGE_SIGNED;
    if (texture && texture->format->component_type == GL_FLOAT)
        return texture->format == &format_rgba16f ? RANGE_HALF : RANGE_SINGLE;
    return pass->target_clamps ? RANGE_ANY : RANGE_UNIT;
}

/* Returns the variant of the shader that does no more than the pass needs. */
static Variant variant_for(const Pass *pass, const Object *texture) {
    const Pending *terms = &pass->terms;
    return (Variant){
        .copies = (unsigned char)terms->count,
        .outputs = (unsigned char)max_int(pass->outputs, 1),
        .range = range_for(pass, texture),
        .store = terms->scale != 0 && texture != pass->store,
        .bias = !color_equals(terms->bias, (Color){{0}}),
        .unweighted = terms->count == 1 && terms->weights[0] == 1,
        .clamp_copies =
            terms->count && pass->copies[0]->format->component_type != GL_UNSIGNED_NORMALIZED,
    };
}

/*
 * A software renderer pays for each term at each pixel, so it gets just the variant that is needed.
 * On a GPU each link would be a stutter, so a GPU that can run the shader back end gets one general
 * variant instead.
 */
static Variant variant_to_link(const Gl *gl, Variant needed) {
    Variant general = {GPU_COPIES,   needed.outputs,       RANGE_GIVEN,    .store = true,
                       .bias = true, .clamp_copies = true, .general = true};
    return gl->driver.software || gl->can.shaders_lack ? needed : general;
}

static void set_areas(const Gl *gl, const Program *program, const Pass *pass) {
    Box box = pass->terms.box;
    bool upside_down = gl->can.clip_control && gl_integer(gl, GL_CLIP_ORIGIN) == GL_UPPER_LEFT;
    Box area = pass->area;
    GLfloat width = (GLfloat)(area.x1 - area.x0);
    GLfloat height = (GLfloat)(area.y1 - area.y0);
    GLfloat left = (GLfloat)(box.x0 - area.x0) / width;
    GLfloat right = (GLfloat)(box.x1 - area.x0) / width;
    GLfloat bottom = (GLfloat)((upside_down ? box.y1 : box.y0) - area.y0) / height;
    GLfloat top = (GLfloat)((upside_down ? box.y0 : box.y1) - area.y0) / height;
    gl->api.Uniform4f(program->store_area, left, bottom, right, top);
    gl->api.Uniform4f(program->copy_area, left, pass->copies_flipped ? 1 - bottom : bottom, right,
                      pass->copies_flipped ? 1 - top : top);
}

/* Sets every uniform: GL ignores those that this variant of the shader lacks. */
static void set_uniforms(const Gl *gl, const Program *program, const Pass *pass, Variant needed) {
    const Pending *terms = &pass->terms;
    set_areas(gl, program, pass);

    GLfloat weights[MAX_COPIES] = {0};
    for (int i = 0; i < terms->count; i++)
        weights[i] = (GLfloat)terms->weights[i];
    gl->api.Uniform1fv(program->weights, program->variant.copies, weights);
    gl->api.Uniform1f(program->scale, needed.store ? (GLfloat)terms->scale : 0);
    GLfloat limit = needed.range == RANGE_HALF ? 65504 : (GLfloat)pending_limit(terms);
    bool floats = needed.range != RANGE_UNIT && needed.range != RANGE_ANY;
    gl->api.Uniform2f(program->limits, floats ? -limit : 0, floats ? limit : 1);

    const double *bias = terms->bias.channel;
    gl->api.Uniform4f(program->bias, (GLfloat)bias[0], (GLfloat)bias[1], (GLfloat)bias[2],
                      (GLfloat)bias[3]);
}

static Outcome draw(Resources *resources, Guard *guard, const Pass *pass, const Object *texture) {
    const Gl *gl = resources->gl;
    Variant variant = variant_for(pass, texture);
    const Program *program = program_use(resources, variant_to_link(gl, variant));
    if (!program)
        return UNSUPPORTED;
    set_uniforms(gl, program, pass, variant);
    for (int i = 0; i < program->variant.copies; i++)
        guard_bind_next_texture(guard, i < variant.copies ? pass->copies[i]->name : 0);
    if (program->variant.store)
        guard_bind_next_texture(guard, variant.store ? pass->store->name : 0);
    if (!gl_is_legacy(gl) && !gl_is_es2(gl) && !resources->vertex_array)
        resources->vertex_array =
            objects_generate_name(resources->objects, gl, OBJECT_VERTEX_ARRAY);
    guard_plain_drawing(guard, pass->terms.box, resources->vertex_array);

    if (texture) {
        if (!resources_attach(resources, guard, GL_DRAW_FRAMEBUFFER, texture->name))
            return NO_MEMORY;
        guard_unmasked_output(guard);
        if (pass->terms.scale != 0 && !variant.store)
            guard_adding_output(guard, (GLfloat)pass->terms.scale);
    }
    quad_draw(gl);
    if (texture)
        resources_detach(resources, GL_DRAW_FRAMEBUFFER);
    /* Zink 26 moves a copy into a texture ahead of an unflushed draw that samples it. */
    if (gl->driver.reorders_transfers)
        resources_flush(resources);
    log_at(LOG_TRACE, "pass to the %s: %d copies%s", texture ? "texture" : "draw buffers",
           variant.copies, pass->terms.scale != 0 ? " and the store" : "");
    return DONE;
}

Outcome pass_to_texture(Resources *resources, const Pass *pass, const Object *texture) {
    ProgramGuard program_guard;
    if (!program_guard_begin(&program_guard, resources->gl))
        return SKIPPED;
    Guard guard;
    guard_begin(&guard, resources->gl);
    Outcome outcome = draw(resources, &guard, pass, texture);
    guard_end(&guard);
    program_guard_end(&program_guard, resources->gl);
    return outcome;
}
