// The `explain` and `trace` commands.
#include <string.h>

#include "base/unicode.h"
#include "cli/cli.h"

enum { STEPS_AT_ONCE = 2000, DEEPEST_INDENT = 20 };

void print_json_to(FILE *out, const cJSON *json) {
  char *text = cJSON_PrintUnformatted(json);
  if (text) fprintf(out, "%s\n", text);
  cJSON_free(text);
}

void print_json(const cJSON *json) {
  print_json_to(stdout, json);
}

static void print_sentence(const char *label, const char *sentence) {
  if (!sentence) return;
  fputs(label, stdout);
  put_safely(stdout, sentence);
  putchar('\n');
}

// These two give the columns that the text takes, and print it only if asked to.
static int spell_word(const char *word, bool print) {
  if (print) printf("%s ", word);
  return (int)utf8_columns(word) + 1;
}

static int spell_path(const cJSON *candidate, bool print) {
  const cJSON *path = get_array(candidate, "path");
  int columns = 0;
  const cJSON *label = NULL;
  cJSON_ArrayForEach (label, path) columns += spell_word(label->valuestring, print);
  return cJSON_GetArraySize(path) ? columns : columns + spell_word("(here)", print);
}

static void print_candidate(const cJSON *candidate, const char *fate, int path_columns,
                            const char *home, bool colour) {
  bool chosen = text_equal(get_text(candidate, "fate", ""), "chosen");
  printf("  %s%-13s%s", colour ? (chosen ? "\033[1;32m" : "\033[33m") : "", fate,
         colour ? "\033[0m" : "");
  int columns = spell_path(candidate, true);
  printf("%*s ", columns < path_columns ? path_columns - columns : 0, "");
  uint32_t line = get_count(candidate, "line", 0);
  if (line)
    printf("line %-4u ", line);
  else
    fputs("built in  ", stdout);
  const char *file = get_text(candidate, "file", home);
  if (!text_equal(file, home)) {
    fputs("of ", stdout);
    put_safely(stdout, strrchr(file, '/') ? strrchr(file, '/') + 1 : file);
    fputs("  ", stdout);
  }
  print_sentence("", get_text(candidate, "reason", ""));
  if (get(candidate, "then"))
    print_candidate(get(candidate, "then"), "  and then", path_columns, home, colour);
}

static void print_lookup(const cJSON *lookup, bool colour) {
  print_sentence("", get_text(lookup, "headline", NULL));
  int path_columns = 0;
  const cJSON *item = NULL;
  cJSON_ArrayForEach (item, get_array(lookup, "candidates")) {
    int columns = spell_path(item, false);
    if (columns > path_columns) path_columns = columns;
  }
  cJSON_ArrayForEach (item, get_array(lookup, "candidates")) {
    print_candidate(item, get_text(item, "fate", ""), path_columns,
                    get_text(get(lookup, "span"), "file", ""), colour);
  }
  if (get_flag(lookup, "truncated", false) && cJSON_GetArraySize(get_array(lookup, "candidates")))
    puts("  (there are more paths than are listed)");
  print_sentence("Rule: ", get_text(lookup, "rule", NULL));
  cJSON_ArrayForEach (item, get_array(lookup, "details")) print_sentence("", item->valuestring);
  print_sentence("", get_text(get(lookup, "dispatch"), "text", NULL));
  const cJSON *decider = get(lookup, "switch");
  if (decider)
    printf("The switch %s=%s decided this; try --policy %s=%s\n", get_text(decider, "id", ""),
           get_text(decider, "value", ""), get_text(decider, "id", ""),
           get_text(decider, "flip", ""));
  printf("This is step %u.\n", get_count(lookup, "step", 0));
}

int print_explanation(Session *session, const Arguments *arguments) {
  if (arguments->file && !sources_find(&session->run.sources, arguments->file))
    return complain("--at names `%s`, which is not one of the files that were read",
                    arguments->file);
  cJSON *request = request_for("explain");
  put_text(request, "file", arguments->file);
  put_number(request, "line", arguments->line);
  put_number(request, "column", arguments->column);
  put_number(request, "nth", arguments->nth);
  cJSON *response = ask(session, request);
  if (!response) return STATUS_USAGE;
  const cJSON *lookup = get(response, "lookup");
  uint32_t count = get_count(response, "count", 0);
  unsigned long long line = arguments->line;
  unsigned long long column = arguments->column;
  if (lookup && arguments->json)
    print_json(lookup);
  else if (lookup)
    print_lookup(lookup, wants_colour(arguments, stdout));
  else if (count)
    complain("the name at %llu:%llu is looked up only %u time%s", line, column, count,
             plural(count));
  else
    complain("no name at %llu:%llu is looked up in this run%s", line, column,
             arguments->options.builtins ? ""
                                         : " (for a request on a built-in value, add --builtins)");
  cJSON_Delete(response);
  return lookup ? STATUS_OK : STATUS_USAGE;
}

// The steps of a specification go from file to file, so those outside the main one say which.
static const char *file_note(const cJSON *span, const Arguments *arguments) {
  const char *file = get_text(span, "file", arguments->path);
  if (!arguments->language->input_extension || text_equal(file, arguments->path)) return NULL;
  return strrchr(file, '/') ? strrchr(file, '/') + 1 : file;
}

static void print_step(const cJSON *step, const Arguments *arguments) {
  const cJSON *span = get(step, "span");
  char place[32] = "";
  if (span)
    snprintf(place, sizeof place, "%u:%u", get_count(span, "line", 0),
             get_count(span, "column", 0));
  uint32_t depth = get_count(step, "depth", 0);
  printf("%5u  %-7s %-8s %*s", get_count(step, "step", 0), place, get_text(step, "kind", ""),
         (int)(depth < DEEPEST_INDENT ? depth : DEEPEST_INDENT), "");
  put_safely(stdout, get_text(step, "text", ""));
  const char *file = file_note(span, arguments);
  print_sentence(file ? "  — " : "", file ? file : "");
}

int print_trace(Session *session, const Arguments *arguments) {
  uint32_t length = trace_length(&session->run.trace);
  for (Step from = 0; from < length && !ferror(stdout); from += STEPS_AT_ONCE) {
    cJSON *request = request_for("steps");
    put_number(request, "from", from);
    put_number(request, "count", STEPS_AT_ONCE);
    cJSON *response = ask(session, request);
    if (!response) return STATUS_USAGE;
    const cJSON *step = NULL;
    cJSON_ArrayForEach (step, get_array(response, "steps")) {
      if (arguments->json)
        print_json(step);
      else
        print_step(step, arguments);
    }
    cJSON_Delete(response);
  }
  return STATUS_OK;
}
