// The page starts with an outline of every course. The rest of a language is in its pack, which is
// fetched when the language is first opened. The site's build makes both.

import type { Language, SourceFile } from "../../wasm/api.ts";
import { readCourse } from "./course.ts";
import { plainText } from "./prose.ts";

export interface Pack {
  definition?: SourceFile[];
  /** The files that its course is read from, by their paths under samples/. */
  samples: Record<string, string>;
}

/** Enough of a lesson to list it and to ask for it. */
export interface LessonEntry {
  id: string;
  language: string;
  title: string;
  /** Without markup. */
  goal: string;
}

export interface Outline {
  language: string;
  chapters: { title: string; lessons: LessonEntry[] }[];
}

export function packOf(
  { id }: Language,
  samples: ReadonlyMap<string, string>,
  definition?: SourceFile[],
): Pack {
  const own = [...samples].filter(([path]) => path.startsWith(`${id}/`) || path === "glossary.txt");
  return { definition, samples: Object.fromEntries(own) };
}

export function outlineOf(language: Language, samples: ReadonlyMap<string, string>): Outline {
  const { chapters, glossary } = readCourse(language, samples);
  return {
    language: language.id,
    chapters: chapters.map(({ title, lessons }) => ({
      title,
      lessons: lessons.map(({ id, work }) => ({
        id,
        language: language.id,
        title: work.title,
        goal: plainText(work.goal, glossary),
      })),
    })),
  };
}
