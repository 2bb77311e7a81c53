/*
 * With LIBRARY, a library that has a global variable under each name that glaccum exports.
 * Otherwise its program, which is LINKED to it, or takes its path and "local" or "global".
 */
#include <dlfcn.h>
#include <stdio.h>
#include <string.h>

#ifdef LIBRARY
#define EACH(name) const char *name = "initial";
#include "exported.h"
#undef EACH

/* Reaches each variable by a relocation in data; the functions below reach it through the GOT. */
static const char **volatile addresses[] = {
#define EACH(name) &(name),
#include "exported.h"
#undef EACH
};

__attribute__((constructor)) static void fill(void) {
#define EACH(name) name = strcmp(name, "initial") == 0 ? #name : "lost";
#include "exported.h"
#undef EACH
}

void print_variables(void) {
    for (size_t i = 0; i < sizeof addresses / sizeof *addresses; i++)
        puts(*addresses[i]);
}

#elif defined(LINKED)
void print_variables(void);
extern const char *glDeleteProgram;

int main(void) {
    print_variables();
    puts(glDeleteProgram);
    puts(*(const char **)dlsym(RTLD_DEFAULT, "glBindFramebufferEXT"));
    return 0;
}

#else
int main(int count, char **arguments) {
    int global = count > 2 && strcmp(arguments[2], "global") == 0;
    void *library = dlopen(arguments[1], RTLD_LAZY | (global ? RTLD_GLOBAL : RTLD_LOCAL));
    ((void (*)(void))dlsym(library, "print_variables"))();
    puts(*(const char **)dlsym(library, "glDeleteProgram"));
    puts(*(const char **)dlsym(global ? RTLD_DEFAULT : library, "glBindFramebufferEXT"));
    return dlclose(library);
}
#endif
