/* request_glut [GLX_NAME=VALUE]...: asks freeglut for these and an accumulation buffer. */
#include <GL/freeglut.h>

#include "client.h"
#include "request.h"

static void display(void) {
    report_framebuffer();
    exit(accumulate_and_report());
}

int main(int argc, char **argv) {
    glutInit(&argc, argv);
    glutSetOption(GLUT_MULTISAMPLE, wish(argv, "GLX_SAMPLES"));
    glutInitDisplayMode(GLUT_RGBA | GLUT_DOUBLE | GLUT_ACCUM |
                        (wish(argv, "GLX_SAMPLES") ? GLUT_MULTISAMPLE : 0) |
                        (wish(argv, "GLX_FRAMEBUFFER_SRGB_CAPABLE_ARB") ? GLUT_SRGB : 0) |
                        (wish(argv, "GLX_STEREO") ? GLUT_STEREO : 0));
    glutInitWindowSize(32, 32);
    glutCreateWindow("freeglut");
    glutDisplayFunc(display);
    glutMainLoop();
    return 3;
}
