// The parser against two oracles that share nothing with it, and the formatter against the parser.
#include <string.h>

#include "support/grammars.h"

// A random grammar of sorts A, B… over the letters a and b.
enum { SORTS = 3, MOST_RULES = 8, LONGEST_RULE = 3, LONGEST_WORD = 6, MANY = 2 };

typedef struct {
  char sort, parts[LONGEST_RULE + 1];
} Rule;

typedef struct {
  Rule rules[MOST_RULES];
  uint32_t count;
  const char *word;
  uint32_t trees[SORTS][LONGEST_WORD + 1][LONGEST_WORD + 1]; // By sort, from and to; at most MANY.
} Counter;

static uint32_t ways_to_read(const Counter *it, const char *parts, uint32_t from, uint32_t to) {
  if (!*parts) return from == to;
  uint32_t ways = 0;
  for (uint32_t at = from; at <= to; at++) {
    uint32_t first = *parts >= 'a' ? at == from + 1 && it->word[from] == *parts
                                   : it->trees[*parts - 'A'][from][at];
    if (first) ways += first * ways_to_read(it, parts + 1, at, to);
  }
  return ways;
}

// Counts for every piece of the word, again and again until nothing changes.
static uint32_t count_trees(Counter *it, const char *word) {
  uint32_t length = (uint32_t)strlen(it->word = word);
  memset(it->trees, 0, sizeof it->trees);
  for (bool changed = true; changed;) {
    changed = false;
    for (uint32_t cell = 0; cell < SORTS * (length + 1) * (length + 1); cell++) {
      uint32_t sort = cell % SORTS;
      uint32_t from = cell / SORTS % (length + 1);
      uint32_t to = cell / SORTS / (length + 1);
      uint32_t ways = 0;
      for (const Rule *rule = it->rules; rule < it->rules + it->count && from <= to; rule++)
        if (rule->sort == (char)('A' + sort)) ways += ways_to_read(it, rule->parts, from, to);
      ways = ways > MANY ? MANY : ways;
      changed |= ways != it->trees[sort][from][to];
      it->trees[sort][from][to] = ways;
    }
  }
  return it->trees[0][0][length];
}

static const char *random_grammar(Arena *arena, Random *random, Counter *it) {
  Buffer text = {.arena = arena};
  buffer_put(&text, "module m context-free start-symbols A context-free syntax");
  it->count = SORTS + random_below(random, MOST_RULES - SORTS + 1);
  for (uint32_t i = 0; i < it->count; i++) {
    Rule *rule = &it->rules[i];
    *rule = (Rule){(char)('A' + (i < SORTS ? i : random_below(random, SORTS)))};
    buffer_format(&text, "\n%c.R%u =", rule->sort, i);
    for (uint32_t j = random_below(random, LONGEST_RULE + 1); j-- > 0;) {
      rule->parts[j] = "ABCabab"[random_below(random, 7)];
    }
    for (const char *part = rule->parts; *part; part++)
      buffer_format(&text, *part >= 'a' ? " \"%c\"" : " %c", *part);
  }
  return buffer_text(&text);
}

static void a_text_has_as_many_trees_as_counting_gives(void **state) {
  (void)state;
  uint32_t seen[MANY + 1] = {0};
  for (uint32_t number = 0; number < case_count(250); number++) {
    Arena arena = test_arena();
    Random random = random_for(number);
    Counter counter = {0};
    const char *grammar = random_grammar(&arena, &random, &counter);
    bool is_refused = false;
    for (uint32_t tries = 0, strangers = 0; tries < 30 && !is_refused; tries++) {
      char word[LONGEST_WORD + 1] = {0};
      for (uint32_t i = random_below(&random, LONGEST_WORD + 1); i-- > 0;)
        word[i] = "ab"[random_below(&random, 2)];
      uint32_t trees = count_trees(&counter, word);
      if (!trees && strangers++ > 3) continue;
      Trial *trial = trial_parse(grammar, word);
      const Diagnostic *error = trial_error(trial);
      is_refused = !trial->session->run.definition;
      uint32_t found = !error ? 1 : error->code == ERROR_AMBIGUOUS ? MANY : 0;
      if (!is_refused && found != trees)
        fail_msg("%s\n`%s` has %u trees, but: %s", grammar, word, trees, trial_term(trial));
      seen[trees] += !is_refused;
      trial_free(trial);
    }
    arena_release(&arena);
  }
  for (uint32_t trees = 0; trees <= MANY; trees++) assert_true(seen[trees] >= 50);
}

// Operators are the letters a, b…, from the loosest to the tightest. The oracle is precedence
// climbing, in which a prefix operator takes all that binds tighter than it does.
enum { OPERATORS = 5, PREFIX = 0, POSTFIX, INFIX_LEFT, INFIX_RIGHT, FIXITIES };

