#include "lang/proposals.h"

#include <ctype.h>
#include <string.h>

#include "base/unicode.h"
#include "solve/trials.h"
#include "solve/verdicts.h"
#include "syntax/phrases.h"

enum {
  PROGRAM_FUEL = 4000000,
  TRIALS_FUEL = 1500000,
  MOST_CANDIDATES = 1000,
  MOST_LENGTHS = 4,
  LONGEST_LIST = 32,
  PARTS_OF_DATUM = 64,
  DATUM_CHARACTERS = 80,
};

typedef VEC(uint32_t) Numbers;

// A phrase; and if it has a name, a declaration for that, and the lengths of its lists.
typedef struct {
  const Phrase *phrase;
  Proposal proposal;
  Span declared;
  uint32_t lengths[2];
  bool fits;         // Nothing fails at the place itself.
  Numbers elsewhere; // What fails away from it, by failure_key().
} Attempt;

typedef struct {
  Run *run;
  Solver *solver;
  const View *view;
  const char *typed;
  Span place;
  Draft draft;
  Phrases phrases;
  TermId hole;
  TermId argument; // What stands for an argument, if the rules have a term for that.
  Trials trials;
  VEC(Attempt) candidates;
  Map is_rival; // By place_key(), the declarations that have candidates.
  bool is_truncated;
  Proposals result;
} Proposer;

static bool overlaps(Span a, Span b) {
  return a.file == b.file && a.from < b.to && b.from < a.to;
}

// Which argument of these terms is at the place, if they differ in no other; or else their arity.
static uint32_t differing_argument(const Proposer *it, const Term *first) {
  const Terms *terms = &it->solver->terms;
  uint32_t nth = 0;
  while (nth < first->arity &&
         !overlaps(term_origin(terms, term_argument(terms, first, nth)), it->place))
    nth++;
  FOR_EACH (Phrase, phrase, &it->phrases) {
    if (!phrase->term) continue;
    const Term *term = term_at(terms, phrase->term);
    if (!terms_agree(first, term)) return first->arity;
    for (uint32_t i = 0; i < first->arity; i++) {
      Span span = term_origin(terms, term_argument(terms, term, i));
      Span firsts = term_origin(terms, term_argument(terms, first, i));
      bool is_same = span_equal(span, firsts) || (span.from == span.to && firsts.from == firsts.to);
      if (i != nth && (!is_same || overlaps(span, it->place))) return first->arity;
    }
  }
  return nth;
}

// The phrases' programs differ only in some part around the place. Gives the program with a hole
// for that part, and leaves each phrase with its own term for the hole.
static TermId program_with_hole(Proposer *it, const Phrase *first) {
  Terms *terms = &it->solver->terms;
  Arena *arena = it->view->arena;
  Numbers way = {0};
  for (uint32_t nth; (nth = differing_argument(it, term_at(terms, first->term))) <
                     term_at(terms, first->term)->arity;) {
    vec_push(arena, &way, first->term);
    vec_push(arena, &way, nth);
    FOR_EACH (Phrase, phrase, &it->phrases) {
      if (phrase->term) phrase->term = term_argument(terms, term_at(terms, phrase->term), nth);
    }
  }
  TermId made = it->hole = term_fresh(terms, names_of(&it->run->names, "hole"));
  term_set_origin(terms, made, term_origin(terms, first->term));
  while (way.count) {
    uint32_t nth = way.items[--way.count];
    made = term_with(terms, arena, way.items[--way.count], nth, made);
  }
  return made;
}

// Origins are given as in a text that has room for any phrase, so that becomes file 1.
static void make_room(const Proposer *it) {
  Sources *sources = &it->run->sources;
  const char *text =
      text_format(&it->run->arena, "%s%*s%s", it->draft.before, PHRASE_ROOM, "", it->draft.after);
  sources_add(sources, sources_get(sources, 1)->name, text, false);
  sources->files.items[0] = sources->files.items[--sources->files.count];
}

// Rules that would wait for an argument before they say anything of a call can match `Hole()`.
static TermId term_for_argument(const Proposer *it) {
  Name name = names_of(&it->run->names, "Hole");
  FOR_PREDICATES (predicate, &it->solver->spec)
    FOR_EACH (Branch *, branch, &(*predicate)->body->branches) {
      const Template *pattern = (*branch)->pattern;
      if (pattern->kind == TERM_CONSTRUCTOR && pattern->name == name && !pattern->arguments.count)
        return term_atom(&it->solver->terms, TERM_CONSTRUCTOR, name);
    }
  return 0;
}

