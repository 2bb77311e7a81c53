#include "objects/own_objects.h"

#include <stdlib.h>
#include <string.h>

static const char label[] = "glaccum";

void objects_init(OwnObjects *objects) {
    pthread_mutex_init(&objects->use.gate, NULL);
    pthread_mutex_init(&objects->index, NULL);
}

void objects_finish(OwnObjects *objects) {
    Object *object, *next;
    LL_FOREACH_SAFE (objects->all, object, next)
        free(object);
    pthread_mutex_destroy(&objects->index);
    pthread_mutex_destroy(&objects->use.gate);
}

void objects_avoid_name(OwnObjects *objects, ObjectKind kind, GLuint name) {
    if (name < REMEMBERED_NAMES)
        objects->avoided[kind][name / CHAR_BIT] |= (unsigned char)(1U << name % CHAR_BIT);
}

static bool is_avoided(const OwnObjects *objects, ObjectKind kind, GLuint name) {
    return name < REMEMBERED_NAMES &&
           objects->avoided[kind][name / CHAR_BIT] >> name % CHAR_BIT & 1;
}

static GLuint generate(const Gl *gl, ObjectKind kind) {
    GLuint name = 0;
    if (kind == OBJECT_TEXTURE)
        gl->api.GenTextures(1, &name);
    else if (kind == OBJECT_FRAMEBUFFER)
        gl->api.GenFramebuffers(1, &name);
    else if (kind == OBJECT_VERTEX_ARRAY)
        gl->api.GenVertexArrays(1, &name);
    else
        name = gl->api.CreateProgram();
    return name;
}

static void delete_name(const Gl *gl, ObjectKind kind, GLuint name) {
    if (kind == OBJECT_TEXTURE)
        gl->api.DeleteTextures(1, &name);
    else if (kind == OBJECT_FRAMEBUFFER)
        gl->api.DeleteFramebuffers(1, &name);
    else if (kind == OBJECT_VERTEX_ARRAY)
        gl->api.DeleteVertexArrays(1, &name);
    else
        gl->api.DeleteProgram(name);
}

/*
 * Skips the names that we avoid. Those stay allocated until we have a usable name, or the driver
 * would offer them again.
 */
GLuint objects_generate_name(OwnObjects *objects, const Gl *gl, ObjectKind kind) {
    GLuint *held = NULL;
    size_t count = 0;
    GLuint name = generate(gl, kind);
    while (name && is_avoided(objects, kind, name)) {
        bool full = (count & (count - 1)) == 0;
        GLuint *more = full ? reallocarray(held, count * 2 + 1, sizeof *held) : held;
        if (!more)
            break;
        held = more;
        held[count++] = name;
        name = generate(gl, kind);
    }
    /*
     * Skipped texture names are not deleted in a group that several threads use. Another thread may
     * have bound one meanwhile, and the texture is then the program's.
     */
    while (count && !(kind == OBJECT_TEXTURE && objects->threaded))
        delete_name(gl, kind, held[--count]);
    free(held);
    return name;
}

void objects_rename(OwnObjects *objects, Object *object, GLuint name) {
    pthread_mutex_lock(&objects->index);
    if (object->name)
        objects->filter[object->kind][object->name % OBJECT_FILTER_SIZE]--;
    object->name = name;
    if (name)
        objects->filter[object->kind][name % OBJECT_FILTER_SIZE]++;
    pthread_mutex_unlock(&objects->index);
}

/*
 * Another thread may be binding the same name for the program. That thread first marks the name as
 * avoided, and then asks whether it is ours; we first record it as ours, and then ask whether it is
 * avoided. So at least one of the two threads sees what the other did.
 */
void objects_name_anew(OwnObjects *objects, const Gl *gl, Object *object) {
    do
        objects_rename(objects, object, objects_generate_name(objects, gl, object->kind));
    while (object->name && is_avoided(objects, object->kind, object->name));
}

Object *objects_create(OwnObjects *objects, const Gl *gl, ObjectKind kind) {
    Object *object = malloc(sizeof *object);
    if (!object)
        return NULL;
    *object = (Object){kind, .creator = gl};
    pthread_mutex_lock(&objects->index);
    LL_PREPEND(objects->all, object);
    pthread_mutex_unlock(&objects->index);
    objects_name_anew(objects, gl, object);
    if (object->name)
        return object;
    objects_retire(objects, object);
    return NULL;
}

void objects_retire(OwnObjects *objects, Object *object) {
    if (!object)
        return;
    pthread_mutex_lock(&objects->index);
    object->creator = NULL;
    objects->has_retired = true;
    pthread_mutex_unlock(&objects->index);
}

Object *objects_find(OwnObjects *objects, ObjectKind kind, GLuint name, const Gl *creator) {
    Object *object = NULL;
    if (!name)
        return NULL;
    pthread_mutex_lock(&objects->index);
    LL_FOREACH (objects->all, object) {
        if (object->kind == kind && object->name == name &&
            (!creator || object->creator == creator))
            break;
    }
    pthread_mutex_unlock(&objects->index);
    return object;
}

void objects_label_framebuffer(const Gl *gl, GLuint name) {
    if (gl->can.debug_output)
        gl->api.ObjectLabel(GL_FRAMEBUFFER, name, -1, label);
}

bool objects_is_our_framebuffer(const Gl *gl, GLuint name) {
    char found[sizeof label + 1] = "";
    if (gl->can.debug_output && gl->api.IsFramebuffer(name))
        gl->api.GetObjectLabel(GL_FRAMEBUFFER, name, sizeof found, NULL, found);
    return strcmp(found, label) == 0;
}

static Object *take_retired(OwnObjects *objects) {
    Object *object = NULL;
    pthread_mutex_lock(&objects->index);
    LL_SEARCH_SCALAR(objects->all, object, creator, NULL);
    if (object)
        LL_DELETE(objects->all, object);
    objects->has_retired = object;
    pthread_mutex_unlock(&objects->index);
    return object;
}

/*
 * A retired framebuffer may have been another context's, and its name may mean a different one in
 * this context. So it is deleted only if it has our label and is not the one that we use here.
 */
static void delete_object(OwnObjects *objects, const Gl *gl, const Object *object) {
    if (object->kind != OBJECT_FRAMEBUFFER ||
        (!objects_find(objects, OBJECT_FRAMEBUFFER, object->name, gl) &&
         objects_is_our_framebuffer(gl, object->name)))
        delete_name(gl, object->kind, object->name);
}

void objects_collect(OwnObjects *objects, const Gl *gl) {
    if (!objects->has_retired)
        return;
    lock_to_write(&objects->use);
    for (Object *object; (object = take_retired(objects));) {
        if (object->name)
            delete_object(objects, gl, object);
        if (object->fence && gl->can.fences)
            gl->api.DeleteSync(object->fence);
        objects_rename(objects, object, 0);
        free(object);
    }
    unlock_writing(&objects->use);
}
