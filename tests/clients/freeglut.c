/*
 * freeglut [no-samples|no-accum]: asks for an accumulation buffer together with multisampling,
 * which Mesa never has, or for one of the two. Exits with 4 if it wanted samples and got none.
 */
#include <GL/freeglut.h>
#include <string.h>

#include "client.h"

static unsigned mode = GLUT_RGBA | GLUT_DOUBLE;

static void display(void) {
    GLint samples = 0;
    glGetIntegerv(GL_SAMPLES, &samples);
    if (mode & GLUT_MULTISAMPLE && samples <= 1)
        exit(4);
    exit(mode & GLUT_ACCUM ? accumulate_and_report() : 0);
}

int main(int argc, char **argv) {
    glutInit(&argc, argv);
    const char *option = argc > 1 ? argv[1] : "";
    if (strcmp(option, "no-accum") != 0)
        mode |= GLUT_ACCUM;
    if (strcmp(option, "no-samples") != 0)
        mode |= GLUT_MULTISAMPLE;
    glutInitDisplayMode(mode);
    glutInitWindowSize(32, 32);
    glutCreateWindow("freeglut");
    glutDisplayFunc(display);
    glutMainLoop();
    return 3;
}