static TermId list_of_holes(const Proposer *it, uint32_t length, Span origin) {
  Terms *terms = &it->solver->terms;
  TermId list = term_atom(terms, TERM_NIL, 0);
  while (length--) {
    TermId hole = it->argument ? it->argument : term_fresh(terms, term_at(terms, it->hole)->name);
    list = term_new(terms, TERM_CONS, 0, 2, (TermId[]){hole, list});
    term_set_origin(terms, list, origin);
  }
  return list;
}

// Starts a trial, and gives the term of its name, if it has one.
static TermId put_in(Proposer *it, const Phrase *phrase, const char *name,
                     const uint32_t *lengths) {
  Terms *terms = &it->solver->terms;
  TermId string = 0;
  FOR_EACH (PhrasePiece, piece, &phrase->pieces) {
    if (!piece->variable || piece->kind == PIECE_HOLE) continue;
    Span origin = term_origin(terms, piece->variable);
    TermId term = piece->kind == PIECE_LIST
                      ? list_of_holes(it, *lengths++, origin)
                      : (string = term_atom(terms, TERM_STRING, names_of(&it->run->names, name)));
    term_set_origin(terms, term, origin);
    trial_bind(&it->trials, piece->variable, term);
  }
  trial_bind(&it->trials, it->hole, phrase->term);
  return string;
}

// The lengths of the lists in a datum, one of which may be that of its parameters: the outermost
// first, and then from the right.
static Numbers lengths_in(const Proposer *it, TermId datum) {
  const Terms *terms = &it->solver->terms;
  TermId parts[PARTS_OF_DATUM] = {datum};
  Numbers lengths = {0};
  uint64_t seen = 0;
  for (uint32_t next = 0, count = 1; next < count && lengths.count < MOST_LENGTHS; next++) {
    const Term *term = term_now(terms, parts[next]);
    uint32_t length = 0;
    for (; term->kind == TERM_CONS && length < LONGEST_LIST; length++)
      term = term_now(terms, term_argument(terms, term, 1));
    if (term->kind == TERM_NIL && !(seen >> length & 1))
      vec_push(it->view->arena, &lengths, length);
    if (term->kind == TERM_NIL) seen |= (uint64_t)1 << length;
    for (uint32_t i = term->arity; term->kind == TERM_CONSTRUCTOR && i-- > 0;)
      if (count < PARTS_OF_DATUM) parts[count++] = term_argument(terms, term, i);
  }
  return lengths;
}

// The rules may give names that no program can write, such as `new` for a constructor.
static bool can_be_written(const Proposer *it, const char *name, bool is_builtin) {
  if (!is_builtin) return true;
  FOR_EACH (Symbol *, symbol, &it->run->definition->grammar->symbols) {
    if ((*symbol)->word && text_equal((*symbol)->word, name)) return false;
  }
  return is_word_byte(*name) && !strchr(name, ' ');
}

static void add_candidate(Proposer *it, Attempt candidate) {
  Arena *arena = it->view->arena;
  PhrasePieces *pieces = &candidate.proposal.pieces;
  const uint32_t *length = candidate.lengths;
  for (uint32_t i = 0; i < candidate.phrase->offered; i++) {
    PhrasePiece piece = candidate.phrase->pieces.items[i];
    if (piece.needs_element && !*length) return;
    if (piece.kind == PIECE_NAME) piece = (PhrasePiece){.text = candidate.proposal.name};
    if (piece.kind != PIECE_LIST) vec_push(arena, pieces, piece);
    for (uint32_t left = piece.kind == PIECE_LIST ? *length++ : 0; left--;) {
      vec_push(arena, pieces, (PhrasePiece){PIECE_HOLE, piece.text});
      if (left) vec_push(arena, pieces, (PhrasePiece){.text = piece.separator});
    }
  }
  Buffer label = {.arena = arena};
  FOR_EACH (PhrasePiece, piece, pieces)
    buffer_format(&label, "%s%s", piece->kind == PIECE_HOLE ? "$" : "",
                  strchr(" \n", *piece->text) ? " " : piece->text);
  candidate.proposal.label = buffer_text(&label);
  vec_push(arena, &it->candidates, candidate);
}

// Its caption; or, without one, the constructor of its datum.
static const char *kind_of(const Proposer *it, const Site *site, TermId datum) {
  const Term *term = term_now(&it->solver->terms, datum);
  if (!text_equal(site->what, "declaration") || term->kind != TERM_CONSTRUCTOR)
    return text_format(it->view->arena, "%s", site->what);
  const char *name = names_text(&it->run->names, term->name);
  return text_format(it->view->arena, "%c%s", tolower((uint8_t)*name), name + 1);
}

