// Extract definition for any defined language: its rules say where the definition goes.
//
// The program is solved once more, with the selected term wrapped as `Selected(e, around)`. A rule
// for that has the scope and the type at hand, and answers with the verdict `defines` or `stays`.
// `around` lists the terms that enclose it, from the innermost, each with `Inside()` in the place
// of the one before. docs/editor-services.md has an example.
#pragma once

struct Extraction; // See refactor/extract.h.

void defined_extract(struct Extraction *extraction);
