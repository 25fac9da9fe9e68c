// The table of native operations. operate.c carries them out.
#include "dynsem/natives.h"

#include <ctype.h>
#include <string.h>

#include "base/vec.h"

static const Native natives[] = {
    {"addInt addI plusInt plusI add plus", "ii", 'i', NATIVE_ADD},
    {"subInt subI minusInt minusI sub minus", "ii", 'i', NATIVE_SUBTRACT},
    {"mulInt mulI timesInt timesI mul times", "ii", 'i', NATIVE_MULTIPLY},
    {"divInt divI div", "ii", 'i', NATIVE_DIVIDE},
    {"modInt modI remInt mod", "ii", 'i', NATIVE_REMAINDER},
    {"negInt negI neg", "i", 'i', NATIVE_NEGATE},
    {"ltInt ltI lessInt lt", "ii", 'b', NATIVE_LESS},
    {"leInt leI leqInt leqI le leq", "ii", 'b', NATIVE_AT_MOST},
    {"gtInt gtI greaterInt gt", "ii", 'b', NATIVE_GREATER},
    {"geInt geI geqInt geqI ge geq", "ii", 'b', NATIVE_AT_LEAST},
    {"eqInt eqI", "ii", 'b', NATIVE_EQUAL},
    {"neInt neI neqInt neqI", "ii", 'b', NATIVE_DIFFERENT},
    {"notBool notB not", "b", 'b', NATIVE_NOT},
    {"andBool andB and", "bb", 'b', NATIVE_AND},
    {"orBool orB or", "bb", 'b', NATIVE_OR},
    {"parseInt parseI str2int stringToInt toInt", "i", 'i', NATIVE_PARSE},
    {"showInt int2str int2string intToString toString", "i", 's', NATIVE_SHOW},
    {"concatString concatStr concatS addString addS concat", "ss", 's', NATIVE_CONCATENATE},
    {"lengthString lengthStr lengthS strlen length", "s", 'i', NATIVE_LENGTH},
    {"substring substr", "sii", 's', NATIVE_SUBSTRING},
    {"eqString eqStr eqS", "ss", 'b', NATIVE_SAME_TEXT},
    {"unquote", "s", 's', NATIVE_UNQUOTE},
    {"hasKey", "mv", 'b', NATIVE_HAS},
    {"removeKey", "mv", 'm', NATIVE_REMOVE},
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
