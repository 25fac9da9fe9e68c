#include "refactor/preserve.h"

#include <string.h>

#include "view/words.h"

// A place within one of two copies of a text, as the same place in the other.
static Span in_copy(Span span, Span from, Span to) {
  return (Span){to.file, to.from + (span.from - from.from), to.from + (span.to - from.from)};
}

static Span forward(const Comparison *it, Span old) {
  for (uint32_t i = 0; it->move && i < it->move->sources.count; i++)
    if (span_holds(it->move->sources.items[i], old))
      return in_copy(old, it->move->sources.items[i], it->move->value);
  return edits_forward(it->edits, old);
}

static Span backward(const Comparison *it, Span changed) {
  if (it->move && span_holds(it->move->value, changed))
    return in_copy(changed, it->move->value, it->move->sources.items[0]);
  return edits_backward(it->edits, changed);
}

// `use` is in the old text and so is `was`, while `now` is in the new. Either may be nowhere.
static bool report_capture(const Comparison *it, Span use, Span was, Span now, const char *fate) {
  const View *view = it->old->view;
  Refusal *refusal = it->refusal;
  Diagnostic *error = &refusal->error;
  refusal->before = use;
  refusal->after[0] = forward(it, use);
  const char *name = survey_text(it->old, use);
  const char *written = survey_text(it->changed, refusal->after[0]);
  const char *subject = text_equal(name, written)
                            ? say(view, "`%s`", name)
                            : say(view, "`%s`, once it is `%s`,", name, written);
  bool is_own = !view_is_builtin(it->changed->view, now);
  Span captor = backward(it, now);
  bool is_new = it->move && span_equal(now, it->move->name);
  if (is_own) fate = say(view, "be captured by the declaration on %s", view_place(view, captor));
  diagnose(error, ERROR_CAPTURE, use, "%s would %s", subject,
           is_new ? "be captured by the new definition" : fate);
  if (!view_is_builtin(view, was)) {
    diagnostic_relate(error, was, "it means this declaration");
    refusal->after[1] = forward(it, was);
  }
  if (is_own) {
    diagnostic_relate(error, captor,
                      is_new ? "the new definition would go here" : "it would mean this one");
    refusal->after[2] = now;
  }
  if (!is_own && it->new_run->diagnostics.count && !it->old_run->diagnostics.count) {
    const Diagnostic *cause = it->new_run->diagnostics.items[0];
    diagnostic_relate(error, backward(it, cause->span), "%s", cause->message);
  }
  diagnostic_hint(error, !it->move || is_new
                             ? "Choose another name."
                             : "The definition would be outside that declaration's scope.");
  return false;
}

static Span found_by(const View *view, const Event *event) {
  Span span = event->query == QUERY_ANSWERED && event->a
                  ? declaration_site(view->graph, event->a)->span
                  : (Span){0};
  return view_is_builtin(view, span) ? (Span){0} : span;
}

// The next lookup that the program's own text makes, or the recording's length.
static Step lookup_from(const View *view, Step step) {
  while (step < trace_length(view->trace) &&
         (trace_event(view->trace, step)->kind != STEP_LOOKUP ||
          view_is_builtin(view, trace_site(view->trace, step)->span)))
    step++;
  return step;
}

// Two runs make the same lookups for as long as each finds the same.
static bool preserves_lookups(const Comparison *it) {
  const View *old = it->old->view;
  const View *changed = it->changed->view;
  Map counts = {0};
  for (Step a = lookup_from(old, 0), b = lookup_from(changed, 0);
       a < trace_length(old->trace) && b < trace_length(changed->trace);
       a = lookup_from(old, a + 1), b = lookup_from(changed, b + 1)) {
    Span use = trace_site(old->trace, a)->span;
    if (!span_equal(forward(it, use), trace_site(changed->trace, b)->span)) break;
    uint32_t nth = ++*map_slot(old->arena, &counts, span_key(use));
    Span was = found_by(old, trace_event(old->trace, a));
    Span now = found_by(changed, trace_event(changed->trace, b));
    if (span_equal(forward(it, was), now)) continue;
    it->refusal->nth = nth;
    return report_capture(it, use, was, now, "no longer find its declaration");
  }
  return true;
}

