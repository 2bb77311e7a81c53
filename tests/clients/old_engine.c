/* With LIBRARY, an engine that keeps GL functions in variables of their names; else its game. */
#include "egl_pbuffer.h"

#ifdef LIBRARY
void (*glBindFramebufferEXT)(unsigned, unsigned);
void (*glDeleteProgram)(unsigned);

void run_engine(void) {
    enum { FRAMEBUFFER = 0x8D40 };
    glBindFramebufferEXT = (void (*)(unsigned, unsigned))eglGetProcAddress("glBindFramebufferEXT");
    glDeleteProgram = (void (*)(unsigned))eglGetProcAddress("glDeleteProgram");
    glBindFramebufferEXT(FRAMEBUFFER, 0);
    glDeleteProgram(0);
}

#else
#include <GL/gl.h>

#include "client.h"

void run_engine(void);

int main(void) {
    enter_egl_pbuffer();
    run_engine();
    accumulate_and_report();
    run_engine();
    return accumulate_and_report();
}
#endif
