// Each construct of SDF3, by the term or the error that it gives.
#include <string.h>

#include "support/grammars.h"

#define START "module m context-free start-symbols E\n"
#define TOKENS                                                                                     \
  "\nlexical syntax ID = [a-z]+ INT = [0-9]+ LAYOUT = [\\ \\n] LAYOUT = \"#\" ~[\\n]* [\\n]\n"     \
  "lexical restrictions ID -/- [a-z] INT -/- [0-9]\n"                                              \
  "context-free restrictions LAYOUT? -/- [\\ \\n\\#]\n"
#define GRAMMAR(productions) START "context-free syntax " productions TOKENS
#define RESERVED "template options ID = keyword {reject} keyword -/- [a-z]\n"
#define LEXICAL(productions) START "context-free syntax E.T = T lexical syntax " productions

// Of an error, the start is enough.
static void expect(const char *grammar, const char *text, const char *expected) {
  Trial *trial = trial_parse(grammar, text);
  const char *term = trial_term(trial);
  if (trial_error(trial) ? !text_starts_with(term, expected) : !text_equal(term, expected))
    fail_msg("from `%s`, expected\n%s, but got\n%s", text, expected, term);
  trial_free(trial);
}

static void expect_hint(const char *grammar, const char *text, const char *expected) {
  Trial *trial = trial_parse(grammar, text);
  assert_non_null(trial_error(trial));
  if (!strstr(trial_error(trial)->hint, expected)) fail_msg("%s", trial_error(trial)->hint);
  trial_free(trial);
}

static void expect_format(const char *grammar, const char *text, const char *expected) {
  Trial *trial = trial_parse(grammar, text);
  assert_null(trial_error(trial));
  assert_string_equal(trial_formatted(trial), expected);
  trial_free(trial);
}

static void productions_have_four_notations(void **state) {
  (void)state;
  const char *term = "Pair(\"a\", \"1\")";
  expect(GRAMMAR("E.Pair = \"(\" ID \",\" INT \")\""), "( a,1 )", term);
  expect(GRAMMAR("E.Pair = <(<ID> , <INT>)>"), "( a,1 )", term);
  expect(GRAMMAR("E.Pair = [([ID] , [INT])]"), "( a,1 )", term);
  expect(GRAMMAR("\"(\" ID \",\" INT \")\" -> E {cons(\"Pair\")}"), "( a,1 )", term);
  expect(GRAMMAR("E.Pair = name:ID count : INT"), "a 1", term);
  expect(GRAMMAR("E.Less = <<ID> \\< <ID>> E.At = [[ID]\\[[ID]\\]]"), "a<b", "Less(\"a\", \"b\")");
  expect(GRAMMAR("E = F F.Unit = \"()\""), "()", "Unit()");
}

static void lists_and_options_make_terms(void **state) {
  (void)state;
  const char *grammar = GRAMMAR("E.All = <<ID*> | <{INT \",\"}+> | <INT?>>");
  expect(grammar, "| 1 |", "All([], [\"1\"], None())");
  expect(grammar, "a bc | 1 , 2 | 3", "All([\"a\", \"bc\"], [\"1\", \"2\"], Some(\"3\"))");
  expect(grammar, "| |", "program:1:3 syntax: expected an INT, but found `|`");
  expect(GRAMMAR("E.All = <<ID*; separator=\", \">>"), "a,b", "All([\"a\", \"b\"])");
  expect(GRAMMAR("E.All = {ID \"\\n\"}*"), "a b", "All([\"a\", \"b\"])");
  expect(GRAMMAR("E.All = ID*"), "", "All([])");
}

