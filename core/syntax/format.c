// Lays a program out as its grammar's templates do. The lines of a template are indented from the
// column at which its construct starts.
//
// It works on the tree, not the term, so that brackets and comments stay as they were written, and
// only white space changes. The result is parsed again, since a template can put two tokens side by
// side that then read as one.
#include <string.h>

#include "base/unicode.h"
#include "syntax/program.h"

enum { UNKNOWN = UINT32_MAX, CONTINUATION = 2 };

// Something still to print. With no tree, the end of a construct and the line breaks after it.
typedef struct {
  TreeId tree;
  Gap before;
  const Part *part; // For a list, it has the gaps between the elements.
} Task;

// The column that a construct's lines are indented from, which its first token fixes.
typedef struct {
  uint32_t column;
  bool is_hanging;
} Margin;

typedef struct {
  Parser *parser;
  Arena *arena;
  bool keeps_gaps; // Tokens that had layout between them keep a space.
  Buffer text;
  uint32_t column;
  uint32_t indent; // Of the line that is being printed.
  uint32_t read;   // How much of the program has been printed.
  VEC(Task) tasks;
  VEC(Margin) margins;     // Of the constructs under way.
  uint32_t lines, columns; // The white space that is due before the next token.
  Trees elements;
} Printer;

static void put(Printer *printer, const char *bytes, uint32_t length) {
  buffer_add(&printer->text, bytes, length);
  for (uint32_t i = 0; i < length; i++)
    printer->column = bytes[i] == '\n' ? 0 : printer->column + !utf8_continues(bytes[i]);
}

static void put_gap(Printer *printer, uint32_t lines, uint32_t columns) {
  for (uint32_t i = 0; i < lines && printer->text.bytes.count; i++) put(printer, "\n", 1);
  for (uint32_t i = 0; i < columns && printer->text.bytes.count; i++) put(printer, " ", 1);
  if (lines) printer->indent = printer->column;
}

static uint32_t larger(uint32_t a, uint32_t b) {
  return a > b ? a : b;
}

static void ask_for(Printer *printer, Gap gap) {
  uint32_t margin = printer->margins.count ? vec_last(&printer->margins).column : UNKNOWN;
  if (margin == UNKNOWN) return;
  if (gap.lines)
    printer->columns = margin + gap.columns;
  else if (!printer->lines)
    printer->columns = larger(printer->columns, gap.columns);
  printer->lines = larger(printer->lines, gap.lines);
}

// Skips white space, and tells how many line ends it has: at most two.
static uint32_t skip_space(Printer *printer, uint32_t end) {
  const char *text = printer->parser->forest.source->text;
  uint32_t lines = 0;
  for (; printer->read < end && strchr(" \t\n", text[printer->read]); printer->read++)
    lines += text[printer->read] == '\n' && lines < 2;
  return lines;
}

static void put_comment(Printer *printer, uint32_t end) {
  Parser *parser = printer->parser;
  const char *text = parser->forest.source->text;
  uint32_t to = end;
  FOR_EACH (uint32_t, it,
            parser_ends(parser, parser->forest.grammar->comment, printer->read, NULL)) {
    if (*it > printer->read && *it <= end) to = *it;
  }
  while (strchr(" \t\n", text[to - 1])) to--;
  put(printer, text + printer->read, to - printer->read);
  printer->read = to;
}

// That of the innermost construct that has begun.
static uint32_t nearest_margin(const Printer *printer) {
  for (uint32_t i = printer->margins.count; i-- > 0;)
    if (printer->margins.items[i].column != UNKNOWN) return printer->margins.items[i].column;
  return 0;
}

// Where a line starts that a comment has broken, if the template has no line there.
static uint32_t indent_after_comment(const Printer *printer) {
  if (printer->lines) return printer->columns;
  return printer->margins.count && printer->margins.items->column != UNKNOWN
             ? nearest_margin(printer) + CONTINUATION
             : 0;
}

// A comment stays at the end of its line, or on a line of its own, with any blank line round it.
static void put_comments(Printer *printer, uint32_t end) {
  uint32_t lines = skip_space(printer, end);
  if (printer->read == end) return;
  uint32_t indent = indent_after_comment(printer);
  while (printer->read < end) {
    put_gap(printer, lines ? larger(lines, printer->lines) : 0, lines ? indent : 1);
    if (lines) printer->lines = 0;
    put_comment(printer, end);
    lines = skip_space(printer, end);
  }
  printer->lines = larger(lines, printer->lines);
  printer->columns = printer->lines ? indent : 1;
}

