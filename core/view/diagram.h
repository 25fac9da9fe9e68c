// A window of a run as nodes and edges with Graphviz attributes. The command line builds a cgraph
// graph from this, and the page hands it to Graphviz in the browser.
#pragma once

#include "view/window.h"

typedef struct {
  const char *name, *value;
} Attribute;
typedef VEC(Attribute) Attributes;

typedef enum { NODE_SCOPE, NODE_DECLARATION, NODE_REFERENCE, NODE_FOLD } NodeKind;

typedef struct {
  const char *name;
  NodeKind kind;
  const char *label, *caption, *what;
  const char *scope; // The node of the scope that a declaration or reference is in.
  Span span;
  Step born, ended, died;
  DeclarationId declaration;
  uint32_t count;   // Of what a fold holds.
  uint32_t columns; // That a box has room for.
  bool small, builtin, filter, typed;
  Attributes attributes;
} DiagramNode;

typedef struct {
  const char *name, *tail, *head;
  const char *kind; // scope, declares, refers, names, import, pending or fold
  const char *label;
  bool dynamic;
  bool runs_back; // It goes against the flow of the others, so it is laid out from head to tail.
  Step born, died;
  Attributes attributes;
} DiagramEdge;

typedef struct {
  Attributes graph_attributes, node_attributes, edge_attributes;
  VEC(DiagramNode) nodes;
  VEC(DiagramEdge) edges;
} Diagram;

// All that the window will show.
Diagram diagram_of(const View *view, Window *window, const Wishes *wishes);

// Fills in the attributes: the papers' notation, in Graphviz's terms.
void diagram_style(const View *view, Diagram *diagram);

// Makes the diagram a figure of one step: drops what does not exist then, and puts values and the
// lookup's paths into the attributes.
void diagram_freeze(const View *view, Diagram *diagram, Step step);

// A value as a declaration's box shows it, or NULL.
const char *boxed_value(const View *view, DeclarationId declaration, Step step);
