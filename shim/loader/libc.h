/* libc's dlsym and dlopen, reached past every preload's, ours included. */
#ifndef GLACCUM_LOADER_LIBC_H
#define GLACCUM_LOADER_LIBC_H

typedef void *(*DlsymFunction)(void *handle, const char *name);

/* The dlsym that the program would have reached without us. */
DlsymFunction libc_next_dlsym(void);

/* With this library as the caller. It resets dlerror, and allocates the message if it fails. */
void *libc_lookup(void *handle, const char *name);

/* Keeps the object that holds `address` mapped through dlclose. */
void libc_pin(const void *address);

#endif
