#include "run/run.h"

#include "base/decode.h"

enum { MEBIBYTE = 1024 * 1024 };

Limits limits_default(bool recording) {
  return (Limits){.source = (uint64_t)4 * MEBIBYTE,
                  .nesting = 1000,
                  .calls = 100000,
                  .steps = recording ? 5000000 : 0,
                  .heap = (uint64_t)1024 * MEBIBYTE};
}

Diagnostic *run_report(Run *run, const Diagnostic *diagnostic) {
  if (run->diagnostics.count < MAX_DIAGNOSTICS)
    vec_push(&run->arena, &run->diagnostics, arena_new(&run->arena, Diagnostic));
  *vec_last(&run->diagnostics) = *diagnostic;
  return vec_last(&run->diagnostics);
}

Diagnostic *run_error(Run *run, ErrorCode code, Span span, const char *format, ...) {
  Diagnostic diagnostic;
  va_list arguments;
  va_start(arguments, format);
  diagnose_with(&diagnostic, code, span, format, arguments);
  va_end(arguments);
  return run_report(run, &diagnostic);
}

Diagnostic *diagnose_limit(Diagnostic *diagnostic, const Run *run, LimitKind kind, Span span) {
  const Limits *limits = &run->options.limits;
  const struct {
    const char *name, *what, *unit, *cause;
    uint64_t value;
  } table[] = {
      [LIMIT_SOURCE] = {"source", "the file is too large", "bytes", "Split it up.", limits->source},
      [LIMIT_NESTING] = {"nesting", "the program nests too deeply", "levels",
                         "Give the inner parts names.", limits->nesting},
      [LIMIT_CALLS] = {"calls", "the calls go too deep", "calls",
                       "Does a recursion lack its base case?", limits->calls},
      [LIMIT_STEPS] = {"steps", "the run is too long", "steps", "Does a loop never end?",
                       limits->steps},
      [LIMIT_HEAP] = {"heap", "the program needs too much memory", "bytes",
                      "Does something grow without end?", limits->heap},
  };
  uint64_t value = table[kind].value;
  bool large = text_equal(table[kind].unit, "bytes") && value % MEBIBYTE == 0;
  diagnose(diagnostic, ERROR_LIMIT, span, "%s: the %s limit is %llu %s", table[kind].what,
           table[kind].name, (unsigned long long)(large ? value / MEBIBYTE : value),
           large ? "MiB" : table[kind].unit);
  return diagnostic_hint(diagnostic, "%s On the command line, `--max-%s` raises the limit.",
                         table[kind].cause, table[kind].name);
}

Diagnostic *run_limit(Run *run, LimitKind kind, Span span) {
  Diagnostic diagnostic;
  return run_report(run, diagnose_limit(&diagnostic, run, kind, span));
}

void run_fail_lookup(Run *run, SiteId reference, ScopeId scope) {
  run->failure = (QueryRecord){.outcome = QUERY_FAILED, .site = reference, .scope = scope};
}

FileId run_add_file(Run *run, const char *name, const char *bytes, size_t length) {
  if (length > run->options.limits.source) {
    run_limit(run, LIMIT_SOURCE, (Span){sources_add(&run->sources, name, "", false), 0, 0});
    return 0;
  }
  Decoded decoded = decode_text(&run->fixed, bytes, length);
  FileId file = sources_add(&run->sources, name, decoded.text, false);
  if (!decoded.problem) return file;
  Diagnostic diagnostic;
  run_report(run, diagnose_encoding(&diagnostic, file, &decoded));
  return 0;
}

void run_print(Run *run, SiteId site, ScopeId scope, const char *bytes, size_t length) {
  const Host *host = &run->options.host;
  if (run->options.recording)
    trace_print(&run->trace, site, scope, bytes, length);
  else if (host->print)
    host->print(host->context, bytes, length);
}

void run_set_policies(Run *run, const PolicyTable *table) {
  const char *settings = run->options.settings;
  run->policies = table;
  run->policy = policy_default(table);
  run->refusal = policy_apply(table, &run->policy, &run->arena, settings ? settings : "");
  if (run->refusal) run->policy = policy_default(table);
}

Decider run_decider(const Run *run, uint32_t switch_index, uint32_t flip) {
  return policy_decider(run->policies, &run->policy, switch_index, flip);
}
