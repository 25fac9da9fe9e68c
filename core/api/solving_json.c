#include "api/solving_json.h"

#include "api/answers.h"
#include "view/derivation.h"
#include "view/picture/route.h"

static const char *const standings[STANDINGS] = {
    [IS_FAILED] = "failed", [IS_WAITING] = "waiting", [IS_READY] = "ready", [IS_SOLVED] = "solved"};

static void put_both_spans(const View *view, cJSON *json, Spots spots) {
  put_span(view->graph->sources, json, "ruleSpan", spots.rule);
  put_span(view->graph->sources, json, "translatedSpan", spots.translated);
  put_span(view->graph->sources, json, "termSpan", spots.term);
}

void put_spots(const View *view, cJSON *json, Step step) {
  put_both_spans(view, json, view_spots(view, step));
}

static void put_constraint(const View *view, cJSON *json, const ShownConstraint *constraint) {
  put_number(json, "id", constraint->id);
  put_text(json, "state", standings[constraint->standing]);
  put_text(json, "text", constraint->text);
  put_text(json, "note", constraint->note);
  put_text(json, "waitsFor", constraint->waits_for);
  put_number(json, "since", constraint->since);
  put_both_spans(view, json, constraint->spots);
  if (constraint->is_current) put_flag(json, "current", true);
  if (constraint->provider) put_number(json, "provider", constraint->provider);
  if (!constraint->awaited) return;
  cJSON *awaits = put_object(json, "awaits");
  put_text(awaits, "node", pending_node(view, constraint->awaited));
  put_text(awaits, "edge", graph_edge_name(view, constraint->awaited));
}

static void put_constraints(const View *view, cJSON *json, Step step) {
  ConstraintList list = view->narrator->constraints(view, step);
  cJSON *counts = put_object(json, "counts");
  for (uint32_t standing = 0; standing < STANDINGS; standing++)
    put_number(counts, standings[standing], list.counts[standing]);
  cJSON *shown = put_array(json, "shown");
  FOR_EACH (ShownConstraint, constraint, &list.shown)
    put_constraint(view, put_object(shown, NULL), constraint);
  if (!list.chain.count) return;
  cJSON *stuck = put_object(json, "stuck");
  cJSON *chain = put_array(stuck, "chain");
  FOR_EACH (uint32_t, id, &list.chain) put_number(chain, NULL, *id);
  put_flag(stuck, "cycle", list.is_cycle);
}

void put_solving(const View *view, cJSON *json, Step step) {
  if (!view->narrator->constraints) return;
  put_constraints(view, put_object(json, "constraints"), step);
  put_legend(json, view->graph->labels, view->graph->label_count);
  cJSON *all = put_array(json, "waiting");
  WaitingQueries waiting = view_waiting(view, step);
  FOR_EACH (WaitingQuery, query, &waiting.all) {
    Route route = route_of(view, graph_site(view->graph, query->reference)->name, &query->path, 0);
    cJSON *item = put_object(all, NULL);
    put_strings(item, "nodes", route.nodes.items, route.nodes.count);
    put_strings(item, "edges", route.edges.items, route.edges.count);
  }
}

static void put_row(const View *view, cJSON *json, const DerivationRow *row) {
  put_number(json, "depth", row->depth);
  put_text(json, "context", row->context);
  put_text(json, "term", row->term);
  put_text(json, "arrow", row->arrow);
  put_text(json, "result", row->result);
  put_text(json, "rule", row->rule);
  put_both_spans(view, json, row->spots);
  put_number(json, "step", row->began);
  put_number(json, "folded", row->folded);
  if (row->is_current) put_flag(json, "current", true);
}

static void put_store(cJSON *json, const ShownStore *store) {
  put_text(json, "label", store->label);
  put_text(json, "value", store->value);
  put_number(json, "unlisted", store->unlisted);
  cJSON *entries = put_array(json, "entries");
  FOR_EACH (StoreEntry, entry, &store->entries) {
    cJSON *item = put_object(entries, NULL);
    put_text(item, "key", entry->key);
    put_text(item, "value", entry->value);
    if (entry->is_new) put_flag(item, "changed", true);
  }
}

void put_derivation(const View *view, cJSON *parent, Step step) {
  if (!view->narrator->derivation) return;
  Derivation derivation = view->narrator->derivation(view, step);
  cJSON *json = put_object(parent, "derivation");
  put_number(json, "begins", view->trace->run_begins);
  put_number(json, "unlisted", derivation.unlisted);
  cJSON *rows = put_array(json, "rows");
  FOR_EACH (DerivationRow, row, &derivation.rows) put_row(view, put_object(rows, NULL), row);
  cJSON *stores = put_array(json, "stores");
  FOR_EACH (ShownStore, store, &derivation.stores) put_store(put_object(stores, NULL), store);
}
