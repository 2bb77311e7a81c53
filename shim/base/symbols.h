/*
 * The one list of functions that we intercept or call. It feeds the exported entry points, the
 * handlers' declarations, the lookups by name, and the table of real functions.
 *
 *   PROC(name, handler, asleep, (parameters), (arguments))          returns nothing
 *   FUNC(type, name, handler, asleep, (parameters), (arguments))    returns `type`
 *
 * `asleep` says what the hook does until the program asks for the buffer; see hooks/sleep.h.
 */
#ifndef GLACCUM_BASE_SYMBOLS_H
#define GLACCUM_BASE_SYMBOLS_H

#include <glad/gl.h> /* first: it stands in for GL/gl.h */

#include <EGL/egl.h>
#include <GL/glx.h>

typedef void (*AnyFunction)(void);

/* clang-format off */
#define GL_HOOKS(PROC, FUNC) \
    PROC(glAccum, on_accum, WAKE, (GLenum op, GLfloat value), (op, value)) \
    PROC(glClearAccum, on_clear_accum, WAKE, \
         (GLfloat r, GLfloat g, GLfloat b, GLfloat a), (r, g, b, a)) \
    PROC(glClear, on_clear, at_clear, (GLbitfield mask), (mask)) \
    PROC(glGetBooleanv, on_get_boolean, at_query, (GLenum name, GLboolean *out), (name, out)) \
    PROC(glGetIntegerv, on_get_integer, at_query, (GLenum name, GLint *out), (name, out)) \
    PROC(glGetInteger64v, on_get_integer64, at_query, (GLenum name, GLint64 *out), (name, out)) \
    PROC(glGetFloatv, on_get_float, at_query, (GLenum name, GLfloat *out), (name, out)) \
    PROC(glGetDoublev, on_get_double, at_query, (GLenum name, GLdouble *out), (name, out)) \
    FUNC(GLenum, glGetError, on_get_error, PASS, (void), ()) \
    PROC(glBeginConditionalRender, on_begin_conditional, at_begin_conditional, \
         (GLuint id, GLenum mode), (id, mode)) \
    PROC(glBeginConditionalRenderNV, on_begin_conditional, at_begin_conditional, \
         (GLuint id, GLenum mode), (id, mode)) \
    PROC(glEndConditionalRender, on_end_conditional, at_end_conditional, (void), ()) \
    PROC(glEndConditionalRenderNV, on_end_conditional, at_end_conditional, (void), ()) \
    PROC(glBindTexture, on_bind_texture, at_bind_texture, \
         (GLenum target, GLuint name), (target, name)) \
    PROC(glBindTextureEXT, on_bind_texture, at_bind_texture, \
         (GLenum target, GLuint name), (target, name)) \
    PROC(glDeleteTextures, on_delete_textures, at_delete_textures, \
         (GLsizei n, const GLuint *names), (n, names)) \
    PROC(glDeleteTexturesEXT, on_delete_textures, at_delete_textures, \
         (GLsizei n, const GLuint *names), (n, names)) \
    FUNC(GLboolean, glIsTexture, on_is_texture, PASS, (GLuint name), (name)) \
    FUNC(GLboolean, glIsTextureEXT, on_is_texture, PASS, (GLuint name), (name)) \
    PROC(glBindFramebuffer, on_bind_framebuffer, PASS, \
         (GLenum target, GLuint name), (target, name)) \
    PROC(glBindFramebufferEXT, on_bind_framebuffer, PASS, \
         (GLenum target, GLuint name), (target, name)) \
    PROC(glDeleteFramebuffers, on_delete_framebuffers, at_delete_framebuffers, \
         (GLsizei n, const GLuint *names), (n, names)) \
    PROC(glDeleteFramebuffersEXT, on_delete_framebuffers, at_delete_framebuffers, \
         (GLsizei n, const GLuint *names), (n, names)) \
    FUNC(GLboolean, glIsFramebuffer, on_is_framebuffer, PASS, (GLuint name), (name)) \
    FUNC(GLboolean, glIsFramebufferEXT, on_is_framebuffer, PASS, (GLuint name), (name)) \
    PROC(glDeleteProgram, on_delete_program, at_delete_program, (GLuint name), (name)) \
    PROC(glDeleteShader, on_delete_program, at_delete_program, (GLuint name), (name)) \
    PROC(glDeleteObjectARB, on_delete_program, at_delete_program, (GLuint name), (name)) \
    FUNC(GLboolean, glIsProgram, on_is_program, PASS, (GLuint name), (name)) \
    PROC(glDeleteVertexArrays, on_delete_vertex_arrays, at_delete_vertex_arrays, \
         (GLsizei n, const GLuint *names), (n, names)) \
    PROC(glDeleteVertexArraysOES, on_delete_vertex_arrays, at_delete_vertex_arrays, \
         (GLsizei n, const GLuint *names), (n, names)) \
    FUNC(GLboolean, glIsVertexArray, on_is_vertex_array, PASS, (GLuint name), (name)) \
    FUNC(GLboolean, glIsVertexArrayOES, on_is_vertex_array, PASS, (GLuint name), (name)) \
    PROC(glBegin, on_begin, WATCH, (GLenum mode), (mode)) \
    PROC(glEnd, on_end, WATCH, (void), ()) \
    PROC(glNewList, on_new_list, at_new_list, (GLuint list, GLenum mode), (list, mode)) \
    PROC(glEndList, on_end_list, at_end_list, (void), ()) \
    PROC(glCallList, on_call_list, at_list_call, (GLuint list), (list)) \
    PROC(glCallLists, on_call_lists, at_list_call, \
         (GLsizei n, GLenum type, const void *lists), (n, type, lists)) \
    PROC(glListBase, on_list_base, WATCH, (GLuint base), (base)) \
    FUNC(GLuint, glGenLists, on_gen_lists, at_list_name, (GLsizei range), (range)) \
    PROC(glDeleteLists, on_delete_lists, at_delete_lists, \
         (GLuint list, GLsizei range), (list, range)) \
    FUNC(GLboolean, glIsList, on_is_list, at_list_name, (GLuint list), (list))

