#include "solve/annotations.h"

#include <string.h>

#include "refactor/extract.h"
#include "solve/parser.h"

enum { MEANING_CHARACTERS = 300 };

static const Variable *variable_at(const Annotator *annotator, const Line *line, Span name,
                                   bool is_needed) {
  Name it = names_intern(&line->run->names, line->text + name.from, name.to - name.from);
  const Variable *variable = annotator->variable_named(annotator->context, it);
  if (!variable && is_needed)
    run_error(line->run, ERROR_UNRESOLVED, name, "there is no variable `%s` here",
              names_text(&line->run->names, it));
  return variable;
}

// What may follow the variable in `{s `P* `D min lexico(`D < `P)}`. Gives the place after the
// brace.
static uint32_t read_paths(const Annotator *annotator, Piece *piece, Span rest) {
  Parser parser;
  Scanner *scanner = &parser.scanner;
  parser_open_line(&parser, annotator->spec, rest);
  if (!scanner_sees(scanner, T_CLOSE_BRACE)) piece->paths = parse_path_expression(&parser);
  if (scanner_accept(scanner, T_MIN)) piece->order = parse_order(&parser);
  if (!scanner_sees(scanner, T_CLOSE_BRACE))
    scanner_expected(scanner, "`}`",
                     "In braces comes a variable, and then perhaps an expression and a `min`.");
  return scanner->failed ? rest.to : scanner->token.span.to;
}

// A name alone in braces is surely meant as a variable. Any other brace may be just that, and
// one after a backslash is.
Wording annotations_wording(const Annotator *annotator, const Line *line) {
  static const char in_names[] =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-'";
  Wording all = {0};
  Span rest = line->rest;
  for (uint32_t at = rest.from; at < rest.to;) {
    if (line->text[at++] != '{') continue;
    if (line->text[at - 2] == '\\') {
      vec_push(&line->run->fixed, &all, (Piece){.text = {rest.file, rest.from, at - 2}});
      rest.from = at - 1;
      continue;
    }
    Piece piece = {.text = {rest.file, rest.from, at - 1}, .is_operand = line->text[at] == '('};
    uint32_t from = at + piece.is_operand;
    if (line->text[from] < 'a' || line->text[from] > 'z') continue;
    Span name = {rest.file, from, from + (uint32_t)strspn(line->text + from, in_names)};
    if (piece.is_operand && line->text[name.to] != ')') continue;
    uint32_t after = name.to + piece.is_operand;
    piece.variable = variable_at(annotator, line, name, line->text[after] == '}');
    if (!piece.variable) continue;
    at = rest.from = read_paths(annotator, &piece, (Span){rest.file, after, rest.to});
    vec_push(&line->run->fixed, &all, piece);
  }
  if (rest.from < rest.to) vec_push(&line->run->fixed, &all, (Piece){.text = rest});
  return all;
}

static void read_error(const Annotator *annotator, Line *line, Annotations *annotations) {
  static const ErrorCode codes[] = {ERROR_UNSATISFIED, ERROR_UNRESOLVED, ERROR_AMBIGUOUS,
                                    ERROR_DUPLICATE,   ERROR_SHADOWING,  ERROR_CONFIDENTIAL,
                                    ERROR_COMPOSITION, ERROR_TYPE,       ERROR_SYNTAX};
  Span code = line_take_word(line, ":");
  size_t i = 0;
  while (i < COUNT_OF(codes) && !line_spells(line, code, error_code_name(codes[i]))) i++;
  if (i == COUNT_OF(codes) || !line_take(line, ":") || line_is_empty(line)) {
    diagnostic_hint(
        run_error(line->run, ERROR_SYNTAX, code, "expected an error's code, `:` and a message"),
        "The codes are unresolved, ambiguous, duplicate, shadowing, confidential, composition, "
        "type, syntax and unsatisfied.");
    return;
  }
  annotations->code = codes[i];
  annotations->error = annotations_wording(annotator, line);
}

static bool has_once(const char *text, const char *part) {
  return strstr(text, part) && !strstr(strstr(text, part) + 1, part);
}

