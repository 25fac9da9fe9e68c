// Reads a program, runs it, and hands the recording to the command that was asked for.
#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <string.h>
#include <sys/stat.h>

#include "cli/cli.h"

// Parsers recurse once for each level of nesting, so a raised limit needs a larger stack.
enum { USUAL_NESTING = 1000, STACK_PER_LEVEL = 8 * 1024 };

typedef struct {
  int count;
  char **words;
  Budget budget;
  Arena arena;
  Arguments arguments;
  Program program;
  Threads threads;
  sigset_t blocked; // As the program was started.
  int status;
} Invocation;

// Only a plain file is a module: a pipe or a device could keep the run waiting for ever.
static const char *read_module(void *context, Arena *arena, const char *name, size_t *length) {
  const Invocation *invocation = context;
  struct stat status;
  if (stat(name, &status) || !S_ISREG(status.st_mode)) return NULL;
  return read_file(name, arena, invocation->arguments.options.limits.source, length);
}

static void print_output(void *context, const char *bytes, size_t length) {
  (void)context;
  fwrite(bytes, 1, length, stdout);
}

// Its bytes are NULL after a complaint.
static Input read_operand(Invocation *invocation, const char *path) {
  uint64_t limit = invocation->arguments.options.limits.source;
  bool piped = text_equal(path, "-");
  Input input = {.name = piped ? "<stdin>" : path};
  input.bytes = piped ? read_stream(stdin, &invocation->arena, limit, &input.length)
                      : read_file(path, &invocation->arena, limit, &input.length);
  if (!input.bytes) invocation->status = complain("cannot read `%s`: %s", path, strerror(errno));
  return input;
}

static size_t stack_for(const Arguments *arguments) {
  uint64_t nesting = arguments->options.limits.nesting;
  return (size_t)(nesting > USUAL_NESTING ? nesting : USUAL_NESTING) * STACK_PER_LEVEL;
}

static void prepare(void *context) {
  Invocation *invocation = context;
  Arguments *arguments = &invocation->arguments;
  Arena *arena = &invocation->arena;
  if (!read_arguments(arena, invocation->count, invocation->words, arguments, &invocation->status))
    return;
  if (arguments->spec)
    invocation->status = read_definition(arena, arguments->spec, &arguments->options);
  if (invocation->status) return;
  Input main = is_of_definition(arguments->command) ? (Input){"", ""}
                                                    : read_operand(invocation, arguments->path);
  FOR_EACH (const char *, path, &arguments->inputs) {
    vec_push(arena, &arguments->options.surroundings.inputs, read_operand(invocation, *path));
  }
  if (invocation->status) return;
  if (arguments->command == COMMAND_COMPLETE) put_first(arguments, &main);
  arguments->options.only_checks = arguments->command == COMMAND_NAMES;
  invocation->threads = threads_for(arguments, stack_for(arguments));
  arguments->options.host =
      (Host){read_module, arguments->command == COMMAND_NAMES ? NULL : print_output, invocation,
             &invocation->threads.crew};
  arguments->options.keeps_only_names =
      arguments->command <= COMMAND_NAMES && !arguments->options.recording;
  invocation->program = (Program){.language = arguments->language,
                                  .options = arguments->options,
                                  .name = main.name,
                                  .bytes = main.bytes,
                                  .length = main.length};
}

static int look(Session *session, const Arguments *arguments) {
  if (session->state == STATE_REJECTED) return STATUS_OK;
  if (arguments->command == COMMAND_PARSE) return print_term(session);
  if (arguments->command == COMMAND_FORMAT) return print_formatted(session);
  if (arguments->command == COMMAND_TRANSLATE) return print_translation(session);
  if (arguments->command == COMMAND_COQ) return print_model(session, arguments);
  if (arguments->command == COMMAND_NAMES) return print_names(session, arguments);
  if (arguments->command == COMMAND_COMPLETE) return print_proposals(session, arguments);
  if (!trace_length(&session->run.trace)) return STATUS_OK;
  if (arguments->command == COMMAND_EXPLAIN) return print_explanation(session, arguments);
  if (arguments->command == COMMAND_TRACE) return print_trace(session, arguments);
  return draw_figure(session, arguments);
}

static void *carry_out(void *context) {
  enum { SLICE = 100000 };
  Invocation *invocation = context;
  const Arguments *arguments = &invocation->arguments;
  Session *session = scopewalk_open();
  if (!session) {
    invocation->status = complain("out of memory");
    return NULL;
  }
  bool refactors = arguments->command == COMMAND_RENAME || arguments->command == COMMAND_EXTRACT;
  if (!refactors)
    (arguments->command == COMMAND_CHECK ? session_check : session_load)(session,
                                                                         &invocation->program);
  invocation->status = refactors ? refactor(session, &invocation->program, arguments)
                                 : refuse_second_file(&session->run, arguments);
  if (refactors || invocation->status) {
    scopewalk_close(session);
    return NULL;
  }
  while (session->state == STATE_RUNNING && arguments->options.reads == READS_ALL &&
         !ferror(stdout)) {
    session_advance(session, SLICE);
    fflush(stdout);
  }
  if (session->run.refusal) {
    invocation->status = complain("%s", session->run.refusal);
  } else {
    invocation->status = look(session, arguments);
    print_diagnostics(arguments, &session->run);
    if (session->run.diagnostics.count) invocation->status = STATUS_WRONG_PROGRAM;
  }
  scopewalk_close(session);
  threads_tell_between(&invocation->threads);
  return NULL;
}

static void *carry_out_with_signals(void *context) {
  pthread_sigmask(SIG_SETMASK, &((Invocation *)context)->blocked, NULL);
  return carry_out(context);
}

static void carry_out_on_large_stack(Invocation *invocation) {
  pthread_attr_t attributes;
  pthread_t thread;
  // Signals go to the thread that does the work, which knows when they must wait.
  sigset_t every;
  sigfillset(&every);
  pthread_sigmask(SIG_BLOCK, &every, &invocation->blocked);
  pthread_attr_init(&attributes);
  if (pthread_attr_setstacksize(&attributes, invocation->threads.stack) ||
      pthread_create(&thread, &attributes, carry_out_with_signals, invocation) ||
      pthread_join(thread, NULL))
    invocation->status = complain("there is no memory for so much nesting");
  pthread_sigmask(SIG_SETMASK, &invocation->blocked, NULL);
  pthread_attr_destroy(&attributes);
}

int main(int count, char **words) {
  Invocation invocation = {count, words, .budget = {.limit = SIZE_MAX}};
  invocation.arena.budget = &invocation.budget;
  if (budget_guard(&invocation.budget, prepare, &invocation) != ESCAPE_NONE)
    invocation.status = complain("out of memory");
  else if (invocation.program.bytes && invocation.arguments.options.limits.nesting > USUAL_NESTING)
    carry_out_on_large_stack(&invocation);
  else if (invocation.program.bytes)
    carry_out(&invocation);
  arena_release(&invocation.arena);
  if (fflush(stdout) || ferror(stdout))
    return complain("cannot write the output: %s", strerror(errno));
  return invocation.status;
}
