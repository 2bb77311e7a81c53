/* The algebra of pending operations and the precision rule, without GL. */
#include "accum/fills.h"
#include "accum/precision.h"

#include "../support/random.h"

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

static double evaluate(const Pending *pending, double stored, const double copies[]) {
    double sum = pending->scale * stored + pending->bias.channel[0];
    for (int i = 0; i < pending->count; i++)
        sum += pending->weights[i] * copies[i];
    return sum;
}

static void pending_terms_equal_the_operations_done_one_by_one(void **state) {
    (void)state;
    for (unsigned seed = 0; seed < 2000; seed++) {
        Random random = random_seeded(seed);
        double stored = random_real(&random, -1, 1);
        double direct = stored;
        double copies[MAX_COPIES] = {0};
        Pending pending = pending_nothing((Box){0, 0, 1, 1});
        while (pending.count < MAX_COPIES) {
            double value = random_chance(&random, 0.03) ? 0 : random_real(&random, -1.5, 1.5);
            int kind = random_int(&random, 0, 2);
            if (kind == 0) {
                pending_add(&pending, value);
                direct += value;
            } else if (kind == 1) {
                pending_multiply(&pending, value);
                direct *= value;
            } else {
                copies[pending.count] = random_real(&random, 0, 1);
                direct += value * copies[pending.count];
                pending_add_copy(&pending, value);
            }
            assert_true(fabs(evaluate(&pending, stored, copies) - direct) < 1e-9);
            assert_true(fabs(direct) <= pending_bound(&pending, fabs(stored)) + 1e-9);
        }
        pending_absorb(&pending, (Color){{stored}});
        assert_true(fabs(evaluate(&pending, 99, copies) - direct) < 1e-9);
    }
}

static void coefficients_stay_finite_as_floats(void **state) {
    (void)state;
    Pending pending = pending_nothing((Box){0, 0, 1, 1});
    pending_add(&pending, 1);
    for (int i = 0; i < 100; i++)
        pending_multiply(&pending, VALUE_LIMIT);
    assert_true(isfinite((float)(pending.scale * VALUE_LIMIT + pending.bias.channel[0])));
}

static bool needs_single_after(int writes, double weight) {
    Precision precision = {0};
    Pending terms = pending_nothing((Box){0, 0, 1, 1});
    pending_add_copy(&terms, weight);
    precision_note_value(&precision, weight);
    for (int i = 0; i < writes; i++)
        precision_note_write(&precision, &terms, true);
    return precision.needs_single;
}

/* As a GPU may. A half float has 11 significant bits. */
static double truncated(double value) {
    int exponent = 0;
    double fraction = frexp(value, &exponent);
    return ldexp(floor(ldexp(fraction, 11)), exponent - 11);
}

/* Each write to the store is truncated while the rule allows half floats, and so is the output. */
static void a_gpu_that_truncates_stays_within_one_step(void **state) {
    (void)state;
    for (unsigned seed = 0; seed < 200000; seed++) {
        Random random = random_seeded(seed);
        Precision precision = {0};
        double exact = 0, stored = 0;
        for (int write = 0; write < 4; write++) {
            Pending terms = pending_nothing((Box){0, 0, 1, 1});
            pending_add_copy(&terms, write ? 0.001 : 0.506);
            double term = terms.weights[0] * random_real(&random, 0.99, 1);
            precision_note_write(&precision, &terms, true);
            exact += term;
            stored = precision.needs_single ? stored + term : truncated(stored + term);
        }
        double gain = random_real(&random, 1.8, 1 / exact);
        assert_true(fabs(round(truncated(gain * stored) * 255) - gain * exact * 255) <= 1);
    }
}

static void half_floats_are_given_up_before_they_show(void **state) {
    (void)state;
    assert_false(needs_single_after(1, 0.25));
    assert_true(needs_single_after(2, 0.25));
    assert_true(needs_single_after(1, -0.25));
    assert_true(needs_single_after(1, 8));
    assert_true(needs_single_after(1, 1e-4));
}

static void hidden_fills_are_dropped(void **state) {
    (void)state;
    Fills fills = {0};
    for (int i = 0; i < 100000; i++)
        assert_true(fills_add(&fills, (Fill){{i % 4, 0, i % 4 + 2, 1}, {{i}}}));
    assert_int_equal(fills.count, 4);
    assert_true(fills.items[3].color.channel[0] == 99999);
    fills_clear(&fills);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(pending_terms_equal_the_operations_done_one_by_one),
        cmocka_unit_test(coefficients_stay_finite_as_floats),
        cmocka_unit_test(half_floats_are_given_up_before_they_show),
        cmocka_unit_test(a_gpu_that_truncates_stays_within_one_step),
        cmocka_unit_test(hidden_fills_are_dropped),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
