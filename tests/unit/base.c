// The small things that everything else stands on: arenas, maps, names, text and positions.
#include <string.h>

#include "base/decode.h"
#include "base/id_map.h"
#include "base/unicode.h"
#include "support/support.h"

static void fill_the_arena(void *arena) {
  for (;;) arena_alloc(arena, 1000);
}

static void a_spent_budget_escapes_and_leaks_nothing(void **state) {
  (void)state;
  Budget budget = {.limit = 1000000};
  Arena arena = {.budget = &budget};
  assert_int_equal(budget_guard(&budget, fill_the_arena, &arena), ESCAPE_HEAP);
  assert_in_range(budget.used, 900000, 1000000);
  assert_null(budget.guard);
  arena_release(&arena);
  assert_int_equal(budget.used, 0);
}

static void a_log_keeps_its_items_in_place(void **state) {
  (void)state;
  Arena arena = test_arena();
  LOG(uint32_t) log = {0};
  log_push(&arena, &log, 7U);
  const uint32_t *first = log_at(&log, 0);
  for (uint32_t i = 1; i < 3 * LOG_CHUNK; i++) assert_int_equal(log_push(&arena, &log, i * 2), i);
  assert_ptr_equal(log_at(&log, 0), first);
  assert_int_equal(*log_at(&log, LOG_CHUNK), 2 * LOG_CHUNK);
  arena_release(&arena);
}

static void an_id_map_has_only_the_pages_that_are_written_to(void **state) {
  (void)state;
  Arena arena = test_arena();
  IdMap map = {0};
  assert_int_equal(id_map_get(&map, 0), 0);
  uint32_t *near = id_map_slot(&arena, &map, IDS_PER_PAGE - 1);
  *id_map_slot(&arena, &map, 100 * IDS_PER_PAGE) = 8;
  *near = 7;
  assert_int_equal(id_map_get(&map, IDS_PER_PAGE - 1), 7);
  assert_int_equal(id_map_get(&map, 100 * IDS_PER_PAGE), 8);
  const uint32_t absent[] = {0, IDS_PER_PAGE, 100 * IDS_PER_PAGE + 1, UINT32_MAX};
  for (size_t i = 0; i < COUNT_OF(absent); i++) assert_int_equal(id_map_get(&map, absent[i]), 0);
  assert_null(map.items[1]);
  arena_release(&arena);
}

static void names_with_one_hash_stay_apart(void **state) {
  (void)state;
  Arena arena = test_arena();
  Names names = {.arena = &arena};
  assert_int_equal(hash_bytes("costarring", 10), hash_bytes("liquid", 6));
  Name first = names_of(&names, "costarring");
  Name second = names_of(&names, "liquid");
  for (uint32_t i = 0; i < 1000; i++) names_of(&names, text_format(&arena, "n%u", i));
  assert_int_not_equal(first, second);
  assert_int_equal(names_of(&names, "liquid"), second);
  assert_string_equal(names_text(&names, first), "costarring");
  arena_release(&arena);
}

static void numbers_have_at_most_six_decimals(void **state) {
  (void)state;
  const struct {
    double number;
    const char *text;
  } cases[] = {{0, "0"},
               {-0.0, "0"},
               {-42, "-42"},
               {2.0 / 3, "0.666667"},
               {0.5, "0.5"},
               {-1e-9, "0"},
               {1e18, "1000000000000000000"},
               {1e30, "1e+30"},
               {1 / 0.0, "infinity"}};
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    char text[NUMBER_TEXT_SIZE];
    assert_int_equal(text_number(text, cases[i].number), strlen(cases[i].text));
    assert_string_equal(text, cases[i].text);
  }
}

static void a_near_miss_is_a_slip_and_no_more(void **state) {
  (void)state;
  assert_int_equal(text_near_miss("lenght", "length"), 2);
  assert_int_equal(text_near_miss("Size", "size"), 1);
  assert_int_equal(text_near_miss("x", "y"), 0);
  assert_int_equal(text_near_miss("colour", "counter"), 0);
}

