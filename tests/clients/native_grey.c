/* Prints what the driver's own buffer makes of grey 128 at half weight, which should be 64. */
#include <GL/glx.h>
#include <stdio.h>

#include "client.h"
#include "glx_window.h"

int main(void) {
    Display *display = XOpenDisplay(NULL);
    if (!display)
        return 1;
    XVisualInfo *visual = glXChooseVisual(
        display, 0,
        (int[]){GLX_RGBA, GLX_DOUBLEBUFFER, GLX_RED_SIZE, 8, GLX_ACCUM_RED_SIZE, 1, None});
    if (!visual) {
        puts("no visual");
        return 0;
    }
    enter_glx_window(display, visual);
    glClearColor(128 / 255.0F, 0, 0, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glAccum(GL_LOAD, 0.5F);
    glAccum(GL_RETURN, 1);
    GLubyte pixel[4] = {0};
    glReadPixels(4, 4, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    printf("%d\n", pixel[0]);
    return 0;
}
