#include "refactor/extract.h"

#include <string.h>

#include "base/unicode.h"
#include "refactor/identifiers.h"
#include "view/words.h"

enum { MOST_LOOKALIKES = 100, EXCERPT_CHARACTERS = 60 };

#define BLANKS " \t\n"

static const char *text_of(const Extraction *it) {
  return sources_get(it->view->graph->sources, it->selection.file)->text;
}

static Span trimmed(const char *text, Span span) {
  while (span.from < span.to && strchr(BLANKS, text[span.from])) span.from++;
  while (span.from < span.to && strchr(BLANKS, text[span.to - 1])) span.to--;
  return span;
}

bool extract_begin(Extraction *it) {
  Span *selection = &it->selection;
  if (selection->file) *selection = trimmed(text_of(it), *selection);
  if (selection->from >= selection->to) {
    selection->to = selection->from;
    diagnose(&it->refusal->error, ERROR_REFUSED, *selection, "nothing is selected to extract");
    return false;
  }
  return (*it->name && !it->name[word_length(it->syntax, it->name)]) ||
         refuse_word(it->syntax, it->name, *selection, it->refusal);
}

static const char *excerpt(const Extraction *it, Span span) {
  return span_excerpt(it->view->graph->sources, it->view->arena, span, EXCERPT_CHARACTERS);
}

void extract_refuse_language(const Extraction *it, const char *name) {
  diagnose(&it->refusal->error, ERROR_REFUSED, it->selection,
           "%s does not say how to extract a definition", name);
}

void extract_refuse_selection(const Extraction *it, Span around) {
  Diagnostic *error = diagnose(&it->refusal->error, ERROR_REFUSED, it->selection,
                               "`%s` is not an expression here", excerpt(it, it->selection));
  if (around.file && !span_equal(around, it->selection))
    diagnostic_hint(error, "It is a part of `%s`.", excerpt(it, around));
}

Spans extract_lookalikes(const Extraction *it, Span bare, Span body) {
  const char *text = text_of(it);
  const char *sought = text_copy(it->view->arena, text + bare.from, bare.to - bare.from);
  const char *within = text_copy(it->view->arena, text + body.from, body.to - body.from);
  Spans found = {0};
  for (const char *at = within; found.count < MOST_LOOKALIKES && (at = strstr(at, sought)); at++) {
    uint32_t from = body.from + (uint32_t)(at - within);
    Span span = {bare.file, from, from + (bare.to - bare.from)};
    bool splits_word = (from && is_word_byte(text[from - 1]) && is_word_byte(text[from])) ||
                       (is_word_byte(text[span.to - 1]) && is_word_byte(text[span.to]));
    if (span.to > bare.from && span.from < bare.to)
      at = within + (bare.to - body.from) - 1;
    else if (!splits_word)
      vec_push(it->view->arena, &found, span);
  }
  return found;
}

Occurrence extract_occurrence(const Extraction *it, Span bare, Span bracketed) {
  const char *text = text_of(it);
  bool is_kept = bracketed.from &&
                 (is_word_byte(text[bracketed.from - 1]) || strchr(")}", text[bracketed.from - 1]));
  for (uint32_t at = bracketed.from; at < bare.from; at++)
    is_kept |= !strchr("([{" BLANKS, text[at]);
  for (uint32_t at = bare.to; at < bracketed.to; at++) is_kept |= !strchr(")]}" BLANKS, text[at]);
  return (Occurrence){bare, is_kept ? bare : bracketed};
}

// Layout.

// The blanks at the start of the line that a place is on.
static Span indent_at(const char *text, uint32_t at) {
  while (at && text[at - 1] != '\n') at--;
  return (Span){0, at, at + (uint32_t)strspn(text + at, " \t")};
}

static const char *new_line(const Extraction *it, Span indent) {
  return say(it->view, "\n%.*s", (int)(indent.to - indent.from), text_of(it) + indent.from);
}

static bool may_have_comment(const Extraction *it, Span line) {
  const char *marks = it->syntax->line_comments;
  const char *text = text_copy(it->view->arena, text_of(it) + line.from, line.to - line.from);
  return marks && *marks && strstr(text, text_copy(it->view->arena, marks, strcspn(marks, " ")));
}

// The fragment's text on either side of its body.
typedef struct {
  const char *before, *after;
  uint32_t brace_at; // Where its opening brace goes instead, or 0.
} Halves;