// A use that has lost its meaning may only follow from one that has gained another, so those come
// first.
static bool preserves_mentions(const Comparison *it) {
  static const char *const fates[] = {
      [MENTION_OUTSIDE] = "be captured by something that is declared outside the program",
      [MENTION_UNSURE] = "no longer surely mean the same declaration",
      [MENTION_UNBOUND] = "no longer find its declaration"};
  Map uses = {0};
  for (uint32_t i = 0; i < it->changed->mentions.count; i++) {
    const Mention *use = &it->changed->mentions.items[i];
    if (use->kind != MENTION_DECLARES)
      map_put(it->old->view->arena, &uses, span_key(use->span), i + 1);
  }
  const Mention *lost = NULL;
  const char *fate = NULL;
  FOR_EACH (Mention, was, &it->old->mentions) {
    uint32_t place = map_get(&uses, span_key(forward(it, was->span)));
    if (was->kind == MENTION_DECLARES || !place) continue;
    const Mention *now = &it->changed->mentions.items[place - 1];
    if (now->kind == MENTION_MEANS) {
      if (!span_equal(forward(it, was->meaning), now->meaning))
        return report_capture(it, was->span, was->meaning, now->meaning, NULL);
    } else if (now->kind != was->kind && !lost) {
      lost = was;
      fate = fates[now->kind];
    }
  }
  return !lost || report_capture(it, lost->span, lost->meaning, (Span){0}, fate);
}

bool preserves_bindings(const Comparison *it) {
  it->refusal->nth = 1;
  return preserves_lookups(it) && preserves_mentions(it);
}

// Where a limit is met depends on how much memory the names take.
static bool is_same_error(const Comparison *it, const Diagnostic *old, const Diagnostic *now) {
  return old->code == now->code &&
         (old->code == ERROR_LIMIT || span_equal(forward(it, old->span), now->span));
}

bool brings_no_error(const Comparison *it, Diagnostic *const *old_errors, uint32_t count) {
  FOR_EACH (Diagnostic *, each, &it->new_run->diagnostics) {
    const Diagnostic *now = *each;
    uint32_t i = 0;
    while (i < count && !is_same_error(it, old_errors[i], now)) i++;
    if (i < count) continue;
    // A new definition that clashes with a declaration has taken that one's name.
    bool clashes = it->move && (now->code == ERROR_DUPLICATE || now->code == ERROR_SHADOWING);
    Diagnostic *error =
        diagnose(&it->refusal->error, clashes ? ERROR_CAPTURE : now->code, backward(it, now->span),
                 "this would become an error: %s", now->message);
    for (i = 0; i < now->related_count; i++)
      diagnostic_relate(error, backward(it, now->related[i].span), "%s", now->related[i].message);
    if (!it->move || clashes) diagnostic_hint(error, "Choose another name.");
    return false;
  }
  return true;
}

bool preserves_output(const Comparison *it) {
  const Trace *trace = &it->old_run->trace;
  const Buffer *old = it->outputs[0];
  const Buffer *now = it->outputs[1];
  uint32_t same = 0;
  while (same < old->bytes.count && same < now->bytes.count &&
         old->bytes.items[same] == now->bytes.items[same])
    same++;
  if (same == old->bytes.count && same == now->bytes.count) return true;
  if (it->move)
    return !diagnose(&it->refusal->error, ERROR_REFUSED, it->move->sources.items[0],
                     "with a definition for this, the program would print something else");
  if (!it->old->runs) return true;
  Span place = it->edits->items[0].span;
  FOR_EACH (Step, step, &trace->prints) {
    Span span = trace_site(trace, *step)->span;
    if (trace_event(trace, *step)->a <= same && !view_is_builtin(it->old->view, span)) place = span;
  }
  diagnostic_hint(
      diagnose(&it->refusal->error, ERROR_REFUSED, place, "the program would print something else"),
      "It may print the name itself, as part of an error's message or of an object's description.");
  return false;
}
