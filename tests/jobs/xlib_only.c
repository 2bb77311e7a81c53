/* Has X and no GL, and reads dlerror after calls that glaccum hooks. */
#include <X11/Xlib.h>
#include <dlfcn.h>
#include <stdio.h>

int main(void) {
    Display *display = XOpenDisplay(NULL);
    Window window = XCreateSimpleWindow(display, DefaultRootWindow(display), 0, 0, 1, 1, 0, 0, 0);
    dlopen("absent.so", RTLD_LAZY);
    XDestroyWindow(display, window);
    XCloseDisplay(display);
    const char *error = dlerror();
    puts(error ? error : "no error");
    return 0;
}