static void a_long_message_is_cut_between_characters(void **state) {
  (void)state;
  char long_name[1000] = "x";
  for (size_t at = 1; at + 3 < sizeof long_name; at += 2) memcpy(long_name + at, "é", sizeof "é");
  Diagnostic diagnostic;
  diagnose(&diagnostic, ERROR_SYNTAX, (Span){0}, "%s", long_name);
  size_t length = strlen(diagnostic.message);
  uint32_t width = 0;
  for (size_t at = 0; at < length; at += width)
    assert_int_not_equal(utf8_decode(diagnostic.message + at, length - at, &width),
                         NOT_A_CHARACTER);
  assert_string_equal(diagnostic.message + length - strlen("…"), "…");
}

static void ill_formed_utf8_is_not_a_character(void **state) {
  (void)state;
  const char *const wrong[] = {"\x80",         "\xC0\xAF",         "\xE0\x80\x80",
                               "\xED\xA0\x80", "\xF4\x90\x80\x80", "\xE2\x82"};
  uint32_t width = 0;
  for (size_t i = 0; i < COUNT_OF(wrong); i++)
    assert_int_equal(utf8_decode(wrong[i], strlen(wrong[i]), &width), NOT_A_CHARACTER);
  assert_int_equal(utf8_decode("😀", 4, &width), 0x1F600);
}

// Strings change case in place, which depends on this.
static void changing_case_keeps_a_characters_length(void **state) {
  (void)state;
  char bytes[4];
  for (uint32_t c = 1; c < 0x2000; c++) {
    assert_int_equal(utf8_encode(bytes, unicode_upper(c)), utf8_encode(bytes, c));
    assert_int_equal(utf8_encode(bytes, unicode_lower(c)), utf8_encode(bytes, c));
  }
  assert_int_equal(unicode_upper(0x436), 0x416);
  assert_int_equal(unicode_lower(0x141), 0x142);
}

static void positions_count_characters_and_utf16_units(void **state) {
  (void)state;
  Arena arena = test_arena();
  Buffer text = {.arena = &arena};
  for (int line = 0; line < 50; line++) buffer_put(&text, "é😀x\n");
  Sources sources = {.arena = &arena};
  const Source *source =
      sources_get(&sources, sources_add(&sources, "f", buffer_text(&text), false));
  for (uint32_t line = 0; line < 50; line++) {
    uint32_t x = line * 8 + 6;
    Position position = source_position(source, x);
    assert_int_equal(position.line, line + 1);
    assert_int_equal(position.column, 3);
    assert_int_equal(position.utf16, line * 5 + 3);
    assert_int_equal(source_offset_at(source, line + 1, 3), x);
    assert_int_equal(source_offset_at(source, line + 1, 99), x + 1);
    assert_int_equal(source_offset_of_utf16(source, position.utf16), x);
  }
  arena_release(&arena);
}

static void decoding_gives_one_form_or_a_place(void **state) {
  (void)state;
  Arena arena = test_arena();
  assert_string_equal(decode_text(&arena, "\xEF\xBB\xBFx\r\ny\rz", 9).text, "x\ny\nz");
  assert_string_equal(decode_text(&arena, "\xFE\xFF\0x\xD8\x3D\xDE\x00", 8).text, "x😀");
  Decoded legacy = decode_text(&arena, "x\r\n\xE9!", 5);
  assert_non_null(strstr(legacy.problem, "0xE9"));
  assert_int_equal(legacy.offset, 2);
  arena_release(&arena);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_spent_budget_escapes_and_leaks_nothing),
      cmocka_unit_test(a_log_keeps_its_items_in_place),
      cmocka_unit_test(an_id_map_has_only_the_pages_that_are_written_to),
      cmocka_unit_test(names_with_one_hash_stay_apart),
      cmocka_unit_test(numbers_have_at_most_six_decimals),
      cmocka_unit_test(a_near_miss_is_a_slip_and_no_more),
      cmocka_unit_test(a_long_message_is_cut_between_characters),
      cmocka_unit_test(ill_formed_utf8_is_not_a_character),
      cmocka_unit_test(changing_case_keeps_a_characters_length),
      cmocka_unit_test(positions_count_characters_and_utf16_units),
      cmocka_unit_test(decoding_gives_one_form_or_a_place),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
