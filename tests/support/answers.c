#include "support/answers.h"

#include <string.h>

cJSON *view_titled(const Trial *trial, const char *title) {
  for (Step step = 0; step < trace_length(&trial->session->run.trace); step++) {
    cJSON *view = request(trial->session, "{'op': 'view', 'step': %u}", step);
    if (text_equal(get_text(view, "title", ""), title)) return view;
    cJSON_Delete(view);
  }
  fail_msg("no step is titled %s", title);
  return NULL;
}

const cJSON *item_with(const cJSON *items, const char *key, const char *part) {
  const cJSON *item = NULL;
  cJSON_ArrayForEach (item, items) {
    if (strstr(get_text(item, key, ""), part)) return item;
  }
  fail_msg("no %s has %s", key, part);
  return NULL;
}

void assert_json(const cJSON *json, const char *expected) {
  char *text = cJSON_PrintUnformatted(json);
  for (char *quote = strchr(text, '"'); quote; quote = strchr(quote, '"')) *quote = '\'';
  assert_string_equal(text, expected);
  cJSON_free(text);
}

void assert_place(const cJSON *span, const char *file, uint32_t line, uint32_t column) {
  assert_string_equal(get_text(span, "file", ""), file);
  assert_int_equal(get_count(span, "line", 0), line);
  assert_int_equal(get_count(span, "column", 0), column);
}
