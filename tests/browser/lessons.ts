// Every lesson under samples/, read from disk, so that a new one is tested without being listed.

import { readdirSync, readFileSync } from "node:fs";
import { isLessonFile, type Lesson, readLesson } from "../../web/formats/lesson.ts";

export const lessons: Lesson[] = readdirSync("samples", { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .flatMap(({ name: language }) => {
    const readSibling = (name: string) => readFileSync(`samples/${language}/${name}`, "utf8");
    return readdirSync(`samples/${language}`)
      .filter(isLessonFile)
      .map((name) => {
        const text = readSibling(name);
        const commentMark = /^(\S+) title:/m.exec(text)?.[1] ?? "//";
        return readLesson({ language, name, text, commentMark, readSibling });
      });
  });