static void classes_combine(void **state) {
  (void)state;
  expect(LEXICAL("T = ([a-z] / [m-p])+"), "az", "T(\"az\")");
  expect(LEXICAL("T = ([a-z] / [m-p])+"), "an", "program:1:2 syntax");
  expect(LEXICAL("T = ([a-m] /\\ [k-z]) ([a] \\/ [\\48])"), "l0", "T(\"l0\")");
  expect(LEXICAL("T = ~[a]*"), "é😀\"\n", "T(\"é😀\\\"\\n\")");
  expect(LEXICAL("T = [\\0x3b1-ω] (\"ab\" | 'cd')?"), "βCd", "T(\"βCd\")");
  expect(LEXICAL("T = {[a-z]+ \"-\"}+ lexical restrictions T -/- [a-z]"), "ab-c", "T(\"ab-c\")");
  expect(LEXICAL("T = [a-z]+ {case-insensitive}"), "aB", "T(\"ab\")");
}

// The shape of lexical module that Spoofax's grammars have, in the older notation.
static void comments_may_end_with_the_file_or_nest(void **state) {
  (void)state;
  const char *grammar = "module m imports lex/words context-free start-symbols E\n"
                        "templates E.All = <<WORD*>>\f"
                        "module lex/words lexical syntax\n"
                        "  [a-z]+ -> WORD\n"
                        "  \"end\" -> WORD {reject}\n"
                        "  [\\ \\n] -> LAYOUT\n"
                        "  \"--\" ~[\\n]* ([\\n] | END) -> LAYOUT\n"
                        "  Block -> LAYOUT\n"
                        "  \"(*\" (~[\\*\\(] | Star | Open | Block)* \"*)\" -> Block\n"
                        "  [\\*] -> Star\n"
                        "  [\\(] -> Open\n"
                        "  -> END\n"
                        "lexical restrictions\n"
                        "  WORD -/- [a-z] END -/- ~[] Star -/- [\\)] Open -/- [\\*]\n"
                        "context-free restrictions\n"
                        "  LAYOUT? -/- [\\ \\n] LAYOUT? -/- [\\-].[\\-] | [\\(].[\\*]\n";
  expect(grammar, " a -- b\nc -- d", "All([\"a\", \"c\"])");
  expect(grammar, "a (* b (* * *) ( *) ends", "All([\"a\", \"ends\"])");
  expect(grammar, "a end", "program:1:3 syntax");
  expect(grammar, "a (* b (* c *)", "program:1:3 syntax: the comment that starts here");
}

#define ARITHMETIC(priorities)                                                                     \
  GRAMMAR("E.N = INT E.Add = <<E> + <E>> {left} E.Sub = <<E> - <E>> {left}\n"                      \
          "E.Pow = <<E> ^ <E>> {right} E.Eq = <<E> = <E>> {non-assoc} E.Neg = <-<E>>\n"            \
          "E.Let = <let <E> in <E>> E.Fac = <<E>!> E = <(<E>)> {bracket}\n"                        \
          "context-free priorities " priorities)

static void priorities_are_safe_and_deep(void **state) {
  (void)state;
  const char *it = ARITHMETIC("E.Pow > E.Neg > {left: E.Add E.Sub} > E.Eq > E.Fac > E.Let");
  expect(it, "1-2+3", "Add(Sub(N(\"1\"), N(\"2\")), N(\"3\"))");
  expect(it, "1^2^3", "Pow(N(\"1\"), Pow(N(\"2\"), N(\"3\")))");
  expect(it, "(1+2)^3", "Pow(Add(N(\"1\"), N(\"2\")), N(\"3\"))");
  expect(GRAMMAR("E.N = INT E.Eq = <<E> = <E>> {non-assoc}"), "1=2=3", "program:1:4 syntax");
  expect(it, "1^-2", "Pow(N(\"1\"), Neg(N(\"2\")))");
  expect(it, "1 + let 2 in 3 + 4", "Add(N(\"1\"), Let(N(\"2\"), Add(N(\"3\"), N(\"4\"))))");
  expect(it, "1 + 2! + 3", "Add(Fac(Add(N(\"1\"), N(\"2\"))), N(\"3\"))");
  expect(ARITHMETIC("E.Pow .> E.Add .> E.Eq"), "1^2=3", "program:1:1 ambiguous");
  expect(ARITHMETIC("E.Let <1> > E.Add"), "let 1+2 in 3", "program:1:9 syntax");
  expect(ARITHMETIC("E.Add > E.Sub > E.Add"), "1", "1.sdf3:2:31 ambiguous: the priorities go");
}

