// What follows from a grammar as a whole. Any context-free grammar can be parsed, but three faults
// are surely mistakes, and are told before there is a program: a sort that is not defined, a start
// symbol that no text can be, and a cycle, which would give a text endlessly many trees.
#include <ctype.h>

#include "syntax/grammar.h"

enum { MOST_PRODUCTIONS = 20000 };

typedef struct {
  Grammar *grammar;
  Run *run;
  Bits is_acyclic;    // By production: it leads to no cycle.
  uint32_t *suspects; // By symbol, how many of its productions may yet.
} Analysis;

// Finds a least solution: updates every production, and again the users of any symbol that changes.
static void settle(Analysis *analysis, bool (*update)(Analysis *analysis, Production *production)) {
  Arena *scratch = &analysis->run->scratch;
  Productions due = {0};
  bool *is_due = arena_array(scratch, bool, analysis->grammar->productions.count);
  FOR_EACH (Production *, production, &analysis->grammar->productions) {
    vec_push(scratch, &due, *production);
    is_due[(*production)->number] = true;
  }
  for (uint32_t next = 0; next < due.count; next++) {
    Production *production = due.items[next];
    is_due[production->number] = false;
    if (!update(analysis, production)) continue;
    FOR_EACH (Production *, user, &production->symbol->users) {
      if (!is_due[(*user)->number]) vec_push(scratch, &due, *user);
      is_due[(*user)->number] = true;
    }
  }
  arena_free(scratch, due.items);
}

static void index_users(Grammar *grammar) {
  FOR_EACH (Symbol *, symbol, &grammar->symbols) (*symbol)->users.count = 0;
  FOR_EACH (Production *, production, &grammar->productions)
    FOR_EACH (Part, part, &(*production)->parts)
      vec_push(&grammar->run->fixed, &part->symbol->users, *production);
}

// A token is never empty: the empty text of a lexical sort has a production of its own.
static bool is_nullable_in(const Production *production, const Part *part) {
  return part->symbol->is_nullable && !is_terminal(production, part->symbol);
}

static bool update_nullable(Analysis *analysis, Production *production) {
  (void)analysis;
  if (production->symbol->is_nullable) return false;
  FOR_EACH (Part, part, &production->parts) {
    if (!is_nullable_in(production, part)) return false;
  }
  return production->symbol->is_nullable = true;
}

static bool makes_text(const Symbol *symbol) {
  return symbol->simplest || symbol->kind == SYMBOL_LITERAL || symbol->class.count;
}

static bool update_simplest(Analysis *analysis, Production *production) {
  (void)analysis;
  if (production->symbol->simplest) return false;
  FOR_EACH (Part, part, &production->parts) {
    if (!makes_text(part->symbol)) return false;
  }
  production->symbol->simplest = production;
  return true;
}

static bool update_first_bytes(Analysis *analysis, Production *production) {
  (void)analysis;
  bool changes = false;
  FOR_EACH (Part, part, &production->parts) {
    changes |= bits_add_all(production->symbol->first_bytes, part->symbol->first_bytes, BYTES);
    if (!part->symbol->is_nullable) break;
  }
  return changes;
}

static void find_first_bytes(Analysis *analysis) {
  FOR_EACH (Symbol *, each, &analysis->grammar->symbols) {
    Symbol *symbol = *each;
    if (symbol->kind == SYMBOL_CLASS) class_first_bytes(&symbol->class, symbol->first_bytes);
    if (symbol->kind != SYMBOL_LITERAL) continue;
    uint8_t first = (uint8_t)*symbol->word;
    bits_add(symbol->first_bytes, first);
    if (symbol->ignores_case && first < 0x80 && isalpha(first))
      bits_add(symbol->first_bytes, first ^ ('a' ^ 'A'));
  }
  settle(analysis, update_first_bytes);
}

// A lexical sort can be used wherever the context-free sort of its name can.
static void add_tokens(Grammar *grammar) {
  for (uint32_t i = 0, count = grammar->symbols.count; i < count; i++) {
    Symbol *token = grammar->symbols.items[i];
    if (token->kind != SYMBOL_SORT || !token->is_lexical || !token->productions.count) continue;
    Symbol *sort = symbol_sort(grammar, token->text, false);
    Part part = {token, token->productions.items[0]->span};
    for (uint32_t parts = !token->is_nullable; parts < 2; parts++) {
      Production *production = grammar_derive(grammar, sort, &part, parts);
      if (production->span.file && !parts) continue; // The grammar has written this one itself.
      production->making = MAKES_STRING;
      production->span = part.span;
      sort->element = token;
    }
  }
}

static void check_defined(Grammar *grammar, const Part *part) {
  const Symbol *sort = part->symbol;
  if (sort->kind != SYMBOL_SORT || sort->productions.count || sort->is_declared) return;
  const Symbol *twin = symbol_sort(grammar, sort->text, !sort->is_lexical);
  if (twin->is_declared && !twin->productions.count) return;
  Diagnostic *error =
      run_error(grammar->run, ERROR_UNRESOLVED, part->span, "the sort `%s` has no %sproduction",
                sort->text, twin->productions.count ? "lexical " : "");
  diagnostic_hint(error, "Give it one, or import the module that has them.");
  if (twin->productions.count)
    diagnostic_hint(error, "It is context-free, and lexical syntax can use only lexical sorts.");
  FOR_EACH (Symbol *, other, &grammar->symbols) {
    if (grammar->run->diagnostics.count < MAX_DIAGNOSTICS && !twin->productions.count &&
        (*other)->kind == SYMBOL_SORT && (*other)->productions.count &&
        text_near_miss((*other)->text, sort->text))
      diagnostic_hint(error, "Did you mean `%s`?", (*other)->text);
  }
}

