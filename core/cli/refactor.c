// The `rename` and `extract` commands.
#include <errno.h>
#include <string.h>

#include "api/refactoring.h"
#include "base/decode.h"
#include "cli/cli.h"

typedef struct {
  Session *session;
  const Program *program;
  const Arguments *arguments;
  Refactoring refactoring;
  int status;
} Job;

static uint32_t offset_at(const Source *source, uint64_t line, uint64_t column) {
  return source_offset_at(source, line < UINT32_MAX ? (uint32_t)line : UINT32_MAX,
                          column < UINT32_MAX ? (uint32_t)column : UINT32_MAX);
}

static Span locate(void *context) {
  const Job *job = context;
  const Arguments *arguments = job->arguments;
  const Sources *sources = &job->session->run.sources;
  FileId file = arguments->file ? file_called(sources, arguments->file) : 1;
  if (!file) return (Span){0};
  const Source *source = sources_get(sources, file);
  uint32_t from = offset_at(source, arguments->line, arguments->column);
  return (Span){file, from,
                arguments->end_line
                    ? offset_at(source, arguments->end_line, arguments->end_column + 1)
                    : from};
}

// The whole of a program of one file; and of any other, each file that changes, under its name.
static int print_texts(const Job *job) {
  const Sources *sources = &job->session->run.sources;
  const Edits *edits = &job->refactoring.edits;
  bool is_alone = !job->arguments->inputs.count && edits_in(edits, 1).count == edits->count;
  for (FileId file = 1; file <= (is_alone ? 1 : sources->files.count); file++) {
    if (!is_alone && !edits_in(edits, file).count) continue;
    const char *text = edits_apply(&job->session->scratch, edits, sources, file);
    if (!is_alone) {
      fputs("==> ", stdout);
      put_safely(stdout, renamed_file(&job->refactoring, sources, file));
      fputs(" <==\n", stdout);
    }
    fputs(text, stdout);
    if (!is_alone && text[strlen(text) - 1] != '\n') putchar('\n');
  }
  return STATUS_OK;
}

static int write_texts(const Job *job) {
  Arena *arena = &job->session->scratch;
  const Run *run = &job->session->run;
  const Edits *edits = &job->refactoring.edits;
  Rewrites rewrites = {0};
  for (FileId file = 1; file <= run->sources.files.count; file++) {
    if (!edits_in(edits, file).count) continue;
    const Source *source = sources_get(&run->sources, file);
    size_t length = 0;
    const char *bytes = read_file(source->name, arena, run->options.limits.source, &length);
    if (!bytes) return complain("cannot read `%s`: %s", source->name, strerror(errno));
    if (!text_equal(decode_text(arena, bytes, length).text, source->text))
      return complain("`%s` has changed since it was read; no file was written", source->name);
    vec_push(arena, &rewrites,
             (Rewrite){source->name, renamed_file(&job->refactoring, &run->sources, file),
                       edits_apply_to_saved(arena, edits, file, bytes, length)});
  }
  return rewrite_all(arena, &rewrites);
}

static void refactor_and_report(void *context) {
  Job *job = context;
  const Arguments *arguments = job->arguments;
  const Run *run = &job->session->run;
  Refusal refusal;
  bool renames = arguments->command == COMMAND_RENAME;
  bool is_safe = (renames ? try_renaming : try_extraction)(job->session, job->program, locate, job,
                                                           &job->refactoring, &refusal);
  job->status = refuse_second_file(run, arguments);
  if (job->status) return;
  if (is_safe) {
    job->status = arguments->write ? write_texts(job) : print_texts(job);
    if (job->status || !job->refactoring.moved_file) return;
    fputs(arguments->write ? "note: the file is now `" : "note: the file must become `", stderr);
    put_safely(stderr, job->refactoring.moved_to);
    fputs("`\n", stderr);
  } else if (run->refusal) {
    job->status = complain("%s", run->refusal);
  } else if (!*refusal.error.message) {
    print_diagnostics(arguments, run);
    fprintf(stderr, "note: nothing is %s in a program that has such errors\n",
            renames ? "renamed" : "extracted");
    job->status = STATUS_WRONG_PROGRAM;
  } else if (!job->refactoring.place.file) {
    job->status = complain("`%s` names no file of the program, or several", arguments->file);
  } else {
    print_diagnostic(arguments, run, &refusal.error);
    job->status = STATUS_WRONG_PROGRAM;
  }
}

int refactor(Session *session, const Program *program, const Arguments *arguments) {
  Job job = {session, program, arguments, {.wanted = arguments->new_name}};
  if (budget_guard(&session->budget, refactor_and_report, &job)) return complain("out of memory");
  return job.status;
}