// A body that starts a line still does afterwards. If the fragment is a block, its braces then go
// with the line before, as those of an `if` do.
static Halves lay_out(const Extraction *it, const Placing *placing) {
  const char *text = text_of(it);
  const char *hole = strstr(placing->fragment, HOLE_BODY);
  Halves halves = {
      text_copy(it->view->arena, placing->fragment, (size_t)(hole - placing->fragment)),
      hole + strlen(HOLE_BODY)};
  size_t length = strlen(halves.before);
  Span indent = indent_at(text, placing->body.from);
  if (indent.to != placing->body.from || !length || halves.before[length - 1] != ' ') return halves;
  if (*halves.after) {
    uint32_t end = trimmed(text, (Span){0, 0, indent.from}).to;
    Span outer = indent_at(text, end);
    if (!text_starts_with(halves.before, "{ ") || !text_equal(halves.after, " }") ||
        end <= outer.to || halves.before[length - 2] != ';' ||
        may_have_comment(it, (Span){0, outer.to, end}))
      return halves;
    halves = (Halves){halves.before + 2, say(it->view, "%s}", new_line(it, outer)), end};
    length -= 2;
  }
  halves.before = say(it->view, "%.*s%s", (int)length - 1, halves.before, new_line(it, indent));
  return halves;
}

// Inserts a half with its holes filled. Those are noted by their places within it, for now.
static void insert(const Extraction *it, Edits *edits, uint32_t at, const char *half, Span value,
                   Move *move) {
  Buffer text = {.arena = it->view->arena};
  if (*half && at && is_word_byte(text_of(it)[at - 1]) && is_word_byte(*half))
    buffer_put(&text, " ");
  while (*half) {
    uint32_t from = text.bytes.count;
    if (text_starts_with(half, HOLE_NAME)) {
      buffer_put(&text, it->name);
      if (!move->name.file) move->name = (Span){value.file, from, text.bytes.count};
      half += strlen(HOLE_NAME);
    } else if (text_starts_with(half, HOLE_VALUE)) {
      buffer_add(&text, text_of(it) + value.from, value.to - value.from);
      move->value = (Span){value.file, from, text.bytes.count};
      half += strlen(HOLE_VALUE);
    } else {
      buffer_add(&text, half++, 1);
    }
  }
  if (text.bytes.count)
    vec_push(text.arena, edits, (Edit){{value.file, at, at}, buffer_text(&text)});
}

static Span shifted(Span span, uint32_t by) {
  return (Span){span.file, span.from + by, span.to + by};
}

Edits extract_edits(const Extraction *it, const Placing *placing, Move *move) {
  Arena *arena = it->view->arena;
  const char *text = text_of(it);
  Span body = placing->body;
  Span value = placing->occurrences.items[0].bare;
  Halves halves = lay_out(it, placing);
  Edits edits = {0};
  Move before = {0};
  Move after = {0};
  *move = (Move){0};
  FOR_EACH (Occurrence, each, &placing->occurrences) {
    if (each->whole.from < body.from) body.from = each->whole.from;
    if (each->whole.to > body.to) body.to = each->whole.to;
    bool touches_left = each->whole.from > body.from && is_word_byte(text[each->whole.from - 1]);
    vec_push(arena, &edits,
             (Edit){each->whole, say(it->view, "%s%s%s", touches_left ? " " : "", it->name,
                                     is_word_byte(text[each->whole.to]) ? " " : "")});
    vec_push(arena, &move->sources, each->bare);
  }
  if (halves.brace_at)
    vec_push(arena, &edits, (Edit){{body.file, halves.brace_at, halves.brace_at}, " {"});
  uint32_t first = edits.count;
  insert(it, &edits, body.from, halves.before, value, &before);
  uint32_t length = edits.count > first ? (uint32_t)strlen(vec_last(&edits).text) : 0;
  insert(it, &edits, body.to, halves.after, value, &after);
  edits_settle(&edits);

  move->body = edits_forward(&edits, body);
  uint32_t start = move->body.from - length;
  move->name = before.name.file ? shifted(before.name, start) : shifted(after.name, move->body.to);
  move->value =
      before.value.file ? shifted(before.value, start) : shifted(after.value, move->body.to);
  FOR_EACH (Occurrence, each, &placing->occurrences) {
    Span use = edits_forward(&edits, each->whole);
    use.from += each->whole.from > body.from && is_word_byte(text[each->whole.from - 1]);
    use.to = use.from + (uint32_t)strlen(it->name);
    vec_push(arena, &move->uses, use);
  }
  return edits;
}

bool extract_binds(const Comparison *it) {
  const Move *move = it->move;
  for (uint32_t i = 0; i < move->uses.count; i++) {
    bool is_bound = false;
    FOR_EACH (Mention, now, &it->changed->mentions)
      is_bound |= now->kind == MENTION_MEANS && span_equal(now->span, move->uses.items[i]) &&
                  span_equal(now->meaning, move->name);
    if (is_bound) continue;
    diagnostic_hint(diagnose(&it->refusal->error, ERROR_CAPTURE, move->sources.items[i],
                             "here, `%s` would not mean the new definition",
                             survey_text(it->changed, move->name)),
                    "Choose another name.");
    return false;
  }
  return true;
}
