#include "accum/pool.h"

#include <stdlib.h>
#include <string.h>

typedef struct Claim {
    GLuint name;
    UT_hash_handle hh;
} Claim;

static const char label[] = "glaccum";

void pool_init(Pool *pool) {
    pthread_rwlockattr_t attributes;
    pthread_rwlockattr_init(&attributes);
    pthread_rwlockattr_setkind_np(&attributes, PTHREAD_RWLOCK_PREFER_WRITER_NONRECURSIVE_NP);
    pthread_rwlock_init(&pool->use, &attributes);
    pthread_rwlockattr_destroy(&attributes);
    pthread_mutex_init(&pool->index, NULL);
}

void pool_finish(Pool *pool) {
    Object *object = NULL;
    Object *next = NULL;
    LL_FOREACH_SAFE (pool->objects, object, next) {
        free(object);
    }
    Claim *claim = pool->claims;
    HASH_CLEAR(hh, pool->claims);
    while (claim) {
        Claim *following = claim->hh.next;
        free(claim);
        claim = following;
    }
    pthread_mutex_destroy(&pool->index);
    pthread_rwlock_destroy(&pool->use);
}

static Claim *find_claim(Pool *pool, GLuint name) {
    Claim *claim = NULL;
    HASH_FIND(hh, pool->claims, &name, sizeof name, claim);
    return claim;
}

void pool_claim_texture_name(Pool *pool, GLuint name) {
    pthread_mutex_lock(&pool->index);
    Claim *claim = find_claim(pool, name) ? NULL : calloc(1, sizeof *claim);
    if (claim) {
        claim->name = name;
        HASH_ADD(hh, pool->claims, name, sizeof name, claim);
        if (!HASH_ADDED(claim))
            free(claim);
    }
    pthread_mutex_unlock(&pool->index);
}

/* Claimed names stay generated, which changes nothing for the list that will bind them. */
GLuint pool_generate_texture_name(Pool *pool, const Gl *gl) {
    for (;;) {
        GLuint name = 0;
        gl->api.GenTextures(1, &name);
        pthread_mutex_lock(&pool->index);
        bool claimed = name && find_claim(pool, name);
        pthread_mutex_unlock(&pool->index);
        if (!claimed)
            return name;
    }
}

static void set_name(Pool *pool, Object *object, GLuint name) {
    if (object->name)
        pool->filter[object->kind][object->name % POOL_FILTER_SIZE]--;
    object->name = name;
    if (name)
        pool->filter[object->kind][name % POOL_FILTER_SIZE]++;
}

void pool_rename(Pool *pool, Object *object, GLuint name) {
    pthread_mutex_lock(&pool->index);
    set_name(pool, object, name);
    pthread_mutex_unlock(&pool->index);
}

Object *pool_create(Pool *pool, const Gl *gl, ObjectKind kind) {
    Object *object = calloc(1, sizeof *object);
    GLuint name = 0;
    if (object && kind == OBJECT_TEXTURE)
        name = pool_generate_texture_name(pool, gl);
    else if (object && kind == OBJECT_FRAMEBUFFER)
        gl->api.GenFramebuffers(1, &name);
    else if (object)
        name = gl->api.CreateProgram();
    if (!name) {
        free(object);
        return NULL;
    }
    object->kind = kind;
    object->creator = gl;
    pthread_mutex_lock(&pool->index);
    set_name(pool, object, name);
    LL_PREPEND(pool->objects, object);
    pthread_mutex_unlock(&pool->index);
    return object;
}

void pool_retire(Pool *pool, Object *object) {
    if (!object)
        return;
    pthread_mutex_lock(&pool->index);
    object->creator = NULL;
    pool->has_retired = true;
    pthread_mutex_unlock(&pool->index);
}

Object *pool_find(Pool *pool, ObjectKind kind, GLuint name, const Gl *creator) {
    Object *object = NULL;
    if (!name)
        return NULL;
    pthread_mutex_lock(&pool->index);
    LL_FOREACH (pool->objects, object) {
        if (object->kind == kind && object->name == name &&
            (!creator || object->creator == creator))
            break;
    }
    pthread_mutex_unlock(&pool->index);
    return object;
}

void pool_label_framebuffer(const Gl *gl, GLuint name) {
    if (gl->can.debug_output)
        gl->api.ObjectLabel(GL_FRAMEBUFFER, name, -1, label);
}

bool pool_is_our_framebuffer(const Gl *gl, GLuint name) {
    char found[sizeof label + 1] = "";
    if (gl->can.debug_output && gl->api.IsFramebuffer(name))
        gl->api.GetObjectLabel(GL_FRAMEBUFFER, name, sizeof found, NULL, found);
    return strcmp(found, label) == 0;
}

static Object *take_retired(Pool *pool) {
    Object *retired = NULL;
    pthread_mutex_lock(&pool->index);
    for (Object **link = &pool->objects; *link;) {
        Object *object = *link;
        if (object->creator) {
            link = &object->next;
        } else {
            *link = object->next;
            LL_PREPEND(retired, object);
        }
    }
    pool->has_retired = false;
    pthread_mutex_unlock(&pool->index);
    return retired;
}

static void delete_object(Pool *pool, const Gl *gl, const Object *object) {
    if (object->kind == OBJECT_TEXTURE)
        gl->api.DeleteTextures(1, &object->name);
    else if (object->kind == OBJECT_PROGRAM)
        gl->api.DeleteProgram(object->name);
    else if (!pool_find(pool, OBJECT_FRAMEBUFFER, object->name, gl) &&
             pool_is_our_framebuffer(gl, object->name))
        gl->api.DeleteFramebuffers(1, &object->name);
}

void pool_collect(Pool *pool, const Gl *gl) {
    if (!pool->has_retired)
        return;
    pthread_rwlock_wrlock(&pool->use);
    Object *retired = take_retired(pool);
    Object *object = NULL;
    Object *next = NULL;
    LL_FOREACH_SAFE (retired, object, next) {
        if (object->name)
            delete_object(pool, gl, object);
        pool_rename(pool, object, 0);
        free(object);
    }
    pthread_rwlock_unlock(&pool->use);
}
