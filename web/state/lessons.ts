// Every language's course: in outline from the start, and whole once its pack has come.

import { outlines } from "scopewalk:packs";
import { type Course, readCourse } from "../formats/course.ts";
import type { Lesson } from "../formats/lesson.ts";
import type { LessonEntry, Outline } from "../formats/pack.ts";
import type { Work } from "../formats/work.ts";
import { defaultLanguage, findLanguage } from "./languages.ts";
import { packs } from "./packs.ts";

export { outlines };

export function entriesOf(outline: Outline): LessonEntry[] {
  return outline.chapters.flatMap((chapter) => chapter.lessons);
}

/** The courses end to end, so that each one's last lesson leads to the next one's first. */
export const entries = outlines.flatMap(entriesOf);

export const firstLesson = courseOf(defaultLanguage.id).lessons[0] as Lesson;

/** It is empty until the language's pack has come. */
export function courseOf(language: string): Course {
  return (
    packs.value.get(language)?.course ??
    readCourse(findLanguage(language) ?? defaultLanguage, new Map())
  );
}

/** The lesson that this work began as. One whose title or task has been reworded is no longer it. */
export function lessonOf({ language, title, exercise }: Work): Lesson | undefined {
  return courseOf(language).lessons.find(
    ({ work }) => work.title === title && work.exercise === exercise,
  );
}

/** Whether the course has yet to come to a lesson that compares rules. */
export function precedesSwitches(lesson: Lesson): boolean {
  const course = courseOf(lesson.work.language).lessons;
  return course.indexOf(lesson) < course.findIndex(({ work }) => work.contrast.length > 0);
}

export function lessonBeside(lesson: Lesson, by: 1 | -1): LessonEntry | undefined {
  return entries[entries.findIndex(({ id }) => id === lesson.id) + by];
}

/** Also takes the file's own name, with its number and extension, and with or without its folder. */
export function findEntry(id: string): LessonEntry | undefined {
  const wanted = id.replace(/(^|\/)\d+-/, "$1").replace(/\.\w+$/, "");
  return entries.find((entry) => entry.id === wanted || entry.id.endsWith(`/${wanted}`));
}
