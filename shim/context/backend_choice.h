/* Chooses between the shader back end and the CPU back end for each operation. */
#ifndef GLACCUM_CONTEXT_BACKEND_CHOICE_H
#define GLACCUM_CONTEXT_BACKEND_CHOICE_H

#include "accum/buffer.h"
#include "framebuffer/color_buffers.h"

/* Runs the operation as buffer_operate does, on the back end that suits it. */
Outcome backend_operate(Resources *resources, Buffer *buffer, Operation operation);

#endif
