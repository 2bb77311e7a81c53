/*
 * wgl.exe ChoosePixelFormat|wglChoosePixelFormatARB: a Windows program that wants the buffer.
 * wgl.exe wait: only keeps Wine's desktop running.
 */
#include <windows.h>

#include <GL/gl.h>
#include <GL/wglext.h>
#include <string.h>

#include "scene.h"

static HWND open_window(void) {
    return CreateWindowA("canvas", "wgl", WS_POPUP | WS_VISIBLE, 0, 0, FIRST_WIDTH, FIRST_HEIGHT,
                         NULL, NULL, NULL, NULL);
}

static int choose_closest(HDC device, BYTE accum_bits) {
    const PIXELFORMATDESCRIPTOR wanted = {.nSize = sizeof wanted,
                                          .nVersion = 1,
                                          .dwFlags = PFD_DRAW_TO_WINDOW | PFD_SUPPORT_OPENGL |
                                                     PFD_DOUBLEBUFFER,
                                          .iPixelType = PFD_TYPE_RGBA,
                                          .cColorBits = 24,
                                          .cAccumBits = accum_bits};
    return ChoosePixelFormat(device, &wanted);
}

/* Returns the format's accumulation bits. */
static int make_current(HDC device, int format) {
    PIXELFORMATDESCRIPTOR found = {0};
    DescribePixelFormat(device, format, sizeof found, &found);
    SetPixelFormat(device, format, &found);
    wglMakeCurrent(device, wglCreateContext(device));
    return found.cAccumBits;
}

/* The function can be found only with a context, and a window takes only one format. */
static int choose_with_extension(HDC device) {
    HDC spare = GetDC(open_window());
    make_current(spare, choose_closest(spare, 0));
    PFNWGLCHOOSEPIXELFORMATARBPROC choose = (PFNWGLCHOOSEPIXELFORMATARBPROC)(void (*)(
        void))wglGetProcAddress("wglChoosePixelFormatARB");
    const int wanted[] = {WGL_ACCUM_BITS_ARB,
                          64,
                          WGL_ACCUM_RED_BITS_ARB,
                          16,
                          WGL_DRAW_TO_WINDOW_ARB,
                          TRUE,
                          WGL_DOUBLE_BUFFER_ARB,
                          TRUE,
                          WGL_RED_BITS_ARB,
                          8,
                          0};
    int format = 0;
    UINT count = 0;
    const int *without_accum = wanted + 4;
    if (choose && choose(device, without_accum, NULL, 1, &format, &count) && count)
        puts("a format without the buffer exists");
    fflush(stdout);
    return choose && choose(device, wanted, NULL, 1, &format, &count) && count ? format : 0;
}

static void handle_messages(void) {
    MSG message;
    while (PeekMessageA(&message, NULL, 0, 0, PM_REMOVE))
        DispatchMessageA(&message);
}

static int keep_desktop(void) {
    puts(GetDesktopWindow() ? "ready" : "no desktop");
    fflush(stdout);
    Sleep(INFINITE);
    return 0;
}

static int run(const char *chooser) {
    if (strcmp(chooser, "wait") == 0)
        return keep_desktop();
    RegisterClassA(
        &(WNDCLASSA){.style = CS_OWNDC, .lpfnWndProc = DefWindowProcA, .lpszClassName = "canvas"});
    HWND window = open_window();
    if (!window)
        return 1;
    HDC device = GetDC(window);
    int format = strcmp(chooser, "ChoosePixelFormat") == 0 ? choose_closest(device, 64)
                                                           : choose_with_extension(device);
    if (!format)
        return NO_VISUAL;
    printf("bits %d\n", make_current(device, format));
    handle_messages();
    draw_and_report(FIRST_WIDTH, FIRST_HEIGHT);
    SwapBuffers(device);

    MoveWindow(window, 0, 0, SECOND_WIDTH, SECOND_HEIGHT, TRUE);
    handle_messages();
    draw_and_report(SECOND_WIDTH, SECOND_HEIGHT);
    return 0;
}

/* Abruptly: Wine's server kills a process that takes a second to exit, and its status is lost. */
int main(int argc, char **argv) {
    TerminateProcess(GetCurrentProcess(), argc == 2 ? (UINT)run(argv[1]) : 1);
}
