// From a text to its term. `Sort.Constructor` makes `Constructor(…)` of all its parts but the
// literals; a lexical sort makes a string, a list a list, and an option `None()` or `Some(…)`.
#include "syntax/program.h"

#include "base/unicode.h"
#include "term/write.h"

enum { READING_CHARACTERS = 200, EXCERPT_CHARACTERS = 40 };

// A tree may be a million levels deep, so the walk has a stack of its own.
typedef struct {
  TreeId tree;
  uint32_t from, to; // An empty tree is moved to within its parent.
  uint32_t nesting;
  uint32_t first_term; // Plus one, once its children are under way.
} Visit;

typedef struct {
  Run *run;
  Forest *forest;
  Terms *terms;
  FileId file;
  const Patch *patch; // Or NULL.
  VEC(Visit) visits;
  TermList made;
  Trees children;
} Builder;

static TermId placed(const Builder *builder, TermId term, uint32_t from, uint32_t to) {
  const Patch *patch = builder->patch;
  if (patch && from >= patch->to) from += patch->room - patch->to;
  if (patch && to >= patch->to) to += patch->room - patch->to;
  term_set_origin(builder->terms, term, (Span){builder->file, from, to});
  return term;
}

// The variable that stands for a tree in a hole; or 0. A name leaves what is around it as it is.
static TermId hole_for(const Builder *builder, const Visit *visit, bool is_string) {
  if (!builder->patch || visit->from == visit->to || visit->to > builder->patch->to) return 0;
  FOR_EACH (PhrasePiece, piece, builder->patch->pieces) {
    if (piece->kind == PIECE_TEXT || visit->from < piece->from || visit->to > piece->to ||
        (piece->kind == PIECE_NAME && !is_string))
      continue;
    TermId variable = term_fresh(builder->terms, names_of(&builder->run->names, "hole"));
    return piece->variable = placed(builder, variable, visit->from, visit->to);
  }
  return 0;
}

static TermId string_of(Builder *builder, const Visit *visit, bool is_small) {
  const char *text = builder->forest->source->text + visit->from;
  uint32_t length = visit->to - visit->from;
  Buffer small = {.arena = builder->forest->arena};
  for (uint32_t at = 0, width = 0; is_small && at < length; at += width)
    buffer_put_character(&small, unicode_lower(utf8_decode(text + at, length - at, &width)));
  Name name = is_small ? names_of(&builder->run->names, buffer_text(&small))
                       : names_intern(&builder->run->names, text, length);
  arena_free(small.arena, small.bytes.items);
  return placed(builder, term_atom(builder->terms, TERM_STRING, name), visit->from, visit->to);
}

// Each tail of a list lies from its first element to the end.
static TermId list_of(Builder *builder, const Visit *visit, const TermId *items, uint32_t count) {
  TermId list = placed(builder, term_atom(builder->terms, TERM_NIL, 0), visit->to, visit->to);
  while (count-- > 0)
    list =
        placed(builder, term_new(builder->terms, TERM_CONS, 0, 2, (TermId[]){items[count], list}),
               count ? term_origin(builder->terms, items[count]).from : visit->from, visit->to);
  return list;
}

static TermId term_of(Builder *builder, const Visit *visit, const Production *production) {
  uint32_t count = builder->made.count - (visit->first_term - 1);
  builder->made.count -= count;
  const TermId *items = count ? builder->made.items + builder->made.count : NULL;
  if (production->making == MAKES_LIST) return list_of(builder, visit, items, count);
  if (!production->constructor && count == 1) return *items;
  TermKind kind = production->constructor ? TERM_CONSTRUCTOR : TERM_TUPLE;
  return placed(builder, term_new(builder->terms, kind, production->constructor, count, items),
                visit->from, visit->to);
}

// Only what has text of its parent on both sides counts as nested, so a chain may be of any length.
static void visit_children(Builder *builder, Visit parent, const Production *production) {
  Forest *forest = builder->forest;
  const Tree *tree = tree_at(forest, parent.tree);
  bool is_list = production->making == MAKES_LIST;
  builder->children.count = 0;
  if (is_list) forest_list(forest, parent.tree, false, &builder->children);
  for (uint32_t i = production->parts.count; !is_list && i-- > 0;)
    if (production->parts.items[i].symbol->kind != SYMBOL_LITERAL ||
        production->symbol->kind == SYMBOL_OPTION)
      vec_push(forest->arena, &builder->children, tree_child(forest, tree, i));
  FOR_EACH (TreeId, id, &builder->children) {
    const Tree *child = tree_at(forest, *id);
    uint32_t from = child->from < parent.to ? child->from : parent.to;
    bool is_nested = !is_list && parent.from < child->from && child->to < parent.to;
    vec_push(forest->arena, &builder->visits,
             (Visit){*id, from, from + (child->to - child->from), parent.nesting + is_nested});
  }
}

