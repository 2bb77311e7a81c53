#include "lists/call_graph.h"

#include <stdlib.h>

/* A continuation doubles the driver's depth, and GL promises 64 levels. */
enum { DRIVER_DEPTH = 30, INTERPRETED = DRIVER_DEPTH + 1 };

void graph_finish(CallGraph *graph) {
    ListNode *node = graph->nodes;
    HASH_CLEAR(hh, graph->nodes);
    while (node) {
        ListNode *next = node->hh.next;
        script_release(node->script);
        free(node);
        node = next;
    }
}

static ListNode *find_node(const CallGraph *graph, GLuint name) {
    ListNode *node = NULL;
    HASH_FIND(hh, graph->nodes, &name, sizeof name, node);
    return node;
}

Script *graph_find(const CallGraph *graph, GLuint name) {
    const ListNode *node = find_node(graph, name);
    return node ? node->script : NULL;
}

static ListNode *ensure_node(CallGraph *graph, GLuint name) {
    ListNode *node = find_node(graph, name);
    if (node || !(node = calloc(1, sizeof *node)))
        return node;
    node->name = name;
    HASH_ADD(hh, graph->nodes, name, sizeof name, node);
    if (HASH_ADDED(node))
        return node;
    free(node);
    return NULL;
}

static void drop_if_unused(CallGraph *graph, ListNode *node) {
    if (node->script || node->callers)
        return;
    /* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): the table holds at least this node */
    HASH_DEL(graph->nodes, node);
    free(node);
}

/* Depths only rise, and stop at INTERPRETED: that bounds the recursion, cycles included. */
static void deepen(CallGraph *graph, Script *script, int depth) { /* NOLINT(misc-no-recursion) */
    if (script->interpreted || depth <= script->depth)
        return;
    script->depth = depth;
    if (depth >= INTERPRETED) {
        if (script->continuation)
            driver_empty_list(script->continuation);
        script->interpreted = true;
        graph->interpreted_count++;
        graph->blind_callers -= script->calls_blindly;
    }
    for (const Step *call = find_node(graph, script->name)->callers; call; call = call->next)
        deepen(graph, call->caller, depth < INTERPRETED ? depth + 1 : INTERPRETED);
}

static int depth_of(const CallGraph *graph, const Script *script) {
    int depth = script->steps[0].list == script->name ? 1 : INTERPRETED;
    for (size_t i = 0; i < script->count; i++) {
        const Step *step = &script->steps[i];
        const Script *callee = step->kind == STEP_CALL ? graph_find(graph, step->list) : NULL;
        if (step->kind == STEP_ACTION || (step->kind == STEP_CALL_MANY && graph->interpreted_count))
            return INTERPRETED;
        if (callee && callee->depth >= depth)
            depth = callee->depth + 1;
    }
    return depth < INTERPRETED ? depth : INTERPRETED;
}

/* What glCallLists reaches depends on the list base when it runs, so it may reach anything. */
static void interpret_blind_callers(CallGraph *graph) {
    for (ListNode *node = graph->nodes; node && graph->blind_callers; node = node->hh.next) {
        if (node->script && node->script->calls_blindly)
            deepen(graph, node->script, INTERPRETED);
    }
}

static bool link_calls(CallGraph *graph, Script *script) {
    for (size_t i = 0; i < script->count; i++) {
        Step *step = &script->steps[i];
        if (step->kind != STEP_CALL)
            continue;
        ListNode *callee = ensure_node(graph, step->list);
        if (!callee)
            return false;
        step->caller = script;
        DL_APPEND(callee->callers, step);
    }
    return true;
}

bool graph_add(CallGraph *graph, Script *script) {
    ListNode *node = ensure_node(graph, script->name);
    if (!node)
        return false;
    node->script = script;
    graph->blind_callers += script->calls_blindly;
    if (!link_calls(graph, script)) {
        graph_remove(graph, script);
        return false;
    }
    deepen(graph, script, depth_of(graph, script));
    if (graph->interpreted_count)
        interpret_blind_callers(graph);
    return true;
}

void graph_remove(CallGraph *graph, Script *script) {
    for (size_t i = 0; i < script->count; i++) {
        Step *step = &script->steps[i];
        if (step->kind != STEP_CALL || !step->caller)
            continue;
        ListNode *callee = find_node(graph, step->list);
        /* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): the list holds at least this step */
        DL_DELETE(callee->callers, step);
        drop_if_unused(graph, callee);
    }
    if (script->interpreted)
        graph->interpreted_count--;
    else
        graph->blind_callers -= script->calls_blindly;
    ListNode *node = find_node(graph, script->name);
    node->script = NULL;
    drop_if_unused(graph, node);
}

Script *graph_scripts_in(const CallGraph *graph, GLuint first, GLuint range) {
    Script *found = NULL;
    if (range <= HASH_COUNT(graph->nodes)) {
        for (GLuint i = 0; i < range && first + i >= first; i++) {
            Script *script = graph_find(graph, first + i);
            if (script)
                LL_PREPEND(found, script);
        }
        return found;
    }
    for (const ListNode *node = graph->nodes; node; node = node->hh.next) {
        if (node->script && node->name >= first && node->name - first < range)
            LL_PREPEND(found, node->script);
    }
    return found;
}
