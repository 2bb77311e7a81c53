/*
 * bystander glx|egl compat|core|gles [accumulate]: calls every function that glaccum hooks, and
 * never asks for the buffer. Many calls are errors on some contexts, and must stay so.
 */
#define GL_GLEXT_PROTOTYPES
#define GLX_GLXEXT_PROTOTYPES
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/glx.h>
#include <stdbool.h>
#include <string.h>

#include "client.h"

typedef void (*Function)(void);
static bool on_egl, accumulates;
static enum { COMPAT, CORE, GLES } api;

static Function look_up(const char *name) {
    return on_egl ? eglGetProcAddress(name) : glXGetProcAddressARB((const GLubyte *)name);
}

#define FOUND(name) ((__typeof__(&(name)))look_up(#name))
#define FOUND_OES(name) ((__typeof__(&(name)))look_up(#name "OES"))

static void use_objects(void) {
    GLuint names[2];
    glGenTextures(2, names);
    glBindTexture(GL_TEXTURE_2D, names[0]);
    FOUND(glBindTextureEXT)(GL_TEXTURE_2D, names[1]);
    printf("%d %d", glIsTexture(names[0]), FOUND(glIsTextureEXT)(names[1]));
    glDeleteTextures(1, names);
    FOUND(glDeleteTexturesEXT)(1, names + 1);

    FOUND(glGenFramebuffers)(2, names);
    FOUND(glBindFramebuffer)(GL_FRAMEBUFFER, names[0]);
    FOUND(glBindFramebufferEXT)(GL_FRAMEBUFFER, names[1]);
    printf(" %d %d", FOUND(glIsFramebuffer)(names[0]), FOUND(glIsFramebufferEXT)(names[1]));
    FOUND(glDeleteFramebuffers)(1, names);
    FOUND(glDeleteFramebuffersEXT)(1, names + 1);

    FOUND(glGenVertexArrays)(2, names);
    printf(" %d %d", FOUND(glIsVertexArray)(names[0]), FOUND_OES(glIsVertexArray)(names[1]));
    FOUND(glDeleteVertexArrays)(1, names);
    FOUND_OES(glDeleteVertexArrays)(1, names + 1);

    GLuint program = FOUND(glCreateProgram)();
    printf(" %u %d\n", program, FOUND(glIsProgram)(program));
    FOUND(glDeleteProgram)(program);
    FOUND(glDeleteShader)(FOUND(glCreateShader)(GL_VERTEX_SHADER));
    FOUND(glDeleteObjectARB)(FOUND(glCreateProgram)());
}

static void use_flat_lists(void) {
    GLuint first = glGenLists(2);
    for (GLuint i = 0; i < 4; i++) {
        GLint open = 0;
        glNewList(first + i % 2, i < 2 ? GL_COMPILE : GL_COMPILE_AND_EXECUTE);
        glClear(GL_COLOR_BUFFER_BIT);
        glBegin(GL_POINTS);
        glVertex2i(0, 0);
        glEnd();
        glGetIntegerv(GL_LIST_INDEX, &open);
        printf("%d %d %u ", open, glIsList(first), glGenLists(1));
        glEndList();
    }
    glCallList(first);
    glListBase(first);
    glCallLists(2, GL_UNSIGNED_BYTE, (GLubyte[]){1, 0});
    glDeleteLists(first, 2);
    glDeleteLists(first, 0);
    glNewList(0, GL_COMPILE);
    glEndList();
}

static void draw_conditionally(void) {
    GLuint query = 0;
    FOUND(glGenQueries)(1, &query);
    FOUND(glBeginQuery)(GL_ANY_SAMPLES_PASSED, query);
    FOUND(glEndQuery)(GL_ANY_SAMPLES_PASSED);
    FOUND(glBeginConditionalRender)(query, GL_QUERY_WAIT);
    FOUND(glEndConditionalRender)();
    glNewList(900, GL_COMPILE);
    FOUND(glBeginConditionalRenderNV)(query, GL_QUERY_WAIT);
    FOUND(glEndConditionalRenderNV)();
    glEndList();
}

static void use_context(void) {
    for (int i = 0; i < 3; i++) {
        use_objects();
        use_flat_lists();
        draw_conditionally();
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        glGetBooleanv(GL_BLEND, &(GLboolean){0});
        glGetFloatv(GL_LINE_WIDTH, &(GLfloat){0});
        glGetDoublev(GL_LINE_WIDTH, &(GLdouble){0});
        FOUND(glGetInteger64v)(GL_MAX_TEXTURE_SIZE, &(GLint64){0});
        printf("error %u\n", glGetError());
    }
    if (accumulates) {
        glClearAccum(1, 1, 1, 1);
        glAccum(GL_LOAD, 1);
    }
}

static void use_other_drawables(Display *display, GLXFBConfig config, XVisualInfo *visual) {
    const int size[] = {GLX_PBUFFER_WIDTH, 8, GLX_PBUFFER_HEIGHT, 8, None};
    Pixmap pixmaps[2];
    for (int i = 0; i < 2; i++)
        pixmaps[i] = XCreatePixmap(display, DefaultRootWindow(display), 8, 8, visual->depth);
    glXDestroyPbuffer(display, glXCreatePbuffer(display, config, size));
    FOUND(glXDestroyGLXPbufferSGIX)(display, glXCreatePbuffer(display, config, size));
    glXDestroyPixmap(display, glXCreatePixmap(display, config, pixmaps[0], NULL));
    glXDestroyGLXPixmap(display, glXCreateGLXPixmap(display, visual, pixmaps[1]));
}

