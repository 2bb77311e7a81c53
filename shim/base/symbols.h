/*
 * The one list of functions that we intercept or call. It feeds the exported entry points, the
 * handlers' declarations, the lookups by name, and the table of real functions.
 *
 *   PROC(name, handler, (parameters), (arguments))          returns nothing
 *   FUNC(type, name, handler, (parameters), (arguments))    returns `type`
 */
#ifndef GLACCUM_BASE_SYMBOLS_H
#define GLACCUM_BASE_SYMBOLS_H

#include <glad/gl.h> /* first: it stands in for GL/gl.h */

#include <EGL/egl.h>
#include <GL/glx.h>

typedef void (*AnyFunction)(void);

/* clang-format off */
#define GL_HOOKS(PROC, FUNC) \
    PROC(glAccum, on_accum, (GLenum op, GLfloat value), (op, value)) \
    PROC(glClearAccum, on_clear_accum, (GLfloat r, GLfloat g, GLfloat b, GLfloat a), (r, g, b, a)) \
    PROC(glClear, on_clear, (GLbitfield mask), (mask)) \
    PROC(glGetBooleanv, on_get_boolean, (GLenum name, GLboolean *out), (name, out)) \
    PROC(glGetIntegerv, on_get_integer, (GLenum name, GLint *out), (name, out)) \
    PROC(glGetInteger64v, on_get_integer64, (GLenum name, GLint64 *out), (name, out)) \
    PROC(glGetFloatv, on_get_float, (GLenum name, GLfloat *out), (name, out)) \
    PROC(glGetDoublev, on_get_double, (GLenum name, GLdouble *out), (name, out)) \
    FUNC(GLenum, glGetError, on_get_error, (void), ()) \
    PROC(glBeginConditionalRender, on_begin_conditional, (GLuint id, GLenum mode), (id, mode)) \
    PROC(glBeginConditionalRenderNV, on_begin_conditional, (GLuint id, GLenum mode), (id, mode)) \
    PROC(glEndConditionalRender, on_end_conditional, (void), ()) \
    PROC(glEndConditionalRenderNV, on_end_conditional, (void), ()) \
    PROC(glBindTexture, on_bind_texture, (GLenum target, GLuint name), (target, name)) \
    PROC(glBindTextureEXT, on_bind_texture, (GLenum target, GLuint name), (target, name)) \
    PROC(glDeleteTextures, on_delete_textures, (GLsizei n, const GLuint *names), (n, names)) \
    PROC(glDeleteTexturesEXT, on_delete_textures, (GLsizei n, const GLuint *names), (n, names)) \
    FUNC(GLboolean, glIsTexture, on_is_texture, (GLuint name), (name)) \
    FUNC(GLboolean, glIsTextureEXT, on_is_texture, (GLuint name), (name)) \
    PROC(glBindFramebuffer, on_bind_framebuffer, (GLenum target, GLuint name), (target, name)) \
    PROC(glBindFramebufferEXT, on_bind_framebuffer, (GLenum target, GLuint name), (target, name)) \
    PROC(glDeleteFramebuffers, on_delete_framebuffers, \
         (GLsizei n, const GLuint *names), (n, names)) \
    PROC(glDeleteFramebuffersEXT, on_delete_framebuffers, \
         (GLsizei n, const GLuint *names), (n, names)) \
    FUNC(GLboolean, glIsFramebuffer, on_is_framebuffer, (GLuint name), (name)) \
    FUNC(GLboolean, glIsFramebufferEXT, on_is_framebuffer, (GLuint name), (name)) \
    PROC(glDeleteProgram, on_delete_program, (GLuint name), (name)) \
    PROC(glDeleteShader, on_delete_program, (GLuint name), (name)) \
    PROC(glDeleteObjectARB, on_delete_program, (GLuint name), (name)) \
    FUNC(GLboolean, glIsProgram, on_is_program, (GLuint name), (name)) \
    PROC(glDeleteVertexArrays, on_delete_vertex_arrays, \
         (GLsizei n, const GLuint *names), (n, names)) \
    PROC(glDeleteVertexArraysOES, on_delete_vertex_arrays, \
         (GLsizei n, const GLuint *names), (n, names)) \
    FUNC(GLboolean, glIsVertexArray, on_is_vertex_array, (GLuint name), (name)) \
    FUNC(GLboolean, glIsVertexArrayOES, on_is_vertex_array, (GLuint name), (name)) \
    PROC(glBegin, on_begin, (GLenum mode), (mode)) \
    PROC(glEnd, on_end, (void), ()) \
    PROC(glNewList, on_new_list, (GLuint list, GLenum mode), (list, mode)) \
    PROC(glEndList, on_end_list, (void), ()) \
    PROC(glCallList, on_call_list, (GLuint list), (list)) \
    PROC(glCallLists, on_call_lists, \
         (GLsizei n, GLenum type, const void *lists), (n, type, lists)) \
    PROC(glListBase, on_list_base, (GLuint base), (base)) \
    FUNC(GLuint, glGenLists, on_gen_lists, (GLsizei range), (range)) \
    PROC(glDeleteLists, on_delete_lists, (GLuint list, GLsizei range), (list, range)) \
    FUNC(GLboolean, glIsList, on_is_list, (GLuint list), (list))

