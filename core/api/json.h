// Reading requests and writing responses: a thin layer over cJSON, and the shapes that several
// requests share. docs/api.md describes them.
//
// Every value is added to its parent as it is made, so the response can be freed whole if a request
// is cut short. cJSON ignores additions to a parent that it had no memory for.
#pragma once

#include <cJSON.h>

#include "api/session.h"
#include "view/search.h"

// One request being answered.
typedef struct {
  Session *session;
  const cJSON *in;
  cJSON *out;
  View view; // If the session has a program.
} Exchange;

// Makes the response an error, whatever it held.
void refuse(Exchange *exchange, const char *format, ...) PRINTF(2, 3);

const cJSON *get(const cJSON *object, const char *key);
const cJSON *get_array(const cJSON *object, const char *key);
const char *get_text(const cJSON *object, const char *key, const char *otherwise);
uint32_t get_count(const cJSON *object, const char *key, uint32_t otherwise); // Clamps.
bool get_flag(const cJSON *object, const char *key, bool otherwise);

// With a NULL key, these append to an array.
cJSON *put_object(cJSON *parent, const char *key);
cJSON *put_array(cJSON *parent, const char *key);
void put_text(cJSON *parent, const char *key, const char *text); // Leaves out NULL.
void put_number(cJSON *parent, const char *key, uint64_t number);
void put_flag(cJSON *parent, const char *key, bool flag);
void put_step(cJSON *parent, const char *key, Step step); // NO_STEP is null.
void put_null(cJSON *parent, const char *key);
void put_strings(cJSON *parent, const char *key, const char *const *texts, uint32_t count);

// Bytes that may hold a NUL, which a C string cannot.
void put_bytes(Arena *arena, cJSON *parent, const char *key, const char *bytes, size_t length);

void put_span(const Sources *sources, cJSON *parent, const char *key, Span span);
void put_decider(cJSON *parent, Decider decider);
void put_diagnostic(const Sources *sources, cJSON *parent, const char *key,
                    const Diagnostic *diagnostic);