typedef struct {
  Arena *arena;
  uint32_t fixity[OPERATORS];
  const char *at;
} Climber;

static const char *climb(Climber *it, int loosest) {
  char first = *it->at++;
  const char *left = "X()";
  if (first != 'x') left = text_format(it->arena, "O%c(%s)", first, climb(it, first - 'a' + 1));
  for (char sign; (sign = *it->at) && sign - 'a' >= loosest;) {
    uint32_t fixity = it->fixity[sign - 'a'];
    it->at++;
    left = fixity == POSTFIX ? text_format(it->arena, "O%c(%s)", sign, left)
                             : text_format(it->arena, "O%c(%s, %s)", sign, left,
                                           climb(it, sign - 'a' + (fixity == INFIX_LEFT)));
  }
  return left;
}

// A loose prefix and a loose postfix operator can take each other in, and then climbing has no
// better claim than any other reading. So a grammar here has only one of the two kinds.
static const char *operator_grammar(Climber *it, Random *random) {
  static const char *const forms[] = {"\"%c\" E", "E \"%c\"", "E \"%c\" E {left}",
                                      "E \"%c\" E {right}"};
  uint32_t unary = random_below(random, 2);
  Buffer text = {.arena = it->arena};
  buffer_put(&text, "module m context-free start-symbols E context-free syntax E.X = \"x\"");
  for (uint32_t i = 0; i < OPERATORS; i++) {
    it->fixity[i] = random_chance(random, 40) ? unary : INFIX_LEFT + random_below(random, 2);
    const char *form = forms[it->fixity[i]];
    const char *sign = strchr(form, '%');
    buffer_format(&text, "\nE.O%c = %.*s%c%s", 'a' + i, (int)(sign - form), form, 'a' + i,
                  sign + 2);
  }
  buffer_put(&text, "\ncontext-free priorities E.Oe > E.Od > E.Oc > E.Ob > E.Oa");
  return buffer_text(&text);
}

static void priorities_agree_with_precedence_climbing(void **state) {
  (void)state;
  for (uint32_t number = 0; number < case_count(600); number++) {
    Arena arena = test_arena();
    Random random = random_for(number);
    Climber climber = {&arena};
    const char *grammar = operator_grammar(&climber, &random);
    Buffer text = {.arena = &arena};
    bool has_operand = false;
    for (uint32_t i = 0; i < 14; i++) {
      uint32_t sign = random_below(&random, OPERATORS);
      uint32_t fixity = climber.fixity[sign];
      if (fixity == PREFIX && has_operand) continue;
      buffer_format(&text, "%s%c", fixity == PREFIX || has_operand ? "" : "x", 'a' + sign);
      has_operand = fixity == POSTFIX;
    }
    buffer_put(&text, has_operand ? "" : "x");
    climber.at = buffer_text(&text);
    const char *expected = climb(&climber, 0);
    Trial *trial = trial_parse(grammar, buffer_text(&text));
    if (!text_equal(trial_term(trial), expected))
      fail_msg("%s\n`%s` is\n%s, not\n%s", grammar, buffer_text(&text), expected,
               trial_term(trial));
    trial_free(trial);
    arena_release(&arena);
  }
}

static void put_lexical(Buffer *text, Random *random, uint32_t depth) {
  static const char *const atoms[] = {"[a]", "[ab]", "~[a]", "\"ab\"", "'B'", "[é]", "U", "V"};
  static const char *const forms[][3] = {
      {"(", " ", ")"}, {"(", " | ", ")"}, {"{", " ", "}+"}, {"(", " ", ")?"}, {"(", " | ", ")*"}};
  if (!depth || random_chance(random, 25)) {
    buffer_put(text, atoms[random_below(random, COUNT_OF(atoms))]);
    return;
  }
  const char *const *form = forms[random_below(random, COUNT_OF(forms))];
  for (int i = 0; i < 2; i++) {
    buffer_put(text, form[i]);
    put_lexical(text, random, depth - 1);
  }
  buffer_put(text, form[2]);
}