static void put_token(Printer *printer, const Tree *token) {
  const char *text = printer->parser->forest.source->text;
  bool is_apart = printer->read < token->from;
  if (is_apart && !printer->lines && !printer->columns && printer->read)
    printer->columns = printer->keeps_gaps ||
                       (is_word_byte(text[printer->read - 1]) && is_word_byte(text[token->from]));
  put_comments(printer, token->from);
  put_gap(printer, printer->lines, printer->columns);
  printer->lines = printer->columns = 0;
  for (uint32_t i = printer->margins.count; i-- > 0 && printer->margins.items[i].column == UNKNOWN;)
    printer->margins.items[i].column =
        printer->margins.items[i].is_hanging ? printer->indent : printer->column;
  put(printer, text + token->from, token->to - token->from);
  printer->read = token->to;
}

static void add_elements(Printer *printer, Task list, bool has_separator) {
  Trees *elements = &printer->elements;
  elements->count = 0;
  forest_list(&printer->parser->forest, list.tree, true, elements);
  for (uint32_t i = 0; i < elements->count; i++) {
    Gap gap = has_separator && i % 2 ? list.part->before_separator : list.part->after_separator;
    vec_push(printer->arena, &printer->tasks,
             (Task){elements->items[i], i + 1 < elements->count ? gap : (Gap){0}, list.part});
  }
}

// Parts at the end that are empty lose their gaps, which would stray.
static void add_parts(Printer *printer, Task task, const Production *production) {
  const Forest *forest = &printer->parser->forest;
  bool is_trailing = true;
  for (uint32_t i = production->parts.count; i-- > 0;) {
    const Part *part = &production->parts.items[i];
    TreeId id = tree_child(forest, tree_at(forest, task.tree), i);
    is_trailing &= tree_at(forest, id)->from == tree_at(forest, id)->to;
    vec_push(printer->arena, &printer->tasks,
             (Task){id, is_trailing ? (Gap){0} : part->before,
                    task.part && production->symbol->kind == SYMBOL_OPTION ? task.part : part});
  }
}

// Where the grammar needs a line break, a blank line that the program has there stays.
static void end_construct(Printer *printer, uint32_t breaks) {
  printer->margins.count--;
  if (!breaks) return;
  const Forest *forest = &printer->parser->forest;
  uint32_t end = printer->read + (uint32_t)strspn(forest->source->text + printer->read, " \t\n");
  printer->lines =
      larger(printer->lines, larger(breaks, forest_breaks(forest, printer->read, end)));
  printer->columns = nearest_margin(printer);
}

static Source printed(Parser *parser, TreeId root, bool keeps_gaps) {
  const Forest *forest = &parser->forest;
  Printer printer = {parser, forest->arena, keeps_gaps, .text = {forest->arena}};
  vec_push(printer.arena, &printer.tasks, (Task){root, .part = &(Part){0}});
  while (printer.tasks.count) {
    Task task = printer.tasks.items[--printer.tasks.count];
    const Tree *tree = tree_at(forest, task.tree);
    const Production *production = tree_production(forest, tree);
    if (!task.tree) {
      end_construct(&printer, task.before.lines);
      continue;
    }
    ask_for(&printer, task.before);
    if (!production) {
      put_token(&printer, tree);
    } else {
      vec_push(printer.arena, &printer.margins, (Margin){UNKNOWN, production->is_hanging});
      vec_push(printer.arena, &printer.tasks, (Task){.before = {production->breaks}});
      if (production->making == MAKES_LIST)
        add_elements(&printer, task, production->symbol->separator);
      else
        add_parts(&printer, task, production);
    }
  }
  printer.lines = printer.columns = 0;
  put_comments(&printer, forest->source->length);
  put_gap(&printer, 1, 0);
  return (Source){.text = buffer_text(&printer.text), .length = printer.text.bytes.count};
}

const char *program_format(const Grammar *grammar, Arena *arena, FileId file, Diagnostic *error) {
  Parser before;
  Ambiguity ambiguity;
  parser_init(&before, grammar, arena, sources_get(&grammar->run->sources, file));
  TreeId root = program_tree(&before, &ambiguity);
  for (int keeps_gaps = 0; root && keeps_gaps < 2; keeps_gaps++) {
    Source result = printed(&before, root, keeps_gaps);
    Parser after;
    parser_init(&after, grammar, arena, &result);
    TreeId again = program_tree(&after, &ambiguity);
    if (again && forest_equal(&before.forest, root, &after.forest, again)) return result.text;
  }
  diagnose(error, ERROR_SYNTAX, (Span){.file = file},
           "laid out as the templates say, this program would not read the same");
  diagnostic_hint(error, "The templates have white space that the grammar's LAYOUT, or one of its "
                         "restrictions, does not allow.");
  return NULL;
}