static int ignore_error(Display *display, XErrorEvent *error) {
    (void)display;
    printf("X error %d\n", error->error_code);
    return 0;
}

static void use_old_contexts(Display *display, GLXFBConfig config, XVisualInfo *visual,
                             Window window) {
    GLXContext contexts[] = {
        glXCreateContext(display, visual, NULL, True),
        glXCreateNewContext(display, config, GLX_RGBA_TYPE, NULL, True),
        FOUND(glXCreateContextWithConfigSGIX)(display, config, GLX_RGBA_TYPE, NULL, True),
    };
    glXMakeCurrent(display, window, contexts[0]);
    XErrorHandler usual = XSetErrorHandler(ignore_error);
    printf("current %d\n", glXMakeCurrent(display, window, NULL)); /* a BadMatch */
    XSetErrorHandler(usual);
    glXUseXFont(XLoadFont(display, "fixed"), 'a', 2, 100);
    FOUND(glXMakeCurrentReadSGI)(display, window, window, contexts[1]);
    glXMakeCurrent(display, None, NULL);
    for (int i = 0; i < 3; i++)
        glXDestroyContext(display, contexts[i]);
}

static void run_on_glx(void) {
    Display *display = XOpenDisplay(NULL);
    require(display, "display");
    int count = 0;
    int value = 0;
    /* Zero bits are no request, and one that cannot be met must fail as it does without us. */
    int wanted[] = {GLX_DRAWABLE_TYPE, GLX_WINDOW_BIT | GLX_PIXMAP_BIT | GLX_PBUFFER_BIT,
                    GLX_ACCUM_RED_SIZE, 0, None};
    GLXFBConfig config = glXChooseFBConfig(display, 0, wanted, &count)[0];
    FOUND(glXChooseFBConfigSGIX)(display, 0, (int[]){GLX_DEPTH_SIZE, 99, None}, &count);
    glXChooseVisual(display, 0, (int[]){GLX_RGBA, GLX_DEPTH_SIZE, 99, None});
    XVisualInfo *visual = glXGetVisualFromFBConfig(display, config);
    glXGetConfig(display, visual, GLX_DEPTH_SIZE, &value);
    glXGetFBConfigAttrib(display, config, GLX_DEPTH_SIZE, &value);
    FOUND(glXGetFBConfigAttribSGIX)(display, config, GLX_DEPTH_SIZE, &value);
    glXGetProcAddress((const GLubyte *)"glClear");

    Window root = DefaultRootWindow(display);
    XSetWindowAttributes attributes = {
        .colormap = XCreateColormap(display, root, visual->visual, AllocNone)};
    Window windows[2];
    for (int i = 0; i < 2; i++)
        windows[i] = XCreateWindow(display, root, 0, 0, 8, 8, 0, visual->depth, InputOutput,
                                   visual->visual, CWColormap | CWBorderPixel, &attributes);
    use_old_contexts(display, config, visual, windows[0]);
    use_other_drawables(display, config, visual);

    const int profiles[] = {GLX_CONTEXT_COMPATIBILITY_PROFILE_BIT_ARB,
                            GLX_CONTEXT_CORE_PROFILE_BIT_ARB, GLX_CONTEXT_ES2_PROFILE_BIT_EXT};
    GLXContext context = FOUND(glXCreateContextAttribsARB)(
        display, config, NULL, True,
        (int[]){GLX_CONTEXT_MAJOR_VERSION_ARB, 3, GLX_CONTEXT_MINOR_VERSION_ARB, 2,
                GLX_CONTEXT_PROFILE_MASK_ARB, profiles[api], None});
    require(context, "context");
    GLXWindow window = glXCreateWindow(display, config, windows[1], NULL);
    glXMakeContextCurrent(display, window, window, context);
    use_context();
    glXMakeContextCurrent(display, None, None, NULL);
    glXDestroyContext(display, context);
    glXDestroyWindow(display, window);
    XDestroyWindow(display, windows[1]);
    XCloseDisplay(display);
}

static void run_on_egl(void) {
    EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
    EGLConfig config = NULL;
    eglInitialize(display, NULL, NULL);
    eglBindAPI(api == GLES ? EGL_OPENGL_ES_API : EGL_OPENGL_API);
    eglChooseConfig(display, (EGLint[]){EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_NONE}, &config, 1,
                    &(EGLint){0});
    EGLSurface surface =
        eglCreatePbufferSurface(display, config, (EGLint[]){EGL_WIDTH, 8, EGL_HEIGHT, 8, EGL_NONE});
    EGLContext context =
        eglCreateContext(display, config, EGL_NO_CONTEXT,
                         (EGLint[]){EGL_CONTEXT_MAJOR_VERSION, 3, EGL_CONTEXT_MINOR_VERSION, 2,
                                    api == GLES ? EGL_NONE : EGL_CONTEXT_OPENGL_PROFILE_MASK,
                                    api == CORE ? EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT
                                                : EGL_CONTEXT_OPENGL_COMPATIBILITY_PROFILE_BIT,
                                    EGL_NONE});
    require(context, "context");
    eglMakeCurrent(display, surface, surface, context);
    use_context();
    eglDestroySurface(display, surface);
    eglDestroyContext(display, context);
    eglReleaseThread();
    eglTerminate(display);
}

int main(int count, char **arguments) {
    if (count < 3)
        return 2;
    on_egl = strcmp(arguments[1], "egl") == 0;
    api = strcmp(arguments[2], "core") == 0   ? CORE
          : strcmp(arguments[2], "gles") == 0 ? GLES
                                              : COMPAT;
    accumulates = count > 3;
    (on_egl ? run_on_egl : run_on_glx)();
    return 0;
}
