// A figure: one step, with all that the page would draw over the diagram put into its attributes.
#pragma once

#include "view/picture/attributes.h"
#include "view/picture/route.h"

typedef struct {
  const char *colour, *fill, *line;
} FateStyle;

extern const FateStyle fate_styles[];

// The way to a candidate, or on from an alias.
typedef struct {
  Route route;
  const char *target; // The declaration's node.
  Fate fate;
} MarkedRoute;

typedef struct {
  const View *view;
  Diagram *diagram;
  Step step;
  Route focus;
  VEC(MarkedRoute) routes; // The best last, so that it shows where they overlap.
  const char *note;        // Under it, for a name that is left unbound.
} Figure;

// A declaration's name, with its value at the figure's step.
const char *figure_text(const Figure *figure, const DiagramNode *node);

// The best route that ends at a node, or NULL.
const MarkedRoute *figure_route_to(const Figure *figure, const char *node);

void circles_figure(const Figure *figure);
void cards_figure(const Figure *figure);
