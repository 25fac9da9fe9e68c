// A rule's terms: as Statix-core writes them, and as the grammar would, for messages and pictures.
#include <string.h>

#include "nabl/translation/translator.h"

static bool can_be_written(const char *constructor) {
  return *constructor >= 'A' && *constructor <= 'Z' && !text_equal(constructor, "End") &&
         !text_equal(constructor, "Edge");
}

void check_constructor(Translator *it, Name name, Span span) {
  if (!name || can_be_written(name_text(it, name))) return;
  diagnostic_hint(statics_fault(it->statics, ERROR_SYNTAX, span,
                                "a constructor called `%s` is not supported", name_text(it, name)),
                  "In Statix-core, which these rules become, a constructor starts with a capital, "
                  "and `End` and `Edge` are taken. Give it another name in the grammar.");
}

const char *constructor_text(Translator *it, TermKind kind, Name name, const Texts *parts,
                             Span span) {
  const char *text = name_text(it, name);
  if (kind == TERM_NIL) return "[]";
  if (kind == TERM_CONS && parts->count)
    return format(it, strstr(parts->items[0], " : ") ? "(%s) : %s" : "%s : %s", parts->items[0],
                  parts->items[1]);
  if (kind == TERM_TUPLE && !parts->count)
    statics_fault(it->statics, ERROR_SYNTAX, span, "a rule cannot be about an empty tuple");
  check_constructor(it, name, span);
  return format(it, "%s(%s)", text, joined(it, parts, ", "));
}

const char *string_text(Translator *it, Name string) {
  Buffer text = {.arena = it->arena};
  for (const char *at = name_text(it, string); *at; at++)
    buffer_format(&text, "%s%c", *at == '"' ? "\\" : "", *at);
  return format(it, "\"%s\"", buffer_text(&text));
}

TypeForm *type_form(Translator *it, TermKind kind, Name name, uint32_t arity) {
  FOR_EACH (TypeForm, form, &it->type_forms) {
    if (form->kind == kind && form->name == name && form->arity == arity) return form;
  }
  vec_push(&it->run->fixed, &it->type_forms, (TypeForm){kind, name, arity});
  FOR_EACH (ShapeForm *, form, &it->statics->shapes->forms) {
    if (name && (*form)->name == name) note(it, &walk_of(it, (*form)->shape)->is_type);
  }
  return &vec_last(&it->type_forms);
}

// A name stands for its spelling, except within a type.
static const char *text_of(Translator *it, const Use *use, const Template *term, bool is_within) {
  if (term->kind == TERM_STRING) return string_text(it, term->name);
  if (term->kind == TERM_VARIABLE) {
    const Binding *binding = binding_of(use, term->name);
    Node *node = binding->node;
    if (!node) return binding->variable;
    return is_within || node->shape->forms.count ? meaning_at_node(it, node)
                                                 : term_at_node(it, node);
  }
  Texts parts = {0};
  FOR_EACH (Template *, part, &term->arguments)
    vec_push(it->arena, &parts, text_of(it, use, *part, true));
  type_form(it, term->kind, term->name, parts.count)->is_built |= parts.count != 0;
  return constructor_text(it, term->kind, term->name, &parts, term->span);
}

const char *term_text_of(Translator *it, const Use *use, const Template *term) {
  return text_of(it, use, term, false);
}

const char *name_text_of(Translator *it, const Use *use, const Template *name) {
  Node *node = node_of(use, name);
  return node ? term_at_node(it, node) : term_text_of(it, use, name);
}

