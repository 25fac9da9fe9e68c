#include "lang/selections.h"

#include <string.h>

#include "lang/defined.h"
#include "refactor/extract.h"
#include "refactor/identifiers.h"
#include "solve/verdicts.h"
#include "view/words.h"

enum { PROGRAM_FUEL = 200000000, TYPE_CHARACTERS = 4000, MOST_DEPTHS = 200000 };

// The selection's file is file 1 of the probe's run, and so its spans are.
typedef struct {
  Extraction *extraction;
  Arena *arena;
  Run *run;
  Solver *solver;
  Parser parser;
  TermId root;
  Map inner, outer; // Between each bracketed text and what is in its brackets, by key_of().
  Spans spans;      // What those map to, from 1.
  const Production *brackets; // The grammar's first.
} Probe;

typedef struct {
  TermId term;
  uint32_t nth;
} Turn;
typedef VEC(Turn) Way;

static uint64_t key_of(Span span) {
  return map_pair(span.from, span.to);
}

static Span in_file(Span span, FileId file) {
  return (Span){file, span.from, span.to};
}

static Span across_brackets(const Probe *it, const Map *direction, Span span) {
  for (uint32_t next; (next = map_get(direction, key_of(span)));) span = it->spans.items[next - 1];
  return span;
}

// The term of a text, or 0. Brackets leave no trace in that, so they are noted from its trees.
static TermId read_text(Probe *it, const char *text) {
  Arena *spare = it->extraction->view->spare;
  Ambiguity ambiguity;
  arena_release(spare);
  Source *source = arena_new(spare, Source);
  *source = (Source){.text = text, .length = (uint32_t)strlen(text)};
  parser_turn_to(&it->parser, spare, source);
  TreeId root = program_tree(&it->parser, &ambiguity);
  const Forest *forest = &it->parser.forest;
  it->inner = it->outer = (Map){0};
  for (TreeId id = 1; root && id < forest->trees.count; id++) {
    const Tree *tree = tree_at(forest, id);
    if (tree_arity(forest, tree) != 3 || !tree_production(forest, tree)->is_bracket) continue;
    const Tree *child = tree_at(forest, tree_child(forest, tree, 1));
    Span both[] = {{1, tree->from, tree->to}, {1, child->from, child->to}};
    vec_push(it->arena, &it->spans, both[0]);
    map_put(it->arena, &it->outer, key_of(both[1]), it->spans.count);
    vec_push(it->arena, &it->spans, both[1]);
    map_put(it->arena, &it->inner, key_of(both[0]), it->spans.count);
  }
  return root ? program_patched(&it->parser, &it->solver->terms, root, NULL) : 0;
}

// The way down to the innermost construct that has all of a span. That is its last turn's term.
static Way way_to(const Probe *it, TermId id, Span span) {
  const Terms *terms = &it->solver->terms;
  Way way = {0};
  uint32_t length = 1;
  do {
    const Term *term = term_at(terms, id);
    Turn turn = {id, 0};
    for (id = 0; !id && turn.nth < term->arity; turn.nth += !id)
      if (span_holds(term_origin(terms, term_argument(terms, term, turn.nth)), span))
        id = term_argument(terms, term, turn.nth);
    vec_push(it->arena, &way, turn);
    if (term->kind == TERM_CONSTRUCTOR) length = way.count;
  } while (id);
  way.count = length;
  return way;
}

static Span construct_around(const Probe *it, TermId root, Span span) {
  Way way = way_to(it, root, span);
  return term_origin(&it->solver->terms, vec_last(&way).term);
}

static bool is_construct(const Probe *it, TermId root, Span span) {
  span = across_brackets(it, &it->inner, in_file(span, 1));
  return span_equal(construct_around(it, root, span), span);
}

// The turn's term, with another argument where the way goes on.
static TermId with_argument(const Probe *it, Turn turn, TermId argument) {
  return term_with(&it->solver->terms, it->arena, turn.term, turn.nth, argument);
}

