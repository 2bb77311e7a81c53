/* Decides which of the program's list calls are cut. False where a call is left to the driver. */
#ifndef GLACCUM_LISTS_NESTED_CALLS_H
#define GLACCUM_LISTS_NESTED_CALLS_H

#include "lists/recorder.h"

bool nested_call_list(Recorder *recorder, GLuint name);
bool nested_call_lists(Recorder *recorder, GLsizei count, GLenum type, const void *lists);

#endif
