// The papers' notation as Graphviz attributes: a scope is a circle, a declaration or reference a
// box, and an edge made at run time is red.
//
// Edges point rightward, so that a path reads as a line of text does and a scope's boxes stack up
// in one column. Boxes are sized here, from a monospaced font, so that the layout does not depend
// on which fonts Graphviz can find.
#include <string.h>

#include "base/unicode.h"
#include "view/picture/attributes.h"
#include "view/units.h"

enum { LONGEST_CAPTION_LINE = 15, SHORT_NAME = 4, LONGEST_ROUND_NAME = 8 };

// Blank lines around a scope's name put its caption below the circle, and make Graphviz keep room
// for it there. A long caption would widen its whole column, so it is set on two lines.
static const char *captioned(const View *view, const char *name, const char *caption,
                             bool is_large) {
  const char *comma = utf8_columns(caption) > LONGEST_CAPTION_LINE ? strrchr(caption, ',') : NULL;
  const char *below = label_text(view, caption);
  if (comma && comma[1] == ' ')
    below = say(view, "%s\\n%s",
                label_text(view, text_copy(view->arena, caption, (size_t)(comma + 1 - caption))),
                label_text(view, comma + 2));
  const char *gap = is_large ? " \\n \\n" : " \\n";
  return say(view, "%s \\n%s%s\\n%s%s", comma && comma[1] == ' ' ? " \\n" : "", gap, name, gap,
             below);
}

// A circle grows with its name; a long name makes it an ellipse, and in an outline, where
// height is scarce, any name does.
static void style_scope(const View *view, DiagramNode *node) {
  const char *label = label_text(view, node->label);
  uint32_t columns = utf8_columns(node->label);
  bool is_round = node->small || columns <= (node->outlined ? SHORT_NAME : LONGEST_ROUND_NAME);
  const char *size = node->small ? "0.2"
                     : columns <= SHORT_NAME
                         ? "0.52"
                         : box_width(view, is_round ? columns - 1 : columns + 1);
  if (node->small && node->died == NEVER && !text_equal(node->label, "?")) label = "";
  bool has_caption = !node->small && !node->outlined && *node->caption;
  if (has_caption) label = captioned(view, label, node->caption, is_round && columns > SHORT_NAME);
  // The state takes the room on the other side from the caption, in place of a blank line.
  if (has_caption && node->state)
    label = say(view, "  %s  %s", label_text(view, node->state), label + 1);
  SET(view, &node->attributes, "label", label, "shape", is_round ? "circle" : "ellipse",
      "fixedsize", has_caption ? "shape" : "true", "width", size, "height",
      is_round         ? size
      : node->outlined ? "0.4"
                       : "0.52",
      "fontname", "Helvetica", "fontsize", "12", "margin", "0", "fillcolor",
      node->builtin ? "#e4e7eb" : "#f5f7fa");
}

static void style_box(const View *view, DiagramNode *node) {
  SET(view, &node->attributes, "label", label_text(view, node->label), "width",
      box_width(view, node->columns + node->tag_columns));
  if (node->state) SET(view, &node->attributes, "height", "0.56");
  if (node->kind == NODE_REFERENCE) SET(view, &node->attributes, "style", "filled,rounded");
  if (node->kind == NODE_FOLD) SET(view, &node->attributes, "style", "dashed,rounded");
  if (node->filter) SET(view, &node->attributes, "style", "filled,diagonals");
}

static void style_edge(const View *view, DiagramEdge *edge) {
  Attributes *attributes = &edge->attributes;
  set_attribute(view, attributes, "id", edge->name);
  if (edge->label) {
    const char *colour = edge->dynamic ? RED : INK;
    SET(view, attributes, "label", label_text(view, edge->label), "color", colour, "fontcolor",
        colour, "penwidth", "1.3");
  } else {
    // A heavier edge is kept shorter, so boxes stay beside their scope.
    SET(view, attributes, "color", FAINT, "weight", edge->kind == LINE_NAMES ? "1" : "3");
  }
  if (edge->kind == LINE_NAMES || edge->kind == LINE_IMPORT)
    SET(view, attributes, "arrowhead", "empty", "arrowtail", "empty");
  if (edge->kind == LINE_PENDING || edge->kind == LINE_FOLD)
    SET(view, attributes, "style", "dashed");
}

// The parts of an object stand in one column, as the bands of its card do. Graphviz cannot make
// room for the label of an edge within a column, so that is set beside the edge afterwards.
static void keep_in_column(const View *view, const Diagram *diagram, DiagramEdge *edge) {
  FOR_EACH (DiagramGroup, outline, &diagram->groups) {
    if (outline->is_unit || !has_name(&outline->nodes, edge->tail) ||
        !has_name(&outline->nodes, edge->head))
      continue;
    SET(view, &edge->attributes, "minlen", "0", "weight", "50", "label", "", "xlabel",
        say(view, "  %s  ", label_text(view, edge->label)));
    // In a column Graphviz has edges point up, and here an object's own part is to be at the top.
    edge->runs_back = !edge->runs_back;
  }
}

