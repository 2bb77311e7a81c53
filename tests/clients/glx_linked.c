/* Built twice: with libGL, and with libOpenGL and libGLX. */
#include <GL/glx.h>

#include "client.h"
#include "glx_window.h"

int main(void) {
    open_glx_window();
    return accumulate_and_report();
}