static TermId build(Builder *builder, TreeId root) {
  Forest *forest = builder->forest;
  const Tree *top = tree_at(forest, root);
  vec_push(forest->arena, &builder->visits, (Visit){root, top->from, top->to});
  while (builder->visits.count) {
    Visit visit = builder->visits.items[--builder->visits.count];
    const Production *production = tree_production(forest, tree_at(forest, visit.tree));
    if (visit.nesting > builder->run->options.limits.nesting) {
      run_limit(builder->run, LIMIT_NESTING, (Span){builder->file, visit.from, visit.to});
      builder->visits.count = 0;
      return 0;
    }
    bool is_string = !production || production->making == MAKES_STRING;
    TermId hole = hole_for(builder, &visit, is_string);
    if (hole) {
      vec_push(forest->arena, &builder->made, hole);
      continue;
    }
    if (!is_string && !visit.first_term) {
      visit.first_term = builder->made.count + 1;
      vec_push(forest->arena, &builder->visits, visit);
      visit_children(builder, visit, production);
      continue;
    }
    TermId term = is_string ? string_of(builder, &visit,
                                        production && production->symbol->element->ignores_case)
                            : term_of(builder, &visit, production);
    vec_push(forest->arena, &builder->made, term);
  }
  return builder->made.items[--builder->made.count];
}

static const char *advice(const Grammar *grammar, Arena *arena, const Production *const both[2]) {
  if (!both[0] || !both[1] || both[0]->making == MAKES_LIST)
    return "If a word can be split, a restriction such as `ID -/- [a-z]` keeps it whole. If a part "
           "could go to either of two lists, `{longest-match}` decides.";
  const char *first = production_name(grammar, arena, both[0]);
  if (both[0] == both[1])
    return text_format(arena,
                       "If `%s` is an operator, give it `{left}` or `{right}`. If a word can be "
                       "split, a restriction such as `ID -/- [a-z]` keeps it whole.",
                       first);
  return text_format(arena,
                     "Put `%s` and `%s` in order under `context-free priorities`, or give one "
                     "`{prefer}`. If a keyword is read as a name, reserve it with `{reject}`.",
                     first, production_name(grammar, arena, both[1]));
}

static void report_ambiguity(Builder *builder, const TreeId readings[2]) {
  Run *run = builder->run;
  Forest *forest = builder->forest;
  const Tree *tree = tree_at(forest, readings[0]);
  Span span = {builder->file, tree->from, tree->to};
  const Production *both[2];
  const char *texts[2];
  for (int i = 0; i < 2; i++) {
    TermId term = build(builder, readings[i]);
    if (!term) return;
    both[i] = tree_production(forest, tree_at(forest, readings[i]));
    texts[i] = term_text(builder->terms, forest->arena, term, NEVER, READING_CHARACTERS);
  }
  Diagnostic *error =
      run_error(run, ERROR_AMBIGUOUS, span, "the grammar can read `%s` in more than one way",
                span_excerpt(&run->sources, forest->arena, span, EXCERPT_CHARACTERS));
  for (int i = 0; i < 2; i++)
    diagnostic_relate(error, both[i] && both[i]->span.file ? both[i]->span : span, "%s is `%s`",
                      i ? "another" : "one", texts[i]);
  diagnostic_hint(error, "%s", advice(forest->grammar, forest->arena, both));
}

// An editor ends a file with a line's end, even if the grammar has no use for one.
static TreeId tree_of(Parser *parser, Ambiguity *ambiguity) {
  const Source *source = parser->forest.source;
  TreeId root = parser_parse(parser, source->length);
  if (!root && parser->stopped_at + 1 == source->length && source->text[parser->stopped_at] == '\n')
    root = parser_parse(parser, source->length - 1);
  *ambiguity = root ? forest_choose(&parser->forest, root, parser_most_work(source->length))
                    : (Ambiguity){0};
  parser->gave_up |= ambiguity->gave_up;
  return parser->gave_up || *ambiguity->readings ? 0 : root;
}

// Where keywords may be names, a long program can have too many readings to work out. Those that
// mistake no keyword are the ones to be chosen, if there are any, so they are then sought alone.
TreeId program_tree(Parser *parser, Ambiguity *ambiguity) {
  TreeId root = tree_of(parser, ambiguity);
  if (!parser->gave_up || !parser->forest.has_choices || !parser->forest.grammar->keywords.count)
    return root;
  uint32_t stopped_at = parser->stopped_at;
  parser->work = parser->gave_up = false;
  parser->reserves_keywords = true;
  root = tree_of(parser, ambiguity);
  parser->reserves_keywords = false;
  if (root || (*ambiguity->readings && !parser->gave_up)) return root;
  parser->gave_up = true;
  parser->stopped_at = stopped_at;
  return 0;
}

TermId program_patched(Parser *parser, Terms *terms, TreeId root, const Patch *patch) {
  return build(&(Builder){parser->table.grammar->run, &parser->forest, terms, 1, patch}, root);
}

TermId program_of_tree(Forest *forest, Terms *terms, FileId file, TreeId root) {
  return build(&(Builder){forest->grammar->run, forest, terms, file}, root);
}

TermId program_read(Parser *parser, Terms *terms, FileId file) {
  Run *run = parser->table.grammar->run;
  Ambiguity ambiguity;
  arena_release(&run->scratch);
  parser_turn_to(parser, &run->scratch, sources_get(&run->sources, file));
  TreeId root = program_tree(parser, &ambiguity);
  Builder builder = {run, &parser->forest, terms, file};
  TermId term = root ? build(&builder, root) : 0;
  if (!root && *ambiguity.readings && !parser->gave_up) {
    report_ambiguity(&builder, ambiguity.readings);
  } else if (!root) {
    Diagnostic error;
    program_diagnose(parser, file, &error);
    run_report(run, &error);
  }
  arena_release(&run->scratch);
  return term;
}
