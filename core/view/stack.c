#include "view/stack.h"

enum { MOST_FRAMES = 50, MOST_VARIABLES = 24, MOST_INNER_SCOPES = 8 };

// A scope's oldest edge is the one to the scope that it lies in.
static ScopeId enclosing(const Graph *graph, ScopeId scope) {
  ScopeId outer = 0;
  FOR_EDGES (id, graph, scope) {
    if (graph_edge(graph, id)->kind == EDGE_DIRECT) outer = graph_edge(graph, id)->to;
  }
  return outer;
}

static void add_variables(const View *view, StackFrame *frame, ScopeId scope, Step step) {
  FOR_DECLARATIONS (id, view->graph, scope) {
    if (frame->variables.count == MOST_VARIABLES) return;
    if (trace_value(view->trace, id, step).kind != DATUM_NONE)
      vec_push(view->arena, &frame->variables, id);
  }
}

// Adds the variables of the blocks that have been entered within the frame, if `scope` is one.
static void add_inner_variables(const View *view, StackFrame *frame, ScopeId scope, Step step) {
  for (uint32_t i = 0; i < MOST_INNER_SCOPES && scope > frame->scope; i++) {
    add_variables(view, frame, scope, step);
    scope = enclosing(view->graph, scope);
  }
  if (scope != frame->scope) frame->variables.count = 0;
}

Stack stack_at(const View *view, Step step) {
  Stack stack = {0};
  const Event *at = trace_event(view->trace, step);
  for (Step call = at->frame; call && stack.count < MOST_FRAMES; call = at->b) {
    StackFrame frame = {
        call, trace_event(view->trace, call)->scope, graph_site(view->graph, at->site)->span, {0}};
    if (!stack.count) add_inner_variables(view, &frame, at->scope, step);
    add_variables(view, &frame, frame.scope, step);
    if (scope_site(view->graph, frame.scope)->flags & SITE_THIN)
      add_variables(view, &frame, enclosing(view->graph, frame.scope), step);
    for (uint32_t i = 0, j = frame.variables.count; i + 1 < j; i++, j--) {
      DeclarationId newer = frame.variables.items[i];
      frame.variables.items[i] = frame.variables.items[j - 1];
      frame.variables.items[j - 1] = newer;
    }
    vec_push(view->arena, &stack, frame);
    at = trace_event(view->trace, call);
  }
  return stack;
}