// Graphviz keeps two neighbours in a column in order only if an edge joins them.
static void keep_in_order(const View *view, const Diagram *diagram, DiagramGroup *outline) {
  for (uint32_t i = 1; i < outline->nodes.count; i++) {
    if (diagram_find(&diagram->nodes, outline->nodes.items[i])->kind != NODE_SCOPE) return;
    DiagramEdge unseen = {
        .tail = outline->nodes.items[i], .head = outline->nodes.items[i - 1], .died = NEVER};
    bool is_joined = false;
    FOR_EACH (DiagramEdge, edge, &diagram->edges) {
      is_joined |= text_equal(edge->tail, unseen.head) && text_equal(edge->head, unseen.tail);
    }
    SET(view, &unseen.attributes, "style", "invis", "minlen", "0", "weight", "50");
    if (!is_joined) vec_push(view->arena, &outline->unseen, unseen);
  }
}

// An import runs beside its reference's own edge. A blank label on that one keeps the two apart.
static void part_from_import(const View *view, Diagram *diagram, const DiagramEdge *import) {
  FOR_EACH (DiagramEdge, edge, &diagram->edges) {
    if (text_equal(edge->tail, import->head)) set_attribute(view, &edge->attributes, "label", " ");
  }
}

// A box with a datum is several circles wide, and a chain of scopes has one at every link. So that
// they do not each widen a column, those from which no edge leads on share the last.
static void stack_data(const View *view, Diagram *diagram) {
  DiagramGroup column = {.name = "data"};
  uint32_t widest = 0;
  FOR_EACH (DiagramNode, node, &diagram->nodes) {
    if (!node->is_datum) continue;
    bool is_end = true;
    FOR_EACH (DiagramEdge, edge, &diagram->edges)
      is_end &= edge->kind == LINE_NAMES || !text_equal(edge->tail, node->name);
    if (!is_end) continue;
    vec_push(view->arena, &column.nodes, node->name);
    if (widest < node->columns + node->tag_columns) widest = node->columns + node->tag_columns;
  }
  if (column.nodes.count < 2) return;
  // Graphviz centres a column, so room for a word is added until all start at the same place.
  FOR_EACH (DiagramNode, node, &diagram->nodes) {
    if (!has_name(&column.nodes, node->name)) continue;
    node->tag_columns = widest - node->columns;
    style_box(view, node);
  }
  FOR_EACH (DiagramEdge, edge, &diagram->edges) {
    if (has_name(&column.nodes, edge->runs_back ? edge->tail : edge->head))
      SET(view, &edge->attributes, "headport", "w");
  }
  SET(view, &column.attributes, "rank", "max");
  vec_push(view->arena, &diagram->groups, column);
}

// A promised edge has to be long enough to look dashed, and its end large enough to point at.
static void enlarge_promises(const View *view, Diagram *diagram) {
  FOR_EACH (DiagramEdge, edge, &diagram->edges) {
    if (edge->kind != LINE_PENDING) continue;
    SET(view, &edge->attributes, "label", say(view, "   %s   ", label_text(view, edge->label)));
    SET(view, &diagram_find(&diagram->nodes, edge->head)->attributes, "width", "0.3", "height",
        "0.3");
  }
}

void circles_style(const View *view, Diagram *diagram) {
  // Graphviz's last pass against crossings forgets the order within an outline.
  if (diagram->groups.count && !diagram->groups.items->is_unit)
    SET(view, &diagram->graph_attributes, "remincross", "false");
  SET(view, &diagram->graph_attributes, "rankdir", "LR", "nodesep", "0.12", "ranksep", "0.22",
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
    set_attribute(view, &node->attributes, "id", node->name);
    (node->kind == NODE_SCOPE ? style_scope : style_box)(view, node);
    needs_room |= node->kind == NODE_SCOPE && !node->small && (node->outlined || !*node->caption);
  }
  FOR_EACH (DiagramEdge, edge, &diagram->edges) {
    style_edge(view, edge);
    if (edge->kind == LINE_SCOPE) keep_in_column(view, diagram, edge);
    if (edge->kind == LINE_DECLARES && diagram_find(&diagram->nodes, edge->head)->tag_columns)
      SET(view, &edge->attributes, "weight", "12");
    if (edge->kind == LINE_IMPORT) part_from_import(view, diagram, edge);
    needs_room |= edge->kind == LINE_NAMES && !view->narrator->scope_type;
  }
  FOR_EACH (DiagramGroup, outline, &diagram->groups) {
    SET(view, &outline->attributes, "label", label_text(view, outline->label), "labeljust", "l",
        "style", "rounded,filled", "fillcolor", "#f0f2f5", "color", FAINT, "fontname",
        "Courier-Bold", "fontsize", "13", "margin", "6");
    // A title may be wider than all that its box holds, and Graphviz has no widths for
    // Courier-Bold.
    if (outline->is_unit)
      SET(view, &outline->attributes, "fontname", "Courier", "style", "dashed", "color", QUIET,
          "margin", "8");
    else
      keep_in_order(view, diagram, outline);
  }
  if (needs_room) SET(view, &diagram->graph_attributes, "nodesep", "0.24", "ranksep", "0.4");
  // A column would cut across the boxes of units. Graphviz would also put the nodes of each box in
  // columns without regard to the other boxes, unless it is told not to.
  if (view_units(view))
    SET(view, &diagram->graph_attributes, "newrank", "true");
  else
    stack_data(view, diagram);
  if (view->narrator->waiting) enlarge_promises(view, diagram);
}