static bool has_holes(const Line *line) {
  const char *text = line_copy(line, line->rest);
  return strstr(text, HOLE_NAME) && has_once(text, HOLE_VALUE) && has_once(text, HOLE_BODY);
}

// Tells whether the word starts a verdict.
static bool read_verdict(const Annotator *annotator, Line *line, Span word,
                         Annotations *annotations) {
  static const char *const words[] = {"means", "rejects", "outside", "unsure", "joins", "keeps",
                                      "file",  "local",   "defines", "stays",  "alone"};
  bool is_overridden = line_spells(line, word, "overridden");
  size_t kind = is_overridden ? VERDICT_REJECTS : 0;
  while (!is_overridden && kind < COUNT_OF(words) && !line_spells(line, word, words[kind])) kind++;
  if (kind == COUNT_OF(words)) return false;
  VerdictForm form = {(VerdictKind)kind,
                      variable_at(annotator, line, line_take_word(line, ":"), true)};
  if (kind <= VERDICT_REJECTS || kind == VERDICT_JOINS || kind == VERDICT_DEFINES)
    form.declaration = variable_at(annotator, line, line_take_word(line, ":"), true);
  bool needs_reason = kind != VERDICT_MEANS && kind != VERDICT_LOCAL && kind != VERDICT_ALONE;
  if (!line_take(line, ":") && (needs_reason || !line_is_empty(line)))
    run_error(line->run, ERROR_SYNTAX, line->rest, "expected `:` and a reason");
  if (kind == VERDICT_DEFINES && !has_holes(line))
    diagnostic_hint(run_error(line->run, ERROR_SYNTAX, line->rest,
                              "a fragment needs `$name`, and `$value` and `$body` once each"),
                    "Write `//@ defines e body: let $name = $value in $body`.");
  form.reason = annotations_wording(annotator, line);
  form.is_overridden = is_overridden;
  vec_push(&line->run->fixed, &annotations->verdicts, form);
  return true;
}

static void refuse(const Line *line, Span word) {
  diagnostic_hint(
      run_error(line->run, ERROR_SYNTAX, word, "this is no annotation for what comes next"),
      "`rule`, `says`, `quiet` and the verdicts go above a predicate or a branch, `unit` above a "
      "predicate, `apart` above a call, `error` and `cycle` above a constraint, "
      "`object`, `block`, `inline`, `file` and `caption` above a `new`, `for` above any of these, "
      "and "
      "`when` above a constraint or an "
      "order; which must then start its line. `label`, `way`, `inherits`, `show` and `switch` go "
      "anywhere.");
}

static bool goes_anywhere(const Line *line, Span word) {
  return line_spells(line, word, "label") || line_spells(line, word, "show") ||
         line_spells(line, word, "switch") || line_spells(line, word, "way") ||
         line_spells(line, word, "inherits");
}

static uint32_t drawing_flag(const Line *line, Span word) {
  return line_spells(line, word, "object")   ? SITE_OBJECT
         : line_spells(line, word, "block")  ? SITE_BLOCK
         : line_spells(line, word, "file")   ? SITE_FILE
         : line_spells(line, word, "inline") ? SITE_INLINE
                                             : 0;
}

static bool is_rule(Annotated what) {
  return what == ABOVE_PREDICATE || what == ABOVE_BRANCH;
}

