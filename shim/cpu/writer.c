#include "cpu/writer.h"

#include "cpu/deep_pixels.h"
#include "draw/self_test.h"
#include "draw/texture.h"
#include "driver/errors.h"
#include "state/raster_guard.h"

/* The routes (see cpu/writer.h). The two blits differ in the order of their texture's channels. */
typedef enum { BLIT_RED_FIRST, BLIT_BLUE_FIRST, QUAD, DRAW_PIXELS, NO_ROUTE } Route;

typedef struct {
    Writer *writer;
    Resources *resources;
    const Planes *planes;
    const Drawing *drawing;
    Route route;
    Size tile;       /* the most that one blit or draw covers, and the size of the textures */
    int stripe_rows; /* how many rows of a tile are computed and uploaded at a time */
} Job;

void writer_retire(Writer *writer, OwnObjects *objects) {
    objects_retire(objects, writer->textures[0]);
    objects_retire(objects, writer->textures[1]);
}

/*
 * A blit ignores colour masks and cannot dither, and GLES refuses one into a multisampled buffer.
 * Zink's blit crashes on a window that nothing has drawn to since its swap. Mesa 25's blit loses
 * the alpha of an alpha or luminance buffer, which we know by its having no red bits.
 */
static bool can_blit(Resources *resources, const ColorBuffers *targets) {
    const Gl *gl = resources->gl;
    const ColorBuffer *first = &targets->first;
    if (!gl->can.textures || !targets->all_bytes || first->multisampled || !gl->can.blit ||
        !first->bits[0] || (first->window ? gl->driver.window_blits_crash : targets->outputs > 1))
        return false;
    GLboolean mask[4] = {0};
    gl->api.GetBooleanv(GL_COLOR_WRITEMASK, mask);
    bool several = gl->can.draw_buffers > 1 && gl_integer(gl, GL_DRAW_BUFFER1) != GL_NONE;
    return mask[0] && mask[1] && mask[2] && mask[3] && !several &&
           self_test_blit(resources) == DONE;
}

static bool is_open(const Writer *writer, Route route) {
    return !(writer->refused_routes >> route & 1);
}

/* A blit is a plain copy if it goes from BGRA to a window, or from RGBA to a framebuffer object. */
static Route blit_route(const Writer *writer, Resources *resources, const ColorBuffers *targets) {
    if (!can_blit(resources, targets))
        return NO_ROUTE;
    if (targets->first.window && format_of_bytes(resources->gl, true) &&
        is_open(writer, BLIT_BLUE_FIRST))
        return BLIT_BLUE_FIRST;
    return is_open(writer, BLIT_RED_FIRST) ? BLIT_RED_FIRST : NO_ROUTE;
}

/* glDrawPixels comes last, since on Mesa it is by far the slowest route. */
static Route best_route(const Writer *writer, Resources *resources, const ColorBuffers *targets) {
    const Gl *gl = resources->gl;
    Route blit = blit_route(writer, resources, targets);
    bool quad = gl->can.glsl && resources->verdicts[PATH_BYTES] != WRONG && is_open(writer, QUAD);
    bool blit_is_slow = gl->driver.blits_slowly_without_alpha && !targets->first.bits[3];
    if (blit != NO_ROUTE && !(blit_is_slow && quad && program_guard_is_possible(gl)))
        return blit;
    if (quad)
        return QUAD;
    return gl->can.legacy_state && is_open(writer, DRAW_PIXELS) ? DRAW_PIXELS : NO_ROUTE;
}

/*
 * For a target that is not plain bytes, the stripe (cpu/planes.h) holds the coarse bytes of
 * cpu/deep_pixels.h and then the fine bytes. This returns where the fine bytes begin.
 */
static uint8_t *fine_bytes(const Job *job) {
    return (uint8_t *)job->planes->stripe + 4 * (size_t)job->tile.width * (size_t)job->stripe_rows;
}

