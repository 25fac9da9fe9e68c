#include "nabl/shapes.h"

typedef struct {
  Arena *arena;
  Shape **of_symbol;
  Shape **list_of; // By the symbol of the elements.
  VEC(Shape *) made;
  VEC(Shape *) pairs; // Those that are yet to be merged.
} Shaper;

static Shape *new_shape(Shaper *shaper, const char *name) {
  Shape *shape = arena_new(shaper->arena, Shape);
  shape->name = name;
  vec_push(shaper->arena, &shaper->made, shape);
  return shape;
}

static Shape *find(Shape *shape) {
  Shape *last = shape;
  while (last->same) last = last->same;
  if (shape->same) shape->same = last;
  return last;
}

static void merge_later(Shaper *shaper, Shape *one, Shape *other) {
  vec_push(shaper->arena, &shaper->pairs, one);
  vec_push(shaper->arena, &shaper->pairs, other);
}

// No pattern could tell two forms of one name and length apart, so their parts are merged.
static void add_form(Shaper *shaper, Shape *shape, ShapeForm *form) {
  FOR_EACH (ShapeForm *, each, &shape->forms) {
    const ShapeForm *known = *each;
    if (known->name != form->name || known->kind != form->kind ||
        known->parts.count != form->parts.count)
      continue;
    for (uint32_t i = 0; i < form->parts.count; i++)
      merge_later(shaper, known->parts.items[i], form->parts.items[i]);
    return;
  }
  vec_push(shaper->arena, &shape->forms, form);
}

static ShapeForm *new_form(Shaper *shaper, TermKind kind, const Production *production) {
  ShapeForm *form = arena_new(shaper->arena, ShapeForm);
  *form = (ShapeForm){kind, production ? production->constructor : 0, .production = production};
  return form;
}

static bool is_text(const Symbol *symbol) {
  FOR_EACH (Production *, production, &symbol->productions) {
    if (!symbol->is_lexical && (*production)->making != MAKES_STRING) return false;
  }
  return true;
}

// Each use of a token has a shape of its own, so that `Exp = ID` makes no other ID an Exp.
static Shape *shape_of(Shaper *shaper, const Symbol *symbol) {
  if (is_text(symbol)) {
    Shape *text = new_shape(shaper, "Name");
    text->has_text = true;
    return text;
  }
  bool is_list = symbol->kind == SYMBOL_STAR || symbol->kind == SYMBOL_PLUS;
  Shape **known =
      is_list ? &shaper->list_of[symbol->element->number] : &shaper->of_symbol[symbol->number];
  if (*known) return *known;
  const Symbol *core = symbol_core(symbol);
  const char *name = core->kind == SYMBOL_SORT ? core->text : "Part";
  *known = new_shape(shaper, text_format(shaper->arena, "%s%s%s",
                                         symbol->kind == SYMBOL_OPTION ? "Maybe" : "", name,
                                         is_list ? "s" : ""));
  if (!is_list) return *known;
  ShapeForm *cell = new_form(shaper, TERM_CONS, NULL);
  Shape *element = shape_of(shaper, symbol->element);
  vec_push(shaper->arena, &cell->parts, element);
  vec_push(shaper->arena, &cell->parts, *known);
  add_form(shaper, *known, new_form(shaper, TERM_NIL, NULL));
  add_form(shaper, *known, cell);
  return *known;
}

// As syntax/program.c makes terms.
static void add_production(Shaper *shaper, const Production *production) {
  const Symbol *symbol = production->symbol;
  if (production->making == MAKES_LIST || production->is_reject || is_text(symbol)) return;
  Shape *shape = shape_of(shaper, symbol);
  shape->has_text |= production->making == MAKES_STRING;
  if (production->making == MAKES_STRING) return;
  ShapeForm *form =
      new_form(shaper, production->constructor ? TERM_CONSTRUCTOR : TERM_TUPLE, production);
  FOR_EACH (Part, part, &production->parts) {
    if (part->symbol->kind == SYMBOL_LITERAL && symbol->kind != SYMBOL_OPTION) continue;
    Shape *of_part = shape_of(shaper, part->symbol);
    vec_push(shaper->arena, &form->parts, of_part);
  }
  if (!production->constructor && form->parts.count == 1)
    merge_later(shaper, shape, form->parts.items[0]);
  else
    add_form(shaper, shape, form);
}

static void merge(Shaper *shaper) {
  for (uint32_t i = 0; i < shaper->pairs.count; i += 2) {
    Shape *one = find(shaper->pairs.items[i]);
    Shape *other = find(shaper->pairs.items[i + 1]);
    if (one == other) continue;
    Shape *kept = one->forms.count >= other->forms.count ? one : other;
    Shape *lost = kept == one ? other : one;
    lost->same = kept;
    kept->has_text |= lost->has_text;
    FOR_EACH (ShapeForm *, form, &lost->forms) add_form(shaper, kept, *form);
  }
}

Shapes *shapes_of(const Grammar *grammar) {
  Arena *arena = &grammar->run->fixed;
  Shaper shaper = {arena, arena_array(arena, Shape *, grammar->symbols.count),
                   arena_array(arena, Shape *, grammar->symbols.count)};
  FOR_EACH (Production *, production, &grammar->productions) {
    if ((*production)->symbol != grammar->start) add_production(&shaper, *production);
  }
  Shape *start = new_shape(&shaper, "Program");
  FOR_EACH (Production *, production, &grammar->start->productions)
    merge_later(&shaper, start, shape_of(&shaper, (*production)->parts.items[0].symbol));
  merge(&shaper);
  Shapes *shapes = arena_new(arena, Shapes);
  shapes->start = find(start);
  FOR_EACH (Shape *, shape, &shaper.made) {
    if ((*shape)->same) continue;
    (*shape)->number = shapes->all.count;
    vec_push(arena, &shapes->all, *shape);
    FOR_EACH (ShapeForm *, form, &(*shape)->forms) {
      (*form)->shape = *shape;
      FOR_EACH (Shape *, part, &(*form)->parts) *part = find(*part);
      vec_push(arena, &shapes->forms, *form);
    }
  }
  return shapes;
}

const ShapeForm *shape_form(const Shape *shape, const Template *term) {
  FOR_EACH (ShapeForm *, form, &shape->forms) {
    if (form_fits(*form, term)) return *form;
  }
  return NULL;
}

const ShapeForm *shapes_form(const Shapes *shapes, const Template *term) {
  FOR_EACH (ShapeForm *, form, &shapes->forms) {
    if (form_fits(*form, term)) return *form;
  }
  return NULL;
}
