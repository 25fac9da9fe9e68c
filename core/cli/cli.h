// The native program. All input and output of the core happens in this folder.
#pragma once

#include <stdio.h>

#include "api/json.h"
#include "base/crew.h"

enum { STATUS_OK = 0, STATUS_WRONG_PROGRAM = 1, STATUS_USAGE = 2 };

typedef enum {
  COMMAND_RUN,
  COMMAND_SOLVE,
  COMMAND_CHECK,
  COMMAND_PARSE,
  COMMAND_FORMAT,
  COMMAND_NAMES,
  COMMAND_RENAME,
  COMMAND_EXTRACT,
  COMMAND_COMPLETE,
  COMMAND_EXPLAIN,
  COMMAND_TRACE,
  COMMAND_GRAPH,
  COMMAND_TRANSLATE,
  COMMAND_COQ,
} Command;

// Whether it is about a language's definition, and so takes no program.
static inline bool is_of_definition(Command command) {
  return command >= COMMAND_TRANSLATE;
}

typedef struct {
  Command command;
  const char *path;
  VEC(const char *) inputs;
  const char *file; // The one that --at names, or NULL for the main one.
  const Language *language;
  const char *spec; // The folder of its definition, or NULL.
  Options options;
  uint64_t line, column, end_line, end_column, nth, step, jobs;
  bool has_step, json, show_all, write, timings;
  const char *new_name;
  const char *format, *output, *drawing;
  const char *colour; // auto, always or never
} Arguments;

// arguments.c. Tells whether there is a command to carry out; if not, `status` is the exit status.
bool read_arguments(Arena *arena, int count, char **words, Arguments *arguments, int *status);

// Complains if the language turns out to take one file, and there are more. Gives a status.
int refuse_second_file(const Run *run, const Arguments *arguments);

// files.c. The first gives NULL, with errno set, if the file cannot be read; the last gives a
// status.
const char *read_file(const char *path, Arena *arena, uint64_t limit, size_t *length);
const char *read_stream(FILE *in, Arena *arena, uint64_t limit, size_t *length);
int read_definition(Arena *arena, const char *folder, Options *options);

// To the file that -o names, or else to standard output. Gives a status.
int write_output(const Arguments *arguments, const char *bytes, size_t length);

// If the operands are a folder, or have some among them, puts the files of a program in its place;
// `extension` is theirs, or NULL for the commonest that is a defined language's, or if `is_any` the
// commonest of all. Gives a status.
int open_folders(Arena *arena, Arguments *arguments, const char *extension, bool is_any);
const char *extension_of(const char *path);

// The file that --at names: by its name as given, by another path, or by the end of its name.
// Gives 0 unless there is just one.
FileId file_called(const Sources *sources, const char *name);

// rewrite.c. Changes every file or none, and gives a status.
typedef struct {
  const char *path, *new_path;
  Buffer bytes;
} Rewrite;
typedef VEC(Rewrite) Rewrites;
int rewrite_all(Arena *arena, const Rewrites *rewrites);

// refactor.c. Gives an exit status.
int refactor(Session *session, const Program *program, const Arguments *arguments);

// threads.c
typedef struct {
  Crew crew;
  size_t stack; // Of each thread, in bytes.
  bool tells_timings;
  uint64_t idle_since; // The calling thread's own time when the last stage ended.
} Threads;
Threads threads_for(const Arguments *arguments, size_t stack);
void threads_tell_between(Threads *threads); // For --timings: what was done since the last stage.

// help.c
void print_help(FILE *out);

// terminal.c. Text from a program goes through put_safely(), which shows control characters
// instead of letting them act on the terminal.
void put_safely(FILE *out, const char *text);
void buffer_put_safely(Buffer *buffer, const char *text);
int complain(const char *format, ...) PRINTF(1, 2); // Gives STATUS_USAGE.
bool wants_colour(const Arguments *arguments, FILE *out);
void print_diagnostic(const Arguments *arguments, const Run *run, const Diagnostic *diagnostic);
void print_diagnostics(const Arguments *arguments, const Run *run);

// Sends a request, which it frees, and gives the response, or NULL after a complaint.
cJSON *ask(Session *session, cJSON *request);
cJSON *request_for(const char *op);
void print_json(const cJSON *json); // explain.c
void print_json_to(FILE *out, const cJSON *json);

// syntax.c. The commands that need only a grammar. Each gives an exit status.
int print_term(Session *session);
int print_formatted(Session *session);

// translate.c. Gives an exit status.
int print_translation(Session *session);

// coq.c. Gives an exit status.
int print_model(Session *session, const Arguments *arguments);

// complete.c. In a defined language, makes the file that --at names the main one.
void put_first(Arguments *arguments, Input *main);

// The commands that look at a finished recording. Each gives an exit status.
int print_explanation(Session *session, const Arguments *arguments); // explain.c
int print_names(Session *session, const Arguments *arguments);       // names.c
int print_proposals(Session *session, const Arguments *arguments);   // complete.c
int print_trace(Session *session, const Arguments *arguments);       // explain.c
int draw_figure(Session *session, const Arguments *arguments);       // figure.c
