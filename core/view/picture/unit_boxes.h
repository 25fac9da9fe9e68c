// Compilation units in the Scopes drawing: nested dashed boxes, as in Figure 5.6, and room for the
// state of each scope.
#pragma once

#include "view/picture/diagram.h"

// These two do nothing unless the run has several units.
void note_owner(const View *view, DiagramEdge *drawn, EdgeId edge);
void add_unit_boxes(const View *view, const Window *window, Diagram *diagram);

// In points, as Graphviz will have them, more or less.
uint32_t unit_boxes_height(const View *view, const Window *window);
