#include "api/json.h"

#include <stdio.h>

void refuse(Exchange *exchange, const char *format, ...) {
  char message[1200];
  va_list arguments;
  va_start(arguments, format);
  text_fill(message, sizeof message, format, arguments);
  va_end(arguments);
  while (exchange->out && exchange->out->child) cJSON_DeleteItemFromArray(exchange->out, 0);
  put_text(exchange->out, "error", message);
}

const cJSON *get(const cJSON *object, const char *key) {
  return cJSON_IsObject(object) ? cJSON_GetObjectItemCaseSensitive(object, key) : NULL;
}

const cJSON *get_array(const cJSON *object, const char *key) {
  return cJSON_IsArray(get(object, key)) ? get(object, key) : NULL;
}

const char *get_text(const cJSON *object, const char *key, const char *otherwise) {
  const cJSON *item = get(object, key);
  return cJSON_IsString(item) ? item->valuestring : otherwise;
}

uint32_t get_count(const cJSON *object, const char *key, uint32_t otherwise) {
  const cJSON *item = get(object, key);
  if (!cJSON_IsNumber(item)) return otherwise;
  return item->valuedouble >= INT32_MAX ? INT32_MAX
         : item->valuedouble > 0        ? (uint32_t)item->valuedouble
                                        : 0;
}

bool get_flag(const cJSON *object, const char *key, bool otherwise) {
  const cJSON *item = get(object, key);
  return cJSON_IsBool(item) ? cJSON_IsTrue(item) : otherwise;
}

static cJSON *put(cJSON *parent, const char *key, cJSON *item) {
  if (key ? cJSON_AddItemToObject(parent, key, item) : cJSON_AddItemToArray(parent, item))
    return item;
  cJSON_Delete(item);
  return NULL;
}

cJSON *put_object(cJSON *parent, const char *key) {
  return put(parent, key, cJSON_CreateObject());
}

cJSON *put_array(cJSON *parent, const char *key) {
  return put(parent, key, cJSON_CreateArray());
}

void put_text(cJSON *parent, const char *key, const char *text) {
  if (text) put(parent, key, cJSON_CreateString(text));
}

// cJSON prints a number as a double and then reads it back, which is slow for thousands of them.
void put_number(cJSON *parent, const char *key, uint64_t number) {
  char digits[NUMBER_TEXT_SIZE];
  text_number(digits, (double)number);
  put(parent, key, cJSON_CreateRaw(digits));
}

void put_flag(cJSON *parent, const char *key, bool flag) {
  put(parent, key, cJSON_CreateBool(flag));
}

void put_null(cJSON *parent, const char *key) {
  put(parent, key, cJSON_CreateNull());
}

void put_step(cJSON *parent, const char *key, Step step) {
  if (step == NO_STEP)
    put_null(parent, key);
  else
    put_number(parent, key, step);
}

void put_strings(cJSON *parent, const char *key, const char *const *texts, uint32_t count) {
  cJSON *array = put_array(parent, key);
  for (uint32_t i = 0; i < count; i++) put_text(array, NULL, texts[i]);
}

void put_bytes(Arena *arena, cJSON *parent, const char *key, const char *bytes, size_t length) {
  Buffer text = {.arena = arena};
  for (size_t start = 0, end = 0; start < length; start = ++end) {
    while (end < length && bytes[end]) end++;
    buffer_add(&text, bytes + start, end - start);
    if (end < length) buffer_put(&text, "␀");
  }
  put_text(parent, key, buffer_text(&text));
}

void put_span(const Sources *sources, cJSON *parent, const char *key, Span span) {
  if (!span.file) return;
  const Source *source = sources_get(sources, span.file);
  Position start = source_position(source, span.from);
  cJSON *json = put_object(parent, key);
  put_text(json, "file", source->name);
  put_number(json, "line", start.line);
  put_number(json, "column", start.column);
  put_number(json, "from", start.utf16);
  put_number(json, "to", source_position(source, span.to).utf16);
}

void put_decider(cJSON *parent, Decider decider) {
  if (!decider.id) return;
  cJSON *json = put_object(parent, "switch");
  put_text(json, "id", decider.id);
  put_text(json, "value", decider.value);
  put_text(json, "flip", decider.flip);
}

void put_diagnostic(const Sources *sources, cJSON *parent, const char *key,
                    const Diagnostic *diagnostic) {
  cJSON *json = put_object(parent, key);
  put_text(json, "code", error_code_name(diagnostic->code));
  put_text(json, "message", diagnostic->message);
  put_span(sources, json, "span", diagnostic->span);
  if (*diagnostic->hint) put_text(json, "hint", diagnostic->hint);
  put_decider(json, diagnostic->decider);
  cJSON *related = put_array(json, "related");
  for (uint32_t i = 0; i < diagnostic->related_count; i++) {
    cJSON *item = put_object(related, NULL);
    put_span(sources, item, "span", diagnostic->related[i].span);
    put_text(item, "message", diagnostic->related[i].message);
  }
}
