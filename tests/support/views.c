// What must hold of the view of any step, in any language.
#include <string.h>

#include "lang/defined.h"
#include "support/support.h"

static const cJSON *named(const cJSON *items, const char *name) {
  const cJSON *item = NULL;
  cJSON_ArrayForEach (item, items) {
    if (text_equal(get_text(item, "name", ""), name)) return item;
  }
  return NULL;
}

static void check_diagram(const cJSON *diagram) {
  const cJSON *nodes = get_array(diagram, "nodes");
  const cJSON *item = NULL;
  uint32_t scopes = 0;
  cJSON_ArrayForEach (item, nodes) {
    assert_ptr_equal(named(nodes, get_text(item, "name", "")), item);
    scopes += get_text(item, "name", "")[0] == 's';
  }
  assert_in_range(scopes, 0, 66);
  cJSON_ArrayForEach (item, get_array(diagram, "edges")) {
    if (!named(nodes, get_text(item, "tail", "")) || !named(nodes, get_text(item, "head", "")))
      fail_msg("the edge %s has an end that is not drawn", get_text(item, "name", ""));
  }
}

// A path of ordinary length is drawn whole, from things that exist at its step.
static void check_route(const cJSON *candidate, const cJSON *diagram, Step step) {
  if (cJSON_GetArraySize(get_array(candidate, "nodes")) > 24) return;
  static const char *const parts[] = {"nodes", "edges"};
  for (size_t i = 0; i < COUNT_OF(parts); i++) {
    const cJSON *name = NULL;
    cJSON_ArrayForEach (name, get_array(candidate, parts[i])) {
      const cJSON *item = named(get_array(diagram, parts[i]), name->valuestring);
      if (!item || get_count(item, "born", 0) > step || get_count(item, "died", INT32_MAX) <= step)
        fail_msg("step %u: %s is on the winning path, and not drawn", step, name->valuestring);
    }
  }
}

static bool exists_at(const cJSON *item, Step step) {
  return item && get_count(item, "born", 0) <= step && step < get_count(item, "died", UINT32_MAX);
}

static const char *card_of(const cJSON *diagram, const char *part, Step step) {
  const cJSON *item = named(get_array(diagram, "parts"), part);
  const char *card = get_text(item, "card", "");
  if (!exists_at(item, step) || !exists_at(named(get_array(diagram, "nodes"), card), step))
    fail_msg("step %u: %s is on a path, and on no card", step, part);
  return card;
}

// From the reference to the declaration, each link starts on the card where the one before ended.
static void check_unbroken(const cJSON *candidate, const cJSON *diagram, Step step) {
  const char *card = card_of(diagram, get_array(candidate, "nodes")->child->valuestring, step);
  const cJSON *name = NULL;
  int skipped = 0; // The edges to come that the latest link stands for too.
  cJSON_ArrayForEach (name, get_array(candidate, "edges")) {
    const cJSON *link = named(get_array(diagram, "edges"), name->valuestring);
    if (skipped-- > 0 || !link) continue;
    skipped = cJSON_GetArraySize(get_array(link, "through"));
    assert_true(exists_at(link, step));
    assert_string_equal(card_of(diagram, get_text(link, "from", ""), step), card);
    card = card_of(diagram, get_text(link, "to", ""), step);
  }
  assert_string_equal(card_of(diagram, get_text(candidate, "node", ""), step), card);
  if (get(candidate, "then")) check_unbroken(get(candidate, "then"), diagram, step);
}

static bool coexist(const cJSON *a, const cJSON *b) {
  Step born = get_count(a, "born", 0);
  return exists_at(b, born) || exists_at(a, get_count(b, "born", 0));
}

static void check_cards(const cJSON *diagram) {
  const cJSON *a = NULL;
  cJSON_ArrayForEach (a, get_array(diagram, "nodes")) {
    for (const cJSON *b = a->next; b; b = b->next) {
      const char *place = get_text(a, "place", get_text(a, "name", ""));
      if (text_equal(get_text(b, "place", ""), place) && coexist(a, b))
        fail_msg("two cards are at %s at once", place);
    }
  }
  cJSON_ArrayForEach (a, get_array(diagram, "parts")) {
    assert_ptr_equal(named(get_array(diagram, "parts"), get_text(a, "name", "")), a);
    assert_non_null(named(get_array(diagram, "nodes"), get_text(a, "card", "")));
  }
}

