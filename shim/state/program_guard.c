#include "state/program_guard.h"

#include "base/box.h"
#include "driver/errors.h"

static const GLenum stages[SHADER_STAGES] = {
    GL_VERTEX_SHADER,       GL_FRAGMENT_SHADER,        GL_GEOMETRY_SHADER,
    GL_TESS_CONTROL_SHADER, GL_TESS_EVALUATION_SHADER, GL_COMPUTE_SHADER,
};

static bool has_stage(const Gl *gl, GLenum stage) {
    if (stage == GL_TESS_CONTROL_SHADER || stage == GL_TESS_EVALUATION_SHADER)
        return gl->api.ARB_tessellation_shader;
    if (stage == GL_COMPUTE_SHADER)
        return gl->api.ARB_compute_shader;
    return stage != GL_GEOMETRY_SHADER || gl->can.version >= 32;
}

static GLint count_subroutine_locations(const Gl *gl, GLuint program, GLenum stage) {
    GLuint pipeline = gl->can.pipelines ? gl_bound(gl, GL_PROGRAM_PIPELINE_BINDING) : 0;
    if (!program && pipeline)
        gl->api.GetProgramPipelineiv(pipeline, stage, (GLint *)&program);
    GLint count = 0;
    if (program) /* asking for the locations of an absent stage is an error */
        gl->api.GetProgramStageiv(program, stage, GL_ACTIVE_SUBROUTINE_UNIFORMS, &count);
    if (count)
        gl->api.GetProgramStageiv(program, stage, GL_ACTIVE_SUBROUTINE_UNIFORM_LOCATIONS, &count);
    return min_int(count, MAX_SUBROUTINE_LOCATIONS);
}

/* glUseProgram resets the subroutine uniforms. */
static void save_subroutines(ProgramGuard *guard, const Gl *gl) {
    for (int i = 0; i < SHADER_STAGES; i++) {
        bool possible = gl->can.subroutines && has_stage(gl, stages[i]);
        GLint count = possible ? count_subroutine_locations(gl, guard->program, stages[i]) : 0;
        guard->subroutine_counts[i] = count;
        for (GLint location = 0; location < count; location++)
            gl->api.GetUniformSubroutineuiv(stages[i], location, &guard->subroutines[i][location]);
    }
}

static bool program_is(const Gl *gl, GLuint program, GLenum status) {
    GLint value = GL_FALSE;
    gl->api.GetProgramiv(program, status, &value);
    return value;
}

static GLuint program_in_use(const Gl *gl) {
    if (gl->can.glsl)
        return gl_bound(gl, GL_CURRENT_PROGRAM);
    return gl->api.ARB_shader_objects ? gl->api.GetHandleARB(GL_PROGRAM_OBJECT_ARB) : 0;
}

static void release_keeper(const ProgramGuard *guard, const Gl *gl) {
    if (guard->keeper)
        gl->api.DeleteProgramPipelines(1, &guard->keeper);
}

static bool skip(Gl *gl, Cause cause) {
    refuse(gl, cause);
    return false;
}

/*
 * Whether `program` could not be put back in use. glUseProgram refuses one whose last link failed.
 * One that is flagged for deletion is destroyed on leaving use, unless a pipeline keeps it alive.
 */
static bool finds_obstacle(const Gl *gl, GLuint program, Cause *cause) {
    if (!program)
        return false;
    *cause = program_is(gl, program, GL_LINK_STATUS) ? SKIPPED_DELETED_PROGRAM
                                                     : SKIPPED_UNLINKED_PROGRAM;
    return *cause == SKIPPED_UNLINKED_PROGRAM ||
           (!gl->can.pipelines && program_is(gl, program, GL_DELETE_STATUS));
}

bool program_guard_is_possible(const Gl *gl) {
    Cause cause;
    return !finds_obstacle(gl, program_in_use(gl), &cause);
}

bool program_guard_begin(ProgramGuard *guard, Gl *gl) {
    GLuint program = program_in_use(gl);
    guard->program = program;
    guard->keeper = 0;
    Cause cause;
    if (finds_obstacle(gl, program, &cause))
        return skip(gl, cause);
    if (program && program_is(gl, program, GL_DELETE_STATUS)) {
        gl->api.GenProgramPipelines(1, &guard->keeper);
        gl->api.ActiveShaderProgram(guard->keeper, program);
    }
    save_subroutines(guard, gl);

    guard->resume_feedback = gl->can.pause_feedback &&
                             gl_enabled(gl, GL_TRANSFORM_FEEDBACK_ACTIVE) &&
                             !gl_enabled(gl, GL_TRANSFORM_FEEDBACK_PAUSED);
    if (guard->resume_feedback)
        gl->api.PauseTransformFeedback();
    if (!gl->api.UseProgram)
        return true;
    gl->api.UseProgram(0);
    if (!gl->can.pause_feedback && gl->can.rasterizer_discard && gl->api.GetError()) {
        release_keeper(guard, gl);
        return skip(gl, SKIPPED_ACTIVE_FEEDBACK);
    }
    return true;
}

void program_guard_end(const ProgramGuard *guard, const Gl *gl) {
    if (gl->api.UseProgram)
        gl->api.UseProgram(guard->program);
    release_keeper(guard, gl);
    for (int i = 0; i < SHADER_STAGES; i++) {
        if (guard->subroutine_counts[i]) {
            gl->api.UniformSubroutinesuiv(stages[i], guard->subroutine_counts[i],
                                          guard->subroutines[i]);
        }
    }
    if (guard->resume_feedback)
        gl->api.ResumeTransformFeedback();
}
