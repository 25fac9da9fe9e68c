// LMR as a Language: takes a program through extraction and solving, in slices, and prints the type
// of each definition if all is well.
#include "lang/lmr/lmr.h"

enum { WORK_PER_FUEL = 32, PRINTED_TYPE_BYTES = 400, PRINTED_MODULES = 32 };

static void parse(Run *run) {
  Checker *checker = arena_new(&run->arena, Checker);
  checker->run = run;
  Tree tree = lmr_parse(run);
  checker->root = checker->at = checker->unvisited = tree.root;
  checker->has_extends = tree.has_extends;
  lmr_set_rules(checker);
  checker->type_names = types_init(&checker->terms, &run->graph, &run->names);
  checker->agenda = (Agenda){.arena = &run->heap, .order = IN_TURN};
  // Constraints and declarations are numbered from 1.
  log_push(&run->arena, &checker->constraints, (Constraint){.solved = true});
  vec_push(&run->heap, &checker->declared, (Declared){0});
  run->program = checker;
}

static void put_qualified_name(const Run *run, Buffer *line, const Node *node, uint32_t room) {
  if (node->parent->form == FORM_MODULE) {
    if (room) put_qualified_name(run, line, node->parent, room - 1);
    buffer_put(line, room ? "." : "…");
  }
  buffer_put(line, names_text(&run->names, node->name));
}

static bool print_next(Checker *checker) {
  Run *run = checker->run;
  if (run->diagnostics.count || checker->printed == checker->definitions.count) return false;
  const Node *definition = checker->at = checker->definitions.items[checker->printed++];
  Buffer line = {.arena = &run->heap};
  put_qualified_name(run, &line, definition, PRINTED_MODULES);
  buffer_put(&line, " : ");
  type_write(&checker->terms, &line, definition->first->type,
             (Notation){.step = NEVER, .room = PRINTED_TYPE_BYTES, .plain = true});
  buffer_put(&line, "\n");
  run_print(run, definition->site, definition->scope, buffer_text(&line), line.bytes.count);
  arena_free(&run->heap, line.bytes.items);
  return true;
}

static bool take_step(Checker *checker) {
  Run *run = checker->run;
  if (checker->stage == STAGE_PRINTING) return print_next(checker);
  if (checker->stage == STAGE_EXTRACTING && !lmr_extract_next(checker)) {
    checker->batch = batch_start(&run->graph, &checker->rules, &run->heap);
    checker->stage = STAGE_SOLVING;
  } else if (checker->stage == STAGE_SOLVING && !lmr_solve_next(checker)) {
    lmr_conclude(checker);
    checker->stage = STAGE_PRINTING;
  }
  return true;
}

static uint64_t effort(const Checker *checker) {
  return (checker->batch.work + checker->terms.work) / WORK_PER_FUEL;
}

static bool advance(Run *run, uint32_t fuel) {
  Checker *checker = run->program;
  uint64_t end = effort(checker) + fuel;
  for (uint32_t steps = 0; effort(checker) + steps < end; steps++)
    if (!take_step(checker)) return false;
  return true;
}

static void check(Run *run) {
  while (take_step(run->program)) continue;
}

static Span position(const Run *run) {
  const Node *at = ((const Checker *)run->program)->at;
  return at->name ? at->name_span : at->span;
}

static const PathRules *rules(const View *view, bool qualified) {
  const Checker *checker = view_run(view)->program;
  return qualified ? &checker->member_rules : &checker->rules;
}

static const Label labels[] = {
    [LABEL_P] = {.name = "P", .meaning = "to the enclosing scope", .way = "out to"},
    [LABEL_I] = {.name = "I", .meaning = "into an imported module, or a record", .way = "into"},
    [LABEL_F] = {.name = "F", .meaning = "into a record, when imports are off", .way = "into"},
    [LABEL_E] = {.name = "E", .meaning = "to the record that a record extends", .way = "up to"},
};

const Language lmr_language = {
    .id = "lmr",
    .name = "LMR",
    .extension = "lmr",
    .group = "Functions and modules",
    .summary = "Modules, imports and records, checked by solving constraints on a scope graph.",
    .syntax = {.keywords = "program module import def record extends if ifz then else fun let "
                           "letrec letpar in new with do",
               .atoms = "true false Int Bool",
               .line_comments = "//",
               .block_comment = {"/*", "*/"},
               .name_characters = "_'"},
    .labels = labels,
    .label_count = COUNT_OF(labels),
    .policies = {&lmr_imports_switch, 1},
    .parse = parse,
    .check = check,
    .advance = advance,
    .position = position,
    .extract = lmr_extract_definition,
    .narrator = {.describe = lmr_describe,
                 .rules = rules,
                 .explain = lmr_explain,
                 .blocked = lmr_blocked},
};
