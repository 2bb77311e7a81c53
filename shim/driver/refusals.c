#include "driver/refusals.h"

#include "base/log.h"
#include "base/summary.h"

#define ERROR(error, text)                                                                         \
    { error, GL_DEBUG_SEVERITY_HIGH, false, "call refused with " #error ": " text }
/* KHR_debug hides messages of low severity until the program asks for them. */
#define SILENT(text)                                                                               \
    { GL_NO_ERROR, GL_DEBUG_SEVERITY_LOW, false, "call ignored: " text }
#define SKIP(warns, text)                                                                          \
    { GL_NO_ERROR, GL_DEBUG_SEVERITY_MEDIUM, warns, "call skipped: " text }

const Refusal refusals[CAUSE_COUNT] = {
    [REFUSED_BAD_OPERATION] = ERROR(GL_INVALID_ENUM, "glAccum was given an unknown operation"),
    [REFUSED_BAD_MASK] = ERROR(GL_INVALID_VALUE, "glClear was given unknown bits"),
    [REFUSED_IN_PRIMITIVE] = ERROR(GL_INVALID_OPERATION, "it came between glBegin and glEnd"),
    [REFUSED_COLOR_INDEX] = ERROR(GL_INVALID_OPERATION, "the context is in colour-index mode"),
    [REFUSED_OTHER_READ_FRAMEBUFFER] =
        ERROR(GL_INVALID_OPERATION, "one framebuffer is bound for reading and another for drawing"),
    [REFUSED_OTHER_READ_DRAWABLE] =
        ERROR(GL_INVALID_OPERATION, "one drawable is current for reading and another for drawing"),
    [REFUSED_INCOMPLETE] = ERROR(GL_INVALID_FRAMEBUFFER_OPERATION,
                                 "the framebuffer is incomplete, or the context has no surface"),
    [REFUSED_INTEGER_BUFFER] = ERROR(GL_INVALID_OPERATION, "the read buffer holds integers"),
    [REFUSED_NO_MEMORY] = ERROR(GL_OUT_OF_MEMORY, "there is no room for the accumulation buffer"),
    [REFUSED_LOST_CONTEXT] =
        SKIP(true, "the GL context is lost; accumulation resumes in a new one"),
    [IGNORED_RASTERIZER_DISCARD] = SILENT("GL_RASTERIZER_DISCARD is enabled"),
    [IGNORED_RENDER_MODE] = SILENT("the context is in select or feedback mode"),
    [IGNORED_FAILED_CONDITION] = SILENT("it is inside a conditional render whose query failed"),
    [IGNORED_NO_READ_BUFFER] = SILENT("the read buffer is GL_NONE, or has nothing attached"),
    [IGNORED_NO_DRAW_BUFFER] = SILENT("every draw buffer is GL_NONE"),
    [IGNORED_EMPTY_SCISSOR] = SILENT("the scissor box covers no pixel"),
    [SKIPPED_NO_CONTEXT] = SKIP(true, "glAccum was called with no current context"),
    [SKIPPED_UNSEEN_LIST] =
        SKIP(false, "it is in a display list that was begun without our seeing it"),
    [SKIPPED_OLD_CONTEXT] = SKIP(true, "emulation needs OpenGL 1.1 or OpenGL ES 2.0"),
    [SKIPPED_NO_FUNCTIONS] =
        SKIP(true, "GL's core functions are missing: GetProcAddress gives none, "
                   "and no library of the program's GL exports them"),
    [SKIPPED_NO_PIXELS] = SKIP(true, "the drawable has no pixels, or has been destroyed"),
    [SKIPPED_OUT_OF_USE] = SKIP(false, "after an earlier failure, the accumulation buffer is out "
                                       "of use until its next clear or GL_LOAD"),
    [SKIPPED_DRIVER_REFUSES] =
        SKIP(true, "the driver refused our way of reading or drawing this framebuffer; please "
                   "report this, with the output of glaccum --check"),
    [SKIPPED_UNLINKED_PROGRAM] =
        SKIP(true, "the GLSL program in use has failed to relink, so we could not put it back"),
    [SKIPPED_DELETED_PROGRAM] =
        SKIP(true, "the GLSL program in use is deleted, and this driver could not put it back"),
    [SKIPPED_ACTIVE_FEEDBACK] =
        SKIP(true, "transform feedback is active, and this driver cannot pause it"),
};

void refusal_log(Cause cause) {
    static atomic_bool said[CAUSE_COUNT];
    const Refusal *refusal = &refusals[cause];
    LogLevel level = refusal->warns ? LOG_WARN : LOG_INFO;
    summary_count(TALLY_REFUSED);
    bool is_first = !atomic_exchange(&said[cause], true);
    log_at(is_first ? level : LOG_TRACE, "%s", refusal->text);
    if (is_first)
        summary_tell_launcher(refusal->text);
}
