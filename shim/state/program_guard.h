/* Takes the program's GLSL program out of use and puts it back, with all that hangs on it. */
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

/* For work that can wait, or has another way. It does not foresee active transform feedback. */
bool program_guard_is_possible(const Gl *gl);

/* Leaves no program in use. Refuses the call where the program's could not be put back. */
bool program_guard_begin(ProgramGuard *guard, Gl *gl);
void program_guard_end(const ProgramGuard *guard, const Gl *gl);

#endif
