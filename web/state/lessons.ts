// Every language's course, bundled with the page from samples/.

import { type Course, readCourse } from "../formats/course.ts";
import type { Lesson } from "../formats/lesson.ts";
import type { Work } from "../formats/work.ts";
import { languages } from "./languages.ts";

const bundled = import.meta.glob<string>(["../../samples/*/**", "../../samples/glossary.txt"], {
  query: "?raw",
  import: "default",
  eager: true,
});
const samples = new Map(
  Object.entries(bundled).map(([path, text]) => [path.replace("../../samples/", ""), text]),
);

export const courses: Course[] = languages.map((language) => readCourse(language, samples));

/** The courses end to end, so that each one's last lesson leads to the next one's first. */
export const lessons: Lesson[] = courses.flatMap((course) => course.lessons);

export const firstLesson = lessons[0] as Lesson;

export function courseOf(language: string): Course {
  return courses.find((course) => course.language.id === language) ?? (courses[0] as Course);
}

/** The lesson that this work began as. One whose title or task has been reworded is no longer it. */
export function lessonOf({ language, title, exercise }: Work): Lesson | undefined {
  return lessons.find(
    ({ work }) => work.language === language && work.title === title && work.exercise === exercise,
  );
}

/** Whether the course has yet to come to a lesson that compares rules. */
export function precedesSwitches(lesson: Lesson): boolean {
  const course = courseOf(lesson.work.language).lessons;
  return course.indexOf(lesson) < course.findIndex(({ work }) => work.contrast.length > 0);
}

export function lessonBeside(lesson: Lesson, by: 1 | -1): Lesson | undefined {
  return lessons[lessons.indexOf(lesson) + by];
}

/** Also takes the file's own name, with its number and extension, and with or without its folder. */
export function findLesson(id: string): Lesson | undefined {
  const wanted = id.replace(/(^|\/)\d+-/, "$1").replace(/\.\w+$/, "");
  return lessons.find((lesson) => lesson.id === wanted || lesson.id.endsWith(`/${wanted}`));
}
