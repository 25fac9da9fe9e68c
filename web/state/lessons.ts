// Every lesson under samples/, bundled with the page.

import { isLessonFile, type Lesson, readLesson } from "../formats/lesson.ts";
import type { Work } from "../formats/work.ts";
import { languages } from "./languages.ts";

const samples = import.meta.glob<string>("../../samples/*/*", {
  query: "?raw",
  import: "default",
  eager: true,
});

export const lessons: Lesson[] = languages.flatMap((language) => {
  const folder = `../../samples/${language.id}/`;
  return Object.keys(samples)
    .filter((path) => path.startsWith(folder) && isLessonFile(path.slice(folder.length)))
    .sort()
    .map((path) =>
      readLesson({
        language: language.id,
        name: path.slice(folder.length),
        text: samples[path] ?? "",
        commentMark: language.syntax.lineComments[0] ?? "//",
        readSibling: (name) => samples[folder + name] ?? "",
      }),
    );
});

export const featuredLesson = (lessons.find(({ featured }) => featured) ?? lessons[0]) as Lesson;

export function lessonsOf(language: string): Lesson[] {
  return lessons.filter(({ work }) => work.language === language);
}

/** The lesson that this work began as, going by its title. */
export function lessonOf({ language, title }: Work): Lesson | undefined {
  return lessonsOf(language).find(({ work }) => work.title === title);
}

/** Also takes the file's own name, with its number and extension, and with or without its folder. */
export function findLesson(id: string): Lesson | undefined {
  const wanted = id.replace(/(^|\/)\d+-/, "$1").replace(/\.\w+$/, "");
  return lessons.find((lesson) => lesson.id === wanted || lesson.id.endsWith(`/${wanted}`));
}
