// Finding things in the API's answers, and checking them.
#pragma once

#include "support/support.h"

// The view of the first step with this title.
cJSON *view_titled(const Trial *trial, const char *title);

// The first item whose text under the key has this part.
const cJSON *item_with(const cJSON *items, const char *key, const char *part);

// `expected` is written with ' for ".
void assert_json(const cJSON *json, const char *expected);

void assert_place(const cJSON *span, const char *file, uint32_t line, uint32_t column);
