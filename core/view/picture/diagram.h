// A window of a run as nodes and edges with Graphviz attributes. The command line builds a cgraph
// graph from this, and the page hands it to Graphviz in the browser.
//
//   needs.c, window.c                             which steps share a picture, and what is in it
//   circles.c, unit_boxes.c, circle_style.c       the Scopes drawing
//   cards.c, card_sizes.c, card_diagram.c         the Objects drawing
//   figure.c, circle_figure.c, card_figure.c      one step of either, for Graphviz to draw alone
//   route.c                                       paths and steps, in the names of the nodes
#pragma once

#include "view/picture/window.h"

typedef struct {
  const char *name, *value;
  bool is_html;
} Attribute;
typedef VEC(Attribute) Attributes;

typedef enum { NODE_SCOPE, NODE_DECLARATION, NODE_REFERENCE, NODE_FOLD, NODE_CARD } NodeKind;

typedef struct {
  const char *name;
  NodeKind kind;
  const char *label, *caption, *what;
  const char *scope; // The node of the scope, or of the band, that this belongs to.
  Span span;
  Step born, ended, died;
  Step linked; // For a band, when it becomes a part of its object.
  DeclarationId declaration;
  uint32_t count;       // Of what a fold holds.
  uint32_t columns;     // That a box has room for.
  uint32_t tag_columns; // The room that is kept beside a box for its fate.
  const char *state;    // Among units, its state at its longest, for which room is kept.
  const char *place;    // The node that is laid out for this one too. They are never there at once.
  const char *only_with;      // It is drawn only at the lookups of this reference.
  const char *card;           // For a part, its card,
  uint32_t top, height, lane; // and where it is on that.
  bool small, builtin, filter, typed, object;
  bool is_datum; // A node with a datum, which is drawn as a declaration is.
  bool outlined; // A circle within an outline, whose title stands for its caption.
  Attributes attributes;
} DiagramNode;
typedef VEC(DiagramNode) DiagramNodes;

typedef enum {
  LINE_SCOPE,
  LINE_DECLARES,
  LINE_REFERS,
  LINE_NAMES,
  LINE_IMPORT,
  LINE_RESOLVED, // An import, straight to the scope that its reference came to.
  LINE_PENDING,
  LINE_FOLD,
} LineKind;

typedef struct {
  const char *name, *tail, *head;
  const char *from, *to; // Between cards, the parts that it joins.
  Strings through;       // The scopes that it passes without a stop.
  LineKind kind;
  const char *label;
  const char *owner; // Among units, the one that adds it.
  bool dynamic;
  bool runs_back; // It goes against the flow of the others, so it is laid out from head to tail.
  bool quiet;     // It is drawn only when a step is about it.
  Step born, died;
  Attributes attributes;
} DiagramEdge;

// A Graphviz subgraph: a column, the outline round the circles of one object, or a unit's box.
typedef struct {
  const char *name;
  const char *label; // For an outline or a box.
  Strings nodes;     // With those of the boxes within it.
  bool is_unit;
  uint32_t unit;
  const char *within;      // The box around this one.
  VEC(DiagramEdge) unseen; // Invisible edges, which keep its nodes in order.
  Attributes attributes;
} DiagramGroup;

typedef struct {
  Attributes graph_attributes, node_attributes, edge_attributes;
  DiagramNodes nodes;
  DiagramNodes parts; // The bands and rows of cards, which Graphviz does not see.
  VEC(DiagramEdge) edges;
  VEC(DiagramGroup) groups;
  bool abridged; // Some step's path is too long to be drawn whole.
} Diagram;

// All that the window will show, in the view's drawing.
Diagram diagram_of(const View *view, Window *window, const Framing *framing);

// Makes the diagram a figure of one step: drops what does not exist then, and puts values and the
// lookup's paths into the attributes.
void diagram_freeze(const View *view, Diagram *diagram, Step step);

// A value as a declaration's box or row shows it, or NULL.
const char *boxed_value(const View *view, DeclarationId declaration, Step step);

// The rest is for the two drawings.

enum { NAME_CHARACTERS = 28 };

Diagram circles_diagram(const View *view, Window *window, const Framing *framing);
Diagram cards_diagram(const View *view, const Window *window, const Framing *framing);
void circles_style(const View *view, Diagram *diagram);

// For a node with a datum. One that goes by its name needs none, if its datum has the name.
const char *datum_label(const View *view, ScopeId node, Step step);

// The columns of " = value", at its longest in the window.
uint32_t widest_value(const View *view, const Window *window, DeclarationId declaration);

// In points, of monospaced text.
uint32_t columns_width(uint32_t columns);

DiagramNode *diagram_add(const View *view, DiagramNodes *nodes, NodeKind kind, const char *name,
                         const char *label, Step born);
DiagramNode *diagram_add_declaration(const View *view, const Window *window, DiagramNodes *nodes,
                                     DeclarationId id, const char *label);
DiagramNode *diagram_find(const DiagramNodes *nodes, const char *name);
bool has_name(const Strings *names, const char *name);