static void find_reachable(Grammar *grammar) {
  Arena *scratch = &grammar->run->scratch;
  Symbols reached = {0};
  vec_push(scratch, &reached, grammar->start);
  vec_push(scratch, &reached, grammar->layout);
  grammar->start->is_reachable = true;
  for (uint32_t i = 0; i < reached.count; i++) {
    if (reached.items[i]->rejected) vec_push(scratch, &reached, reached.items[i]->rejected);
    FOR_EACH (Production *, production, &reached.items[i]->productions)
      FOR_EACH (Part, part, &(*production)->parts) {
        if (part->symbol->is_reachable) continue;
        part->symbol->is_reachable = true;
        if (grammar->run->diagnostics.count < MAX_DIAGNOSTICS) check_defined(grammar, part);
        vec_push(scratch, &reached, part->symbol);
      }
  }
}

// Follows what it lacks, for long enough to be in the loop or at the end.
static void check_start(Grammar *grammar) {
  if (grammar->start->simplest) return;
  const Part *lack = grammar->start->productions.items[0]->parts.items;
  for (uint32_t i = 0; i < grammar->symbols.count && lack->symbol->productions.count; i++)
    for (lack = lack->symbol->productions.items[0]->parts.items; makes_text(lack->symbol);) lack++;
  diagnostic_hint(run_error(grammar->run, ERROR_SYNTAX, lack->span,
                            "no text fits this grammar, because none is a `%s`",
                            lack->symbol->text),
                  lack->symbol->productions.count
                      ? "Each production needs another part. Add one that ends the recursion."
                      : "Nothing is given for it.");
}

// A part that may be all of a production's text, and that may itself lead to a cycle; or NULL.
static const Part *suspect_part(const Analysis *analysis, const Production *production) {
  uint32_t solid = 0;
  FOR_EACH (Part, part, &production->parts) solid += !is_nullable_in(production, part);
  FOR_EACH (Part, part, &production->parts) {
    if (!part->symbol->is_lexical && solid == !is_nullable_in(production, part) &&
        analysis->suspects[part->symbol->number])
      return part;
  }
  return NULL;
}

static bool update_acyclic(Analysis *analysis, Production *production) {
  if (bits_have(analysis->is_acyclic, production->number) || suspect_part(analysis, production))
    return false;
  bits_add(analysis->is_acyclic, production->number);
  return --analysis->suspects[production->symbol->number] == 0;
}

static void report_cycle(Analysis *analysis, const Symbol *symbol) {
  Run *run = analysis->run;
  Bits is_seen = bits_new(&run->scratch, analysis->grammar->symbols.count);
  Production *const *production = NULL;
  while (!production || !bits_have(is_seen, symbol->number)) {
    bits_add(is_seen, symbol->number);
    production = symbol->productions.items;
    while (bits_have(analysis->is_acyclic, (*production)->number)) production++;
    symbol = suspect_part(analysis, *production)->symbol;
  }
  Diagnostic *error =
      run_error(run, ERROR_AMBIGUOUS, (*production)->span,
                "the grammar is cyclic: `%s` can be made of just itself, so a text would have "
                "endlessly many trees",
                symbol->text);
  if (symbol->kind == SYMBOL_PLUS && symbol->element->is_nullable)
    diagnostic_hint(error,
                    "`%s` can be empty, so a list can hold any number of them. Give the list "
                    "a separator, or the element a part that cannot be left out.",
                    symbol->element->text);
  else
    diagnostic_hint(error, "Give this production a part that cannot be empty, such as a literal.");
}

static void check_cycles(Analysis *analysis) {
  Grammar *grammar = analysis->grammar;
  analysis->is_acyclic = bits_new(&analysis->run->scratch, grammar->productions.count);
  analysis->suspects = arena_array(&analysis->run->scratch, uint32_t, grammar->symbols.count);
  FOR_EACH (Symbol *, symbol, &grammar->symbols)
    analysis->suspects[(*symbol)->number] = (*symbol)->productions.count;
  settle(analysis, update_acyclic);
  FOR_EACH (Production *, production, &grammar->productions) {
    const Symbol *symbol = (*production)->symbol;
    if (!symbol->is_reachable || bits_have(analysis->is_acyclic, (*production)->number)) continue;
    report_cycle(analysis, symbol);
    return;
  }
}

void grammar_analyse(Grammar *grammar) {
  Run *run = grammar->run;
  Analysis analysis = {grammar, run};
  if (grammar->productions.count > MOST_PRODUCTIONS) {
    run_error(run, ERROR_LIMIT, (Span){.file = grammar->main},
              "the grammar is too large: the limit is %d productions, with those of its lists",
              MOST_PRODUCTIONS);
    return;
  }
  index_users(grammar);
  settle(&analysis, update_nullable);
  add_tokens(grammar);
  index_users(grammar);
  settle(&analysis, update_nullable);
  settle(&analysis, update_simplest);
  find_first_bytes(&analysis);
  find_reachable(grammar);
  if (!run->diagnostics.count) check_cycles(&analysis);
  if (!run->diagnostics.count) check_start(grammar);
}