#define GLX_HOOKS(PROC, FUNC) \
    FUNC(AnyFunction, glXGetProcAddress, on_glx_get_proc_address, WATCH, \
         (const GLubyte *name), (name)) \
    FUNC(AnyFunction, glXGetProcAddressARB, on_glx_get_proc_address, WATCH, \
         (const GLubyte *name), (name)) \
    FUNC(XVisualInfo *, glXChooseVisual, on_choose_visual, at_choose_visual, \
         (Display *dpy, int screen, int *list), (dpy, screen, list)) \
    FUNC(GLXFBConfig *, glXChooseFBConfig, on_choose_config, at_choose_config, \
         (Display *dpy, int screen, const int *list, int *count), (dpy, screen, list, count)) \
    FUNC(GLXFBConfig *, glXChooseFBConfigSGIX, on_choose_config, at_choose_config, \
         (Display *dpy, int screen, const int *list, int *count), (dpy, screen, list, count)) \
    FUNC(int, glXGetConfig, on_get_visual_attribute, at_config_query, \
         (Display *dpy, XVisualInfo *visual, int name, int *out), (dpy, visual, name, out)) \
    FUNC(int, glXGetFBConfigAttrib, on_get_config_attribute, at_config_query, \
         (Display *dpy, GLXFBConfig config, int name, int *out), (dpy, config, name, out)) \
    FUNC(int, glXGetFBConfigAttribSGIX, on_get_config_attribute, at_config_query, \
         (Display *dpy, GLXFBConfig config, int name, int *out), (dpy, config, name, out)) \
    FUNC(GLXContext, glXCreateContext, on_glx_create_context, WATCH, \
         (Display *dpy, XVisualInfo *visual, GLXContext share, Bool direct), \
         (dpy, visual, share, direct)) \
    FUNC(GLXContext, glXCreateNewContext, on_glx_create_new_context, WATCH, \
         (Display *dpy, GLXFBConfig config, int type, GLXContext share, Bool direct), \
         (dpy, config, type, share, direct)) \
    FUNC(GLXContext, glXCreateContextWithConfigSGIX, on_glx_create_new_context, WATCH, \
         (Display *dpy, GLXFBConfig config, int type, GLXContext share, Bool direct), \
         (dpy, config, type, share, direct)) \
    FUNC(GLXContext, glXCreateContextAttribsARB, on_glx_create_context_attribs, WATCH, \
         (Display *dpy, GLXFBConfig config, GLXContext share, Bool direct, const int *list), \
         (dpy, config, share, direct, list)) \
    PROC(glXDestroyContext, on_glx_destroy_context, WATCH, \
         (Display *dpy, GLXContext context), (dpy, context)) \
    FUNC(Bool, glXMakeCurrent, on_glx_make_current, WATCH, \
         (Display *dpy, GLXDrawable draw, GLXContext context), (dpy, draw, context)) \
    FUNC(Bool, glXMakeContextCurrent, on_glx_make_context_current, WATCH, \
         (Display *dpy, GLXDrawable draw, GLXDrawable read, GLXContext context), \
         (dpy, draw, read, context)) \
    FUNC(Bool, glXMakeCurrentReadSGI, on_glx_make_context_current, WATCH, \
         (Display *dpy, GLXDrawable draw, GLXDrawable read, GLXContext context), \
         (dpy, draw, read, context)) \
    PROC(glXDestroyWindow, on_glx_destroy_drawable, WATCH, (Display *dpy, XID id), (dpy, id)) \
    PROC(glXDestroyPbuffer, on_glx_destroy_drawable, WATCH, (Display *dpy, XID id), (dpy, id)) \
    PROC(glXDestroyGLXPbufferSGIX, on_glx_destroy_drawable, WATCH, \
         (Display *dpy, XID id), (dpy, id)) \
    PROC(glXDestroyPixmap, on_glx_destroy_drawable, WATCH, (Display *dpy, XID id), (dpy, id)) \
    PROC(glXDestroyGLXPixmap, on_glx_destroy_drawable, WATCH, (Display *dpy, XID id), (dpy, id)) \
    PROC(glXUseXFont, on_use_x_font, WATCH, \
         (Font font, int first, int count, int list), (font, first, count, list))

