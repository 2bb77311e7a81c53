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
    X(glFinish)                                                                                    \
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
    TARGET_SURFACE, /* a pbuffer; with alpha, if the driver has such a config */
    TARGET_FRAMEBUFFER,
    TARGET_MULTISAMPLED_FRAMEBUFFER,
    TARGET_SRGB_FRAMEBUFFER,
    TARGET_LARGE_FRAMEBUFFER,
    TARGET_SURFACE_WITHOUT_ALPHA,
    TARGET_MULTISAMPLED_SURFACE,
    TARGET_WINDOW,
    TARGET_WINDOW_WITHOUT_ALPHA,
} TargetKind;

typedef struct {
    const WindowSystem *window_system;
    SurfaceRequest surface;
    TargetKind kind;
    int width, height;
    bool has_alpha;
    GLuint multisampled_framebuffer, plain_framebuffer;
    struct {
        BASIC_FUNCTIONS(FUNCTION_MEMBER)
        OPTIONAL_FUNCTIONS(FUNCTION_MEMBER)
    } gl;
} Target;

/* Starts on TARGET_SURFACE, with the driver's own buffer only if that is asked for and offered.
 * Returns why there is no such context, or NULL. */
const char *target_open(Target *target, const WindowSystem *window_system, SurfaceRequest request);

/* With a new context. Returns why there is none, or NULL. */
const char *target_use_surface(Target *target, SurfaceRequest request);

/* False where the driver does not offer that kind. Other surfaces come with a new context, so
 * TARGET_SURFACE and the framebuffer objects must have their turn first. */
bool target_change(Target *target, TargetKind kind);

/* Switches the conversion of an sRGB target, where the API has a switch. It starts off. */
void target_convert(const Target *target, bool on);

/* The stored RGBA bytes, which the caller frees. The scissor test and the masks must be off. */
GLubyte *target_read(const Target *target);

/* Until the driver has drawn everything. */
void target_wait(const Target *target);

#endif
