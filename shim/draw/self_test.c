#include "draw/self_test.h"

#include "base/log.h"
#include "draw/texture.h"
#include "state/pixel_guard.h"

enum { LONGEST_SIDE = 4, MOST_VALUES = 4 * LONGEST_SIDE * LONGEST_SIDE };

static const char *const path_names[PATH_COUNT] = {"blitting",
                                                   "drawing with our shader",
                                                   "drawing into RGBA16F",
                                                   "drawing into RGBA32F",
                                                   "blending into RGBA32F",
                                                   "blending with a constant into RGBA32F"};

/*
 * This number times a power of two lies halfway between two half floats. So a driver that keeps a
 * uniform, a blend constant or an RGBA32F texel as a half float is off by 3e-5 or more, which is
 * beyond the tolerance. A driver with 24-bit floats stays within it.
 */
static const double off_half = 1 + 1.0 / 2048;
static const double single_tolerance = 2e-5;

typedef struct {
    double values[MOST_VALUES]; /* in red, green, blue, alpha order */
} Image;

/* The values are fifths, which bytes hold exactly. Neighbouring pixels and channels all differ. */
static Image pattern(int seed) {
    Image image;
    for (int i = 0; i < MOST_VALUES; i++)
        image.values[i] = (i + i / 12 + seed) % 6 / 5.0;
    return image;
}

static Outcome load(Resources *resources, Object **texture, const Format *format, Size size,
                    const Image *image) {
    Outcome outcome = texture_ensure(resources, texture, format, size);
    GLfloat floats[MOST_VALUES];
    GLubyte bytes[MOST_VALUES];
    for (int i = 0; i < MOST_VALUES; i++) {
        bool swapped = format->layout == GL_BGRA && i % 2 == 0;
        floats[i] = (GLfloat)image->values[i];
        bytes[swapped ? i ^ 2 : i] = (GLubyte)(image->values[i] * 255.01);
    }
    if (outcome == DONE)
        texture_upload(resources, *texture, box_of(size),
                       format->type == GL_FLOAT ? (void *)floats : bytes);
    return outcome;
}

static Outcome compare(Resources *resources, const Object *texture, const Image *expected) {
    const Gl *gl = resources->gl;
    bool as_floats = texture->format->type == GL_FLOAT;
    GLfloat floats[MOST_VALUES] = {0};
    GLubyte bytes[MOST_VALUES] = {0};
    Guard guard;
    PixelGuard pixels;
    guard_begin(&guard, gl);
    pixel_guard_begin(&pixels, gl, PIXELS_READ);
    bool attached = resources_attach(resources, &guard, GL_READ_FRAMEBUFFER, texture->name);
    if (attached) {
        gl->api.ReadPixels(0, 0, texture->size.width, texture->size.height, GL_RGBA,
                           texture->format->type, as_floats ? (void *)floats : bytes);
        resources_detach(resources, GL_READ_FRAMEBUFFER);
    }
    pixel_guard_end(&pixels);
    guard_end(&guard);

    Outcome outcome = attached ? resources_outcome(resources) : NO_MEMORY;
    Image copy = pattern(0);
    for (int i = 0; outcome == DONE && i < 4 * texture->size.width * texture->size.height; i++) {
        double found = as_floats ? value_within(floats[i], 2) : bytes[i] / 255.0;
        /*
         * A driver may sample bytes as half floats, which is harmless. It is exact only for 0 and
         * 1, so the tight tolerance applies only where the source held one of those.
         */
        bool exact = texture->format == &format_rgba32f && copy.values[i] == (int)copy.values[i];
        if (magnitude_of(found - expected->values[i]) > (exact ? single_tolerance : 1.0 / 255))
            outcome = UNSUPPORTED;
    }
    return outcome;
}

