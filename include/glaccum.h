/*
 * The OpenGL accumulation buffer, for core-profile and GLES code. Link with -lglaccum, ahead of the
 * GL libraries. There is nothing to initialise.
 *
 * Include this after your GL header or loader. glAccum, glClearAccum and glClear are then macros
 * for the functions below, which behave as OpenGL 2.1 specifies. Define GLACCUM_NO_GL_NAMES first
 * to leave those three names alone, as Qt code that calls f->glClear() must.
 */
#ifndef GLACCUM_H
#define GLACCUM_H

#ifdef __cplusplus
extern "C" {
#endif

void glaccum_accum(unsigned int op, float value);
void glaccum_clear_accum(float red, float green, float blue, float alpha);
void glaccum_clear(unsigned int mask);

#if defined(GLACCUM_NO_GL_NAMES)
#elif defined(GL_COLOR_BUFFER_BIT)
#undef glAccum
#undef glClearAccum
#undef glClear
#define glAccum glaccum_accum
#define glClearAccum glaccum_clear_accum
#define glClear glaccum_clear
#else /* a loader that comes later may make these names its own macros */
void glAccum(unsigned int op, float value);
void glClearAccum(float red, float green, float blue, float alpha);
#endif

#ifdef __GNUC__
/*
 * With --as-needed, the linker drops a library that nothing refers to, and code that calls GL
 * through a loader refers to nothing of ours. This does, and no optimisation removes a constructor.
 */
__attribute__((__constructor__)) static void glaccum_keep_library(void) {
    __asm__ __volatile__("" : : "r"(glaccum_accum));
}
#endif

#ifdef __cplusplus
}
#endif

#ifndef GL_ACCUM
#define GL_ACCUM 0x0100
#define GL_LOAD 0x0101
#define GL_RETURN 0x0102
#define GL_MULT 0x0103
#define GL_ADD 0x0104
#define GL_ACCUM_BUFFER_BIT 0x00000200
#define GL_ACCUM_CLEAR_VALUE 0x0B80
#define GL_ACCUM_RED_BITS 0x0D58
#define GL_ACCUM_GREEN_BITS 0x0D59
#define GL_ACCUM_BLUE_BITS 0x0D5A
#define GL_ACCUM_ALPHA_BITS 0x0D5B
#endif

#endif
