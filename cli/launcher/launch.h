/* Starts a program with the library preloaded. Nothing in this folder knows of the check. */
#ifndef GLACCUM_CLI_LAUNCH_H
#define GLACCUM_CLI_LAUNCH_H

/* Becomes the program, or exits with the reason why not. */
_Noreturn void launch(char **command);

#endif
