/*
 * The handlers that the symbol list names. Each takes the function that the program would have
 * reached without us, and then the program's arguments. The entry points check the signatures.
 */
#ifndef GLACCUM_HOOKS_HANDLERS_H
#define GLACCUM_HOOKS_HANDLERS_H

#include "base/symbols.h"

#include <stdbool.h>

/* accum.c */
void on_accum(glAccum_fn next, GLenum op, GLfloat value);
void on_clear_accum(glClearAccum_fn next, GLfloat r, GLfloat g, GLfloat b, GLfloat a);
void on_clear(glClear_fn next, GLbitfield mask);
void on_begin_conditional(glBeginConditionalRender_fn next, GLuint query, GLenum mode);
void on_end_conditional(glEndConditionalRender_fn next);

/* queries.c */
static inline bool query_is_of_buffer(GLenum name) {
    return (name >= GL_ACCUM_RED_BITS && name <= GL_ACCUM_ALPHA_BITS) ||
           name == GL_ACCUM_CLEAR_VALUE;
}

void on_get_boolean(glGetBooleanv_fn next, GLenum name, GLboolean *out);
void on_get_integer(glGetIntegerv_fn next, GLenum name, GLint *out);
void on_get_integer64(glGetInteger64v_fn next, GLenum name, GLint64 *out);
void on_get_float(glGetFloatv_fn next, GLenum name, GLfloat *out);
void on_get_double(glGetDoublev_fn next, GLenum name, GLdouble *out);
GLenum on_get_error(glGetError_fn next);

/* objects.c */
void on_bind_texture(glBindTexture_fn next, GLenum target, GLuint name);
void on_delete_textures(glDeleteTextures_fn next, GLsizei count, const GLuint *names);
GLboolean on_is_texture(glIsTexture_fn next, GLuint name);
void on_bind_framebuffer(glBindFramebuffer_fn next, GLenum target, GLuint name);
void on_delete_framebuffers(glDeleteFramebuffers_fn next, GLsizei count, const GLuint *names);
GLboolean on_is_framebuffer(glIsFramebuffer_fn next, GLuint name);
void on_delete_program(glDeleteProgram_fn next, GLuint name);
GLboolean on_is_program(glIsProgram_fn next, GLuint name);
void on_delete_vertex_arrays(glDeleteVertexArrays_fn next, GLsizei count, const GLuint *names);
GLboolean on_is_vertex_array(glIsVertexArray_fn next, GLuint name);

/* display_lists.c */
void on_begin(glBegin_fn next, GLenum mode);
void on_end(glEnd_fn next);
void on_new_list(glNewList_fn next, GLuint list, GLenum mode);
void on_end_list(glEndList_fn next);
void on_call_list(glCallList_fn next, GLuint list);
void on_call_lists(glCallLists_fn next, GLsizei count, GLenum type, const void *lists);
void on_list_base(glListBase_fn next, GLuint base);
GLuint on_gen_lists(glGenLists_fn next, GLsizei range);
void on_delete_lists(glDeleteLists_fn next, GLuint list, GLsizei range);
GLboolean on_is_list(glIsList_fn next, GLuint list);
void on_use_x_font(glXUseXFont_fn next, Font font, int first, int count, int list);

/* visuals.c */
XVisualInfo *on_choose_visual(glXChooseVisual_fn next, Display *display, int screen, int *list);
GLXFBConfig *on_choose_config(glXChooseFBConfig_fn next, Display *display, int screen,
                              const int *list, int *count);
int on_get_visual_attribute(glXGetConfig_fn next, Display *display, XVisualInfo *visual, int name,
                            int *out);
int on_get_config_attribute(glXGetFBConfigAttrib_fn next, Display *display, GLXFBConfig config,
                            int name, int *out);

/* glx_lifetime.c */
GLXContext on_glx_create_context(glXCreateContext_fn next, Display *display, XVisualInfo *visual,
                                 GLXContext share, Bool direct);
GLXContext on_glx_create_new_context(glXCreateNewContext_fn next, Display *display,
                                     GLXFBConfig config, int type, GLXContext share, Bool direct);
GLXContext on_glx_create_context_attribs(glXCreateContextAttribsARB_fn next, Display *display,
                                         GLXFBConfig config, GLXContext share, Bool direct,
                                         const int *list);
void on_glx_destroy_context(glXDestroyContext_fn next, Display *display, GLXContext context);
Bool on_glx_make_current(glXMakeCurrent_fn next, Display *display, GLXDrawable draw,
                         GLXContext context);
Bool on_glx_make_context_current(glXMakeContextCurrent_fn next, Display *display, GLXDrawable draw,
                                 GLXDrawable read, GLXContext context);
void on_glx_destroy_drawable(glXDestroyWindow_fn next, Display *display, XID drawable);
int on_x_destroy_window(XDestroyWindow_fn next, Display *display, Window window);
int on_x_close_display(XCloseDisplay_fn next, Display *display);

/* egl_lifetime.c */
EGLContext on_egl_create_context(eglCreateContext_fn next, EGLDisplay display, EGLConfig config,
                                 EGLContext share, const EGLint *list);
EGLBoolean on_egl_destroy_context(eglDestroyContext_fn next, EGLDisplay display,
                                  EGLContext context);
EGLBoolean on_egl_make_current(eglMakeCurrent_fn next, EGLDisplay display, EGLSurface draw,
                               EGLSurface read, EGLContext context);
EGLBoolean on_egl_destroy_surface(eglDestroySurface_fn next, EGLDisplay display,
                                  EGLSurface surface);
EGLBoolean on_egl_release_thread(eglReleaseThread_fn next);
EGLBoolean on_egl_terminate(eglTerminate_fn next, EGLDisplay display);

/* lookup.c */
AnyFunction on_glx_get_proc_address(glXGetProcAddress_fn next, const GLubyte *name);
AnyFunction on_egl_get_proc_address(eglGetProcAddress_fn next, const char *name);

#endif
