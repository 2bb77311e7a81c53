/*
 * Our GL objects in one share group, by name.
 *
 * Old programs use names that they never generated, so the hooks ask here whether a name is ours.
 * Objects whose owner has gone wait here until a context of the group is current to delete them.
 */
#ifndef GLACCUM_ACCUM_POOL_H
#define GLACCUM_ACCUM_POOL_H

#include "base/box.h"
#include "base/containers.h"
#include "gl/formats.h"

#include <pthread.h>
#include <stdatomic.h>

typedef enum { OBJECT_TEXTURE, OBJECT_FRAMEBUFFER, OBJECT_PROGRAM, OBJECT_KINDS } ObjectKind;

typedef struct Object {
    ObjectKind kind;
    GLuint name;          /* 0 once the program has taken it */
    const Gl *creator;    /* NULL once retired */
    const Format *format; /* of a texture with storage, else NULL */
    Size size;
    struct Object *next;
} Object;

enum { POOL_FILTER_SIZE = 1024 };

typedef struct {
    /*
     * Whoever uses an object holds `use` to read, so that operations never wait for each other.
     * Whoever renames or deletes one holds it to write. `index` guards the lists and claims, is
     * taken last, and is never held across a call to GL.
     */
    pthread_rwlock_t use;
    pthread_mutex_t index;
    Object *objects;
    struct Claim *claims;
    atomic_bool has_retired;
    /* Counts objects by name modulo the size: most names are cleared without a lock. */
    atomic_uint filter[OBJECT_KINDS][POOL_FILTER_SIZE];
} Pool;

void pool_init(Pool *pool);
/* For when the last context has gone, and the objects with it. */
void pool_finish(Pool *pool);

/* Generates or creates a GL object; NULL when that fails. */
Object *pool_create(Pool *pool, const Gl *gl, ObjectKind kind);
GLuint pool_generate_texture_name(Pool *pool, const Gl *gl);
void pool_rename(Pool *pool, Object *object, GLuint name);

/* The owner is done with `object`, which may be NULL. Needs no current context. */
void pool_retire(Pool *pool, Object *object);
/* Deletes what is retired. Takes `use` itself, and may be called outside a quiet span. */
void pool_collect(Pool *pool, const Gl *gl);

/* Marks the framebuffer, once it exists, so that pool_is_our_framebuffer knows it. */
void pool_label_framebuffer(const Gl *gl, GLuint name);
/* Some drivers share framebuffers between contexts, and others reuse the name for another. */
bool pool_is_our_framebuffer(const Gl *gl, GLuint name);

static inline bool pool_may_own(const Pool *pool, ObjectKind kind, GLuint name) {
    return atomic_load_explicit(&pool->filter[kind][name % POOL_FILTER_SIZE], memory_order_relaxed);
}

/* With `creator`, only among that context's objects. Stays valid while `use` is held. */
Object *pool_find(Pool *pool, ObjectKind kind, GLuint name, const Gl *creator);

/* A display list will bind this texture name some day, unseen by us: never take it. */
void pool_claim_texture_name(Pool *pool, GLuint name);

#endif