static void a_token_ends_alike_by_automaton_and_by_parsing(void **state) {
  (void)state;
  static const char *const extras[] = {"",
                                       "T = \"a\" {reject}",
                                       "U = \"b\" {reject}",
                                       "V = U V",
                                       "lexical restrictions U -/- [a] T -/- [b].[a] V -/- [é]",
                                       "lexical restrictions V -/- [b].[b] [ab]+ -/- [é]"};
  static const char *const letters[] = {"a", "b", "a", "b", "é"};
  uint32_t parsed = 0;
  for (uint32_t number = 0; number < case_count(300); number++) {
    Arena arena = test_arena();
    Random random = random_for(number);
    Buffer grammar = {.arena = &arena};
    buffer_put(&grammar, "module m context-free start-symbols E context-free syntax\n"
                         "E.Two = T REST lexical syntax REST = [a] [bé]* U = [ab]+ V = [b]? T = ");
    put_lexical(&grammar, &random, 3);
    buffer_format(&grammar, "\n%s", extras[number % COUNT_OF(extras)]);
    for (uint32_t tries = 0; tries < 4; tries++) {
      Buffer text = {.arena = &arena};
      for (uint32_t i = 1 + random_below(&random, 6); i-- > 0;)
        buffer_put(&text, letters[random_below(&random, COUNT_OF(letters))]);
      Options literal = options_default(false);
      literal.uncached = true;
      Trial *quick = trial_parse(buffer_text(&grammar), buffer_text(&text));
      Trial *slow = trial_parse_with(literal, buffer_text(&grammar), buffer_text(&text));
      if (!text_equal(trial_term(quick), trial_term(slow)))
        fail_msg("%s\n`%s` is %s, not %s", buffer_text(&grammar), buffer_text(&text),
                 trial_term(slow), trial_term(quick));
      parsed += !trial_error(quick);
      trial_free(quick);
      trial_free(slow);
    }
    arena_release(&arena);
  }
  assert_true(parsed >= case_count(300) / 2);
}

typedef struct {
  Random random;
  Buffer text;
  uint32_t comments;
} Writer;

static void put_layout(Writer *writer) {
  uint32_t kind = random_below(&writer->random, 16);
  if (kind < 2)
    buffer_format(&writer->text, kind ? " /* @%u@ */ " : " // @%u@\n", writer->comments++);
  else
    buffer_put(&writer->text, kind == 2 ? "\n\n\t" : kind == 3 ? "\n" : " ");
}

static void put_sentence(Writer *writer, const Symbol *symbol, uint32_t depth) {
  if (symbol->word) buffer_put(&writer->text, symbol->word);
  for (uint32_t tries = 0; symbol->class.count; tries++) {
    uint32_t character =
        tries < 50 ? '!' + random_below(&writer->random, 90) : *symbol->class.items;
    if (!class_has(&symbol->class, character)) continue;
    buffer_put_character(&writer->text, character);
    break;
  }
  if (!symbol->productions.count) return;
  const Production *production =
      depth ? symbol->productions.items[random_below(&writer->random, symbol->productions.count)]
            : symbol->simplest;
  FOR_EACH (Part, part, &production->parts) {
    put_sentence(writer, part->symbol, depth ? depth - 1 : 0);
    if (!symbol->is_lexical && part->symbol->is_lexical) put_layout(writer);
  }
}

static Trial *parsed_as(const char *language, const char *text) {
  Options options = options_default(false);
  options.reads = READS_SYNTAX;
  return trial_run(language, "program", text, options);
}

// Tells whether the sentence parsed: one that ignores the priorities need not.
static bool check_formatting(const char *language, const Grammar *grammar, uint32_t number) {
  Arena arena = test_arena();
  Writer writer = {random_for(number), {.arena = &arena}};
  put_sentence(&writer, grammar->start, 4 + number % 8);
  Trial *before = parsed_as(language, buffer_text(&writer.text));
  bool parses = !trial_error(before);
  const char *formatted = parses ? trial_formatted(before) : "";
  if (!formatted) fail_msg("cannot format %s", buffer_text(&writer.text));
  if (parses && formatted) {
    Trial *after = parsed_as(language, formatted);
    assert_string_equal(trial_term(after), trial_term(before));
    assert_string_equal(trial_formatted(after), formatted);
    for (uint32_t i = 0; i < writer.comments && formatted; i++)
      assert_non_null(formatted = strstr(formatted, text_format(&arena, "@%u@", i)));
    trial_free(after);
  }
  trial_free(before);
  arena_release(&arena);
  return parses;
}

static void formatting_keeps_the_term_and_the_comments(void **state) {
  (void)state;
  for (uint32_t i = 0; i < language_count; i++) {
    if (!languages[i]->definition) continue;
    Trial *any = parsed_as(languages[i]->id, "");
    uint32_t parsed = 0;
    for (uint32_t number = 0; number < case_count(100); number++)
      parsed += check_formatting(languages[i]->id, any->session->run.definition->grammar, number);
    assert_true(parsed >= case_count(100) / 2);
    trial_free(any);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_text_has_as_many_trees_as_counting_gives),
      cmocka_unit_test(priorities_agree_with_precedence_climbing),
      cmocka_unit_test(a_token_ends_alike_by_automaton_and_by_parsing),
      cmocka_unit_test(formatting_keeps_the_term_and_the_comments),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