#define GLX_HOOKS(PROC, FUNC) \
    FUNC(AnyFunction, glXGetProcAddress, on_glx_get_proc_address, (const GLubyte *name), (name)) \
    FUNC(AnyFunction, glXGetProcAddressARB, on_glx_get_proc_address, \
         (const GLubyte *name), (name)) \
    FUNC(XVisualInfo *, glXChooseVisual, on_choose_visual, \
         (Display *dpy, int screen, int *list), (dpy, screen, list)) \
    FUNC(GLXFBConfig *, glXChooseFBConfig, on_choose_config, \
         (Display *dpy, int screen, const int *list, int *count), (dpy, screen, list, count)) \
    FUNC(GLXFBConfig *, glXChooseFBConfigSGIX, on_choose_config, \
         (Display *dpy, int screen, const int *list, int *count), (dpy, screen, list, count)) \
    FUNC(int, glXGetConfig, on_get_visual_attribute, \
         (Display *dpy, XVisualInfo *visual, int name, int *out), (dpy, visual, name, out)) \
    FUNC(int, glXGetFBConfigAttrib, on_get_config_attribute, \
         (Display *dpy, GLXFBConfig config, int name, int *out), (dpy, config, name, out)) \
    FUNC(int, glXGetFBConfigAttribSGIX, on_get_config_attribute, \
         (Display *dpy, GLXFBConfig config, int name, int *out), (dpy, config, name, out)) \
    FUNC(GLXContext, glXCreateContext, on_glx_create_context, \
         (Display *dpy, XVisualInfo *visual, GLXContext share, Bool direct), \
         (dpy, visual, share, direct)) \
    FUNC(GLXContext, glXCreateNewContext, on_glx_create_new_context, \
         (Display *dpy, GLXFBConfig config, int type, GLXContext share, Bool direct), \
         (dpy, config, type, share, direct)) \
    FUNC(GLXContext, glXCreateContextWithConfigSGIX, on_glx_create_new_context, \
         (Display *dpy, GLXFBConfig config, int type, GLXContext share, Bool direct), \
         (dpy, config, type, share, direct)) \
    FUNC(GLXContext, glXCreateContextAttribsARB, on_glx_create_context_attribs, \
         (Display *dpy, GLXFBConfig config, GLXContext share, Bool direct, const int *list), \
         (dpy, config, share, direct, list)) \
    PROC(glXDestroyContext, on_glx_destroy_context, \
         (Display *dpy, GLXContext context), (dpy, context)) \
    FUNC(Bool, glXMakeCurrent, on_glx_make_current, \
         (Display *dpy, GLXDrawable draw, GLXContext context), (dpy, draw, context)) \
    FUNC(Bool, glXMakeContextCurrent, on_glx_make_context_current, \
         (Display *dpy, GLXDrawable draw, GLXDrawable read, GLXContext context), \
         (dpy, draw, read, context)) \
    FUNC(Bool, glXMakeCurrentReadSGI, on_glx_make_context_current, \
         (Display *dpy, GLXDrawable draw, GLXDrawable read, GLXContext context), \
         (dpy, draw, read, context)) \
    PROC(glXDestroyWindow, on_glx_destroy_drawable, (Display *dpy, XID id), (dpy, id)) \
    PROC(glXDestroyPbuffer, on_glx_destroy_drawable, (Display *dpy, XID id), (dpy, id)) \
    PROC(glXDestroyGLXPbufferSGIX, on_glx_destroy_drawable, (Display *dpy, XID id), (dpy, id)) \
    PROC(glXDestroyPixmap, on_glx_destroy_drawable, (Display *dpy, XID id), (dpy, id)) \
    PROC(glXDestroyGLXPixmap, on_glx_destroy_drawable, (Display *dpy, XID id), (dpy, id)) \
    PROC(glXUseXFont, on_use_x_font, \
         (Font font, int first, int count, int list), (font, first, count, list))

