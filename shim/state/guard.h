/*
 * Sets GL state for one step of our work, and puts the program's back afterwards. Each guard_*
 * call saves what it changes; guard_end undoes them all.
 */
#ifndef GLACCUM_STATE_GUARD_H
#define GLACCUM_STATE_GUARD_H

#include "base/box.h"
#include "driver/gl.h"

enum { GUARD_SWITCHES = 80, BLEND_VALUES = 6, MAX_RECTANGLES = 16 };

typedef struct {
    GLenum name;
    GLint index; /* negative where the state is not indexed */
} Switch;

typedef struct {
    const Gl *gl;
    unsigned saved; /* which of the groups below */

    int switch_count;
    Switch switches[GUARD_SWITCHES]; /* were enabled */

    GLuint draw_framebuffer, read_framebuffer;

    GLenum rectangle_mode;
    GLint rectangle_count, rectangles[MAX_RECTANGLES][4];

    int unit_count;
    GLenum active_unit;
    GLuint textures[TEXTURE_UNITS], samplers[TEXTURE_UNITS];

    GLfloat viewport[4];
    GLint polygon_mode[2];
    GLuint vertex_array;

    GLboolean color_mask[4];
    GLenum fragment_clamp;

    GLenum blend[BLEND_VALUES];
    GLfloat blend_color[4];
} Guard;

void guard_begin(Guard *guard, const Gl *gl);
void guard_end(Guard *guard);

/*
 * Without separate read and draw bindings, either target binds both. For drawing, it also sets
 * aside what the program has to shape its own output, apart from the scissor test.
 */
void guard_bind_framebuffer(Guard *guard, GLenum target, GLuint framebuffer);

/* Binds a 2D texture to the next unit, from `first_unit` on, and leaves that unit active. */
void guard_bind_next_texture(Guard *guard, GLuint texture);

/* Disables a capability, if `applies` says that this context has it and that it is in our way. */
void guard_switch_off(Guard *guard, GLenum name, bool applies);
void guard_no_scissor(Guard *guard);
void guard_no_srgb_conversion(Guard *guard);

/* No test, blending or logic operation will touch a fragment. Masks and dither still apply. */
void guard_plain_fragments(Guard *guard);

/* The same, and a quad will fill `box`, every sample, with the shader's output. */
void guard_plain_drawing(Guard *guard, Box box, GLuint vertex_array);

/* The first draw buffer will take all four channels, unclamped. */
void guard_unmasked_output(Guard *guard);

/* After both of the above: the output is added to `scale`, in [0, 1], times what is there. */
void guard_adding_output(Guard *guard, GLfloat scale);

#endif
