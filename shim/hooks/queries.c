/* glGet*v and glGetError. */
#include "context/operations.h"
#include "context/registry.h"
#include "driver/errors.h"
#include "hooks/handlers.h"
#include "winsys/attribute_list.h"

typedef struct {
    int count;
    bool is_color; /* in an integer query, GL maps a colour's [-1, 1] to the whole range */
    double values[4];
} Answer;

/*
 * While we compile the program's list in pieces under names of our own (see lists/recorder.h), the
 * driver would give one of those names for GL_LIST_INDEX.
 */
static bool answer_list_index(Answer *answer) {
    const Context *context = registry_current();
    if (!context || !recorder_is_in_hidden_segment(&context->recorder))
        return false;
    *answer = (Answer){1, false, {context->recorder.name}};
    return true;
}

/* Returns false if the driver is to answer the query. */
static bool find_answer(GLenum name, Answer *answer) {
    if (name == GL_LIST_INDEX)
        return answer_list_index(answer);
    Context *context = registry_current_or_adopted();
    if (!context)
        return false;
    *answer = (Answer){0};
    Cause cause;
    Provider provider = operations_provider(context, &cause);
    if (provider != PROVIDER_US)
        return provider == PROVIDER_NONE;
    if (name != GL_ACCUM_CLEAR_VALUE) {
        *answer = (Answer){1, false, {EMULATED_BITS}};
        return true;
    }
    const double *color = context->clear_value.channel;
    *answer = (Answer){4, true, {color[0], color[1], color[2], color[3]}};
    return !context->resources.gl->can.legacy_state;
}

static GLint64 as_integer(const Answer *answer, int i) {
    return (GLint64)(answer->values[i] * (answer->is_color ? INT_MAX : 1));
}

#define DEFINE_GETTER(handler, function, type, conversion)                                         \
    void handler(function##_fn next, GLenum name, type out[]) {                                    \
        Answer answer;                                                                             \
        if (!(query_is_of_buffer(name) || name == GL_LIST_INDEX) || !out ||                        \
            !find_answer(name, &answer)) {                                                         \
            next(name, out);                                                                       \
            return;                                                                                \
        }                                                                                          \
        for (int i = 0; i < answer.count; i++)                                                     \
            out[i] = (type)(conversion);                                                           \
    }

DEFINE_GETTER(on_get_boolean, glGetBooleanv, GLboolean, answer.values[i] != 0)
DEFINE_GETTER(on_get_integer, glGetIntegerv, GLint, as_integer(&answer, i))
DEFINE_GETTER(on_get_integer64, glGetInteger64v, GLint64, as_integer(&answer, i))
DEFINE_GETTER(on_get_float, glGetFloatv, GLfloat, answer.values[i])
DEFINE_GETTER(on_get_double, glGetDoublev, GLdouble, answer.values[i])

GLenum on_get_error(glGetError_fn next) {
    const Context *context = registry_thread_context;
    Gl *gl = context ? context->resources.gl : NULL;
    if (gl && gl->held_errors && !recorder_is_drawing(&context->recorder))
        return gl_take_held_error(gl);
    return next();
}