static void an_else_can_go_to_the_inner_if(void **state) {
  (void)state;
  const char *inner = "If(\"1\", Else(\"2\", N(\"3\"), N(\"4\")))";
  const char *text = "if 1 if 2 3 else 4";
#define IFS(attribute, more)                                                                       \
  GRAMMAR("E.N = INT E.Else = <if <INT> <E> else <E>> E.If = <if <INT> <E>> " attribute "\n" more)
  expect(IFS("", ""), text, "program:1:1 ambiguous");
  expect(IFS("{prefer}", ""), text, inner);
  expect(IFS("", "context-free priorities E.Else > E.If"), text, inner);
  expect(IFS("{avoid}", ""), text, "Else(\"1\", If(\"2\", N(\"3\")), N(\"4\"))");
}

static void the_longest_match_takes_the_cases(void **state) {
  (void)state;
#define CASES(attribute) GRAMMAR("E.N = INT C.C = <| <E>> E.M = <match <C+>> " attribute)
  const char *text = "match | match | 1 | 2";
  expect(CASES(""), text, "program:1:7 ambiguous");
  expect(CASES("{longest-match}"), text, "M([C(M([C(N(\"1\")), C(N(\"2\"))]))])");
}

static void keywords_can_be_reserved(void **state) {
  (void)state;
#define WORDS                                                                                      \
  "E.V = ID E.A = <<E> <E>> {left} E.Not = <not <E>> context-free priorities E.Not > E.A"
  expect(GRAMMAR(WORDS), "not a", "Not(V(\"a\"))");
  expect(GRAMMAR(WORDS), "nota", "V(\"nota\")");
  expect(GRAMMAR(WORDS), "not", "V(\"not\")");
  expect(GRAMMAR(WORDS) RESERVED, "not", "program:1:4 syntax");
  expect(GRAMMAR(WORDS) RESERVED, "not a", "Not(V(\"a\"))");
  expect(GRAMMAR(WORDS) RESERVED, "nota", "V(\"nota\")");
  expect_hint(GRAMMAR("E.L = <let <ID>>") RESERVED, "let let", "`let` is reserved");
  expect(GRAMMAR("E.S = <f[];>") "template options tokenize: \"[]\"", "f [ ] ;", "S()");
  expect(GRAMMAR("E.S = <f[];>"), "f [ ] ;", "program:1:1 syntax");
}

static void any_context_free_grammar_works(void **state) {
  (void)state;
  const char *palindromes = GRAMMAR("E.A = \"a\" E \"a\" E.B = \"b\" E \"b\" E.None =");
  expect(palindromes, "abbbba", "A(B(B(None())))");
  expect(palindromes, "abab", "program:1:5 syntax");
  expect(GRAMMAR("E.More = N E \"a\" E.One = \"b\" N.N ="), "baa", "More(N(), More(N(), One()))");
}

static void an_ambiguity_shows_both_trees(void **state) {
  (void)state;
  Trial *trial = trial_parse(GRAMMAR("E.N = INT E.S = <<E>-<E>> E.P = <(<E>)>"), "((1-2-3))");
  assert_string_equal(trial_term(trial),
                      "program:1:3 ambiguous: the grammar can read `1-2-3` in more than one way");
  const Related *both = trial_error(trial)->related;
  const char *texts = text_format(&trial->arena, "%s %s", both[0].message, both[1].message);
  assert_non_null(strstr(texts, "`S(S(N(\"1\"), N(\"2\")), N(\"3\"))`"));
  assert_non_null(strstr(texts, "`S(N(\"1\"), S(N(\"2\"), N(\"3\")))`"));
  trial_free(trial);
}