static void compute_row(const Job *job, const Pending *terms, Box stripe, int y, size_t place) {
    const Planes *planes = job->planes;
    const Drawing *drawing = job->drawing;
    int width = stripe.x1 - stripe.x0;
    Combination row = planes_combination(planes, terms, stripe.x0, y);
    float gain = drawing->folds ? (float)drawing->gain : 1;
    if (drawing->folds)
        row.results = planes_values_at(planes, stripe.x0, y);
    if (drawing->targets->all_bytes) {
        row.bytes = (uint32_t *)planes->stripe + place;
        row.gain = (float)value_within(gain, VALUE_LIMIT / 255);
        row.blue_first = job->route == BLIT_BLUE_FIRST;
        planes->kernels->combine(&row, width);
        return;
    }
    row.results = row.results ? row.results : planes->row;
    planes->kernels->combine(&row, width);
    if (job->route == DRAW_PIXELS)
        deep_pixels_to_shorts(row.results, row.stride, width, gain,
                              (uint16_t *)planes->stripe + 4 * place);
    else
        deep_pixels_to_byte_pairs(row.results, row.stride, width, gain,
                                  (uint8_t *)planes->stripe + 4 * place,
                                  fine_bytes(job) + 4 * place);
}

/* A window has its top row first in memory. If our texture does too, the blit is a plain copy. */
static bool is_flipped(const Job *job) {
    return job->route <= BLIT_BLUE_FIRST && job->drawing->targets->first.window;
}

static void compute(const Job *job, Box stripe) {
    Pending terms = job->drawing->terms;
    if (!job->drawing->folds)
        pending_multiply(&terms, job->drawing->gain);
    for (int y = stripe.y0; y < stripe.y1; y++) {
        int row = is_flipped(job) ? stripe.y1 - 1 - y : y - stripe.y0;
        compute_row(job, &terms, stripe, y, (size_t)row * (size_t)(stripe.x1 - stripe.x0));
    }
}

static Pass quad_pass(const Job *job, Box tile) {
    const ColorBuffers *targets = job->drawing->targets;
    return (Pass){
        .terms = {tile, .count = targets->all_bytes ? 1 : 2, .weights = {1, 1.0 / 255}},
        .area = {tile.x0, tile.y0, tile.x0 + job->tile.width, tile.y0 + job->tile.height},
        .copies = job->writer->textures,
        .outputs = targets->outputs,
        .target_clamps = targets->all_bytes,
    };
}

static void send_stripe(const Job *job, Box tile, Box stripe) {
    bool bytes = job->drawing->targets->all_bytes;
    if (job->route == DRAW_PIXELS) {
        raster_draw(job->resources->gl, stripe, bytes ? GL_UNSIGNED_BYTE : GL_UNSIGNED_SHORT,
                    job->planes->stripe);
        return;
    }
    Box place = {0, stripe.y0 - tile.y0, tile.x1 - tile.x0, stripe.y1 - tile.y0};
    texture_upload(job->resources, job->writer->textures[0], place, job->planes->stripe);
    if (!bytes)
        texture_upload(job->resources, job->writer->textures[1], place, fine_bytes(job));
}

/*
 * Even after an earlier failure (`so_far`) this computes the tile, because computing also updates
 * the stored values when the drawing's `folds` is set.
 */