static TermId constructor(const Probe *it, const char *name, uint32_t arity, const TermId *parts) {
  return term_new(&it->solver->terms, TERM_CONSTRUCTOR, names_of(&it->run->names, name), arity,
                  parts);
}

// Wraps one construct of a program, in which others may be wrapped already.
static TermId with_selected(const Probe *it, TermId program, Span span) {
  Terms *terms = &it->solver->terms;
  Way way = way_to(it, it->root, span);
  TermId inside = constructor(it, "Inside", 0, NULL);
  TermId around = term_atom(terms, TERM_NIL, 0);
  for (uint32_t i = 0; i + 1 < way.count; i++)
    around = term_new(terms, TERM_CONS, 0, 2,
                      (TermId[]){with_argument(it, way.items[i], inside), around});
  TermId made = constructor(it, "Selected", 2, (TermId[]){vec_last(&way).term, around});
  term_set_origin(terms, made, span);
  way = way_to(it, program, span);
  for (uint32_t i = way.count - 1; i-- > 0;) made = with_argument(it, way.items[i], made);
  return made;
}

static void refuse(const Probe *it, ErrorCode code, const char *message) {
  diagnose(&it->extraction->refusal->error, code, it->extraction->selection, "%s", message);
}

// Rules that must know that they are asked for an extraction have a predicate to start from.
static bool solve_with(Probe *it, const Spans *selected) {
  Spec *spec = &it->solver->spec;
  TermId program = it->root;
  FOR_EACH (Span, span, selected) program = with_selected(it, program, *span);
  FOR_PREDICATES (predicate, spec) {
    if ((*predicate)->name == names_of(&it->run->names, "mainForExtraction") &&
        (*predicate)->parameters.count == 1)
      spec->main = *predicate;
  }
  defined_start_on(it->run, &it->parser, program);
  return !solver_advance(it->solver, PROGRAM_FUEL) && !it->solver->gave_up;
}

static Span place_of(const Probe *it, const NameVerdict *verdict, const Variable *variable) {
  const Terms *terms = &it->solver->terms;
  return term_origin(terms, term_value(terms, verdict->frame[variable->slot], NEVER));
}

// The next verdict of a kind on an occurrence, after `last` if that is given; or NULL.
static const NameVerdict *verdict_after(const Probe *it, const NameVerdict *last, VerdictKind kind,
                                        Span occurrence) {
  FOR_EACH (NameVerdict, verdict, &it->solver->verdicts) {
    if ((!last || verdict > last) && verdict->form->kind == kind &&
        span_equal(place_of(it, verdict, verdict->form->use), occurrence))
      return verdict;
  }
  return NULL;
}

static Span body_of(const Probe *it, const NameVerdict *verdict) {
  return across_brackets(it, &it->outer, place_of(it, verdict, verdict->form->declaration));
}

// Unlike a sentence, it has each value in full.
static const char *fragment_of(const Probe *it, const NameVerdict *verdict) {
  const Solver *solver = it->solver;
  const Sources *sources = &it->run->sources;
  Buffer text = {.arena = it->arena};
  FOR_EACH (Piece, piece, &verdict->form->reason) {
    line_put(&text, sources_get(sources, piece->text.file)->text, piece->text);
    if (!piece->variable) continue;
    TermId id = term_value(&solver->terms, verdict->frame[piece->variable->slot], NEVER);
    const Term *term = term_at(&solver->terms, id);
    Span origin = term_origin(&solver->terms, id);
    if (term->kind == TERM_STRING)
      buffer_put(&text, names_text(&it->run->names, term->name));
    else if (origin.file == 1)
      buffer_add(&text, sources_get(sources, 1)->text + origin.from, origin.to - origin.from);
    else
      buffer_put(&text, shown_term(solver, it->arena, id, NEVER, TYPE_CHARACTERS));
  }
  return buffer_text(&text);
}

static Occurrence occurrence_at(const Probe *it, Span bare) {
  FileId file = it->extraction->selection.file;
  return extract_occurrence(it->extraction, in_file(bare, file),
                            in_file(across_brackets(it, &it->outer, bare), file));
}

