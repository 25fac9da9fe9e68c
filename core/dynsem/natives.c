// The table of native operations. operate.c carries them out.
#include "dynsem/natives.h"

#include <ctype.h>
#include <string.h>

#include "base/vec.h"

static const Native natives[] = {
    {NATIVE_ADD, "addInt addI plusInt plusI add plus", "ii", 'i'},
    {NATIVE_SUBTRACT, "subInt subI minusInt minusI sub minus", "ii", 'i'},
    {NATIVE_MULTIPLY, "mulInt mulI timesInt timesI mul times", "ii", 'i'},
    {NATIVE_DIVIDE, "divInt divI div", "ii", 'i'},
    {NATIVE_REMAINDER, "modInt modI remInt mod", "ii", 'i'},
    {NATIVE_NEGATE, "negInt negI neg", "i", 'i'},
    {NATIVE_LESS, "ltInt ltI lessInt lt", "ii", 'b'},
    {NATIVE_AT_MOST, "leInt leI leqInt leqI le leq", "ii", 'b'},
    {NATIVE_GREATER, "gtInt gtI greaterInt gt", "ii", 'b'},
    {NATIVE_AT_LEAST, "geInt geI geqInt geqI ge geq", "ii", 'b'},
    {NATIVE_EQUAL, "eqInt eqI", "ii", 'b'},
    {NATIVE_DIFFERENT, "neInt neI neqInt neqI", "ii", 'b'},
    {NATIVE_NOT, "notBool notB not", "b", 'b'},
    {NATIVE_AND, "andBool andB and", "bb", 'b'},
    {NATIVE_OR, "orBool orB or", "bb", 'b'},
    {NATIVE_PARSE, "parseInt parseI str2int stringToInt toInt", "i", 'i'},
    {NATIVE_SHOW, "showInt int2str int2string intToString toString", "i", 's'},
    {NATIVE_CONCATENATE, "concatString concatStr concatS addString addS concat", "ss", 's'},
    {NATIVE_LENGTH, "lengthString lengthStr lengthS strlen length", "s", 'i'},
    {NATIVE_SUBSTRING, "substring substr", "sii", 's'},
    {NATIVE_SAME_TEXT, "eqString eqStr eqS", "ss", 'b'},
    {NATIVE_UNQUOTE, "unquote", "s", 's'},
    {NATIVE_HAS, "hasKey", "mv", 'b'},
    {NATIVE_REMOVE, "removeKey", "mv", 'm'},
};

const Native *native_named(const char *name) {
  for (const Native *native = natives; native < natives + COUNT_OF(natives); native++) {
    for (const char *word = native->names; *word; word += *word == ' ') {
      size_t same = 0;
      while (name[same] && tolower((uint8_t)name[same]) == tolower((uint8_t)word[same])) same++;
      size_t length = strcspn(word, " ");
      if (same == length && !name[same]) return native;
      word += length;
    }
  }
  return NULL;
}
