/* Asks for an accumulation buffer together with multisampling, which Mesa never has. */
#include <GL/freeglut.h>

#include "client.h"

static void display(void) {
    GLint samples = 0;
    glGetIntegerv(GL_SAMPLES, &samples);
    exit(samples > 1 ? accumulate_and_report() : 3);
}

int main(int argc, char **argv) {
    glutInit(&argc, argv);
    glutInitDisplayMode(GLUT_RGBA | GLUT_DOUBLE | GLUT_ACCUM | GLUT_MULTISAMPLE);
    glutInitWindowSize(32, 32);
    glutCreateWindow("freeglut");
    glutDisplayFunc(display);
    glutMainLoop();
    return 3;
}
