// The papers' notation as Graphviz attributes: a scope is a circle, a declaration or reference a
// box, and an edge made at run time is red.
//
// Edges point leftward, so that the outermost scope is at the left and a scope's boxes stack up in
// one column. Boxes are sized here, from a monospaced font, so that the layout does not depend on
// which fonts Graphviz can find.
#include <string.h>

#include "base/unicode.h"
#include "view/diagram.h"
#include "view/route.h"

#define INK "#1f2933"
#define FAINT "#7b8794"
#define RED "#c81e1e"

enum { LONGEST_CAPTION_LINE = 15, LONGEST_ROUND_NAME = 8 };

static const double POINTS_PER_INCH = 72, POINTS_PER_COLUMN = 7.9, BOX_PADDING = 14;

static const struct {
  const char *colour, *fill, *line;
} fate_styles[] = {
    [FATE_CHOSEN] = {"#1558c9", "#e6effd", "solid"},
    [FATE_AMBIGUOUS] = {"#b8202d", "#fdeeee", "dashed"},
    [FATE_CONFIDENTIAL] = {"#b8202d", "#fdeeee", "dashed"},
    [FATE_OVERRIDDEN] = {"#8f5400", "#fdf2de", "dashed"},
    [FATE_SHADOWED] = {"#8f5400", "#fdf2de", "dotted"},
    [FATE_EXCLUDED] = {"#8f5400", "#fdf2de", "dashed"},
    [FATE_UNREACHABLE] = {"#8f5400", "#fdf2de", "dotted"},
};

static void set(const View *view, Attributes *attributes, const char *name, const char *value) {
  FOR_EACH (Attribute, attribute, attributes) {
    if (!text_equal(attribute->name, name)) continue;
    attribute->value = value;
    return;
  }
  vec_push(view->arena, attributes, (Attribute){name, value});
}

// Takes names and values in turn, up to a NULL.
static void set_all(const View *view, Attributes *attributes, const char *const *pairs) {
  for (; *pairs; pairs += 2) set(view, attributes, pairs[0], pairs[1]);
}

#define SET(view, attributes, ...)                                                                 \
  set_all(view, attributes, (const char *const[]){__VA_ARGS__, NULL})

// Graphviz gives a meaning to backslashes (\N) and entities (&lt;) in a label.
static const char *escaped(const View *view, const char *text) {
  Buffer out = {.arena = view->arena};
  for (; *text; text++) {
    if (*text == '\\' || *text == '&')
      buffer_put(&out, *text == '&' ? "&amp;" : "\\\\");
    else
      buffer_add(&out, (uint8_t)*text < ' ' ? " " : text, 1);
  }
  return buffer_text(&out);
}

static const char *box_width(const View *view, uint32_t columns) {
  return say(view, "%.3f", (columns * POINTS_PER_COLUMN + BOX_PADDING) / POINTS_PER_INCH);
}

// Blank lines around a scope's name put its caption below the circle, and make Graphviz keep room
// for it there. A long caption would widen its whole column, so it is set on two lines.
static const char *captioned(const View *view, const char *name, const char *caption,
                             bool is_large) {
  const char *comma = utf8_columns(caption) > LONGEST_CAPTION_LINE ? strrchr(caption, ',') : NULL;
  const char *below = escaped(view, caption);
  if (comma && comma[1] == ' ')
    below = say(view, "%s\\n%s",
                escaped(view, text_copy(view->arena, caption, (size_t)(comma + 1 - caption))),
                escaped(view, comma + 2));
  const char *gap = is_large ? " \\n \\n" : " \\n";
  return say(view, "%s \\n%s%s\\n%s%s", comma && comma[1] == ' ' ? " \\n" : "", gap, name, gap,
             below);
}

// A circle grows with its name; only a long name of the user's own makes it an ellipse.
static void style_scope(const View *view, DiagramNode *node) {
  const char *label = escaped(view, node->label);
  uint32_t columns = utf8_columns(node->label);
  bool is_round = node->small || columns <= LONGEST_ROUND_NAME;
  const char *size = node->small    ? "0.2"
                     : columns <= 4 ? "0.52"
                                    : box_width(view, is_round ? columns - 1 : columns + 1);
  if (node->small && node->died == NEVER && !text_equal(node->label, "?")) label = "";
  if (!node->small && *node->caption)
    label = captioned(view, label, node->caption, is_round && columns > 4);
  SET(view, &node->attributes, "label", label, "shape", is_round ? "circle" : "ellipse",
      "fixedsize", "shape", "width", size, "height", is_round ? size : "0.52", "fontname",
      "Helvetica", "fontsize", "12", "margin", "0", "fillcolor",
      node->builtin ? "#e4e7eb" : "#f5f7fa");
}

static void style_box(const View *view, DiagramNode *node) {
  SET(view, &node->attributes, "label", escaped(view, node->label), "width",
      box_width(view, node->columns));
  if (node->kind == NODE_REFERENCE) SET(view, &node->attributes, "style", "filled,rounded");
  if (node->kind == NODE_FOLD) SET(view, &node->attributes, "style", "dashed,rounded");
  if (node->filter) SET(view, &node->attributes, "style", "filled,diagonals");
}

