/* Scripts by name, and which calls which: that decides where the driver can run a list alone. */
#ifndef GLACCUM_LISTS_CALL_GRAPH_H
#define GLACCUM_LISTS_CALL_GRAPH_H

#include "base/containers.h"
#include "lists/script.h"

/* A name that has a script, or that a script calls. */
typedef struct {
    GLuint name;
    Script *script;
    Step *callers;
    UT_hash_handle hh;
} ListNode;

typedef struct {
    ListNode *nodes;
    int blind_callers; /* scripts that the driver runs, and that use glCallLists */
    atomic_int interpreted_count;
} CallGraph;

void graph_finish(CallGraph *graph);
Script *graph_find(const CallGraph *graph, GLuint name);

/*
 * Adds a finished script whose name has none, and has it interpreted, with all that call it, if the
 * driver cannot run it. No list may be open. Fails, with nothing added, for lack of memory.
 */
bool graph_add(CallGraph *graph, Script *script);

/* Its callers stay interpreted if they are. The script becomes the caller's. */
void graph_remove(CallGraph *graph, Script *script);

/* Collects the scripts of a range of names, linked by `next`. */
Script *graph_scripts_in(const CallGraph *graph, GLuint first, GLuint range);

#endif
