// Terms as the specification would have people read them: `//@ show`, and the `{x}` of a wording.
//
// A type may be a scope, and is then written by asking the graph what that scope holds. The graph
// is read as it stood at the step, and an ellipsis stands for whatever is not written: what is
// still promised, what is being written already, and what would take too long to find.
#include <stdlib.h>
#include <string.h>

#include "graph/completeness.h"
#include "solve/orders.h"
#include "solve/solver.h"
#include "term/write.h"

enum {
  VALUE_CHARACTERS = 40,
  SHOWN_VALUE_CHARACTERS = 100,
  WORDING_CHARACTERS = 300,
  MOST_PATHS = 1000,
  MOST_WORK = 100000, // For one text.
};

// The scopes whose contents are being written, the innermost first.
typedef struct Within {
  ScopeId scope;
  const Piece *piece;
  const struct Within *outer;
} Within;

typedef struct {
  Writer writer;
  const Solver *solver;
  Reading reading;
  const Within *within;
  const Piece *piece; // The one that put_piece() writes.
  uint64_t work;
} Shower;

typedef struct {
  ScopeId node;
  WordId word;
} Member;
typedef VEC(Member) Members;

static bool is_spent(const Shower *shower) {
  return shower->work + shower->reading.work > MOST_WORK;
}

static int by_node(const void *left, const void *right) {
  ScopeId a = ((const Member *)left)->node;
  ScopeId b = ((const Member *)right)->node;
  return (a > b) - (a < b);
}

// The nodes with data that the paths reach, the oldest first. Tells whether those are all.
static bool find_members(Shower *shower, const Within *within, Words *words, Members *members) {
  const Graph *graph = &shower->solver->run->graph;
  Arena *arena = words->arena;
  Query query = {.rules = within->piece->paths,
                 .scope = within->scope,
                 .step = shower->writer.step < graph->now ? shower->writer.step : graph->now,
                 .enough = MOST_PATHS};
  Resolution answer = resolve(graph, arena, query);
  const Hop *hops = answer.hops.items;
  WordId *word_at = arena_array(arena, WordId, words->order ? answer.hops.count : 0);
  for (uint32_t at = 1; words->order && at < answer.hops.count; at++)
    word_at[at] =
        word_after(words, word_at[hops[at].parent], graph_edge(graph, hops[at].edge)->label, 1);
  FOR_EACH (Finding, finding, &answer.findings) {
    if (node_has_datum(shower->solver, finding->declaration))
      vec_push(arena, members,
               (Member){finding->declaration, words->order ? word_at[finding->hop] : 0});
  }
  if (members->count) qsort(members->items, members->count, sizeof(Member), by_node);
  shower->work += answer.work + 1;
  resolution_free(arena, &answer);
  return !answer.exhausted && !answer.waiting;
}

static bool is_hidden(Shower *shower, const Words *words, const Members *members, Member member) {
  const Graph *graph = &shower->solver->run->graph;
  Name name = declaration_site(graph, member.node)->name;
  shower->work += words->order ? members->count / 32 : 0;
  for (uint32_t i = 0; words->order && i < members->count; i++)
    if (declaration_site(graph, members->items[i].node)->name == name &&
        word_is_below(words, members->items[i].word, member.word))
      return true;
  return false;
}

static void put_bare(Writer *writer, TermId id, uint32_t depth) {
  const Term *term = term_at(writer->terms, term_value(writer->terms, id, writer->step));
  if (term->kind == TERM_STRING)
    writer_put_string(writer, term, false);
  else
    writer_put_term(writer, id, depth);
}

static void put_members(Shower *shower, const Piece *piece, ScopeId scope, uint32_t depth) {
  Writer *writer = &shower->writer;
  Within within = {scope, piece, shower->within};
  bool is_whole = depth && !is_spent(shower);
  for (const Within *outer = within.outer; outer; outer = outer->outer)
    is_whole &= outer->scope != scope || outer->piece != piece;
  Members members = {0};
  Words words = words_for(shower->reading.arena, piece->order ? piece->order->meaning : NULL);
  is_whole = is_whole && find_members(shower, &within, &words, &members);
  shower->within = &within;
  ScopeId last = 0;
  FOR_EACH (Member, member, &members) {
    if (writer_is_full(writer)) break;
    if (member->node == last || is_hidden(shower, &words, &members, *member)) continue;
    buffer_put(&writer->text, last ? ", " : "");
    last = member->node;
    put_bare(writer, node_at(shower->solver, last)->datum, depth);
  }
  shower->within = within.outer;
  // A picture asks for a datum at every step of its window, so this would add up.
  arena_free(words.arena, members.items);
  arena_free(words.arena, words.all.items);
  arena_free(words.arena, words.after.entries);
  if (!is_whole) buffer_put(&writer->text, last ? ", …" : "…");
}

