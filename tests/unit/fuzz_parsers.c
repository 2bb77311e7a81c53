/* Seeded fuzzing of the two parsers. FUZZ_ROUNDS and FUZZ_SEED make a longer or another run. */
#include "base/choices.h"
#include "base/symbols.h"
#include "winsys/attribute_list.h"

#include "../support/random.h"

#include <ctype.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdio.h>
#include <string.h>

#include <cmocka.h>

static int setting(const char *name, int fallback) {
    const char *text = getenv(name);
    return text ? (int)strtol(text, NULL, 10) : fallback;
}

static int random_value(Random *random) {
    static const int telling[] = {0, 1, 16, 32, 33, -1, -2, GLX_RGBA, GLX_ACCUM_RED_SIZE};
    return telling[random_int(random, 0, 8)];
}

/* The list is built from entries, so the right answer is known without parsing it. */
static void try_attribute_list(Random *random, ListSyntax syntax) {
    int list[64];
    int rest[64];
    int length = 0;
    int rest_length = 0;
    int bits[4] = {0};
    bool rgba = syntax == CONFIG_LIST;
    for (int entries = random_int(random, 0, 12); entries > 0; entries--) {
        int name = random_chance(random, 0.1)
                       ? random_int(random, 0x8010, 0x8013)
                       : random_int(random, GLX_USE_GL, GLX_ACCUM_ALPHA_SIZE);
        int entry[2] = {name,
                        name == GLX_RENDER_TYPE ? random_int(random, 1, 3) : random_value(random)};
        int size = syntax == VISUAL_LIST && (name == 1 || (name >= 4 && name <= 6)) ? 1 : 2;
        memcpy(list + length, entry, size * sizeof(int));
        length += size;
        if (name >= GLX_ACCUM_RED_SIZE && name <= GLX_ACCUM_ALPHA_SIZE) {
            bits[name - GLX_ACCUM_RED_SIZE] = entry[1];
            continue;
        }
        memcpy(rest + rest_length, entry, size * sizeof(int));
        rest_length += size;
        if (syntax == VISUAL_LIST)
            rgba |= name == GLX_RGBA;
        else if (name == GLX_RENDER_TYPE)
            rgba = entry[1] & GLX_RGBA_BIT;
    }
    list[length++] = rest[rest_length++] = None;
    bool wanted = false;
    bool possible = rgba;
    for (int i = 0; i < 4; i++) {
        wanted |= bits[i] > 0;
        possible &= bits[i] >= -1 && bits[i] <= 32;
    }

    int *exact = malloc(length * sizeof(int)); /* so that a sanitizer sees any overrun */
    memcpy(exact, list, length * sizeof(int));
    Relaxation relaxation;
    assert_int_equal(attribute_list_relax(exact, syntax, &relaxation), wanted && possible);
    if (wanted && possible)
        assert_memory_equal(relaxation.without_accum, rest, rest_length * sizeof(int));
    assert_int_equal(attribute_list_asks_for_accum(exact, syntax), wanted);
    assert_memory_equal(exact, list, length * sizeof(int));
    free(relaxation.without_accum);
    free(exact);
}

static void attribute_lists(void **state) {
    (void)state;
    Random random = random_seeded(setting("FUZZ_SEED", 1));
    for (int i = setting("FUZZ_ROUNDS", 200000); i > 0; i--)
        try_attribute_list(&random, i % 2 ? VISUAL_LIST : CONFIG_LIST);
    Relaxation relaxation;
    assert_false(attribute_list_asks_for_accum(NULL, CONFIG_LIST));
    assert_false(attribute_list_relax(NULL, CONFIG_LIST, &relaxation));
}

static int expected_choice(const Choice *choice, const char *text) {
    char word[64] = "";
    char extra[2] = "";
    int words = sscanf(text, "%63s %1s", word, extra);
    if (words < 1)
        return choice->fallback;
    for (int i = 0; words == 1 && choice->values[i]; i++) {
        if (!strcasecmp(word, choice->values[i]))
            return i;
    }
    return CHOICE_INVALID;
}

static void settings(void **state) {
    (void)state;
    const Choice *choices[] = {&mode_choice, &format_choice, &log_choice};
    Random random = random_seeded(setting("FUZZ_SEED", 1));
    int accepted = 0;
    for (int round = setting("FUZZ_ROUNDS", 200000); round > 0; round--) {
        const Choice *choice = choices[round % 3];
        char text[64];
        int before = random_int(&random, 0, 2);
        int length = snprintf(text, sizeof text, "%.*s%s%.*s", before, " \t",
                              choice->values[random_int(&random, 0, 2)], round % 4, "\r\n ");
        for (int i = 0; i < length; i++) {
            if (random_chance(&random, 0.05))
                text[i] = (char)random_int(&random, 0, 255);
            else if (random_chance(&random, 0.3))
                text[i] = (char)toupper(text[i]);
        }
        char *exact = strdup(text);
        int value = choice_parse(choice, exact);
        assert_int_equal(value, expected_choice(choice, exact));
        accepted += value != CHOICE_INVALID;
        free(exact);
    }
    assert_true(accepted > 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(attribute_lists),
                                       cmocka_unit_test(settings)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
