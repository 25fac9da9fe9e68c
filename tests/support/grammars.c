#include "support/grammars.h"

#include <string.h>

#include "term/aterm.h"

Trial *trial_parse(const char *grammar, const char *text) {
  return trial_parse_with(options_default(false), grammar, text);
}

Trial *trial_parse_with(Options options, const char *grammar, const char *text) {
  Arena arena = test_arena();
  options.reads = READS_SYNTAX;
  Inputs *files = &options.surroundings.definition;
  for (const char *rest = grammar; rest; rest = strchr(rest, '\f')) {
    rest += files->count > 0;
    const char *name = text_format(&arena, "%u.sdf3", files->count + 1);
    vec_push(&arena, files, (Input){name, rest, strcspn(rest, "\f")});
  }
  Trial *trial = trial_run("own", "program", text, options);
  arena_release(&arena);
  return trial;
}

const char *trial_term(Trial *trial) {
  const Run *run = &trial->session->run;
  const Diagnostic *error = trial_error(trial);
  if (!error) {
    const Definition *definition = run->definition;
    WrittenTerm term =
        aterm_write(definition->terms, &trial->arena, unit_term(definition, 1), 0, 0);
    return buffer_text(&term.text);
  }
  const Source *source = sources_get(&run->sources, error->span.file);
  Position at = source_position(source, error->span.from);
  return text_format(&trial->arena, "%s:%u:%u %s: %s", source->name, at.line, at.column,
                     error_code_name(error->code), error->message);
}

const char *trial_formatted(Trial *trial) {
  Diagnostic error;
  return program_format(trial->session->run.definition->grammar, &trial->arena, 1, &error);
}
