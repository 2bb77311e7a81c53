/* On X11 or Wayland, as SDL_VIDEODRIVER says. */
#include <SDL.h>
#include <SDL_opengl.h>

#define LOADED(name) ((__typeof__(&(name)))SDL_GL_GetProcAddress(#name))
#include "looked_up.h"

#include "client.h"

int main(void) {
    SDL_Init(SDL_INIT_VIDEO);
    SDL_GL_SetAttribute(SDL_GL_RED_SIZE, 8);
    SDL_GL_SetAttribute(SDL_GL_ACCUM_RED_SIZE, 16);
    SDL_Window *window = SDL_CreateWindow("sdl2", 0, 0, 32, 32, SDL_WINDOW_OPENGL);
    require(window, SDL_GetError());
    require(SDL_GL_CreateContext(window), SDL_GetError());
    accumulate_and_report();
    SDL_GL_SwapWindow(window);
    accumulate_and_report();
    SDL_Quit();
    return 0;
}