static Outcome draw_tile(const Job *job, Box tile, Outcome so_far) {
    /*
     * Zink 25 lets an upload overtake the draw that reads the previous tile from the same texture,
     * even after a flush.
     */
    if (job->resources->gl->driver.reorders_transfers)
        resources_wait(job->resources);
    for (int y = tile.y0; y < tile.y1; y += job->stripe_rows) {
        Box stripe = {tile.x0, y, tile.x1, min_int(y + job->stripe_rows, tile.y1)};
        compute(job, stripe);
        if (so_far == DONE)
            send_stripe(job, tile, stripe);
    }
    if (so_far != DONE || job->route == DRAW_PIXELS)
        return so_far;
    if (job->route == QUAD) {
        Pass pass = quad_pass(job, tile);
        return pass_to_draw_buffers(job->resources, &pass);
    }
    Box from = {0, 0, tile.x1 - tile.x0, tile.y1 - tile.y0};
    Box to = is_flipped(job) ? (Box){tile.x0, tile.y1, tile.x1, tile.y0} : tile;
    return texture_blit_out(job->resources, job->writer->textures[0], from, to) ? DONE : NO_MEMORY;
}

/*
 * A blit is fastest from rows that are still in the processor's cache, so its tile is one stripe. A
 * quad makes the next upload wait for it, so its tile is as large as we can afford at four bytes of
 * texture for each pixel: the whole image, or half of it where two textures are needed.
 */
static void choose_sizes(Job *job) {
    Size size = job->planes->size;
    int most = job->resources->gl->can.max_size;
    bool bytes = job->drawing->targets->all_bytes;
    job->tile.width = min_int(size.width, most);
    job->stripe_rows = planes_stripe_rows(job->planes, job->tile.width, bytes ? 4 : 8);
    int rows = bytes ? size.height : (size.height + 1) / 2;
    job->tile.height = min_int(job->route == QUAD ? rows : job->stripe_rows, most);
}

static Outcome prepare_textures(const Job *job) {
    Resources *resources = job->resources;
    const Format *format = format_of_bytes(resources->gl, job->route == BLIT_BLUE_FIRST);
    Outcome outcome = texture_ensure(resources, &job->writer->textures[0], format, job->tile);
    if (outcome == DONE && !job->drawing->targets->all_bytes)
        outcome = texture_ensure(resources, &job->writer->textures[1], format, job->tile);
    if (outcome != DONE || job->route != QUAD || !resources->gl->can.framebuffers)
        return outcome;
    Pass like = quad_pass(job, job->drawing->terms.box);
    return self_test_pass(resources, PATH_BYTES, &like);
}

static Outcome draw_tiles(Job *job) {
    Gl *gl = job->resources->gl;
    choose_sizes(job);
    RasterGuard raster;
    bool rasters = job->route == DRAW_PIXELS && raster_guard_begin(&raster, gl);
    GLenum mode =
        gl->driver.hides_polygon_state ? self_test_fill_polygons(job->resources) : GL_FILL;
    Outcome outcome = rasters ? DONE : SKIPPED;
    if (job->route != DRAW_PIXELS)
        outcome = prepare_textures(job);
    Box box = job->drawing->terms.box;
    for (int y = box.y0; y < box.y1; y += job->tile.height) {
        for (int x = box.x0; x < box.x1; x += job->tile.width) {
            Box tile = {x, y, x + job->tile.width, y + job->tile.height};
            outcome = draw_tile(job, box_intersection(box, tile), outcome);
        }
    }
    if (rasters)
        raster_guard_end(&raster);
    if (mode != GL_FILL)
        gl->api.PolygonMode(GL_FRONT_AND_BACK, mode);
    return outcome == DONE ? resources_outcome(job->resources) : outcome;
}

Outcome writer_draw(Writer *writer, Resources *resources, const Planes *planes, Drawing drawing) {
    gl_report_own_error(resources->gl);
    for (Route route; (route = best_route(writer, resources, drawing.targets)) != NO_ROUTE;) {
        Job job = {writer, resources, planes, &drawing, .route = route};
        Outcome outcome = draw_tiles(&job);
        if (outcome != UNSUPPORTED)
            return outcome;
        writer->refused_routes |= 1U << route;
        if (drawing.folds)
            drawing.terms = pending_nothing(drawing.terms.box);
    }
    if (drawing.folds)
        planes_apply(planes, &drawing.terms);
    return UNSUPPORTED;
}
