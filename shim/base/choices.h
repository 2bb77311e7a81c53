/* The settings' names and values, and their parser. Shared by the library and the launcher. */
#ifndef GLACCUM_BASE_CHOICES_H
#define GLACCUM_BASE_CHOICES_H

typedef enum { MODE_AUTO, MODE_ALWAYS, MODE_OFF } Mode;
typedef enum { FORMAT_AUTO, FORMAT_RGBA16F, FORMAT_RGBA32F } FormatChoice;
typedef enum { BACKEND_AUTO, BACKEND_SHADER, BACKEND_CPU } BackendChoice;
typedef enum { SCOPE_FRAMEBUFFER, SCOPE_CONTEXT } Scope;
typedef enum { OVERFLOW_KEEP, OVERFLOW_CLAMP } Overflow;
typedef enum { VISUALS_EXACT, VISUALS_NEAREST } VisualsChoice;
typedef enum { LOG_OFF, LOG_WARN, LOG_INFO, LOG_TRACE } LogLevel;

typedef struct {
    const char *variable;
    const char *values[5]; /* in the order of the setting's enum, then NULL */
    int fallback;
} Choice;

extern const Choice mode_choice, format_choice, backend_choice, scope_choice, visuals_choice,
    overflow_choice, log_choice;

#define LOG_FILE_VARIABLE "GLACCUM_LOG_FILE"

/*
 * `glaccum --strict` listens on a socket, whose abstract name it puts in this variable. Each
 * process sends each of the two messages below when it becomes true. It also sends the log's text
 * for each kind of call that it has refused or ignored.
 */
#define STRICT_VARIABLE "GLACCUM_STRICT_SOCKET"
#define STRICT_USES_GL "uses GL"
#define STRICT_ACCUMULATES "accumulates"

/* An option for ASan, whose runtime otherwise refuses to start after a preload. */
#define ASAN_COMES_LATER "verify_asan_link_order=0"

enum { CHOICE_INVALID = -1, CHOICE_LIST_SIZE = 64 };

/* Ignores letter case and surrounding spaces. NULL and empty text give the fallback. */
int choice_parse(const Choice *choice, const char *text);

/* Writes the valid values as "a, b, c". */
void choice_list(const Choice *choice, char list[CHOICE_LIST_SIZE]);

#endif