// The rules may have a fuller way to show it here, as `Proposed(datum)`.
static const char *declaration_shown(const Proposer *it, TermId datum) {
  Name name = names_of(&it->run->names, "Proposed");
  TermId wrapped = term_new(&it->solver->terms, TERM_CONSTRUCTOR, name, 1, &datum);
  const char *text = shown_term(it->solver, it->view->arena, wrapped, NEVER, DATUM_CHARACTERS);
  if (!text_starts_with(text, "Proposed(")) return text;
  return shown_term(it->solver, it->view->arena, datum, NEVER, DATUM_CHARACTERS);
}

// What is kept of a declaration is copied, since the trial that found it will be undone.
static void add_declaration(Proposer *it, const Phrase *phrase, DeclarationId id) {
  Arena *arena = it->view->arena;
  const Site *site = declaration_site(&it->run->graph, id);
  const char *name = site_name(&it->run->graph, site);
  bool is_builtin = !is_in_input(it->solver, site->span);
  if (!text_starts_with(name, it->typed) || overlaps(site->span, it->place) ||
      !can_be_written(it, name, is_builtin))
    return;
  it->is_truncated |= it->candidates.count >= MOST_CANDIDATES;
  if (it->candidates.count >= MOST_CANDIDATES) return;
  TermId datum = node_at(it->solver, id)->datum;
  const char *shown = declaration_shown(it, datum);
  Attempt candidate = {phrase,
                       {.what = kind_of(it, site, datum),
                        .name = text_format(arena, "%s", name),
                        .declaration = text_format(arena, "%s", shown),
                        .is_builtin = is_builtin},
                       site->span};
  map_put(arena, &it->is_rival, place_key(site->span), 1);
  uint32_t lists = 0;
  FOR_EACH (PhrasePiece, piece, &phrase->pieces) lists += piece->kind == PIECE_LIST;
  Numbers lengths = lengths_in(it, datum);
  uint32_t ways = !lists ? 1 : lists == 1 ? lengths.count : lengths.count * lengths.count;
  for (uint32_t i = 0; i < ways; i++) {
    if (lists) candidate.lengths[lists - 1] = lengths.items[i % lengths.count];
    if (lists > 1) candidate.lengths[0] = lengths.items[i / lengths.count];
    add_candidate(it, candidate);
  }
}

// With a name that nothing has, the rules make every lookup that they have for it.
static void add_names(Proposer *it, const Phrase *phrase) {
  uint64_t fuel = PROGRAM_FUEL;
  TermId name = put_in(it, phrase, "?", (uint32_t[]){0, 0});
  it->is_truncated |= !solver_exhaust(it->solver, &fuel);
  Reachable found =
      solver_within_reach(it->view, term_origin(&it->solver->terms, name), &it->is_truncated);
  Map is_added = {0};
  FOR_EACH (DeclarationId, id, &found) {
    if (!(*map_slot(it->view->arena, &is_added, *id))++) add_declaration(it, phrase, *id);
  }
  trial_undo(&it->trials);
}

// Whether the name has come to mean another candidate's declaration, or one outside the program.
static bool means_another(Proposer *it, const Attempt *candidate, TermId name) {
  const Graph *graph = &it->run->graph;
  verdicts_conclude(it->solver);
  const Site *use = graph_site(graph, use_site(it->solver, name));
  Span meant = graph_site(graph, use->binds)->span;
  if (!use->binds) return use->flags & SITE_OUTSIDE && !candidate->proposal.is_builtin;
  return !span_equal(meant, candidate->declared) && map_get(&it->is_rival, place_key(meant));
}

static uint32_t failure_key(const Constraint *constraint, Span place) {
  return hash_word(map_pair(hash_word(place_key(place)), constraint->formula->number));
}

static void try_candidate(Proposer *it, Attempt *candidate) {
  Solver *solver = it->solver;
  candidate->fits = candidate->proposal.is_unchecked = true;
  if (!candidate->phrase->term || !it->trials.fuel) return;
  TermId name = put_in(it, candidate->phrase, candidate->proposal.name, candidate->lengths);
  candidate->proposal.is_unchecked = !solver_exhaust(solver, &it->trials.fuel);
  uint32_t failures = solver->failures.count - it->trials.failures;
  for (ConstraintId id = solver->constraints.count; failures && candidate->fits && id-- > 1;) {
    const Constraint *constraint = constraint_at(solver, id);
    if (constraint->failure < it->trials.failures) continue;
    failures--;
    Span place = constraint_place(solver, constraint);
    candidate->fits = !overlaps(place, it->place);
    vec_push(it->view->arena, &candidate->elsewhere, failure_key(constraint, place));
  }
  if (candidate->fits && name) candidate->fits = !means_another(it, candidate, name);
  trial_undo(&it->trials);
}

static bool has_holes(const Phrase *phrase, const Attempt *candidate) {
  FOR_EACH (PhrasePiece, piece, &phrase->pieces) {
    if (piece->kind == PIECE_HOLE) return true;
  }
  return candidate->lengths[0] || candidate->lengths[1];
}

