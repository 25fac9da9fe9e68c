#include "refactor/edits.h"

#include <stdlib.h>
#include <string.h>

#include "base/decode.h"

static int by_place(const void *left, const void *right) {
  Span a = ((const Edit *)left)->span;
  Span b = ((const Edit *)right)->span;
  if (a.file != b.file) return a.file < b.file ? -1 : 1;
  if (a.from != b.from) return a.from < b.from ? -1 : 1;
  return (a.to > b.to) - (a.to < b.to);
}

void edits_settle(Edits *edits) {
  if (edits->count) qsort(edits->items, edits->count, sizeof *edits->items, by_place);
  uint32_t kept = 0;
  FOR_EACH (Edit, edit, edits) {
    const Edit *last = kept ? &edits->items[kept - 1] : NULL;
    if (last && span_equal(last->span, edit->span)) continue;
    edit->shift = (last && last->span.file == edit->span.file ? last->shift : 0) +
                  (int64_t)strlen(edit->text) - (edit->span.to - edit->span.from);
    edits->items[kept++] = *edit;
  }
  edits->count = kept;
}

// How many end at or before a place, which is in the new text if `is_new`.
static uint32_t count_before(const Edits *edits, FileId file, uint32_t offset, bool is_new) {
  uint32_t low = 0;
  for (uint32_t high = edits->count; low < high;) {
    uint32_t middle = low + (high - low) / 2;
    const Edit *edit = &edits->items[middle];
    int64_t end = edit->span.to + (is_new ? edit->shift : 0);
    if (edit->span.file < file || (edit->span.file == file && end <= offset))
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

static uint32_t moved(const Edits *edits, Span span, bool is_end, bool is_new) {
  FileId file = span.file;
  uint32_t offset = is_end ? span.to : span.from;
  uint32_t count = count_before(edits, file, offset, is_new);
  if (count && is_end && !is_new && span.from < span.to &&
      span_equal(edits->items[count - 1].span, (Span){file, offset, offset}))
    count--;
  const Edit *last = count ? &edits->items[count - 1] : NULL;
  const Edit *next = count < edits->count ? &edits->items[count] : NULL;
  int64_t shift = last && last->span.file == file ? last->shift : 0;
  int64_t old = is_new ? offset - shift : offset;
  if (next && next->span.file == file && next->span.from < old) old = next->span.from;
  return (uint32_t)(is_new ? old : old + shift);
}

Span edits_forward(const Edits *edits, Span old) {
  return (Span){old.file, moved(edits, old, false, false), moved(edits, old, true, false)};
}

Span edits_backward(const Edits *edits, Span changed) {
  return (Span){changed.file, moved(edits, changed, false, true),
                moved(edits, changed, true, true)};
}

Edits edits_in(const Edits *edits, FileId file) {
  uint32_t first = count_before(edits, file - 1, UINT32_MAX, false);
  uint32_t count = count_before(edits, file, UINT32_MAX, false) - first;
  return (Edits){count ? edits->items + first : NULL, count, count};
}

const char *edits_apply(Arena *arena, const Edits *edits, const Sources *sources, FileId file) {
  const Source *source = sources_get(sources, file);
  Buffer text = edits_apply_to_saved(arena, edits, file, source->text, source->length);
  return buffer_text(&text);
}

Buffer edits_apply_to_saved(Arena *arena, const Edits *edits, FileId file, const char *bytes,
                            size_t length) {
  Buffer changed = {.arena = arena};
  SavedText saved = saved_text(bytes, length);
  Edits own = edits_in(edits, file);
  size_t copied = 0;
  FOR_EACH (Edit, edit, &own) {
    buffer_add(&changed, bytes + copied, saved_text_seek(&saved, edit->span.from) - copied);
    saved_text_encode(&saved, &changed, edit->text);
    copied = saved_text_seek(&saved, edit->span.to);
  }
  buffer_add(&changed, bytes + copied, length - copied);
  return changed;
}
