// What the two drawings have in common.
#include "view/picture/diagram.h"

#include <string.h>

#include "base/unicode.h"
#include "view/picture/route.h"

enum {
  VALUE_CHARACTERS = 20,
  DATUM_CHARACTERS = 28,
  NAMED_DATUM_CHARACTERS = 36,
  STRING_CHARACTERS_ON_CARD = 14,
  TENTHS_PER_COLUMN = 79
};

Diagram diagram_of(const View *view, Window *window, const Framing *framing) {
  Diagram diagram = view->drawing == DRAWING_OBJECTS ? cards_diagram(view, window, framing)
                                                     : circles_diagram(view, window, framing);
  diagram.abridged |= window->abridged;
  return diagram;
}

uint32_t columns_width(uint32_t columns) {
  return (columns * TENTHS_PER_COLUMN + 9) / 10;
}

const char *boxed_value(const View *view, DeclarationId declaration, Step step) {
  // A row does not change, as a box does while its variables are bound.
  if (view->narrator->datum)
    return view->narrator->datum(view, declaration, view->drawing == DRAWING_OBJECTS ? NEVER : step,
                                 declaration_site(view->graph, declaration)->flags & SITE_BY_NAME
                                     ? NAMED_DATUM_CHARACTERS
                                     : DATUM_CHARACTERS);
  const char *value = value_text(view, declaration, step);
  // A card is as wide as its widest row, and a string is the likeliest to be that.
  bool is_tight = view->drawing == DRAWING_OBJECTS &&
                  trace_value(view->trace, declaration, step).kind == DATUM_STRING;
  if (!value || declaration_site(view->graph, declaration)->flags & SITE_MINOR) return NULL;
  return text_shorten(view->arena, value, is_tight ? STRING_CHARACTERS_ON_CARD : VALUE_CHARACTERS);
}

const char *datum_label(const View *view, ScopeId node, Step step) {
  if (!goes_by_name(view, node))
    return view->drawing == DRAWING_OBJECTS ? "" : scope_number(view, node);
  DeclarationId declaration = graph_scope(view->graph, node)->declarations;
  const char *name = declaration_name(view, declaration);
  return strstr(boxed_value(view, declaration, step), name) ? "" : name;
}

uint32_t widest_value(const View *view, const Window *window, DeclarationId declaration) {
  uint32_t widest = 0;
  for (Step step = window->to;;) {
    const char *value = boxed_value(view, declaration, step);
    uint32_t columns = value ? utf8_columns(" = ") + utf8_columns(value) : 0;
    if (columns > widest) widest = columns;
    if (view->narrator->datum && view->drawing == DRAWING_OBJECTS) return widest;
    // A datum changes whenever a variable in it is bound, which is no write.
    if (!view->narrator->datum) step = trace_written_at(view->trace, declaration, step);
    if (step <= graph_declaration(view->graph, declaration)->born && view->narrator->datum)
      return widest;
    if (step-- <= window->from) return widest;
  }
}

DiagramNode *diagram_add(const View *view, DiagramNodes *nodes, NodeKind kind, const char *name,
                         const char *label, Step born) {
  vec_push(view->arena, nodes,
           (DiagramNode){.name = name,
                         .kind = kind,
                         .label = label,
                         .columns = utf8_columns(label),
                         .born = born,
                         .ended = NEVER,
                         .died = NEVER});
  return &vec_last(nodes);
}

DiagramNode *diagram_add_declaration(const View *view, const Window *window, DiagramNodes *nodes,
                                     DeclarationId id, const char *label) {
  const Declaration *declaration = graph_declaration(view->graph, id);
  const Site *site = graph_site(view->graph, declaration->site);
  DiagramNode *node = diagram_add(view, nodes, NODE_DECLARATION, declaration_node(view, id), label,
                                  declaration->born);
  node->what = site->what;
  node->span = site->span;
  node->declaration = id;
  node->filter = site->flags & SITE_FILTER;
  node->typed = trace_value(view->trace, id, window->to).kind == DATUM_TYPE;
  node->is_datum = is_node(view, declaration->scope);
  uint32_t value = widest_value(view, window, id);
  node->columns += value - (value && node->is_datum && !*label ? utf8_columns(" = ") : 0);
  return node;
}

DiagramNode *diagram_find(const DiagramNodes *nodes, const char *name) {
  FOR_EACH (DiagramNode, node, nodes) {
    if (text_equal(node->name, name)) return node;
  }
  return NULL;
}

bool has_name(const Strings *names, const char *name) {
  FOR_EACH (const char *, other, names) {
    if (text_equal(*other, name)) return true;
  }
  return false;
}