static uint64_t identity_of(const Attempt *candidate) {
  const char *label = candidate->proposal.label;
  return map_pair(hash_bytes(label, strlen(label)), hash_word(place_key(candidate->declared)));
}

// A name may be a candidate in several readings. Once one has fitted without a fault, another could
// matter only as a witness.
static void try_candidates(Proposer *it) {
  Map has_fitted = {0};
  FOR_EACH (Attempt, candidate, &it->candidates) {
    if (map_get(&has_fitted, identity_of(candidate)) && has_holes(candidate->phrase, candidate))
      continue;
    try_candidate(it, candidate);
    if (candidate->fits && !candidate->elsewhere.count)
      map_put(it->view->arena, &has_fitted, identity_of(candidate), true);
  }
}

// A mistake elsewhere may come to light only once the hole is filled. It is the program's own if it
// does so with every candidate that fits and leaves nothing to wait for.
static void keep_those_that_fit(Proposer *it) {
  Arena *arena = it->view->arena;
  Map times = {0};
  Map is_kept = {0};
  uint32_t witnesses = 0;
  FOR_EACH (Attempt, candidate, &it->candidates) {
    if (!candidate->fits || candidate->proposal.is_unchecked ||
        has_holes(candidate->phrase, candidate))
      continue;
    FOR_EACH (uint32_t, key, &candidate->elsewhere) {
      if (map_get(&times, *key) == witnesses) map_put(arena, &times, *key, witnesses + 1);
    }
    witnesses++;
  }
  FOR_EACH (Attempt, candidate, &it->candidates) {
    FOR_EACH (uint32_t, key, &candidate->elsewhere)
      candidate->fits &= map_get(&times, *key) == witnesses;
    if (candidate->fits && !(*map_slot(arena, &is_kept, identity_of(candidate)))++)
      vec_push(arena, &it->result.all, candidate->proposal);
  }
}

static void start_trials(Proposer *it, const Phrase *first) {
  uint64_t fuel = PROGRAM_FUEL;
  TermId program = program_with_hole(it, first);
  make_room(it);
  defined_start_on(it->run, &it->draft.parser, program);
  it->argument = term_for_argument(it);
  bool is_done = solver_exhaust(it->solver, &fuel);
  it->is_truncated |= !is_done;
  if (is_done) trials_begin(&it->trials, it->solver, it->view->arena, TRIALS_FUEL);
}

static void find_proposals(void *context) {
  Proposer *it = context;
  draft_init(&it->draft, it->run->definition->grammar, &it->solver->terms, it->view->arena,
             it->view->spare, it->place.from);
  it->phrases = draft_phrases(&it->draft, it->typed);
  const Phrase *first = NULL;
  FOR_EACH (Phrase, phrase, &it->phrases) {
    if (phrase->term && !first) first = phrase;
  }
  if (first && it->solver->spec.main) start_trials(it, first);
  FOR_EACH (Phrase, phrase, &it->phrases) {
    if (phrase->what)
      add_candidate(it, (Attempt){phrase, {.what = phrase->what}});
    else if (it->trials.solver)
      add_names(it, phrase);
  }
  try_candidates(it);
  keep_those_that_fit(it);
}

static void note(Proposer *it, bool applies, const char *sentence) {
  if (applies) vec_push(it->view->arena, &it->result.notes, sentence);
}

Proposals propose(Run *run, const View *view, uint32_t offset) {
  const char *text = sources_get(&run->sources, 1)->text;
  uint32_t at = offset;
  while (at > 0 && is_word_byte(text[at - 1])) at--;
  Proposer it = {run, run->program, view, text_copy(view->arena, text + at, offset - at),
                 (Span){1, at, at + PHRASE_ROOM}};
  bool is_whole = budget_guard(&run->budget, find_proposals, &it) == ESCAPE_NONE;
  bool has_unchecked = false;
  FOR_EACH (Proposal, proposal, &it.result.all) has_unchecked |= proposal->is_unchecked;
  const char *after = it.draft.after ? it.draft.after : "";
  note(&it, !is_whole, "The program is too large to make proposals for.");
  note(&it, it.is_truncated, "Finding all the names would take too long, so some are missing.");
  note(&it, it.draft.lines_left_out, "Earlier lines that do not parse were left out.");
  note(&it, it.draft.is_cut && after[strspn(after, " \t\r\n")],
       "The text after this place was left out, since it does not parse with a proposal.");
  note(&it, is_whole && run->definition->faults.count, "Files that do not parse were left out.");
  note(&it, has_unchecked && it.solver->spec.main,
       "Those marked as unchecked have not been tried against the rules.");
  return it.result;
}