// The value of the shower's piece. A list has commas, and no brackets.
static void put_value(Writer *writer, TermId id, uint32_t depth) {
  Shower *shower = writer->context;
  const Term *term = reading_at(&shower->reading, id);
  if (shower->piece->paths && term->kind == TERM_NODE) {
    put_members(shower, shower->piece, term->node, depth);
    return;
  }
  while (term->kind == TERM_CONS && !writer_is_full(writer)) {
    put_bare(writer, term_argument(writer->terms, term, 0), depth);
    id = term_argument(writer->terms, term, 1);
    term = reading_at(&shower->reading, id);
    if (term->kind != TERM_NIL) buffer_put(&writer->text, ", ");
  }
  if (term->kind != TERM_NIL) put_bare(writer, id, depth);
}

static bool has_space_outside_brackets(const char *text) {
  int open = 0;
  for (; *text && (*text != ' ' || open > 0); text++)
    open += (strchr("([{", *text) != NULL) - (strchr(")]}", *text) != NULL);
  return *text == ' ';
}

static void put_piece(Writer *writer, TermId id, uint32_t depth) {
  bool is_operand = ((const Shower *)writer->context)->piece->is_operand;
  size_t start = writer->text.bytes.count;
  put_value(writer, id, depth);
  if (!is_operand || !has_space_outside_brackets(buffer_text(&writer->text) + start)) return;
  size_t length = writer->text.bytes.count - start;
  buffer_put(&writer->text, " )");
  char *operand = writer->text.bytes.items + start;
  memmove(operand + 1, operand, length);
  *operand = '(';
}

static void put_text(const Solver *solver, Buffer *text, Span span) {
  line_put(text, sources_get(&solver->run->sources, span.file)->text, span);
}

// A pattern that cannot tell yet does not match.
static bool put_shown(Writer *writer, TermId id, uint32_t depth) {
  Shower *shower = writer->context;
  const Term *term = term_at(writer->terms, id);
  if (is_spent(shower)) {
    buffer_put(&writer->text, "…");
    return true;
  }
  FOR_EACH (const Branch *, each, &shower->solver->spec.shows) {
    const Branch *show = *each;
    const Template *pattern = show->pattern;
    if (pattern->kind != TERM_VARIABLE &&
        (pattern->kind != term->kind || pattern->name != term->name))
      continue;
    TermId *frame = arena_array(shower->reading.arena, TermId, show->end_slot + 1);
    shower->work += show->end_slot + 1;
    if (match_branch(&shower->reading, show, frame, id) != YES) continue;
    const Wording *wording = &show->annotations->says;
    if (!depth && wording->count && wording->items->variable) {
      buffer_put(&writer->text, "…");
      return true;
    }
    FOR_EACH (Piece, piece, wording) {
      if (writer_is_full(writer)) break;
      put_text(shower->solver, &writer->text, piece->text);
      shower->piece = piece;
      if (piece->variable) put_piece(writer, frame[piece->variable->slot], depth - 1);
    }
    return true;
  }
  return false;
}

static const char *text_of(const Solver *solver, Arena *arena, const Piece *piece, TermId term,
                           Step step, uint32_t characters) {
  Shower shower = {.writer = {&solver->terms, {.arena = arena}, step, put_shown, &shower},
                   .solver = solver,
                   .reading = {.terms = &solver->terms, .arena = arena, .step = step},
                   .piece = piece};
  return writer_fit(&shower.writer, piece ? put_piece : writer_put_term, term, characters);
}

const char *shown_term(const Solver *solver, Arena *arena, TermId term, Step step,
                       uint32_t characters) {
  return text_of(solver, arena, NULL, term, step, characters);
}

static bool has_show(const Solver *solver, const Term *term) {
  FOR_EACH (const Branch *, show, &solver->spec.shows) {
    if ((*show)->pattern->kind == term->kind && (*show)->pattern->name == term->name) return true;
  }
  return false;
}

// In a language, a construct of the program is quoted as it is written there.
static const char *piece_text(const Solver *solver, Arena *arena, const Piece *piece, TermId id,
                              Step step) {
  id = term_value(&solver->terms, id, step);
  const Term *term = term_at(&solver->terms, id);
  Span origin = term_origin(&solver->terms, id);
  if (solver->is_language && term->kind == TERM_CONSTRUCTOR && is_in_input(solver, origin) &&
      origin.from < origin.to && !has_show(solver, term))
    return span_excerpt(&solver->run->sources, arena, origin, VALUE_CHARACTERS);
  return text_of(solver, arena, piece, id, step,
                 solver->spec.shows.count ? SHOWN_VALUE_CHARACTERS : VALUE_CHARACTERS);
}

const char *wording_text(const Solver *solver, Arena *arena, const Wording *wording,
                         const TermId *frame, Step step) {
  Buffer text = {.arena = arena};
  FOR_EACH (Piece, piece, wording) {
    if (text.bytes.count > 4 * WORDING_CHARACTERS) break;
    put_text(solver, &text, piece->text);
    if (text.bytes.count && vec_last(&text.bytes) == '\n')
      vec_last(&text.bytes) = piece == &vec_last(wording) ? '\0' : ' ';
    if (piece->variable)
      buffer_put(&text, piece_text(solver, arena, piece, frame[piece->variable->slot], step));
  }
  return text_shorten(arena, buffer_text(&text), WORDING_CHARACTERS);
}