static void read_annotation(const Annotator *annotator, Line *line, Annotations *annotations,
                            Annotated what) {
  Span word = line_take_word(line, ":");
  if (goes_anywhere(line, word)) return;
  if (is_rule(what) && read_verdict(annotator, line, word, annotations)) return;
  if (what == ABOVE_PREDICATE && line_spells(line, word, "unit")) {
    annotations->is_unit = annotator->spec->has_units = true;
    annotations->caption = annotations_wording(annotator, line);
    return;
  }
  if (what != ABOVE_ORDER && line_spells(line, word, "for"))
    annotations->term = variable_at(annotator, line, line->rest, true);
  else if (is_rule(what) && line_spells(line, word, "rule"))
    annotations->rule = line_copy(line, line->rest);
  else if (is_rule(what) && line_spells(line, word, "says"))
    annotations->says = annotations_wording(annotator, line);
  else if (is_rule(what) && line_spells(line, word, "quiet") && line_is_empty(line))
    annotations->is_quiet = true;
  else if (what == ABOVE_NEW && line_spells(line, word, "caption"))
    annotations->caption = annotations_wording(annotator, line);
  else if (what == ABOVE_NEW && drawing_flag(line, word) && line_is_empty(line))
    annotations->drawn_as = drawing_flag(line, word);
  else if (!is_rule(what) && what != ABOVE_ORDER && line_spells(line, word, "error"))
    read_error(annotator, line, annotations);
  else if ((what == ABOVE_CALL || what == ABOVE_CONSTRAINT) && line_spells(line, word, "cycle") &&
           !line_is_empty(line))
    annotations->cycle = annotations_wording(annotator, line);
  else if (what == ABOVE_CALL && line_spells(line, word, "apart") && line_is_empty(line))
    annotations->is_apart = true;
  else if (!is_rule(what) && line_spells(line, word, "when"))
    vec_push(&line->run->fixed, &annotations->whens, *line);
  else
    refuse(line, word);
}

// The start of the first of the comment lines just above a place. A branch may have its bar, or its
// match's brace, before it.
static uint32_t top_of_comments(const char *text, uint32_t start, Annotated what) {
  uint32_t place = start;
  while (start && strchr(is_rule(what) ? " \t{|" : " \t", text[start - 1])) start--;
  if (start && text[start - 1] != '\n') return place;
  for (uint32_t above = start; start; start = above) {
    for (above--; above && text[above - 1] != '\n';) above--;
    if (!text_starts_with(text + above + strspn(text + above, " \t"), "//")) break;
  }
  return start;
}

const Annotations *annotations_above(Annotator *annotator, Span below, Annotated what) {
  Run *run = annotator->spec->run;
  const char *text = sources_get(&run->sources, below.file)->text;
  Annotations found = {0};
  Wording comment = {0};
  bool has_any = false;
  for (uint32_t start = top_of_comments(text, below.from, what); start < below.from;) {
    Line line = line_at(run, below.file, start);
    start = line.next;
    if (start > below.from) break;
    if (line_take(&line, ANNOTATION_MARK)) {
      map_put(&run->fixed, &annotator->is_read, map_pair(below.file, line.start), has_any = true);
      read_annotation(annotator, &line, &found, what);
    } else if (is_rule(what) && line_take(&line, "//")) {
      // With its line's end, which parts it from the next.
      vec_push(&run->fixed, &comment, (Piece){{below.file, line.rest.from, start}});
    }
  }
  annotator->spec->has_objects |= found.drawn_as == SITE_OBJECT;
  if (!found.says.count) found.says = comment;
  if (!has_any && !comment.count) return NULL;
  return memcpy(arena_new(&run->fixed, Annotations), &found, sizeof found);
}

// A label that no rule uses may have its words all the same, and gets `unused`.
static Label *take_label(Spec *spec, Line *line, Label *unused) {
  line_take(line, "`");
  Span name = line_take_word(line, ":");
  for (uint32_t i = 0; i < line->run->graph.label_count; i++)
    if (line_spells(line, name, spec->labels[i].name)) return &spec->labels[i];
  return unused;
}

static void read_label(Spec *spec, Line *line, Span word) {
  Label unused = {0};
  Label *label = take_label(spec, line, &unused);
  const char *text =
      text_shorten(&line->run->fixed, line_copy(line, line->rest), MEANING_CHARACTERS);
  if (line_spells(line, word, "label")) {
    label->meaning = text;
    return;
  }
  if (line_spells(line, word, "inherits")) label->role = LEADS_TO_PART;
  label->way = *text ? text : label->role == LEADS_TO_PART ? "up to" : NULL;
}

void annotations_conclude(Annotator *annotator, FileId file) {
  FOR_ANNOTATIONS (line, annotator->spec->run, file, NULL) {
    Span word = line_take_word(&line, ":");
    if (line_spells(&line, word, "label") || line_spells(&line, word, "way") ||
        line_spells(&line, word, "inherits"))
      read_label(annotator->spec, &line, word);
    else if (!goes_anywhere(&line, word) &&
             !map_get(&annotator->is_read, map_pair(file, line.start)))
      refuse(&line, word);
  }
}
