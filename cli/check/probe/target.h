/* What a probe draws to: a surface or a framebuffer object, with the GL functions for it. */
#ifndef GLACCUM_CLI_PROBE_TARGET_H
#define GLACCUM_CLI_PROBE_TARGET_H

#include "surface.h"

#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>

/* GL 1.1 and GLES 2 both have these. */
#define BASIC_FUNCTIONS(X)                                                                         \
    X(glBindTexture)                                                                               \
    X(glClear)                                                                                     \
    X(glClearColor)                                                                                \
    X(glColorMask)                                                                                 \
    X(glDisable)                                                                                   \
    X(glEnable)                                                                                    \
    X(glGenTextures)                                                                               \
    X(glGetError)                                                                                  \
    X(glGetIntegerv)                                                                               \
    X(glGetString)                                                                                 \
    X(glReadPixels)                                                                                \
    X(glScissor)                                                                                   \
    X(glTexImage2D)                                                                                \
    X(glTexParameteri)
#define OPTIONAL_FUNCTIONS(X)                                                                      \
    X(glAccum)                                                                                     \
    X(glBindFramebuffer)                                                                           \
    X(glBindRenderbuffer)                                                                          \
    X(glBlitFramebuffer)                                                                           \
    X(glCheckFramebufferStatus)                                                                    \
    X(glClearAccum)                                                                                \
    X(glFramebufferRenderbuffer)                                                                   \
    X(glFramebufferTexture2D)                                                                      \
    X(glGenFramebuffers)                                                                           \
    X(glGenRenderbuffers)                                                                          \
    X(glRenderbufferStorageMultisample)

typedef enum {
    TARGET_SURFACE, /* with alpha, if the driver has such a config */
    TARGET_SURFACE_WITHOUT_ALPHA,
    TARGET_MULTISAMPLED_SURFACE,
    TARGET_FRAMEBUFFER,
    TARGET_MULTISAMPLED_FRAMEBUFFER,
} TargetKind;

typedef struct {
    const WindowSystem *window_system;
    SurfaceRequest surface;
    TargetKind kind;
    bool has_alpha;
    GLuint multisampled_framebuffer, plain_framebuffer;
    struct {
        BASIC_FUNCTIONS(FUNCTION_MEMBER)
        OPTIONAL_FUNCTIONS(FUNCTION_MEMBER)
    } gl;
} Target;

typedef GLubyte Pixels[SURFACE_HEIGHT][SURFACE_WIDTH][4];

/* Starts on TARGET_SURFACE. Returns why there is no such context, or NULL. */
const char *target_open(Target *target, const WindowSystem *window_system, ContextKind kind,
                        bool prefer_native_buffer);

/* False where the driver does not offer that kind. Other surfaces come with a new context, so
 * TARGET_SURFACE and the framebuffer objects must have their turn first. */
bool target_change(Target *target, TargetKind kind);

void target_read(const Target *target, Pixels pixels);

#endif