static Outcome conclude(Resources *resources, Path path, Outcome outcome) {
    texture_empty(resources, resources->test.copy);
    texture_empty(resources, resources->test.store);
    texture_empty(resources, resources->test.target);
    if (outcome == DONE)
        resources->verdicts[path] = RIGHT;
    if (outcome == UNSUPPORTED) {
        resources->verdicts[path] = WRONG;
        log_at(LOG_INFO, "self-test: this driver fails at %s, so we do without", path_names[path]);
    }
    return outcome == NO_MEMORY ? DONE : outcome;
}

static Outcome test_blit(Resources *resources) {
    const Format *format = format_of_bytes(resources->gl, false);
    Size size = {LONGEST_SIDE, LONGEST_SIDE};
    Image source = pattern(0);
    Image before = pattern(1);
    Outcome outcome = load(resources, &resources->test.copy, format, size, &source);
    if (outcome == DONE)
        outcome = load(resources, &resources->test.target, format, size, &before);
    if (outcome != DONE)
        return outcome;
    /* A blit needs two framebuffers, and we keep only one. */
    const Gl *gl = resources->gl;
    GLuint second = objects_generate_name(resources->objects, gl, OBJECT_FRAMEBUFFER);
    Guard guard;
    guard_begin(&guard, gl);
    guard_bind_framebuffer(&guard, GL_READ_FRAMEBUFFER, second);
    gl->api.FramebufferTexture2D(GL_READ_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D,
                                 resources->test.copy->name, 0);
    bool blitted = texture_blit_in(resources, resources->test.target, box_of(size), box_of(size));
    guard_end(&guard);
    gl->api.DeleteFramebuffers(1, &second);
    return blitted ? compare(resources, resources->test.target, &source) : NO_MEMORY;
}

Outcome self_test_blit(Resources *resources) {
    if (resources->verdicts[PATH_BLIT] != UNTESTED)
        return resources->verdicts[PATH_BLIT] == RIGHT ? DONE : UNSUPPORTED;
    return conclude(resources, PATH_BLIT,
                    resources->gl->can.blit ? test_blit(resources) : UNSUPPORTED);
}

/*
 * Llvmpipe compiles a shader anew according to whether a texture's sides are powers of two. So a
 * side of the test's texture is a power of two only if the real side is.
 */
static int side_like(int side) {
    return side & (side - 1) ? LONGEST_SIDE - 1 : LONGEST_SIDE;
}

/* Returns terms with the same parts as `like`, but with values whose sum stays within [0, 1]. */
static Pending terms_like(const Pending *like, Path path, Size size) {
    Pending terms = {.box = box_of(size), .count = like->count, .saturates = like->saturates};
    double weight = off_half / (like->count > 2 ? 16 : 4);
    for (int i = 0; i < like->count; i++)
        terms.weights[i] = i % 2 ? weight / 2 : weight;
    if (like->scale != 0)
        terms.scale = path == PATH_ADD ? 1 : off_half / 2;
    if (!color_equals(like->bias, (Color){{0}}))
        terms.bias = (Color){{off_half / 64, off_half / 32, off_half / 16, off_half / 8}};
    return terms;
}

