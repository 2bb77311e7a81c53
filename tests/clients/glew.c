#include <GL/glew.h>

#include <GL/glx.h>

#include "client.h"
#include "glx_window.h"

/* Draws into a framebuffer object, by functions that GLEW looks up. */
int main(void) {
    open_glx_window();
    if (glewInit() != GLEW_OK)
        return 3;
    GLuint color = 0;
    glGenRenderbuffers(1, &color);
    glBindRenderbuffer(GL_RENDERBUFFER, color);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 8, 8);
    accumulate_and_report();
    glBindFramebufferEXT(GL_FRAMEBUFFER, 1);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, color);
    return accumulate_and_report();
}