/* Even programs that use no GL call these functions. */
#define XLIB_HOOKS(PROC, FUNC) \
    FUNC(int, XDestroyWindow, on_x_destroy_window, WATCH, (Display *dpy, Window id), (dpy, id)) \
    FUNC(int, XCloseDisplay, on_x_close_display, WATCH, (Display *dpy), (dpy))

#define EGL_HOOKS(PROC, FUNC) \
    FUNC(AnyFunction, eglGetProcAddress, on_egl_get_proc_address, WATCH, \
         (const char *name), (name)) \
    FUNC(EGLContext, eglCreateContext, on_egl_create_context, WATCH, \
         (EGLDisplay dpy, EGLConfig config, EGLContext share, const EGLint *list), \
         (dpy, config, share, list)) \
    FUNC(EGLBoolean, eglDestroyContext, on_egl_destroy_context, WATCH, \
         (EGLDisplay dpy, EGLContext context), (dpy, context)) \
    FUNC(EGLBoolean, eglMakeCurrent, on_egl_make_current, WATCH, \
         (EGLDisplay dpy, EGLSurface draw, EGLSurface read, EGLContext context), \
         (dpy, draw, read, context)) \
    FUNC(EGLBoolean, eglDestroySurface, on_egl_destroy_surface, WATCH, \
         (EGLDisplay dpy, EGLSurface surface), (dpy, surface)) \
    FUNC(EGLBoolean, eglReleaseThread, on_egl_release_thread, WATCH, (void), ()) \
    FUNC(EGLBoolean, eglTerminate, on_egl_terminate, WATCH, (EGLDisplay dpy), (dpy))

#define ALL_HOOKS(PROC, FUNC) \
    GL_HOOKS(PROC, FUNC) GLX_HOOKS(PROC, FUNC) EGL_HOOKS(PROC, FUNC) XLIB_HOOKS(PROC, FUNC)

/* We call these functions but do not intercept them, so they have no handler. */
#define ONLY_CALLED(PROC, FUNC) \
    FUNC(const GLubyte *, glGetString, , , (GLenum name), (name)) \
    FUNC(GLXContext, glXGetCurrentContext, , , (void), ()) \
    FUNC(Display *, glXGetCurrentDisplay, , , (void), ()) \
    FUNC(GLXDrawable, glXGetCurrentDrawable, , , (void), ()) \
    FUNC(GLXDrawable, glXGetCurrentReadDrawable, , , (void), ()) \
    PROC(glXQueryDrawable, , , \
         (Display *dpy, GLXDrawable id, int name, unsigned *out), (dpy, id, name, out)) \
    FUNC(EGLContext, eglGetCurrentContext, , , (void), ()) \
    FUNC(EGLDisplay, eglGetCurrentDisplay, , , (void), ()) \
    FUNC(EGLSurface, eglGetCurrentSurface, , , (EGLint which), (which)) \
    FUNC(EGLBoolean, eglQuerySurface, , , \
         (EGLDisplay dpy, EGLSurface surface, EGLint name, EGLint *out), (dpy, surface, name, out))

#define ALL_SYMBOLS(PROC, FUNC) ALL_HOOKS(PROC, FUNC) ONLY_CALLED(PROC, FUNC)

#define SYMBOL_ID(name, ...) SYMBOL_##name,
#define SYMBOL_ID_TYPED(type, name, ...) SYMBOL_##name,
typedef enum {
    ALL_SYMBOLS(SYMBOL_ID, SYMBOL_ID_TYPED)
    SYMBOL_COUNT,
    FIRST_XLIB_HOOK = SYMBOL_XDestroyWindow,
    HOOK_COUNT = SYMBOL_glGetString,
} Symbol;

/* Defines a pointer type for each function, such as glClear_fn. */
#define POINTER_TYPE_TYPED(type, name, handler, asleep, parameters, ...) \
    typedef type (*name##_fn) parameters;
#define POINTER_TYPE(...) POINTER_TYPE_TYPED(void, __VA_ARGS__)
ALL_SYMBOLS(POINTER_TYPE, POINTER_TYPE_TYPED)
/* clang-format on */

typedef enum { API_GL, API_GLX, API_EGL, API_XLIB } Api;

/* The interface that a function of that name belongs to. */
static inline Api api_of(const char *name) {
    return name[0] == 'X' ? API_XLIB : name[0] == 'e' ? API_EGL : name[2] == 'X' ? API_GLX : API_GL;
}

#endif