static bool knows_selections(const Probe *it) {
  FOR_PREDICATES (predicate, &it->solver->spec)
    FOR_EACH (Branch *, branch, &(*predicate)->body->branches) {
      if ((*branch)->pattern->kind == TERM_CONSTRUCTOR &&
          (*branch)->pattern->name == names_of(&it->run->names, "Selected"))
        return true;
    }
  return false;
}

static void find_placings(Probe *it) {
  Extraction *extraction = it->extraction;
  Span bare = across_brackets(it, &it->inner, in_file(extraction->selection, 1));
  FileId file = extraction->selection.file;
  if (!knows_selections(it)) {
    extract_refuse_language(extraction, it->run->definition->language.name);
    return;
  }
  if (!is_construct(it, it->root, bare)) {
    extract_refuse_selection(extraction, in_file(construct_around(it, it->root, bare), file));
    return;
  }
  if (!solve_with(it, &(Spans){&bare, 1})) {
    refuse(it, ERROR_LIMIT, "the rules take too long to say where the definition goes");
    return;
  }
  const NameVerdict *verdict = verdict_after(it, NULL, VERDICT_STAYS, bare);
  if (verdict) {
    refuse(it, ERROR_REFUSED,
           wording_text(it->solver, it->arena, &verdict->form->reason, verdict->frame, NEVER));
    return;
  }
  while ((verdict = verdict_after(it, verdict, VERDICT_DEFINES, bare))) {
    Placing placing = {in_file(body_of(it, verdict), file), fragment_of(it, verdict)};
    if (!span_holds(body_of(it, verdict), bare)) {
      diagnose(&extraction->refusal->error, ERROR_REFUSED, extraction->selection,
               "the rules would put the definition at something that does not enclose this");
      return;
    }
    vec_push(it->arena, &placing.occurrences, occurrence_at(it, bare));
    vec_push(it->arena, &extraction->placings, placing);
  }
  if (!extraction->placings.count) extract_refuse_selection(extraction, (Span){0});
}

// Whether the new text parses, with the value, the body and each use as a construct of its own.
static bool keeps_shape(Probe *it, const Placing *placing) {
  const Extraction *extraction = it->extraction;
  Move move;
  Edits edits = extract_edits(extraction, placing, &move);
  TermId root = read_text(it, edits_apply(it->arena, &edits, extraction->view->graph->sources,
                                          extraction->selection.file));
  if (!root) return false;
  // The body may also be the end of a construct that the fragment begins, as after Java's `yield`.
  Span around = construct_around(it, root, in_file(move.body, 1));
  bool is_kept = is_construct(it, root, move.value) &&
                 (is_construct(it, root, move.body) ||
                  (around.to == move.body.to && around.from >= move.value.to));
  FOR_EACH (Span, use, &move.uses) is_kept = is_kept && is_construct(it, root, *use);
  return is_kept;
}

static const char *with_brackets(const Probe *it, const char *fragment, const char *part) {
  const Part *parts = it->brackets->parts.items;
  const char *at = strstr(fragment, part);
  return text_format(it->arena, "%.*s%s%s%s%s", (int)(at - fragment), fragment,
                     parts[0].symbol->word, part, parts[2].symbol->word, at + strlen(part));
}

// Adds as few brackets as the priorities allow: round the whole, the value or the body.
static bool fit(Probe *it, Placing *placing) {
  static const uint8_t choices[] = {0, 1, 2, 4, 3, 5, 6, 7};
  const char *bare = placing->fragment;
  for (size_t i = 0; i < (it->brackets ? COUNT_OF(choices) : 1); i++) {
    const char *text = choices[i] & 1 ? with_brackets(it, bare, bare) : bare;
    if (choices[i] & 2) text = with_brackets(it, text, HOLE_VALUE);
    placing->fragment = choices[i] & 4 ? with_brackets(it, text, HOLE_BODY) : text;
    if (keeps_shape(it, placing)) return true;
  }
  placing->fragment = bare;
  return false;
}