static void a_syntax_error_says_what_was_expected(void **state) {
  (void)state;
  const char *it = GRAMMAR("E.N = INT E.Add = <<E> + <E>> {left} E.While = <while <E> loop>");
  expect(it, "while 1\n", "program:1:8 syntax: expected `loop` or `+`, but the program ends");
  expect(it, "1 + )", "program:1:5 syntax: expected an E, but found `)`");
  expect(it, "1 2", "program:1:3 syntax: expected the end of the program or `+`, but found `2`");
  expect_hint(it, "1 + )", "That can start with `while` or an INT.");
  expect_hint(it, "whlie 1 loop", "Did you mean `while`?");
  expect_hint(it, "“1”", "Word processors");
}

static void modules_make_one_grammar(void **state) {
  (void)state;
  expect("module b imports a context-free syntax E.B = \"b\" E\f"
         "module a imports b context-free syntax E.A = \"a\"\f" START "imports a",
         "ba", "B(A())");
  expect(START "imports lost", "", "1.sdf3:2:9 unresolved: there is no module `lost`");
  expect(GRAMMAR("E.N = INT") "\fmodule m", "1", "2.sdf3:1:8 duplicate");
  expect(GRAMMAR("E.N = INT") "\fmodule n start-symbols E", "1", "2.sdf3:1:8 ambiguous");
}

static void a_wrong_grammar_is_told_before_any_program(void **state) {
  (void)state;
  expect("", "", "1.sdf3:1:1 syntax: expected `module`, but the file ends");
  expect("module m", "", "1.sdf3:1:8 syntax: the grammar has no start symbol");
  expect(GRAMMAR("E.N = Int"), "", "1.sdf3:2:27 unresolved");
  expect(GRAMMAR("E.N = <(<E>)>"), "", "1.sdf3:2:30 syntax: no text fits this grammar");
  expect(GRAMMAR("E.N = INT E.F = F F.E = E"), "1", "1.sdf3:2:39 ambiguous: the grammar is cyclic");
  expect_hint(GRAMMAR("E.L = F* F.F = INT?"), "1", "`F` can be empty");
  expect(GRAMMAR("E.N = INT context-free priorities E.N > E.M"), "1", "1.sdf3:2:61 unresolved");
  expect(START "templates E.N = <<INT>", "", "1.sdf3:2:17 syntax: this template is never closed");
  expect(LEXICAL("T = [z-a]"), "", "1.sdf3:2:49 syntax: this range goes backwards");
}

static void what_is_not_supported_is_refused_by_name(void **state) {
  (void)state;
  expect(START "syntax E = \"a\"", "", "1.sdf3:2:1 syntax: a section `syntax` is not supported");
  expect(START "imports list[E]", "", "1.sdf3:2:9 syntax: parameterised modules and renamings");
  expect(GRAMMAR("E.N = INT {layout(1.first.col == 0)}"), "",
         "1.sdf3:2:32 syntax: the attribute `layout` is not supported");
}

static void templates_lay_a_program_out(void **state) {
  (void)state;
  const char *it = GRAMMAR("E.V = ID E.Add = <<E> + <E>> {left} E = <(<E>)> {bracket}\n"
                           "E.Call = <<ID>(<{E \", \"}*>)>\n"
                           "E.Block = <\n  do\n    <{E \";\\n\"}*>\n  end\n>") RESERVED;
  expect_format(it, "f( a+( b ),c )", "f(a + (b), c)\n");
  expect_format(it, "do a;do b end end", "do\n  a;\n  do\n    b\n  end\nend\n");
  expect_format(it, "do end", "do\nend\n");
  expect_format(it, "# top\n\ndo a; # one\n# two\nb end # last\n",
                "# top\n\ndo\n  a; # one\n  # two\n  b\nend # last\n");
  expect_format(GRAMMAR("E.Two = <<ID><ID>>"), "a   b", "a b\n");
}

