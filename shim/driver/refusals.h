/* Every reason for which an accumulation call does nothing, and how each is made known. */
#ifndef GLACCUM_DRIVER_REFUSALS_H
#define GLACCUM_DRIVER_REFUSALS_H

#include "driver/gl.h"

typedef enum {
    /* The specification's errors. */
    REFUSED_BAD_OPERATION,
    REFUSED_BAD_MASK,
    REFUSED_IN_PRIMITIVE,
    REFUSED_COLOR_INDEX,
    REFUSED_OTHER_READ_FRAMEBUFFER,
    REFUSED_OTHER_READ_DRAWABLE,
    REFUSED_INCOMPLETE,
    REFUSED_INTEGER_BUFFER,
    REFUSED_NO_MEMORY,
    REFUSED_LOST_CONTEXT,
    /* The specification has these do nothing, silently. */
    IGNORED_RASTERIZER_DISCARD,
    IGNORED_RENDER_MODE,
    IGNORED_FAILED_CONDITION,
    IGNORED_NO_READ_BUFFER,
    IGNORED_NO_DRAW_BUFFER,
    IGNORED_EMPTY_SCISSOR,
    /* We cannot do these. */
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
    GLenum error;    /* that the program gets, or GL_NO_ERROR */
    GLenum severity; /* for KHR_debug */
    bool warns;      /* the user hears of it without asking */
    const char *text;
} Refusal;

extern const Refusal refusals[CAUSE_COUNT];

/* Counts the call, and logs the cause once. For calls that the driver goes on to refuse itself. */
void refusal_log(Cause cause);

#endif
