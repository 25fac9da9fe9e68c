// Fills terms.v: the grammar's sorts, and which terms each has. syntax/program.c makes those terms.
#include "coq/parts.h"

static bool is_sort(const Symbol *symbol) {
  return symbol->kind == SYMBOL_SORT && !symbol->is_lexical;
}

// The states of an automaton for `[+-]? [0-9]+`, as a set.
enum { AT_START = 1, AFTER_SIGN = 2, IN_DIGITS = 4, NO_NUMERAL = 8, NUMERAL_FUEL = 100 };

static unsigned after_range(unsigned states, uint32_t first, uint32_t last) {
  if (first >= '0' && last <= '9') return IN_DIGITS | (states & NO_NUMERAL);
  bool is_sign = first == last && (first == '-' || first == '+');
  return is_sign && states == AT_START ? AFTER_SIGN : NO_NUMERAL;
}

// Where the texts of a lexical symbol may take it. A sort that is too involved counts as no
// numeral.
static unsigned after_symbol(unsigned states, const Symbol *symbol, int *fuel) {
  if (--*fuel < 0) return NO_NUMERAL;
  for (uint32_t i = 0; i < symbol->length; i++)
    states = after_range(states, (uint8_t)symbol->word[i], (uint8_t)symbol->word[i]);
  if (symbol->kind == SYMBOL_LITERAL) return states;
  if (symbol->kind == SYMBOL_PLUS && symbol->element && !symbol->separator) {
    unsigned once = after_symbol(states, symbol->element, fuel);
    return once | after_symbol(once, symbol->element, fuel);
  }
  unsigned all = 0;
  for (uint32_t i = 0; i + 1 < symbol->class.count; i += 2)
    all |= after_range(states, symbol->class.items[i], symbol->class.items[i + 1] - 1);
  FOR_EACH (Production *, each, &symbol->productions) {
    unsigned reached = states;
    FOR_EACH (Part, part, &(*each)->parts) reached = after_symbol(reached, part->symbol, fuel);
    all |= reached;
  }
  return all;
}

static const char *sort_of(CoqWriter *writer, const Symbol *symbol) {
  if (is_sort(symbol)) return coq_name(writer, COQ_SORT, symbol->text);
  if (symbol->is_lexical || !symbol->element)
    return after_symbol(AT_START, symbol, &(int){NUMERAL_FUEL}) == IN_DIGITS ? "Numeral" : "Text";
  const char *kind = symbol->kind == SYMBOL_STAR   ? "Star"
                     : symbol->kind == SYMBOL_PLUS ? "Plus"
                                                   : "Optional";
  return coq_text(writer, "(%s %s)", kind, sort_of(writer, symbol->element));
}

static void write_production(CoqWriter *writer, const Production *production) {
  const char *sort = sort_of(writer, production->symbol);
  const char *constructor = names_text(&writer->run->names, production->constructor);
  Buffer *body = coq_begin_rule(writer);
  Buffer children = {.arena = writer->arena};
  const Symbol *last = NULL;
  uint32_t count = 0;
  bool is_option = production->symbol->kind == SYMBOL_OPTION;
  bool is_text = production->making == MAKES_STRING;
  FOR_EACH (Part, part, &production->parts) {
    if (part->symbol->kind == SYMBOL_LITERAL && !is_option) continue;
    last = part->symbol;
    const char *child = coq_name(writer, COQ_VARIABLE, coq_text(writer, "t%u", ++count));
    buffer_format(&children, "%s%s", count > 1 ? "; " : "", child);
    buffer_format(body, "well_sorted %s %s" COQ_THEN, sort_of(writer, last), child);
  }
  bool is_child = !*constructor && count == 1;
  if ((is_text && !count) || (is_child && last == production->symbol)) return;
  buffer_format(body, "well_sorted %s ", sort);
  if (is_child)
    buffer_put(body, buffer_text(&children));
  else
    buffer_format(body, "(%s [%s])",
                  *constructor ? coq_name(writer, COQ_CONSTRUCTOR, constructor) : "Tuple",
                  buffer_text(&children));
  if (production->span.file && !is_option) coq_cite(writer, production->span);
  const char *name = *constructor ? constructor : production->symbol->text;
  coq_end_rule(writer, coq_fresh(writer, "sorted_", name), "");
}

void coq_terms(CoqWriter *writer, const Grammar *grammar) {
  writer->constructors = coq_hole(writer);
  Buffer *sorts = coq_hole(writer);
  FOR_EACH (Symbol *, symbol, &grammar->symbols) {
    if (is_sort(*symbol) && (*symbol)->is_reachable)
      coq_list_add(sorts, "| ", sort_of(writer, *symbol));
  }
  coq_hole(writer);
  FOR_EACH (Production *, each, &grammar->productions) {
    const Symbol *symbol = (*each)->symbol;
    bool is_option = symbol->kind == SYMBOL_OPTION && !symbol->is_lexical;
    if (symbol->is_reachable && !(*each)->is_reject && (is_sort(symbol) || is_option))
      write_production(writer, *each);
  }
  Buffer *starts = coq_hole(writer);
  FOR_EACH (Production *, start, &grammar->start->productions)
    buffer_format(starts, "%swell_sorted %s t", starts->bytes.count ? " \\/ " : "",
                  sort_of(writer, (*start)->parts.items[0].symbol));
}
