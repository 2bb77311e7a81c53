/*
 * The record of the GL objects that we have made in one share group.
 *
 * Old programs use names that they never generated, so the hooks ask here whether a name is ours.
 *
 * An object is retired when the code that made it no longer needs it. That may happen with no
 * context current, so a retired object waits here until a context of the group can delete it.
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
    GLuint name;          /* 0 once the program has taken the name for itself */
    const Gl *creator;    /* the context that made it; NULL once it is retired */
    const Format *format; /* a texture's format if it has storage, and otherwise NULL */
    Size size;
    GLsync fence; /* only for a framebuffer: the fence after its context's last operation */
    struct Object *next;
} Object;

enum { OBJECT_FILTER_SIZE = 1024, REMEMBERED_NAMES = 1 << 16 };

typedef struct OwnObjects {
    /*
     * Code that uses an object holds `use` for reading, so that accumulation operations never wait
     * for each other. Code that renames or deletes an object holds `use` for writing. `index`
     * guards the list `all`. It is taken after any other lock, and is never held across a call to
     * GL.
     */
    SharedLock use;
    pthread_mutex_t index;
    Object *all;
    atomic_bool has_retired;
    atomic_bool threaded; /* two contexts of the group have been current at once */
    /*
     * Counts our objects by their names modulo OBJECT_FILTER_SIZE. A count of zero shows without a
     * lock that a name is not ours, which settles it for most names.
     */
    atomic_uint filter[OBJECT_KINDS][OBJECT_FILTER_SIZE];
    /* A bit for each name that we never take; see objects_avoid_name. */
    atomic_uchar avoided[OBJECT_KINDS][REMEMBERED_NAMES / CHAR_BIT];
} OwnObjects;

void objects_init(OwnObjects *objects);
/* Frees the record. Call it when the group's last context has gone, and the GL objects with it. */
void objects_finish(OwnObjects *objects);

/* Makes a GL object and records it as ours. Returns NULL if that fails. */
Object *objects_create(OwnObjects *objects, const Gl *gl, ObjectKind kind);
/* Makes a GL object that is not recorded here, and returns its name, or 0 if that fails. */
GLuint objects_generate_name(OwnObjects *objects, const Gl *gl, ObjectKind kind);
void objects_rename(OwnObjects *objects, Object *object, GLuint name);
/* Gives `object` a newly generated name, or 0 if that fails. */
void objects_name_anew(OwnObjects *objects, const Gl *gl, Object *object);

/* Marks `object`, which may be NULL, as no longer needed. Needs no current context. */
void objects_retire(OwnObjects *objects, Object *object);
/*
 * Deletes the retired objects. It takes `use` itself, and the caller need not be inside an error
 * scope (see driver/errors.h).
 */
void objects_collect(OwnObjects *objects, const Gl *gl);

/* Labels a framebuffer as ours, for objects_is_our_framebuffer. It must have been bound once. */
void objects_label_framebuffer(const Gl *gl, GLuint name);
/*
 * Whether `name` is a framebuffer with our label in the current context. The name alone does not
 * tell: some drivers share framebuffers between contexts, while on others the same name can mean a
 * different framebuffer in each.
 */
bool objects_is_our_framebuffer(const Gl *gl, GLuint name);

/* A quick test that takes no lock. If it is false, the name is certainly not ours. */
static inline bool objects_may_own(const OwnObjects *objects, ObjectKind kind, GLuint name) {
    return objects->filter[kind][name % OBJECT_FILTER_SIZE];
}

/*
 * Finds our object of that kind and name, or returns NULL. If `creator` is not NULL, only that
 * context's objects count. The result stays valid while `use` is held.
 */
Object *objects_find(OwnObjects *objects, ObjectKind kind, GLuint name, const Gl *creator);

/*
 * Makes sure that we never take this name, if it is below REMEMBERED_NAMES. After deleting an
 * object, the program may still use its name by mistake, in any of a hundred calls, and Mesa 25
 * would hand that name out again.
 */
void objects_avoid_name(OwnObjects *objects, ObjectKind kind, GLuint name);

#endif
