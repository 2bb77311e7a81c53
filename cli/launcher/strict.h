/* glaccum --strict: stays beside the program, and fails a job that did not accumulate as it meant
 * to. */
#ifndef GLACCUM_CLI_STRICT_H
#define GLACCUM_CLI_STRICT_H

/* Returns only in a child, which is to become the program. The parent waits for it, and exits. */
void strict_fork(void);

#endif