static void line_breaks_can_part_statements(void **state) {
  (void)state;
  const char *it = GRAMMAR("E.V = ID E.Minus = <<E> - <ID>> E.Not = <-<ID>> E.Set = <<ID> = <B>>\n"
                           "E = B B.Do = <\n  {\n    <{S Sep}*>\n  }\n> {hanging}\n"
                           "S = E {shortest-match} Sep = \";\" Sep = {line-end}\n");
  expect(it, "{a - b}", "Do([Minus(V(\"a\"), \"b\")])");
  expect(it, "{a # one\n - b\n}", "Do([V(\"a\"), Not(\"b\")])");
  expect(it, "{a -\n b;\n c}", "Do([Minus(V(\"a\"), \"b\"), V(\"c\")])");
  expect_format(it, "x={a\nb\n\n\ny={c}}", "x = {\n  a\n  b\n\n  y = {\n    c\n  }\n}\n");
  const char *paragraphs = GRAMMAR("E.All = P* ID P.P = ID+ {blank-line, shortest-match}");
  expect(paragraphs, "a\nb\n# no\nc\n \nd\n\n", "All([P([\"a\", \"b\", \"c\"])], \"d\")");
  expect_hint(LEXICAL("T = [a] {line-end}"), "a", "context-free");
}

static void a_grammar_can_name_what_it_lacks(void **state) {
  (void)state;
  const char *it = GRAMMAR("E.V = ID\n//@ lacks as [: No types: none.\n");
  expect_hint(it, "a as b", "No types: none.");
  expect_hint(it, "a[b]", "No types: none.");
  expect(it, "as", "V(\"as\")");
  Trial *trial = trial_parse(it, "a ask");
  assert_non_null(strstr(trial_term(trial), "found `ask`"));
  trial_free(trial);
  trial = trial_parse(GRAMMAR("E.V = ID\n//@ lacks as\n"), "a");
  assert_non_null(strstr(trial_term(trial), "expected some words"));
  trial_free(trial);
}

static void highlighting_is_read_off_the_grammar(void **state) {
  (void)state;
  Trial *trial =
      trial_parse(GRAMMAR("E.Say = <say <TEXT> to <ID>>") "lexical syntax\n"
                                                          "TEXT = \"'\" ~[\\'\\n]* \"'\" LAYOUT = "
                                                          "\"{-\" ~[\\-]* \"-}\"",
                  "say 'a' to b");
  const Syntax *syntax = &trial->session->run.definition->language.syntax;
  assert_string_equal(syntax->keywords, "say to ");
  assert_string_equal(syntax->line_comments, "# ");
  assert_string_equal(syntax->block_comment.close, "-}");
  assert_string_equal(syntax->strings[0].open, "'");
  trial_free(trial);

  trial = trial_parse(GRAMMAR("E.Say = <say <ID>>") "lexical syntax\n"
                                                    "LAYOUT = \"(*\" ~[\\*]* [\\*]+ \")\"",
                      "say b");
  assert_string_equal(trial->session->run.definition->language.syntax.block_comment.close, "*)");
  trial_free(trial);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(productions_have_four_notations),
      cmocka_unit_test(lists_and_options_make_terms),
      cmocka_unit_test(classes_combine),
      cmocka_unit_test(comments_may_end_with_the_file_or_nest),
      cmocka_unit_test(priorities_are_safe_and_deep),
      cmocka_unit_test(an_else_can_go_to_the_inner_if),
      cmocka_unit_test(the_longest_match_takes_the_cases),
      cmocka_unit_test(keywords_can_be_reserved),
      cmocka_unit_test(any_context_free_grammar_works),
      cmocka_unit_test(an_ambiguity_shows_both_trees),
      cmocka_unit_test(a_syntax_error_says_what_was_expected),
      cmocka_unit_test(modules_make_one_grammar),
      cmocka_unit_test(a_wrong_grammar_is_told_before_any_program),
      cmocka_unit_test(what_is_not_supported_is_refused_by_name),
      cmocka_unit_test(templates_lay_a_program_out),
      cmocka_unit_test(line_breaks_can_part_statements),
      cmocka_unit_test(a_grammar_can_name_what_it_lacks),
      cmocka_unit_test(highlighting_is_read_off_the_grammar),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
