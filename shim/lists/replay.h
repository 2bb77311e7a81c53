/* Runs lists, by script where the driver cannot. No list may be open. */
#ifndef GLACCUM_LISTS_REPLAY_H
#define GLACCUM_LISTS_REPLAY_H

#include "lists/library.h"

void replay_list(ListLibrary *library, GLuint name);
void replay_lists(ListLibrary *library, GLsizei count, GLenum type, const void *lists);

#endif
