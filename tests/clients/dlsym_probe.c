/*
 * dlsym_probe PLUGIN [libGL.so.1]: prints what dlsym and dlerror do, from a program with no GL and
 * from a plugin, and calls each GL function that it finds. The runner wants the same lines with and
 * without the library. This is also the plugin, which may have GL functions that say who they are.
 */
#include <dlfcn.h>
#include <errno.h>
#include <link.h>
#include <stdio.h>
#include <string.h>

/* No context is current, so the system's functions do nothing. */
static void call(const char *name, void *function) {
    if (strstr(name, "GetProcAddress"))
        printf("gives %d\n", !!((void *(*)(const char *))function)("glVertex2f"));
    else if (!strcmp(name, "glXMakeCurrent"))
        printf("gives %d\n", ((int (*)(void *, long, void *))function)(NULL, 0, NULL));
    else
        ((void (*)(unsigned, float))function)(0, 0);
}

static void look_up(const char *label, void *handle, const char *name) {
    errno = EDOM;
    void *found = dlsym(handle, name);
    int kept_errno = errno == EDOM;
    const char *error = dlerror();
    Dl_info place = {.dli_fname = "nowhere"};
    if (found)
        dladdr(found, &place);
    /* A GL function may now be a hook, so a call must show where it leads. */
    int is_gl = found && strstr(name, "gl") && !strstr(name, "glob");
    printf("%s %s: %s, errno %d, %s\n", label, name, is_gl ? "found" : place.dli_fname, kept_errno,
           error ? strstr(error, "undefined symbol") : "no error");
    if (is_gl)
        call(name, found);
}

static void look_up_all(const char *label, void *handle) {
    static const char *const names[] = {
        "printf",
        "glob",
        "shared_name",
        "plugin_only",
        "absent",
        "glAbsent",
        "glClear",
        "glAccum",
        "glVertex2f",
        "glXGetProcAddress",
        "glXMakeCurrent",
        "eglGetProcAddress",
        "XCloseDisplayAbsent",
    };
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        look_up(label, handle, names[i]);
}

void shared_name(void) {}

#ifdef WRAPS_GL
void glClear(void) {
    puts("the plugin's glClear was called");
}

void glAccum(void) {
    puts("the plugin's glAccum was called");
}
#endif

#ifdef IS_GL
const char *glGetString(void) {
    return "1.0";
}
#endif

#ifdef PLUGIN
void plugin_only(void) {
    look_up_all("plugin default", RTLD_DEFAULT);
    look_up_all("plugin next", RTLD_NEXT);
}
#else
static int print_object(struct dl_phdr_info *object, size_t size, void *data) {
    (void)size, (void)data;
    if (!strstr(object->dlpi_name, "libglaccum"))
        printf("loaded %s\n", object->dlpi_name);
    return 0;
}

int main(int argc, char **argv) {
    void *gl = argc > 2 ? dlopen(argv[2], RTLD_LAZY | RTLD_LOCAL) : NULL;
    if (gl)
        look_up_all("libGL", gl);
    look_up_all("default", RTLD_DEFAULT);
    look_up_all("next", RTLD_NEXT);
    look_up_all("program", dlopen(NULL, RTLD_LAZY));
    void *plugin = dlopen(argv[1], RTLD_LAZY | RTLD_LOCAL);
    if (!plugin || (argc > 2 && !gl))
        return 3;
    look_up_all("plugin", plugin);
    ((void (*)(void))dlsym(plugin, "plugin_only"))();
    return dl_iterate_phdr(print_object, NULL);
}
#endif
