// Types: `int`, and arrows between types.
#include "lang/pcf/pcf.h"

enum { FIRST_ARROW = TYPE_INT + 1, SHOWN_BYTES = 80 };

Type pcf_arrow(Run *run, Type from, Type to) {
  Pcf *pcf = run->program;
  if (!from || !to) return TYPE_UNKNOWN;
  Type *known = map_slot(&run->arena, &pcf->arrow_of, map_pair(from, to));
  if (!*known) {
    vec_push(&run->arena, &pcf->arrows, (Arrow){from, to});
    *known = FIRST_ARROW + pcf->arrows.count - 1;
  }
  return *known;
}

const Arrow *pcf_as_arrow(const Pcf *pcf, Type type) {
  return type >= FIRST_ARROW ? &pcf->arrows.items[type - FIRST_ARROW] : NULL;
}

// An arrow groups to the right, so only one on the left needs parentheses. Writing stops when there
// is more than will be shown, which also bounds the recursion.
static void put_type(const Pcf *pcf, Buffer *text, Type type) {
  for (const Arrow *arrow; (arrow = pcf_as_arrow(pcf, type)); type = arrow->to) {
    if (text->bytes.count > SHOWN_BYTES) return;
    bool nested = pcf_as_arrow(pcf, arrow->from);
    if (nested) buffer_put(text, "(");
    put_type(pcf, text, arrow->from);
    buffer_put(text, nested ? ") -> " : " -> ");
  }
  buffer_put(text, type ? "int" : "?");
}

const char *pcf_type_text(const Pcf *pcf, Arena *arena, Type type) {
  Buffer text = {.arena = arena};
  put_type(pcf, &text, type);
  return text_shorten(arena, buffer_text(&text), SHOWN_BYTES);
}

Datum pcf_type_datum(Run *run, Type type) {
  return datum_type(names_of(&run->names, pcf_type_text(run->program, &run->heap, type)));
}
