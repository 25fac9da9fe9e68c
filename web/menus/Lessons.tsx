// The Lessons menu.

import { useState } from "preact/hooks";
import type { LessonEntry, Outline } from "../formats/pack.ts";
import { lesson as openedLesson } from "../state/exercise.ts";
import { readingGlossary } from "../state/glossary.ts";
import { findLanguage } from "../state/languages.ts";
import { entries, entriesOf, outlines } from "../state/lessons.ts";
import { openLesson } from "../state/opening.ts";
import { forgetProgress, isDone, lessonToContinue } from "../state/progress.ts";
import { baseLanguage } from "../state/work.ts";

export function Lessons({ close }: { close(): void }) {
  const isPresent = (course: Outline) => Number(course.language === baseLanguage.value.id);
  const next = lessonToContinue.value;
  const begun = entries.some(isDone);
  const open = (lesson: LessonEntry) => {
    openLesson(lesson);
    close();
  };
  const openGlossary = () => {
    close();
    readingGlossary.value = true;
  };
  return (
    <div class="contents">
      <p class="actions">
        <button type="button" class="onward" onClick={() => open(next)}>
          {begun ? "Continue the course" : "Start the course"}
        </button>
        <button type="button" class="outlined" onClick={openGlossary}>
          Glossary
        </button>
        {begun && <ForgetProgress />}
      </p>
      {outlines
        .toSorted((a, b) => isPresent(b) - isPresent(a))
        .filter((course) => course.chapters.length > 0)
        .map((course) => (
          <Chapters key={course.language} course={course} open={open} />
        ))}
    </div>
  );
}

function Chapters({ course, open }: { course: Outline; open(lesson: LessonEntry): void }) {
  const lessons = entriesOf(course);
  return (
    <div>
      <h2>
        {findLanguage(course.language)?.name}{" "}
        <span>
          {lessons.filter(isDone).length} of {lessons.length} done
        </span>
      </h2>
      <div class="chapters">
        {course.chapters.map((chapter) => (
          <div key={chapter.title}>
            <h3>{chapter.title}</h3>
            <ol>
              {chapter.lessons.map((lesson) => (
                <li key={lesson.id}>
                  <button
                    type="button"
                    title={lesson.goal}
                    aria-current={lesson.id === openedLesson.value?.id || undefined}
                    onClick={() => open(lesson)}
                  >
                    <span class="number" aria-hidden="true">
                      {lessons.indexOf(lesson) + 1}
                    </span>
                    {lesson.title}
                    {isDone(lesson) && <span class="done" role="img" aria-label="done" />}
                  </button>
                </li>
              ))}
            </ol>
          </div>
        ))}
      </div>
    </div>
  );
}

function ForgetProgress() {
  const [sure, setSure] = useState(false);
  return (
    <button type="button" class="link" onClick={() => (sure ? forgetProgress() : setSure(true))}>
      {sure ? "Forget it for good" : "Forget my progress"}
    </button>
  );
}
