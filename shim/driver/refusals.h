/* Every reason for which an accumulation call does nothing, and how each is made known. */
#ifndef GLACCUM_DRIVER_REFUSALS_H
#define GLACCUM_DRIVER_REFUSALS_H

#include "driver/gl.h"

typedef enum {
    /* The specification makes these errors. */
    REFUSED_BAD_OPERATION,
    REFUSED_BAD_MASK,
    REFUSED_IN_PRIMITIVE,
    REFUSED_COLOR_INDEX,
    REFUSED_OTHER_READ_FRAMEBUFFER,
    REFUSED_OTHER_READ_DRAWABLE,
    REFUSED_INCOMPLETE,
    REFUSED_INTEGER_BUFFER,
    REFUSED_NO_MEMORY,
    REFUSED_LOST_CONTEXT, /* the driver raises this one itself */
    /* In these cases the specification has the call do nothing, with no error. */
    IGNORED_RASTERIZER_DISCARD,
    IGNORED_RENDER_MODE,
    IGNORED_FAILED_CONDITION,
    IGNORED_NO_READ_BUFFER,
    IGNORED_NO_DRAW_BUFFER,
    IGNORED_EMPTY_SCISSOR,
    /* In these cases we are unable to carry the call out. */
    SKIPPED_NO_CONTEXT,
    SKIPPED_UNSEEN_LIST,
    SKIPPED_OLD_CONTEXT,
    SKIPPED_NO_FUNCTIONS,
    SKIPPED_NO_PIXELS,
    SKIPPED_OUT_OF_USE,
    SKIPPED_DRIVER_REFUSES,
    SKIPPED_UNLINKED_PROGRAM,
    SKIPPED_DELETED_PROGRAM,
    SKIPPED_ACTIVE_FEEDBACK,
    CAUSE_COUNT
} Cause;

typedef struct Refusal {
    GLenum error;    /* the error that the program gets, or GL_NO_ERROR */
    GLenum severity; /* of the KHR_debug message */
    bool warns;      /* it is logged as a warning, which the user sees without asking */
    const char *text;
} Refusal;

extern const Refusal refusals[CAUSE_COUNT];

/*
 * Counts the refused call and logs its cause, at trace level after the first time. Unlike refuse in
 * errors.h it raises no error, so it suits calls that the driver goes on to refuse itself.
 */
void refusal_log(Cause cause);

#endif