static void style_edge(const View *view, DiagramEdge *edge) {
  Attributes *attributes = &edge->attributes;
  set(view, attributes, "id", edge->name);
  if (edge->label) {
    const char *colour = edge->dynamic ? RED : INK;
    SET(view, attributes, "label", escaped(view, edge->label), "color", colour, "fontcolor", colour,
        "penwidth", "1.3");
  } else {
    // A heavier edge is kept shorter, so boxes stay beside their scope.
    SET(view, attributes, "color", FAINT, "weight", text_equal(edge->kind, "names") ? "1" : "3");
  }
  if (text_equal(edge->kind, "names") || text_equal(edge->kind, "import"))
    SET(view, attributes, "arrowhead", "empty", "arrowtail", "empty");
  if (text_equal(edge->kind, "pending") || text_equal(edge->kind, "fold"))
    SET(view, attributes, "style", "dashed");
}

// An import runs beside its reference's own edge. A blank label on that one keeps the two apart.
static void part_from_import(const View *view, Diagram *diagram, const DiagramEdge *import) {
  FOR_EACH (DiagramEdge, edge, &diagram->edges) {
    if (text_equal(edge->tail, import->head)) set(view, &edge->attributes, "label", " ");
  }
}

void diagram_style(const View *view, Diagram *diagram) {
  SET(view, &diagram->graph_attributes, "rankdir", "RL", "nodesep", "0.12", "ranksep", "0.22",
      "pad", "0.2", "bgcolor", "white", "fontname", "Helvetica", "nslimit", "20");
  SET(view, &diagram->node_attributes, "shape", "box", "style", "filled", "fillcolor", "white",
      "color", INK, "fontcolor", INK, "fontname", "Courier", "fontsize", "13", "fixedsize", "true",
      "height", "0.34");
  SET(view, &diagram->edge_attributes, "fontname", "Helvetica", "fontsize", "12", "arrowsize",
      "0.7");
  // Edges are as long as captions are wide, so without those they need room of their own. So does
  // an association, which has to get round the other edges.
  bool needs_room = false;
  FOR_EACH (DiagramNode, node, &diagram->nodes) {
    set(view, &node->attributes, "id", node->name);
    (node->kind == NODE_SCOPE ? style_scope : style_box)(view, node);
    needs_room |= node->kind == NODE_SCOPE && !node->small && !*node->caption;
  }
  FOR_EACH (DiagramEdge, edge, &diagram->edges) {
    style_edge(view, edge);
    if (text_equal(edge->kind, "import")) part_from_import(view, diagram, edge);
    needs_room |= text_equal(edge->kind, "names");
  }
  if (needs_room) SET(view, &diagram->graph_attributes, "nodesep", "0.24", "ranksep", "0.4");
}

static bool has_name(const Strings *names, const char *name) {
  FOR_EACH (const char *, other, names) {
    if (text_equal(*other, name)) return true;
  }
  return false;
}

static const char *box_text(const View *view, const DiagramNode *node, Step step) {
  const char *value = node->declaration ? boxed_value(view, node->declaration, step) : NULL;
  return value ? say(view, "%s %s %s", node->label, node->typed ? ":" : "=", value) : node->label;
}

static void mark_candidate(const View *view, Diagram *diagram, Name reference,
                           const Candidate *candidate, Step step) {
  Route route = route_of(view, reference, &candidate->path, candidate->declaration);
  const char *colour = fate_styles[candidate->fate].colour;
  FOR_EACH (DiagramEdge, edge, &diagram->edges) {
    if (has_name(&route.edges, edge->name))
      SET(view, &edge->attributes, "color", colour, "style", fate_styles[candidate->fate].line,
          "penwidth", candidate->fate == FATE_CHOSEN ? "3" : "2");
  }
  const char *target = declaration_node(view, candidate->declaration);
  FOR_EACH (DiagramNode, node, &diagram->nodes) {
    if (!text_equal(node->name, target)) continue;
    SET(view, &node->attributes, "color", colour, "fillcolor", fate_styles[candidate->fate].fill,
        "penwidth", "2");
    if (node->kind != NODE_DECLARATION) continue;
    const char *word = fate_name(candidate->fate);
    uint32_t columns = utf8_columns(word) > node->columns ? utf8_columns(word) : node->columns;
    SET(view, &node->attributes, "label",
        say(view, "%s\\n%s", escaped(view, box_text(view, node, step)), word), "height", "0.56",
        "width", box_width(view, columns));
  }
  if (candidate->then) mark_candidate(view, diagram, 0, candidate->then, step);
}

void diagram_freeze(const View *view, Diagram *diagram, Step step) {
  Route focus = focus_of(view, step);
  uint32_t kept = 0;
  FOR_EACH (DiagramNode, node, &diagram->nodes) {
    if (node->born > step || node->died <= step) continue;
    if (node->declaration)
      set(view, &node->attributes, "label", escaped(view, box_text(view, node, step)));
    if (node->ended <= step) SET(view, &node->attributes, "color", FAINT, "fontcolor", "#52606d");
    if (has_name(&focus.nodes, node->name)) SET(view, &node->attributes, "penwidth", "2.5");
    diagram->nodes.items[kept++] = *node;
  }
  diagram->nodes.count = kept;
  kept = 0;
  FOR_EACH (DiagramEdge, edge, &diagram->edges) {
    if (edge->born <= step && step < edge->died) diagram->edges.items[kept++] = *edge;
  }
  diagram->edges.count = kept;

  if (!trace_is_lookup(view->trace, step)) return;
  const Explanation *explanation = explain(view, step);
  // The best candidate is marked last, so that it shows where paths overlap.
  for (uint32_t i = explanation->candidates.count; i-- > 0;)
    mark_candidate(view, diagram, explanation->name, &explanation->candidates.items[i], step);
}
