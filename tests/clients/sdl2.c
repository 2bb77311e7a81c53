/* sdl2 [GLX_NAME=VALUE]...: on X11 or Wayland, as SDL_VIDEODRIVER says. */
#include <SDL.h>
#include <SDL_opengl.h>

#define LOADED(name) ((__typeof__(&(name)))SDL_GL_GetProcAddress(#name))
#include "looked_up.h"

#include "client.h"
#include "request.h"

#ifdef OVERLAID
enum { SIZE = 128 };

/* An overlay draws as the frame is swapped. Software drivers swap by copying, so it stays. */
static void report_overlay(SDL_Window *window) {
    static GLubyte pixels[SIZE * SIZE * 4];
    for (int i = 0; i < 3; i++) {
        glClearColor(1, 1, 1, 1);
        glClear(GL_COLOR_BUFFER_BIT);
        SDL_GL_SwapWindow(window);
    }
    glReadPixels(0, 0, SIZE, SIZE, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    int darkened = 0;
    for (size_t i = 0; i < sizeof pixels; i += 4)
        darkened += pixels[i] != 255;
    if (darkened > 0 && darkened < SIZE * SIZE)
        puts("overlay drawn");
}
#else
enum { SIZE = 32 };
#define report_overlay(window)
#endif

static void pass_on_wishes(char **words) {
    static const struct {
        const char *name;
        SDL_GLattr attribute;
    } names[] = {
        {"GLX_DEPTH_SIZE", SDL_GL_DEPTH_SIZE},
        {"GLX_STENCIL_SIZE", SDL_GL_STENCIL_SIZE},
        {"GLX_SAMPLES", SDL_GL_MULTISAMPLESAMPLES},
        {"GLX_SAMPLE_BUFFERS", SDL_GL_MULTISAMPLEBUFFERS},
        {"GLX_FRAMEBUFFER_SRGB_CAPABLE_ARB", SDL_GL_FRAMEBUFFER_SRGB_CAPABLE},
        {"GLX_STEREO", SDL_GL_STEREO},
    };
    for (size_t i = 0; i < SDL_arraysize(names); i++) {
        if (wish(words, names[i].name))
            SDL_GL_SetAttribute(names[i].attribute, wish(words, names[i].name));
    }
}

int main(int argc, char **argv) {
    SDL_Init(SDL_INIT_VIDEO);
    pass_on_wishes(argv);
    SDL_GL_SetAttribute(SDL_GL_RED_SIZE, 8);
    SDL_GL_SetAttribute(SDL_GL_ACCUM_RED_SIZE, 16);
    SDL_Window *window = SDL_CreateWindow("sdl2", 0, 0, SIZE, SIZE, SDL_WINDOW_OPENGL);
    require(window, SDL_GetError());
    require(SDL_GL_CreateContext(window), SDL_GetError());
    if (argc > 1)
        report_framebuffer();
    accumulate_and_report();
    SDL_GL_SwapWindow(window);
    accumulate_and_report();
    report_overlay(window);
    SDL_Quit();
    return 0;
}