/* Programs with no GL call these too. */
#define XLIB_HOOKS(PROC, FUNC) \
    FUNC(int, XDestroyWindow, on_x_destroy_window, (Display *dpy, Window id), (dpy, id)) \
    FUNC(int, XCloseDisplay, on_x_close_display, (Display *dpy), (dpy))

#define EGL_HOOKS(PROC, FUNC) \
    FUNC(AnyFunction, eglGetProcAddress, on_egl_get_proc_address, (const char *name), (name)) \
    FUNC(EGLContext, eglCreateContext, on_egl_create_context, \
         (EGLDisplay dpy, EGLConfig config, EGLContext share, const EGLint *list), \
         (dpy, config, share, list)) \
    FUNC(EGLBoolean, eglDestroyContext, on_egl_destroy_context, \
         (EGLDisplay dpy, EGLContext context), (dpy, context)) \
    FUNC(EGLBoolean, eglMakeCurrent, on_egl_make_current, \
         (EGLDisplay dpy, EGLSurface draw, EGLSurface read, EGLContext context), \
         (dpy, draw, read, context)) \
    FUNC(EGLBoolean, eglDestroySurface, on_egl_destroy_surface, \
         (EGLDisplay dpy, EGLSurface surface), (dpy, surface)) \
    FUNC(EGLBoolean, eglReleaseThread, on_egl_release_thread, (void), ()) \
    FUNC(EGLBoolean, eglTerminate, on_egl_terminate, (EGLDisplay dpy), (dpy))

#define ALL_HOOKS(PROC, FUNC) \
    GL_HOOKS(PROC, FUNC) GLX_HOOKS(PROC, FUNC) EGL_HOOKS(PROC, FUNC) XLIB_HOOKS(PROC, FUNC)

/* Called but not intercepted, so they have no handler. */
#define ONLY_CALLED(PROC, FUNC) \
    FUNC(const GLubyte *, glGetString, , (GLenum name), (name)) \
    FUNC(GLXContext, glXGetCurrentContext, , (void), ()) \
    FUNC(Display *, glXGetCurrentDisplay, , (void), ()) \
    FUNC(GLXDrawable, glXGetCurrentDrawable, , (void), ()) \
    FUNC(GLXDrawable, glXGetCurrentReadDrawable, , (void), ()) \
    PROC(glXQueryDrawable, , \
         (Display *dpy, GLXDrawable id, int name, unsigned *out), (dpy, id, name, out)) \
    FUNC(EGLContext, eglGetCurrentContext, , (void), ()) \
    FUNC(EGLDisplay, eglGetCurrentDisplay, , (void), ()) \
    FUNC(EGLSurface, eglGetCurrentSurface, , (EGLint which), (which)) \
    FUNC(EGLBoolean, eglQuerySurface, , \
         (EGLDisplay dpy, EGLSurface surface, EGLint name, EGLint *out), (dpy, surface, name, out))

#define ALL_SYMBOLS(PROC, FUNC) ALL_HOOKS(PROC, FUNC) ONLY_CALLED(PROC, FUNC)

#define SYMBOL_ID(name, ...) SYMBOL_##name,
#define SYMBOL_ID_TYPED(type, name, ...) SYMBOL_##name,
typedef enum {
    ALL_SYMBOLS(SYMBOL_ID, SYMBOL_ID_TYPED)
    SYMBOL_COUNT,
    GL_HOOK_COUNT = SYMBOL_glXGetProcAddress,
    FIRST_XLIB_HOOK = SYMBOL_XDestroyWindow,
    HOOK_COUNT = SYMBOL_glGetString,
} Symbol;

/* glClear_fn and so on. */
#define POINTER_TYPE_TYPED(type, name, handler, parameters, ...) typedef type (*name##_fn) parameters;
#define POINTER_TYPE(...) POINTER_TYPE_TYPED(void, __VA_ARGS__)
ALL_SYMBOLS(POINTER_TYPE, POINTER_TYPE_TYPED)
/* clang-format on */

#endif
