// One grammar out of several modules: the one that no other imports, with all that it imports in
// the end.
#include "syntax/sdf3/reader.h"

typedef VEC(Sdf3Module *) Modules;

typedef struct {
  Grammar *grammar;
  Run *run;
  Modules all;
  Map by_name;        // A place in `all`, plus one.
  Map by_constructor; // By sort and constructor, a production's number plus one,
  Map earlier;        // and by that number, the same for the one before it with that name.
} Linker;

static uint32_t *place_of(Linker *linker, const ModuleName *name) {
  return map_slot(&linker->run->fixed, &linker->by_name, names_of(&linker->run->names, name->name));
}

static void index_modules(Linker *linker) {
  for (uint32_t i = 0; i < linker->all.count; i++) {
    const ModuleName *name = &linker->all.items[i]->name;
    uint32_t *place = place_of(linker, name);
    if (*place)
      diagnostic_relate(run_error(linker->run, ERROR_DUPLICATE, name->span,
                                  "two modules are called `%s`", name->name),
                        linker->all.items[*place - 1]->name.span, "this is the other");
    *place = i + 1;
  }
}

// A module and all that it imports in the end, the nearest first. Unknown imports are passed over.
static Modules closure_of(Linker *linker, uint32_t first) {
  Arena *scratch = &linker->run->scratch;
  Bits is_in = bits_new(scratch, linker->all.count);
  Modules closure = {0};
  bits_add(is_in, first);
  vec_push(scratch, &closure, linker->all.items[first]);
  for (uint32_t i = 0; i < closure.count; i++)
    FOR_EACH (ModuleName, import, &closure.items[i]->imports) {
      uint32_t place = *place_of(linker, import);
      if (!place || bits_have(is_in, place - 1)) continue;
      bits_add(is_in, place - 1);
      vec_push(scratch, &closure, linker->all.items[place - 1]);
    }
  return closure;
}

static bool has_start(const Modules *modules) {
  FOR_EACH (Sdf3Module *, module, modules) {
    if ((*module)->starts.count) return true;
  }
  return false;
}

// Of the modules that no other imports, the one that has start symbols is meant. Where all import
// one another, any will do.
static Modules choose_modules(Linker *linker) {
  Run *run = linker->run;
  Bits is_imported = bits_new(&run->scratch, linker->all.count);
  for (uint32_t i = 0; i < linker->all.count; i++)
    FOR_EACH (ModuleName, import, &linker->all.items[i]->imports) {
      uint32_t place = *place_of(linker, import);
      if (place && place != i + 1) bits_add(is_imported, place - 1);
    }
  Modules chosen = {0};
  for (uint32_t i = 0; i < linker->all.count; i++) {
    if (bits_have(is_imported, i)) continue;
    Modules closure = closure_of(linker, i);
    if (chosen.items && closure.items && has_start(&chosen) && has_start(&closure))
      diagnostic_hint(
          diagnostic_relate(run_error(run, ERROR_AMBIGUOUS, closure.items[0]->name.span,
                                      "no module imports `%s`, nor `%s`",
                                      closure.items[0]->name.name, chosen.items[0]->name.name),
                            chosen.items[0]->name.span, "this is the other"),
          "A grammar starts at the one module that no other imports.");
    else if (!chosen.count || has_start(&closure))
      chosen = closure;
  }
  for (uint32_t i = 0; i < linker->all.count && !has_start(&chosen); i++)
    if (bits_have(is_imported, i) && (!chosen.count || linker->all.items[i]->starts.count))
      chosen = closure_of(linker, i);
  return chosen;
}

static void add_keyword(Linker *linker, const Sdf3Module *module, const Part *part, Symbol *word) {
  Grammar *grammar = linker->grammar;
  Arena *arena = &linker->run->fixed;
  if (!word || !is_keyword(word)) return;
  FOR_EACH (Restricted, it, &module->restrictions) {
    bool is_known = it->symbol;
    FOR_EACH (Restriction, known, &word->restrictions)
      is_known |= known->items == it->restriction.items;
    if (!is_known) vec_push(arena, &word->restrictions, it->restriction);
  }
  FOR_EACH (Part, sort, &module->not_keywords) {
    Production *reject = arena_new(arena, Production);
    *reject = (Production){.symbol = sort->symbol, .span = sort->span, .is_reject = true};
    vec_push(arena, &reject->parts, (Part){word, part->span});
    grammar_add(grammar, reject);
  }
}

