// One function a request. requests.c says what each needs the session to hold.
#pragma once

#include "api/json.h"
#include "view/bindings.h"

// answer_languages.c
void answer_languages(Exchange *exchange);
void put_policy(cJSON *parent, const char *key, const PolicyTable *table, const Policy *policy);
void put_switches(cJSON *parent, const PolicyTable *table);
void put_legend(cJSON *parent, const Label *labels, uint32_t count);
void put_language(cJSON *json, const Language *language);

// answer_defined.c
void answer_define(Exchange *exchange);
void answer_coq(Exchange *exchange);
void answer_term(Exchange *exchange);
void answer_format(Exchange *exchange);
void answer_propose(Exchange *exchange);

// answer_names.c
void answer_names(Exchange *exchange);
void put_binding(const Graph *graph, cJSON *json, const NameBinding *binding, const char *reason);

// answer_refactor.c
void answer_rename(Exchange *exchange);
void answer_extract(Exchange *exchange);

// answer_running.c
bool requested_program(Exchange *exchange, Program *program); // False after a refusal.
bool requested_language(Exchange *exchange, Program *program);
void put_diagnostics(cJSON *parent, const Run *run);
void answer_decode(Exchange *exchange);
void answer_load(Exchange *exchange);
void answer_check(Exchange *exchange);
void answer_run(Exchange *exchange);
void answer_source(Exchange *exchange);
void answer_desugar(Exchange *exchange);

// answer_view.c
void answer_view(Exchange *exchange);
void answer_figure(Exchange *exchange);
void answer_steps(Exchange *exchange);

// answer_units.c
void put_units(const Exchange *exchange, Step step); // For the window that was last viewed.
void answer_lanes(Exchange *exchange);
void answer_waits(Exchange *exchange);

// answer_lookup.c
void answer_explain(Exchange *exchange);
void answer_search(Exchange *exchange);
void answer_why_not(Exchange *exchange);
void put_lookup(const View *view, cJSON *parent, const char *key, const Explanation *explanation);

// answer_needs.c
void answer_needs(Exchange *exchange);

// answer_navigation.c
void answer_find(Exchange *exchange);
void answer_marks(Exchange *exchange);
void answer_locate(Exchange *exchange);
void answer_fingerprints(Exchange *exchange);
void answer_symbol(Exchange *exchange);
void answer_complete(Exchange *exchange);

// The step that the request names by this key, clamped to the recording.
Step requested_step(const Exchange *exchange, const char *key);

// The place that `file` (by default the main one) and `offset`, or `line` and `column`, name. Its
// file is 0 if there is no such.
Span requested_place(const Exchange *exchange, const cJSON *object);
