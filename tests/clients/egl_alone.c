/* Links libEGL and no GL library, and so has only what eglGetProcAddress gives. */
#include "egl_pbuffer.h"

int main(void) {
    enum { RETURN = 0x0102 };
    if (!enter_egl_pbuffer())
        return 3;
    ((void (*)(unsigned, float))eglGetProcAddress("glAccum"))(RETURN, 1);
    return 0;
}
