/* sdl12 SAMPLES: SDL 1.2 through sdl12-compat, which draws into a framebuffer object to scale. */
#include <SDL.h>
#include <SDL_opengl.h>

/* sdl12-compat's own glReadPixels resolves the samples. */
#define glReadPixels ((__typeof__(&glReadPixels))SDL_GL_GetProcAddress("glReadPixels"))

#include "client.h"

int main(int argc, char **argv) {
    int samples = argc > 1 ? (int)strtol(argv[1], NULL, 10) : 0;
    SDL_Init(SDL_INIT_VIDEO);
    SDL_GL_SetAttribute(SDL_GL_RED_SIZE, 8);
    SDL_GL_SetAttribute(SDL_GL_ACCUM_RED_SIZE, 16);
    SDL_GL_SetAttribute(SDL_GL_MULTISAMPLEBUFFERS, samples > 0);
    SDL_GL_SetAttribute(SDL_GL_MULTISAMPLESAMPLES, samples);
    require(SDL_SetVideoMode(320, 240, 0, SDL_OPENGL | SDL_FULLSCREEN), SDL_GetError());
    for (int frame = 0; frame < 2; frame++) {
        GLint framebuffer = 0;
        GLint found_samples = 0;
        glGetIntegerv(GL_FRAMEBUFFER_BINDING_EXT, &framebuffer);
        glGetIntegerv(GL_SAMPLES, &found_samples);
        require(framebuffer && found_samples == samples ? "" : NULL, "scaling framebuffer");
        accumulate_and_report();
        SDL_GL_SwapBuffers();
    }
    SDL_Quit();
    return 0;
}
