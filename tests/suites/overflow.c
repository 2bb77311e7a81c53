/* Sums that leave [-1, 1], under either value of GLACCUM_OVERFLOW. The model follows that setting.
 */
#include "../mocks/spy.h"
#include "../support/suite.h"

#include <math.h>
#include <stdio.h>

/* Weights so large that most operations pass one end of the range or the other. */
static void take_wild_step(Model *model, Random *random) {
    static const GLenum operations[] = {GL_ACCUM, GL_ACCUM, GL_ACCUM, GL_LOAD,
                                        GL_ADD,   GL_MULT,  GL_RETURN};
    int kind = random_int(random, 0, COUNT_OF(operations) + 1);
    float value = (float)random_real(random, -1.2, 1.6);
    model_paint(model);
    if (kind < COUNT_OF(operations))
        model_accum(model, operations[kind], value);
    else if (kind == COUNT_OF(operations))
        model_random_scissor(model, random);
    else
        model_clear(model, value, -value, 0.9F, 0);
}

static void run_wild(Wish wish, int seeds, Spy *refusing) {
    for (int seed = 0; seed < seeds; seed++) {
        Canvas canvas = canvas_open(wish);
        Model model = model_new(&canvas);
        Random random = random_seeded(seed);
        model_clear(&model, 0, 0, 0, 0);
        for (int step = 0; step < 60; step++) {
            if (refusing)
                refusing->fail_half_float = refusing->fail_single_float = step >= seed;
            take_wild_step(&model, &random);
        }
        model_verify(&model, 0.7F);
        model_verify(&model, -0.7F);
        model_free(&model);
        canvas_close(&canvas);
    }
}

TEST(any_wild_program_agrees_with_the_model) {
    run_wild((Wish){0}, 6, NULL);
}

TEST(object_of_floats_or_of_few_bits_agrees_with_the_model) {
    run_wild((Wish){.format = GL_RGBA16F}, 2, NULL);
    run_wild((Wish){.format = GL_RGB565}, 2, NULL);
}

TEST(spied_hand_over_to_the_cpu_clamps_in_the_same_places) {
    Spy *spy = fresh_spy();
    run_wild((Wish){0}, 16, spy);
    assert_true(spy->refusals > 0);
}

TEST(any_trail_at_weight_one_fades_as_the_setting_says) {
    Canvas canvas = canvas_open((Wish){0});
    Model model = model_new(&canvas);
    clear_accum_grey(0);
    for (int frame = 0; frame < 25; frame++) {
        fill_grey(frame < 20 ? 1 : 0);
        glAccum(GL_MULT, 0.9F);
        glAccum(GL_ACCUM, 1);
        glAccum(GL_RETURN, 1);
    }
    assert_grey(&canvas, model.saturates ? pow(0.9, 5) : 1);
    model_free(&model);
    canvas_close(&canvas);
}

static void average_in(int x, int samples) {
    glScissor(x, 0, 10, 17);
    glClear(GL_ACCUM_BUFFER_BIT);
    for (int i = 0; i < samples; i++)
        glAccum(GL_ACCUM, 1.0F / (float)samples);
    glAccum(GL_RETURN, 1);
}

/* Averages, a split screen, a trail, a negative and an edge filter. The runner compares the counts.
 */
TEST(counted_work_of_sums_that_stay_in_range) {
    Spy *spy = fresh_spy();
    Canvas canvas = canvas_open((Wish){0});
    for (int samples = 3; samples < 100; samples += 7)
        average_in(0, samples);
    glEnable(GL_SCISSOR_TEST);
    for (int i = 0; i < 4; i++)
        average_in(i % 2 * 10, 10);
    glDisable(GL_SCISSOR_TEST);
    for (int frame = 0; frame < 600; frame++) {
        glAccum(GL_MULT, 0.99F);
        glAccum(GL_ACCUM, 1 - 0.99F);
        glAccum(GL_RETURN, 1);
    }
    static const struct {
        GLenum op;
        GLfloat value;
    } steps[] = {{GL_LOAD, 1},    {GL_MULT, -1},     {GL_ADD, 1},    {GL_RETURN, 1},
                 {GL_LOAD, 0.5F}, {GL_ACCUM, -0.5F}, {GL_ADD, 0.5F}, {GL_RETURN, 1}};
    for (int i = 0; i < COUNT_OF(steps); i++)
        glAccum(steps[i].op, steps[i].value);
    printf("# work: %d draws, %d reads, %d links, %d allocations\n", spy->draws, spy->stalls,
           spy->links, spy->allocations);
    canvas_close(&canvas);
}

SUITE(CASE(any_wild_program_agrees_with_the_model),
      CASE(object_of_floats_or_of_few_bits_agrees_with_the_model),
      CASE(spied_hand_over_to_the_cpu_clamps_in_the_same_places),
      CASE(any_trail_at_weight_one_fades_as_the_setting_says),
      CASE(counted_work_of_sums_that_stay_in_range))
