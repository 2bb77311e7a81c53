#include "base/choices.h"

#include <stdbool.h>
#include <stdio.h>
#include <string.h>

const Choice mode_choice = {"GLACCUM_MODE", {"auto", "always", "off"}, MODE_AUTO};
const Choice format_choice = {"GLACCUM_FORMAT", {"auto", "rgba16f", "rgba32f"}, FORMAT_AUTO};
const Choice backend_choice = {"GLACCUM_BACKEND", {"auto", "shader", "cpu"}, BACKEND_AUTO};
const Choice scope_choice = {"GLACCUM_SCOPE", {"framebuffer", "context"}, SCOPE_FRAMEBUFFER};
const Choice visuals_choice = {"GLACCUM_VISUALS", {"exact", "nearest"}, VISUALS_EXACT};
const Choice overflow_choice = {"GLACCUM_OVERFLOW", {"keep", "clamp"}, OVERFLOW_KEEP};
const Choice log_choice = {"GLACCUM_LOG", {"off", "warn", "info", "trace"}, LOG_WARN};

static const char spaces[] = " \t\r\n\v\f";

/* This avoids strncasecmp, which follows the program's locale: in Turkish "INFO" is not "info". */
static bool spells(const char *text, const char *value) {
    for (; *value; text++, value++) {
        int letter = *text >= 'A' && *text <= 'Z' ? *text - 'A' + 'a' : *text;
        if (letter != *value)
            return false;
    }
    return text[strspn(text, spaces)] == '\0';
}

int choice_parse(const Choice *choice, const char *text) {
    if (!text || spells(text, ""))
        return choice->fallback;
    text += strspn(text, spaces);
    for (int i = 0; choice->values[i]; i++) {
        if (spells(text, choice->values[i]))
            return i;
    }
    return CHOICE_INVALID;
}

void choice_list(const Choice *choice, char list[CHOICE_LIST_SIZE]) {
    int used = 0;
    for (int i = 0; choice->values[i] && used < CHOICE_LIST_SIZE; i++) {
        used += snprintf(list + used, (size_t)(CHOICE_LIST_SIZE - used), "%s%s", i ? ", " : "",
                         choice->values[i]);
    }
}
