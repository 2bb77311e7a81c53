/* GL state that would spoil any drawing or copying that heeded it. */
#ifndef TESTS_HOSTILE_STATE_H
#define TESTS_HOSTILE_STATE_H

#include "canvas.h"
#include "random.h"

/* Makes the objects that the state needs, in the current context. */
void hostile_state_prepare(void);

/* Sets each piece of state with this probability. Leaves scissor 0 and colour mask 0 alone. */
void hostile_state_set(Random *random, double probability);
void hostile_state_reset(const Canvas *canvas);

#endif