// Each candidate ends at one stop of the tree, and the way there spells its path. Among a defined
// language's cards it leaves out the labels that stay on a band.
static void check_tree(const cJSON *lookup, bool may_skip) {
  const cJSON *tree = get_array(lookup, "tree");
  const cJSON *stop = NULL;
  int ends = 0;
  cJSON_ArrayForEach (stop, tree) {
    const cJSON *rank = NULL;
    cJSON_ArrayForEach (rank, get_array(stop, "candidates")) {
      const cJSON *path =
          get(cJSON_GetArrayItem(get(lookup, "candidates"), rank->valueint), "path");
      int left = cJSON_GetArraySize(path);
      for (const cJSON *at = stop; get(at, "parent");
           at = cJSON_GetArrayItem(tree, get(at, "parent")->valueint))
        for (int i = cJSON_GetArraySize(get(at, "path")); i-- > 0;) {
          const cJSON *label = cJSON_GetArrayItem(get(at, "path"), i);
          while (!cJSON_Compare(label, cJSON_GetArrayItem(path, --left), true))
            assert_true(may_skip && left > 0);
        }
      assert_true(may_skip || !left);
      ends++;
    }
  }
  assert_int_equal(ends, cJSON_GetArraySize(get_array(lookup, "candidates")));
}

static void check_lookup(Session *session, const cJSON *lookup, const cJSON *diagram, Step step) {
  assert_true(strlen(get_text(lookup, "headline", "")) > 0);
  const cJSON *candidate = NULL;
  cJSON_ArrayForEach (candidate, get_array(lookup, "candidates")) {
    assert_true(strlen(get_text(candidate, "reason", "")) > 0);
    if (!get(diagram, "parts") && text_equal(get_text(candidate, "fate", ""), "chosen"))
      check_route(candidate, diagram, step);
    if (get(diagram, "parts") && !get(diagram, "abridged"))
      check_unbroken(candidate, diagram, step);
  }
  check_tree(lookup, get(diagram, "parts") && session->run.definition);
  if (get(diagram, "parts")) return;
  cJSON *search = request(session, "{'op': 'search', 'step': %u}", step);
  assert_string_equal(get_text(cJSON_GetArrayItem(get_array(search, "hops"), 0), "action", ""),
                      "start");
  cJSON_Delete(search);
  cJSON *others = request(session, "{'op': 'whyNot', 'step': %u}", step);
  assert_true(cJSON_GetArraySize(get_array(others, "declarations")) >=
              cJSON_GetArraySize(get_array(lookup, "candidates")));
  cJSON_Delete(others);
}

static void check_anchor(Session *session, const cJSON *view, Step step) {
  char *anchor = cJSON_PrintUnformatted(get(view, "anchor"));
  cJSON *found = request(session, "{'op': 'locate', 'anchor': %s}", anchor);
  assert_int_equal(get_count(found, "step", NO_STEP), step);
  assert_true(get_flag(found, "exact", false));
  cJSON_Delete(found);
  cJSON_free(anchor);
}

static void check_drawing(Session *session, uint32_t most, const char *options) {
  uint32_t length = trace_length(&session->run.trace);
  cJSON *laid_out = NULL;
  for (uint32_t i = 0; i < length && i < most; i++) {
    Step step = length <= most ? i : (Step)((uint64_t)i * (length - 1) / (most - 1));
    cJSON *view = request(session, "{'op': 'view', 'step': %u, 'have': '%s' %s}", step,
                          get_text(get(laid_out, "window"), "key", ""), options);
    if (get(view, "diagram")) {
      check_diagram(get(view, "diagram"));
      if (get(get(view, "diagram"), "parts")) check_cards(get(view, "diagram"));
      cJSON_Delete(laid_out);
      laid_out = view;
    }
    assert_in_range(step, get_count(get(view, "window"), "from", 1),
                    get_count(get(view, "window"), "to", 0));
    if (!*get_text(view, "title", "") || !*get_text(view, "text", ""))
      fail_msg("step %u has no sentence", step);
    if (get(view, "lookup"))
      check_lookup(session, get(view, "lookup"), get(laid_out, "diagram"), step);
    check_anchor(session, view, step);
    if (view != laid_out) cJSON_Delete(view);
  }
  cJSON_Delete(laid_out);
}

void check_views(Session *session, uint32_t most) {
  check_drawing(session, most, "");
  const Definition *definition = session->run.definition;
  if (!(definition ? &definition->language : session->run.language)->objects) return;
  check_drawing(session, most, ", 'drawing': 'objects', 'room': {'width': 880, 'height': 400}");
  check_drawing(session, most / 4 + 2, ", 'room': {'width': 880, 'height': 400}");
}