static void fit_placings(Probe *it) {
  Extraction *extraction = it->extraction;
  FOR_EACH (Production *, each, &it->run->definition->grammar->productions) {
    const Part *parts = (*each)->parts.items;
    if (!it->brackets && (*each)->is_bracket && (*each)->parts.count == 3 &&
        parts[0].symbol->word && parts[2].symbol->word)
      it->brackets = *each;
  }
  const char *first = extraction->placings.items->fragment;
  uint32_t kept = 0;
  FOR_EACH (Placing, placing, &extraction->placings) {
    if (fit(it, placing)) extraction->placings.items[kept++] = *placing;
  }
  extraction->placings.count = kept;
  if (kept) return;
  if (word_is_keyword(extraction->syntax, extraction->name))
    refuse_word(extraction->syntax, extraction->name, extraction->selection, extraction->refusal);
  else
    refuse(it, ERROR_SYNTAX,
           say(extraction->view, "with `%s` for its name, `%s` does not parse here",
               extraction->name, first));
}

// Another occurrence shares the name if, on its own, it would be defined at the same place.
static void find_sharers(Probe *it) {
  Placing shared = it->extraction->placings.items[0];
  Span bare = in_file(shared.occurrences.items->bare, 1);
  Spans all = extract_lookalikes(it->extraction, bare, shared.body);
  Spans constructs = {0};
  uint32_t depths = 0;
  vec_push(it->arena, &constructs, bare);
  FOR_EACH (Span, span, &all) {
    Way way = way_to(it, it->root, *span);
    depths += way.count;
    if (depths > MOST_DEPTHS) return;
    if (span_equal(term_origin(&it->solver->terms, vec_last(&way).term), *span))
      vec_push(it->arena, &constructs, *span);
  }
  if (constructs.count == 1 || !solve_with(it, &constructs)) return;
  const char *fragment = NULL;
  shared.occurrences = (Occurrences){0};
  FOR_EACH (Span, span, &constructs) {
    const NameVerdict *verdict = verdict_after(it, NULL, VERDICT_DEFINES, *span);
    bool shares = verdict && key_of(body_of(it, verdict)) == key_of(shared.body) &&
                  !verdict_after(it, NULL, VERDICT_STAYS, *span) &&
                  !verdict_after(it, NULL, VERDICT_ALONE, *span);
    if (!fragment && !shares) return;
    if (!fragment) fragment = fragment_of(it, verdict);
    if (shares && text_equal(fragment_of(it, verdict), fragment))
      vec_push(it->arena, &shared.occurrences, occurrence_at(it, *span));
  }
  if (keeps_shape(it, &shared)) it->extraction->placings.items[0] = shared;
}

typedef struct {
  Probe probe;
  void (*ask)(Probe *probe);
} Question;

static void read_and_ask(void *context) {
  Question *question = context;
  Probe *it = &question->probe;
  parser_init(&it->parser, it->run->definition->grammar, &it->run->heap, NULL);
  it->root = read_text(it, sources_get(&it->run->sources, 1)->text);
  if (it->root) question->ask(it);
}

// Tells whether there was the memory for it.
static bool ask_fresh_run(Extraction *extraction, void (*ask)(Probe *probe)) {
  Run *run = extraction->fresh_run(extraction->context);
  Question question = {{extraction, extraction->view->arena, run, run ? run->program : NULL}, ask};
  return run && budget_guard(&run->budget, read_and_ask, &question) == ESCAPE_NONE;
}

static void find_and_fit(Probe *it) {
  find_placings(it);
  if (*it->extraction->refusal->error.message) it->extraction->placings.count = 0;
  if (it->extraction->placings.count) fit_placings(it);
}

void defined_extract(Extraction *extraction) {
  if (!ask_fresh_run(extraction, find_and_fit)) {
    extraction->placings.count = 0;
    diagnose(&extraction->refusal->error, ERROR_LIMIT, extraction->selection,
             "there is not enough memory to extract a definition");
  }
  const Placing *best = extraction->placings.items;
  if (extraction->placings.count &&
      extract_lookalikes(extraction, best->occurrences.items->bare, best->body).count)
    ask_fresh_run(extraction, find_sharers);
}
