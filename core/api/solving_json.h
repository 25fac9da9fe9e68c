// What a view of a step has more, in a language that is solved: see view/solving.h.
#pragma once

#include "api/json.h"

void put_spots(const View *view, cJSON *json, Step step);
void put_solving(const View *view, cJSON *json, Step step);
void put_derivation(const View *view, cJSON *parent, Step step);
