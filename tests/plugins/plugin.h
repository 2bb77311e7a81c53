/* What a plugin offers its host, under the name `plugin`. Each line that it prints begins with
 * NAME. */
#ifndef TESTS_PLUGIN_H
#define TESTS_PLUGIN_H

typedef struct {
    void (*enter)(void);       /* makes a context of its own current */
    unsigned (*prepare)(void); /* sets the clear colour, and gives the mask for `clear` */
    void (*clear)(unsigned mask);
    void (*report)(const char *verb); /* prints a pixel */
    void (*look_up)(void);            /* paints with the glClear that RTLD_DEFAULT gives */
    void (*average)(void);
} Plugin;

#endif
