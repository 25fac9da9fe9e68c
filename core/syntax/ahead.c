#include "syntax/ahead.h"

#include "base/crew.h"
#include "base/decode.h"
#include "syntax/program.h"

// A thread keeps its parser from file to file, and so builds the automaton only once.
typedef struct {
  Budget budget;
  Arena arena;
  Parser parser;
  bool is_sound; // It is made, and was not cut short while it added to its automaton.
} Hand;

typedef struct {
  const Grammar *grammar;
  Taker taker;
  const Source *main;
  Hand *hands;
} Ahead;

static const Input *input_of(const Ahead *ahead, const Task *task) {
  const Inputs *inputs = &ahead->grammar->run->options.surroundings.inputs;
  return task->number ? &inputs->items[task->number - 1] : NULL;
}

static const Source *source_of(const Ahead *ahead, Task *task) {
  const Input *input = input_of(ahead, task);
  if (!input) return ahead->main;
  if (input->length > ahead->grammar->run->options.limits.source) return NULL;
  Source *source = arena_new(&task->arena, Source);
  source->text = decode_text(&task->arena, input->bytes, input->length).text;
  source->length = (uint32_t)strlen(source->text);
  return source;
}

// Whether a parser gives up must not depend on which files it had before. So it is charged for all
// of its automaton, which is more than a new one would need; and if that is too much, a new one
// decides.
static TreeId parse_with(Hand *hand, const Grammar *grammar, Task *task, const Source *source) {
  Parser *parser = &hand->parser;
  for (;;) {
    bool is_new = !hand->is_sound;
    if (is_new) {
      arena_release(&hand->arena);
      parser_init(parser, grammar, &hand->arena, NULL);
    }
    hand->is_sound = false;
    uint64_t work_so_far = parser->table.work + parser->recognisers.work;
    parser_turn_to(parser, &task->arena, source);
    parser->table.work = work_so_far;
    TreeId root = program_tree(parser, &(Ambiguity){0});
    hand->is_sound = !parser->gave_up;
    if (hand->is_sound || is_new) return root;
  }
}

static void parse_file(void *context, Task *task) {
  const Ahead *ahead = context;
  Hand *hand = &ahead->hands[task->hand];
  hand->budget.guard = task->budget.guard;
  hand->budget.limit = task->budget.limit;
  const Source *source = source_of(ahead, task);
  TreeId root = source ? parse_with(hand, ahead->grammar, task, source) : 0;
  if (!root) return;
  Parsed *parsed = task->result = arena_new(&task->arena, Parsed);
  *parsed = (Parsed){hand->parser.forest, root};
}

static bool begin(void *context) {
  const Ahead *ahead = context;
  return ahead->taker.meanwhile(ahead->taker.context);
}

static bool take_file(void *context, Task *task) {
  const Ahead *ahead = context;
  const Input *input = input_of(ahead, task);
  task->name = input ? input->name : ahead->main->name;
  return ahead->taker.take(ahead->taker.context, input, task->result);
}

void parse_ahead(const Grammar *grammar, Taker taker) {
  Run *run = grammar->run;
  Crew *crew = run_crew(run);
  // These are not charged to the run, whose limit must not depend on the number of threads.
  Budget aside = {.limit = SIZE_MAX, .guard = run->budget.guard};
  Arena arena = {&aside};
  Ahead ahead = {grammar, taker, sources_get(&run->sources, 1),
                 arena_array(&arena, Hand, crew->hands)};
  for (uint32_t i = 0; i < crew->hands; i++) ahead.hands[i].arena.budget = &ahead.hands[i].budget;
  Stage stage = {"parse",  run->options.surroundings.inputs.count + 1, &ahead, begin, parse_file,
                 take_file};
  Escape escape = crew_run(crew, &stage, &run->budget);
  for (uint32_t i = 0; i < crew->hands; i++) arena_release(&ahead.hands[i].arena);
  arena_release(&arena);
  if (escape != ESCAPE_NONE) budget_escape(&run->budget, escape);
}
