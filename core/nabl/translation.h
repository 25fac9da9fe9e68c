// NaBL and TS as Statix-core: text that a student can read, and take over as their own.
#pragma once

#include "nabl/statics.h"

#define TRANSLATION_NAME "translation.mstx"

// Adds the text to the run's sources, with the origin of each line. Gives 0 after an error. With
// `has_units`, a program is any number of files.
FileId statics_translate(Statics *statics, bool has_units);
