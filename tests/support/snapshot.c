#include "snapshot.h"

#include <stdlib.h>
#include <string.h>

enum {
    LAST_NAME = 0x9700,
    VALUES = 128,
    KEPT_VALUES = 16,
    INDICES = 12,
    UNITS = 32,
    MAX_QUERIES = 8192
};

typedef enum { PLAIN, ENABLED, INDEXED, UNIT, ATTRIBUTE, KINDS } Kind;

typedef struct {
    Kind kind;
    GLenum name;
    GLuint index;
} Query;

struct Snapshot {
    GLfloat values[MAX_QUERIES][KEPT_VALUES];
};

static Query queries[MAX_QUERIES];
static int query_count;

static void ask(Query query, GLfloat kept[KEPT_VALUES]) {
    GLfloat values[VALUES] = {0};
    GLint integers[VALUES] = {0};
    if (platform.layer) /* gl4es gives the active unit as of the last call like this */
        (glIsEnabled(GL_DITHER) ? glEnable : glDisable)(GL_DITHER);
    if (query.kind == PLAIN) {
        glGetFloatv(query.name, values);
    } else if (query.kind == ENABLED) {
        values[0] = glIsEnabled(query.name);
    } else if (query.kind == INDEXED) {
        glGetIntegeri_v(query.name, query.index, integers);
        for (int i = 0; i < KEPT_VALUES; i++)
            values[i] = (GLfloat)integers[i];
    } else if (query.kind == ATTRIBUTE) {
        glGetVertexAttribfv(query.index, query.name, values);
    } else {
        GLfloat active = 0; /* glthread answers glGetIntegerv from a cache that can be wrong */
        glGetFloatv(GL_ACTIVE_TEXTURE, &active);
        glActiveTexture(GL_TEXTURE0 + query.index);
        glGetFloatv(query.name, values);
        glActiveTexture((GLenum)active);
    }
    memcpy(kept, values, KEPT_VALUES * sizeof *kept);
}

static bool keep_if_valid(Query query) {
    GLfloat values[KEPT_VALUES];
    ask(query, values);
    if (glGetError())
        return false;
    assert_true(query_count < MAX_QUERIES);
    queries[query_count++] = query;
    return true;
}

/* The clock and free video memory change by themselves; the device's ids crash llvmpipe. */
static bool is_not_state(GLenum name) {
    return name == GL_TIMESTAMP || (name >= 0x9047 && name <= 0x904B) ||
           (name >= GL_VBO_FREE_MEMORY_ATI && name <= GL_RENDERBUFFER_FREE_MEMORY_ATI) ||
           (name >= GL_DEVICE_UUID_EXT && name <= GL_DEVICE_NODE_MASK_EXT);
}

/* Each query is a round trip there, so only the ranges that GL 1.4 uses are tried. */
static bool is_beyond_indirect_glx(GLenum name) {
    return !(name >= GL_CURRENT_COLOR && name <= GL_SELECTION_BUFFER_SIZE) &&
           !(name >= GL_CLIP_PLANE0 && name <= GL_CLIP_PLANE5) &&
           !(name >= GL_CONSTANT_COLOR && name <= GL_COMPRESSED_TEXTURE_FORMATS);
}

static void discover(void) {
    static const GLenum per_unit[] = {GL_TEXTURE_BINDING_2D, GL_TEXTURE_BINDING_CUBE_MAP,
                                      GL_TEXTURE_BINDING_3D, GL_SAMPLER_BINDING,
                                      GL_TEXTURE_1D,         GL_TEXTURE_2D,
                                      GL_TEXTURE_3D,         GL_TEXTURE_CUBE_MAP,
                                      GL_TEXTURE_RECTANGLE,  GL_CURRENT_RASTER_TEXTURE_COORDS};
    bool indirect = is_indirect();
    bool indexed = gl_version() >= 30;
    bool attributes = gl_version() >= 20;
    for (GLenum name = 1; name < LAST_NAME; name++) {
        if (is_not_state(name) || (indirect && is_beyond_indirect_glx(name)))
            continue;
        if (!keep_if_valid((Query){PLAIN, name, 0}))
            keep_if_valid((Query){ENABLED, name, 0});
        for (GLuint i = 0; indexed && i < INDICES && keep_if_valid((Query){INDEXED, name, i});)
            i++;
        for (GLuint i = 0; attributes && i < 4; i++) { /* attribute 0 lacks some of the names */
            if (!keep_if_valid((Query){ATTRIBUTE, name, 3 - i}))
                break;
        }
    }
    for (int i = 0; i < COUNT_OF(per_unit) * UNITS; i++)
        keep_if_valid((Query){UNIT, per_unit[i / UNITS], i % UNITS});
    assert_true(query_count > 200);
}

Snapshot *snapshot_take(void) {
    if (!query_count)
        discover();
    Snapshot *snapshot = calloc(1, sizeof *snapshot);
    for (int i = 0; i < query_count; i++)
        ask(queries[i], snapshot->values[i]);
    return snapshot;
}

void snapshot_assert_unchanged(Snapshot *before) {
    Snapshot *after = snapshot_take();
    for (int i = 0; i < query_count * KEPT_VALUES; i++) {
        GLfloat was = before->values[i / KEPT_VALUES][i % KEPT_VALUES];
        GLfloat is = after->values[i / KEPT_VALUES][i % KEPT_VALUES];
        Query query = queries[i / KEPT_VALUES];
        if (was != is) {
            fail_msg("state 0x%04x (kind %d, index %u) went from %g to %g", query.name, query.kind,
                     query.index, was, is);
        }
    }
    free(before);
    free(after);
}
