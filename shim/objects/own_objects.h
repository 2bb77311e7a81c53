/*
 * Our GL objects in one share group, by name.
 *
 * Old programs use names that they never generated, so the hooks ask here whether a name is ours.
 * Objects whose owner has gone wait here until a context of the group is current to delete them.
 */
#ifndef GLACCUM_OBJECTS_OWN_OBJECTS_H
#define GLACCUM_OBJECTS_OWN_OBJECTS_H

#include "base/box.h"
#include "base/containers.h"
#include "base/locks.h"
#include "framebuffer/formats.h"

typedef enum {
    OBJECT_TEXTURE,
    OBJECT_FRAMEBUFFER,
    OBJECT_PROGRAM,
    OBJECT_VERTEX_ARRAY,
    OBJECT_KINDS
} ObjectKind;

typedef struct Object {
    ObjectKind kind;
    GLuint name;          /* 0 once the program has taken it */
    const Gl *creator;    /* NULL once retired */
    const Format *format; /* of a texture with storage, else NULL */
    Size size;
    GLsync fence; /* of a scratch framebuffer: follows its context's last operation */
    struct Object *next;
} Object;

enum { OBJECT_FILTER_SIZE = 1024, REMEMBERED_NAMES = 1 << 16 };

typedef struct OwnObjects {
    /*
     * Whoever uses an object holds `use` to read, so that operations never wait for each other.
     * Whoever renames or deletes one holds it to write. `index` guards the list, is taken last,
     * and is never held across a call to GL.
     */
    SharedLock use;
    pthread_mutex_t index;
    Object *all;
    atomic_bool has_retired;
    atomic_bool threaded; /* two contexts of the group have been current at once */
    /* Counts objects by name modulo the size: most names are cleared without a lock. */
    atomic_uint filter[OBJECT_KINDS][OBJECT_FILTER_SIZE];
    /* A bit for each name that we never take. */
    atomic_uchar avoided[OBJECT_KINDS][REMEMBERED_NAMES / CHAR_BIT];
} OwnObjects;

void objects_init(OwnObjects *objects);
/* For when the last context has gone, and the objects with it. */
void objects_finish(OwnObjects *objects);

/* Generates or creates a GL object; NULL when that fails. */
Object *objects_create(OwnObjects *objects, const Gl *gl, ObjectKind kind);
/* The same, for an object that the caller keeps track of; 0 when that fails. */
GLuint objects_generate_name(OwnObjects *objects, const Gl *gl, ObjectKind kind);
void objects_rename(OwnObjects *objects, Object *object, GLuint name);
/* Renames it to a newly generated name, or to 0 when that fails. */
void objects_name_anew(OwnObjects *objects, const Gl *gl, Object *object);

/* The owner is done with `object`, which may be NULL. Needs no current context. */
void objects_retire(OwnObjects *objects, Object *object);
/* Deletes what is retired. Takes `use` itself, and may be called outside an error scope. */
void objects_collect(OwnObjects *objects, const Gl *gl);

/* Marks the framebuffer, once it exists, so that objects_is_our_framebuffer knows it. */
void objects_label_framebuffer(const Gl *gl, GLuint name);
/* Some drivers share framebuffers between contexts, and others reuse the name for another. */
bool objects_is_our_framebuffer(const Gl *gl, GLuint name);

static inline bool objects_may_own(const OwnObjects *objects, ObjectKind kind, GLuint name) {
    return objects->filter[kind][name % OBJECT_FILTER_SIZE];
}

/* With `creator`, only among that context's objects. Stays valid while `use` is held. */
Object *objects_find(OwnObjects *objects, ObjectKind kind, GLuint name, const Gl *creator);

/*
 * We will never take this name. After deleting one, the program may still use it by mistake, in any
 * of a hundred calls, and Mesa 25 would hand it out again.
 */
void objects_avoid_name(OwnObjects *objects, ObjectKind kind, GLuint name);

#endif
