// `scopewalk translate`: what rules in NaBL and TS come to in Statix-core.
#include <string.h>

#include "cli/cli.h"
#include "lang/defined.h"

enum { MARGIN = 72 };

// A line gets a comment that names its origin, unless the line above has the same. A line that is a
// comment already is left as it is, since it may be an annotation.
int print_translation(Session *session) {
  const Sources *sources = &session->run.sources;
  const Statics *statics = session->run.definition->statics;
  if (!statics)
    return complain("there is nothing to translate: the definition has no ." NAMES_EXTENSION
                    " or ." TYPES_EXTENSION " file");
  const Source *source = sources_get(sources, statics->translation);
  const Span *origin = source->origins;
  Span last = {0};
  for (const char *line = source->text; *line; origin++) {
    int length = (int)strcspn(line, "\n");
    bool is_code = !text_starts_with(line + strspn(line, " "), "//");
    bool is_marked = is_code && origin->file && !span_equal(*origin, last);
    printf("%-*.*s", is_marked ? MARGIN : 0, length, line);
    if (is_marked) {
      const char *name = sources_get(sources, origin->file)->name;
      fputs(" // ", stdout);
      for (name = strrchr(name, '/') ? strrchr(name, '/') + 1 : name; *name; name++)
        putchar((uint8_t)*name < ' ' ? '?' : *name);
      printf(":%u", span_line(sources, *origin));
    }
    putchar('\n');
    if (is_code) last = *origin;
    line += length + (line[length] == '\n');
  }
  return STATUS_OK;
}
