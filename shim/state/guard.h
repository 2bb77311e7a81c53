/*
 * A guard sets GL state for one step of our work, and puts the program's state back afterwards.
 * Each guard_* call saves what it changes, and guard_end undoes them all.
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
    unsigned saved; /* a bit for each of the groups of fields below that has been saved */

    int switch_count;
    Switch switches[GUARD_SWITCHES]; /* the capabilities that were enabled, and that we disabled */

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
 * Binds `framebuffer` to `target`; without separate read and draw bindings, either target binds
 * both. When binding for drawing, it also sets aside the program's window rectangles and NVIDIA's
 * exclusive scissor, which would clip our output. It leaves the ordinary scissor test alone.
 */
void guard_bind_framebuffer(Guard *guard, GLenum target, GLuint framebuffer);

/*
 * Binds a 2D texture to the next of our texture units, which begin at `gl->can.first_unit`, and
 * leaves that unit active.
 */
void guard_bind_next_texture(Guard *guard, GLuint texture);

/* Disables a capability, if `applies` says that this context has it and that it is in our way. */
void guard_switch_off(Guard *guard, GLenum name, bool applies);
void guard_no_scissor(Guard *guard);
void guard_no_srgb_conversion(Guard *guard);

/* Disables every test, blending and logic operations. Colour masks and dithering still apply. */
void guard_plain_fragments(Guard *guard);

/*
 * Does what guard_plain_fragments does, and also sets the viewport, polygon mode and vertex array,
 * so that a quad fills every sample of `box` with the shader's output.
 */
void guard_plain_drawing(Guard *guard, Box box, GLuint vertex_array);

/* Lets all four channels reach the first draw buffer, with no colour mask and no clamping. */
void guard_unmasked_output(Guard *guard);

/*
 * Sets blending up so that the output is added to `scale` times what the target holds. `scale` must
 * be in [0, 1]. Call it after guard_plain_drawing and guard_unmasked_output.
 */
void guard_adding_output(Guard *guard, GLfloat scale);

#endif
