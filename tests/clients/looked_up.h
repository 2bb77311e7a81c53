/* For a client that looks GL up at each call: define LOADED(name), then include this. */
#ifndef TESTS_LOOKED_UP_H
#define TESTS_LOOKED_UP_H

#define glAccum LOADED(glAccum)
#define glClear LOADED(glClear)
#define glClearAccum LOADED(glClearAccum)
#define glClearColor LOADED(glClearColor)
#define glGetError LOADED(glGetError)
#define glGetIntegerv LOADED(glGetIntegerv)
#define glReadPixels LOADED(glReadPixels)

#endif
