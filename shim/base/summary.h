/* Counts what the library did, for one line of the log at the end of the process. */
#ifndef GLACCUM_BASE_SUMMARY_H
#define GLACCUM_BASE_SUMMARY_H

typedef enum { TALLY_RELAXED, TALLY_EMULATED, TALLY_NATIVE, TALLY_REFUSED, TALLY_KINDS } Tally;

/* This process uses GL, and its log shows info. Until then nothing is counted. */
void summary_start(void);
void summary_count(Tally kind);

#endif
