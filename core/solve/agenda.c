#include "solve/agenda.h"

static void enqueue(Agenda *agenda, Queue *queue, uint32_t id) {
  vec_push(agenda->arena, &queue->ids, id);
}

static uint32_t dequeue(Queue *queue) {
  return queue->taken < queue->ids.count ? queue->ids.items[queue->taken++] : 0;
}

void agenda_add(Agenda *agenda, uint32_t constraint) {
  enqueue(agenda, &agenda->fresh, constraint);
}

static void stack_up(Agenda *agenda, Queue *queue) {
  while (queue->ids.count)
    vec_push(agenda->arena, &agenda->stack, queue->ids.items[--queue->ids.count]);
}

uint32_t agenda_next(Agenda *agenda) {
  if (agenda->order == IN_TURN) {
    uint32_t woken = dequeue(&agenda->woken);
    return woken ? woken : dequeue(&agenda->fresh);
  }
  stack_up(agenda, &agenda->woken);
  stack_up(agenda, &agenda->fresh);
  if (!agenda->stack.count) return 0;
  uint32_t at = agenda->stack.count - 1;
  if (agenda->shuffle) {
    agenda->shuffle = hash_word(map_pair(agenda->shuffle, at)) | 1U;
    at = (agenda->shuffle >> 1) % agenda->stack.count;
  }
  uint32_t next = agenda->stack.items[at];
  agenda->stack.items[at] = agenda->stack.items[--agenda->stack.count];
  return next;
}

void agenda_sleep(Agenda *agenda, uint32_t cause, uint32_t id, uint32_t sleeper) {
  while (agenda->first_sleeper.count <= cause)
    vec_push(agenda->arena, &agenda->first_sleeper, (IdMap){0});
  uint32_t *first = id_map_slot(agenda->arena, &agenda->first_sleeper.items[cause], id);
  vec_push(agenda->arena, &agenda->sleepers, (IndexLink){sleeper, *first});
  *first = agenda->sleepers.count;
}

Sleepers agenda_sleepers(Agenda *agenda, uint32_t cause, uint32_t id) {
  const IndexLink *links = agenda->sleepers.items;
  if (cause >= agenda->first_sleeper.count) return (Sleepers){0};
  uint32_t first = id_map_get(&agenda->first_sleeper.items[cause], id);
  if (!first) return (Sleepers){0};
  uint32_t count = 0;
  for (uint32_t at = first; at; at = links[at - 1].next) count++;
  vec_reserve(agenda->arena, &agenda->roused, count);
  for (uint32_t at = first, left = count; at; at = links[at - 1].next)
    agenda->roused.items[--left] = links[at - 1].value;
  return (Sleepers){agenda->roused.items, count};
}

Sleepers agenda_wake(Agenda *agenda, uint32_t cause, uint32_t id) {
  Sleepers sleepers = agenda_sleepers(agenda, cause, id);
  for (uint32_t i = 0; i < sleepers.count; i++) enqueue(agenda, &agenda->woken, sleepers.items[i]);
  return sleepers;
}
