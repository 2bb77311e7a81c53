/* Holds the program's next glBindTexture up on its way to the driver, as a busy machine may. */
#include <GL/gl.h>
#include <dlfcn.h>
#include <stddef.h>

void (*meanwhile)(void);

void glBindTexture(GLenum target, GLuint texture) {
    void (*once)(void) = meanwhile;
    meanwhile = NULL;
    if (once)
        once();
    ((__typeof__(&glBindTexture))dlsym(RTLD_NEXT, "glBindTexture"))(target, texture);
}
