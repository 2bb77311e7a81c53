/* The log file, which every process of a job appends to. */
#ifndef GLACCUM_CLI_LOG_FILE_H
#define GLACCUM_CLI_LOG_FILE_H

/* For --log-file. Exits if the file cannot be written. An empty path means stderr. */
void log_file_set(const char *path);

/* Makes the variable's path absolute, since the job may change its folder. */
void log_file_anchor(void);

#endif