// A production's text, with these wordings for its parts. One that stands at an open end gets
// brackets if it needs them. NULL if the grammar's way of writing it is not that simple.
static const char *as_written(Translator *it, const Production *production, const Texts *parts) {
  Buffer text = {.arena = it->arena};
  uint32_t nth = 0;
  if (!production || production->symbol->kind != SYMBOL_SORT) return NULL;
  FOR_EACH (Part, part, &production->parts) {
    const Symbol *symbol = part->symbol;
    bool is_first = part == production->parts.items;
    bool has_comma =
        symbol->separator && symbol->separator->word && text_equal(symbol->separator->word, ",");
    if (symbol->kind != SYMBOL_LITERAL && symbol->kind != SYMBOL_SORT && !has_comma) return NULL;
    if (!is_first && (part->before.lines || part->before.columns)) buffer_put(&text, " ");
    if (symbol->kind == SYMBOL_LITERAL) {
      buffer_put(&text, literal(it, symbol->word));
      continue;
    }
    if (nth == parts->count) return NULL;
    const char *wording = parts->items[nth++];
    bool is_open = symbol == production->symbol &&
                   (is_first ? production->associativity != ASSOCIATES_LEFT
                             : part == &vec_last(&production->parts) &&
                                   production->associativity != ASSOCIATES_RIGHT);
    int length = (int)strlen(wording);
    if (is_open && *wording == '{' && strchr(wording, '}') == wording + length - 1)
      buffer_format(&text, "{(%.*s)}", length - 2, wording + 1);
    else
      buffer_format(&text, is_open && strchr(wording, ' ') ? "(%s)" : "%s", wording);
  }
  return text.bytes.count ? buffer_text(&text) : NULL;
}

// A variable that is not bound yet is an ellipsis.
const char *wording_of(Translator *it, const Use *use, const Template *term) {
  if (term->kind == TERM_STRING) return literal(it, name_text(it, term->name));
  if (term->kind == TERM_VARIABLE) {
    const Binding *binding = binding_of(use, term->name);
    if (!binding && term->arguments.count) return wording_of(it, use, term->arguments.items[0]);
    if (!binding) return "…";
    const char *variable = binding->node ? term_at_node(it, binding->node) : binding->variable;
    return format(it, "{%s}", variable);
  }
  Texts parts = {0};
  for (; term->kind == TERM_CONS; term = term->arguments.items[1])
    vec_push(it->arena, &parts, wording_of(it, use, term->arguments.items[0]));
  if (parts.count && term->kind != TERM_NIL) vec_push(it->arena, &parts, wording_of(it, use, term));
  if (parts.count || term->kind == TERM_NIL) return joined(it, &parts, ", ");
  FOR_EACH (Template *, part, &term->arguments)
    vec_push(it->arena, &parts, wording_of(it, use, *part));
  const ShapeForm *form = shapes_form(it->statics->shapes, term);
  const char *written = form ? as_written(it, form->production, &parts) : NULL;
  return written && !text_equal(written, "…")
             ? written
             : format(it, "%s(%s)", name_text(it, term->name), joined(it, &parts, ", "));
}

static void put_show(Translator *it, Passages *to, const ShapeForm *form) {
  const char *name = name_text(it, form->name);
  if (!can_be_written(name)) return;
  Texts variables = {0};
  Texts wordings = {0};
  for (uint32_t i = 0; i < form->parts.count; i++) {
    vec_push(it->arena, &variables, format(it, "t%u", i + 1));
    vec_push(it->arena, &wordings, format(it, "{t%u}", i + 1));
  }
  const char *written = as_written(it, form->production, &wordings);
  if (written)
    put(it, to, form->production->span, "//@ show %s(%s) as %s", name, joined(it, &variables, ", "),
        written);
}

// A shape that rules walk is one of constructs, and those are quoted from the program instead.
void write_shows(Translator *it, Passages *to) {
  FOR_EACH (ShapeForm *, form, &it->statics->shapes->forms) {
    const Walk *walk = walk_of(it, (*form)->shape);
    if (walk->is_type && !walk->has_type) put_show(it, to, *form);
  }
  put(it, to, (Span){0}, "//@ show %s as unknown", it->unknown);
  if (it->helpers >> HELPER_NAMED & 1)
    put(it, to, (Span){0}, "//@ show %s(x, _) as {x}", it->named);
  for (const Space *space = it->spaces; space < it->spaces + it->space_count; space++) {
    put(it, to, space->span, "//@ show %s as {x}", datum_of(it, space, "x", it->unknown, "_"));
    if (space->has_type)
      put(it, to, space->span, "//@ show %s as {x} : {t}", datum_of(it, space, "x", "t", "_"));
  }
}
