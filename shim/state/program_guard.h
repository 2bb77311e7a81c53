/*
 * Takes the host program's GLSL program out of use while we draw, and then puts it back, together
 * with the state that depends on it: subroutine uniforms and transform feedback.
 */
#ifndef GLACCUM_STATE_PROGRAM_GUARD_H
#define GLACCUM_STATE_PROGRAM_GUARD_H

#include "driver/gl.h"

enum { SHADER_STAGES = 6, MAX_SUBROUTINE_LOCATIONS = 1024 };

typedef struct {
    GLuint program;
    GLuint keeper; /* the pipeline that keeps a program flagged for deletion alive, or 0 */
    bool resume_feedback;
    GLint subroutine_counts[SHADER_STAGES];
    GLuint subroutines[SHADER_STAGES][MAX_SUBROUTINE_LOCATIONS];
} ProgramGuard;

/*
 * Foretells whether program_guard_begin would succeed, without refusing the call. It is for work
 * that can wait, or can be done another way. It does not foresee a failure that is due to active
 * transform feedback.
 */
bool program_guard_is_possible(const Gl *gl);

/*
 * Leaves no GLSL program in use. If the one in use could not be put back afterwards, it refuses the
 * host program's call (see refuse in driver/errors.h) and returns false.
 */
bool program_guard_begin(ProgramGuard *guard, Gl *gl);
void program_guard_end(const ProgramGuard *guard, const Gl *gl);

#endif
