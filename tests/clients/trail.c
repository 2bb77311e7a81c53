/* Draws frames of a trail, with glFlush to mark the end of each in a call trace. */
#include <GL/glx.h>

#include "client.h"
#include "glx_window.h"

int main(void) {
    open_glx_window();
    for (int frame = 0; frame < 40; frame++) {
        glClear(GL_COLOR_BUFFER_BIT);
        glAccum(GL_MULT, 0.9F);
        for (int i = 0; i < (frame % 10 ? 1 : 20); i++)
            glAccum(GL_ACCUM, 0.005F);
        glAccum(GL_RETURN, 1);
        glFlush();
    }
    return 0;
}
