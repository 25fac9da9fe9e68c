// A step of the Scopes drawing, for Graphviz to draw alone.
#include <string.h>

#include "base/unicode.h"
#include "view/picture/figure.h"
#include "view/units.h"

enum { CAPTION_LINE_COLUMNS = 10 };

// The page finds a free place for each caption once the edges are laid out. Here nothing comes
// after Graphviz, and the one place where it never draws an edge is inside the circle.
static void caption_inside(const View *view, DiagramNode *node) {
  Buffer html = {.arena = view->arena};
  buffer_format(&html, "<B>%s</B><FONT POINT-SIZE=\"10\">", html_text(view, node->label));
  uint32_t columns = CAPTION_LINE_COLUMNS;
  for (const char *rest = node->caption; *rest; rest += strspn(rest, " ")) {
    // What follows the last comma is a place, such as "line 14", and stays together.
    bool is_place = rest > node->caption + 1 && strrchr(node->caption, ',') == rest - 2;
    const char *word = text_copy(view->arena, rest, is_place ? strlen(rest) : strcspn(rest, " "));
    bool starts_line = is_place || columns + 1 + utf8_columns(word) > CAPTION_LINE_COLUMNS;
    buffer_format(&html, "%s%s", starts_line ? "<BR/>" : " ", html_text(view, word));
    columns = (starts_line ? 0 : columns + 1) + utf8_columns(word);
    rest += strlen(word);
  }
  if (node->state) buffer_format(&html, "<BR/><I>%s</I>", html_text(view, node->state));
  buffer_put(&html, "</FONT>");
  set_html_label(view, &node->attributes, buffer_text(&html));
  SET(view, &node->attributes, "shape", "circle", "fixedsize", "false", "width", "0.52", "height",
      "0.52");
}

static const char *box_label(const Figure *figure, const DiagramNode *node) {
  const View *view = figure->view;
  const char *text = label_text(view, figure_text(figure, node));
  return node->state ? say(view, "%s\\n%s", text, label_text(view, node->state)) : text;
}

static void show_state(const Figure *figure, DiagramNode *node) {
  const View *view = figure->view;
  ScopeId scope = scope_of_node(view, node->name);
  node->state = scope_state_brief(view, scope, figure->step);
  if (labels_open_at(view->graph, scope, figure->step))
    SET(view, &node->attributes, "style", "filled,dashed");
}

static void mark_fate(const Figure *figure, DiagramNode *node, Fate fate) {
  const View *view = figure->view;
  SET(view, &node->attributes, "color", fate_styles[fate].colour, "fillcolor",
      fate_styles[fate].fill, "penwidth", "2");
  if (node->kind != NODE_DECLARATION) return;
  const char *word = fate_name(fate);
  uint32_t columns = utf8_columns(word) > node->columns ? utf8_columns(word) : node->columns;
  SET(view, &node->attributes, "label", say(view, "%s\\n%s", box_label(figure, node), word),
      "height", node->state ? "0.78" : "0.56", "width", box_width(view, columns));
}

void circles_figure(const Figure *figure) {
  const View *view = figure->view;
  FOR_EACH (DiagramNode, node, &figure->diagram->nodes) {
    if (node->state) show_state(figure, node);
    if (node->declaration)
      SET(view, &node->attributes, "label", box_label(figure, node), "width",
          box_width(view, node->columns));
    if (node->kind == NODE_SCOPE && !node->small && !node->outlined && *node->caption &&
        *node->label)
      caption_inside(view, node);
    if (node->ended <= figure->step)
      SET(view, &node->attributes, "color", FAINT, "fontcolor", QUIET);
    if (has_name(&figure->focus.nodes, node->name)) SET(view, &node->attributes, "penwidth", "2.5");
    const MarkedRoute *marked = figure_route_to(figure, node->name);
    if (marked) mark_fate(figure, node, marked->fate);
  }
}