static void add_module(Linker *linker, const Sdf3Module *module) {
  Grammar *grammar = linker->grammar;
  Arena *arena = &linker->run->fixed;
  FOR_EACH (ModuleName, import, &module->imports) {
    if (*place_of(linker, import)) continue;
    diagnostic_hint(run_error(linker->run, ERROR_UNRESOLVED, import->span,
                              "there is no module `%s`", import->name),
                    "It would be an `.sdf3` file that starts with `module %s`.", import->name);
  }
  FOR_EACH (Part, start, &module->starts) grammar_derive(grammar, grammar->start, start, 1);
  FOR_EACH (Restricted, it, &module->restrictions) {
    if (it->symbol) vec_push(arena, &it->symbol->restrictions, it->restriction);
  }
  FOR_EACH (Production *, each, &module->productions) {
    Production *production = *each;
    if (grammar_add(grammar, production) != production) continue;
    uint32_t *latest = map_slot(arena, &linker->by_constructor,
                                map_pair(production->symbol->number, production->constructor));
    map_put(arena, &linker->earlier, production->number + 1, *latest);
    *latest = production->number + 1;
    if (production->symbol->is_lexical) continue;
    FOR_EACH (Part, part, &production->parts) {
      add_keyword(linker, module, part, part->symbol);
      add_keyword(linker, module, part, part->symbol->element);
      add_keyword(linker, module, part, part->symbol->separator);
    }
  }
}

static Productions mentioned(Linker *linker, const Tier *tier) {
  Run *run = linker->run;
  const Grammar *grammar = linker->grammar;
  Productions all = {0};
  FOR_EACH (Mention, mention, &tier->members) {
    const Production *like = mention->like;
    uint32_t count = all.count;
    Production *whole = mention->is_whole ? grammar_find(grammar, like) : NULL;
    if (whole) vec_push(&run->scratch, &all, whole);
    for (uint32_t it =
             map_get(&linker->by_constructor, map_pair(like->symbol->number, like->constructor));
         it && !mention->is_whole; it = map_get(&linker->earlier, it))
      vec_push(&run->scratch, &all, grammar->productions.items[it - 1]);
    if (all.count == count)
      run_error(run, ERROR_UNRESOLVED, like->span, "there is no production `%s`",
                production_name(grammar, &run->scratch, like));
  }
  return all;
}

static void relate(Linker *linker, const Productions *above, const Productions *below,
                   Priority like) {
  FOR_EACH (Production *, one, above)
    FOR_EACH (Production *, other, below) {
      like.above = *one;
      like.below = *other;
      // A production's own attribute has the last word on how it associates with itself.
      if (!like.associativity || *one != *other || !(*one)->associativity)
        vec_push(&linker->run->fixed, &linker->grammar->priorities, like);
    }
}

static void add_priorities(Linker *linker, const Sdf3Module *module) {
  Productions above = {0};
  FOR_EACH (Tier, tier, &module->tiers) {
    Productions members = mentioned(linker, tier);
    if (tier->associativity)
      relate(linker, &members, &members, (Priority){.associativity = tier->associativity});
    if (tier > module->tiers.items && tier[-1].is_above_next)
      relate(linker, &above, &members,
             (Priority){.is_transitive = tier[-1].is_transitive, .only_at = tier[-1].only_at});
    above = members;
  }
}

Grammar *grammar_read(Run *run, const Files *files) {
  Grammar *grammar = arena_new(&run->fixed, Grammar);
  grammar->run = run;
  grammar->start = symbol_hidden(grammar, "the program", false);
  grammar->layout = symbol_hidden(grammar, "LAYOUT?", true);
  grammar->comment = symbol_sort(grammar, "LAYOUT", true);
  grammar->comment->is_declared = true;
  Part any_layout = {symbol_list(grammar, SYMBOL_STAR, (Part){grammar->comment}, NULL, true)};
  grammar_derive(grammar, grammar->layout, &any_layout, 1);

  Linker linker = {.grammar = grammar, .run = run};
  FOR_EACH (FileId, file, files) {
    Sdf3Module *module = read_module(grammar, *file);
    vec_push(&run->fixed, &linker.all, module);
  }
  if (!run->diagnostics.count) index_modules(&linker);
  if (run->diagnostics.count) return grammar;
  Modules modules = choose_modules(&linker);
  if (run->diagnostics.count || !modules.count) return grammar;
  grammar->main = modules.items[0]->file;
  FOR_EACH (Sdf3Module *, module, &modules) add_module(&linker, *module);
  if (run->diagnostics.count) return grammar;
  FOR_EACH (Sdf3Module *, module, &modules) add_priorities(&linker, *module);
  FOR_EACH (Sdf3Module *, module, &modules) grammar_read_lacks(grammar, (*module)->file);
  if (!grammar->start->productions.count)
    diagnostic_hint(run_error(run, ERROR_SYNTAX, modules.items[0]->name.span,
                              "the grammar has no start symbol"),
                    "Say what a whole program is, as in `context-free start-symbols Exp`.");
  if (!run->diagnostics.count) grammar_analyse(grammar);
  if (!run->diagnostics.count) grammar_rank(grammar);
  arena_release(&run->scratch);
  return grammar;
}
