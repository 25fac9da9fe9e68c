// A language's course: the lessons and the glossary in its folder of samples/.

import type { Language } from "../../wasm/api.ts";
import { withBasis } from "./basis.ts";
import { Glossary } from "./glossary.ts";
import { filesUnder, isLessonFile, type Lesson, readLesson } from "./lesson.ts";

export interface Chapter {
  title: string;
  lessons: Lesson[];
}

export interface Course {
  language: Language;
  lessons: Lesson[];
  chapters: Chapter[];
  glossary: Glossary;
}

/** `samples` has the text of each file by its path under samples/, such as `grace/glossary.txt`. */
export function readCourse(language: Language, samples: ReadonlyMap<string, string>): Course {
  const siblings = filesUnder(language.id, samples);
  const readSibling = (name: string) => siblings.get(name) ?? "";
  const commentMark = language.syntax.lineComments[0] ?? "//";
  const lessons = [...siblings.keys()]
    .filter(isLessonFile)
    .sort()
    .map((name) => {
      const text = readSibling(name);
      const lesson = readLesson({ language: language.id, name, text, commentMark, siblings });
      return { ...lesson, work: withBasis(lesson.work, language) };
    });

  const chapters: Chapter[] = [];
  for (const lesson of lessons) {
    const current = lesson.chapter ? undefined : chapters.at(-1);
    if (current) current.lessons.push(lesson);
    else chapters.push({ title: lesson.chapter || language.name, lessons: [lesson] });
  }
  const glossary = new Glossary(samples.get("glossary.txt") ?? "", readSibling("glossary.txt"));
  return { language, lessons, chapters, glossary };
}