static Outcome test_pass(Resources *resources, Path path, const Pass *like) {
    const Format *bytes = format_of_bytes(resources->gl, false);
    if (like->terms.count && like->copies[0]->format->layout == GL_BGRA)
        bytes = like->copies[0]->format;
    const Format *floats = path == PATH_HALF ? &format_rgba16f : &format_rgba32f;
    Size size = {side_like(like->area.x1 - like->area.x0),
                 side_like(like->area.y1 - like->area.y0)};
    bool blends = path == PATH_ADD || path == PATH_FADE;
    Object *copies[MAX_COPIES];
    Pass pass = {terms_like(&like->terms, path, size), box_of(size), .copies = copies,
                 .outputs = like->outputs};

    Image copy = pattern(0);
    Image stored = pattern(2);
    Image expected;
    for (int i = 0; i < MOST_VALUES; i++) {
        stored.values[i] *= 5.0 / 16; /* sixteenths, which RGBA16F holds too */
        expected.values[i] = pass.terms.scale * stored.values[i] + pass.terms.bias.channel[i % 4];
        for (int j = 0; j < pass.terms.count; j++)
            expected.values[i] += pass.terms.weights[j] * copy.values[i];
    }
    Outcome outcome = load(resources, &resources->test.copy, bytes, size, &copy);
    if (outcome == DONE)
        outcome = load(resources, &resources->test.target, path == PATH_BYTES ? bytes : floats,
                       size, &stored);
    if (outcome == DONE && !blends && pass.terms.scale != 0)
        outcome = load(resources, &resources->test.store, like->store->format, size, &stored);
    if (outcome != DONE)
        return outcome;
    for (int i = 0; i < MAX_COPIES; i++)
        copies[i] = resources->test.copy;
    pass.store = blends ? resources->test.target : resources->test.store;
    outcome = pass_to_texture(resources, &pass, resources->test.target);
    return outcome == DONE ? compare(resources, resources->test.target, &expected) : outcome;
}

Outcome self_test_pass(Resources *resources, Path path, const Pass *like) {
    if (resources->verdicts[path] != UNTESTED)
        return resources->verdicts[path] == RIGHT ? DONE : UNSUPPORTED;
    /*
     * The test is skipped on llvmpipe, which would compile the shader once for the test's target
     * and again for a window with a depth buffer. That would double the time of the first frame.
     */
    if (path == PATH_BYTES && resources->gl->driver.compiles_slowly)
        return DONE;
    return conclude(resources, path, test_pass(resources, path, like));
}

Outcome self_test_all(Resources *resources) {
    const Capabilities *can = &resources->gl->can;
    (void)self_test_blit(resources); /* capture.c heeds the verdict */
    if (resources->gl->driver.compiles_slowly)
        return DONE;
    Object bytes = {.format = format_of_bytes(resources->gl, false)};
    Object floats = {.format = &format_rgba16f};
    Object *copies[] = {&bytes};
    Pass like = {{.count = 1, .bias = {{1}}}, .store = &floats, .copies = copies};
    if (self_test_pass(resources, PATH_BYTES, &like) == UNSUPPORTED)
        return UNSUPPORTED;
    (void)self_test_pass(resources, PATH_HALF, &like);
    floats.format = &format_rgba32f;
    like.terms.scale = 1;
    if (can->rgba32f && self_test_pass(resources, PATH_SINGLE, &like) == DONE &&
        can->blend_rgba32f) {
        (void)self_test_pass(resources, PATH_ADD, &like);
        (void)self_test_pass(resources, PATH_FADE, &like);
    }
    return DONE;
}

/*
 * Whether drawing a large white quad over a black pixel leaves it black. With a `side` of 1024 only
 * a filled quad covers the pixel. With 513 the quad's diagonal crosses the pixel, so that GL_LINE
 * covers it too, and only GL_POINT misses.
 */
static bool misses(Resources *resources, int side) {
    Box box = {-256, -256, side - 256, side - 256};
    Pass white = {{box, .bias = {{1, 1, 1, 1}}}, .area = box};
    const Format *bytes = format_of_bytes(resources->gl, false);
    Image black = {{0}};
    return load(resources, &resources->test.target, bytes, (Size){1, 1}, &black) == DONE &&
           pass_to_texture(resources, &white, resources->test.target) == DONE &&
           compare(resources, resources->test.target, &black) == DONE;
}

GLenum self_test_fill_polygons(Resources *resources) {
    if (!resources->gl->can.framebuffers || !misses(resources, 1024))
        return GL_FILL;
    GLenum mode = misses(resources, 513) ? GL_POINT : GL_LINE;
    resources->gl->api.PolygonMode(GL_FRONT_AND_BACK, GL_FILL);
    /* If even a filled quad misses, we cannot draw at all, and have learnt nothing of the mode. */
    return misses(resources, 1024) ? GL_FILL : mode;
}
