// Above the program: where it stands in the course, its title and goal, and its exercise.

import { useRef } from "preact/hooks";
import type { Lesson } from "../formats/lesson.ts";
import type { LessonEntry } from "../formats/pack.ts";
import { exerciseShown, lesson } from "../state/exercise.ts";
import { courseOf, lessonBeside } from "../state/lessons.ts";
import { confirmNotes, isOutdated } from "../state/notes.ts";
import { closeLesson, openLesson } from "../state/opening.ts";
import { isDone } from "../state/progress.ts";
import { embedded } from "../state/settings.ts";
import { notes, work } from "../state/work.ts";
import { counted } from "../widgets/counted.ts";
import { IconButton } from "../widgets/Icon.tsx";
import { Prose } from "../widgets/Prose.tsx";
import { useTermStops } from "../widgets/term-stops.ts";
import { Exercise } from "./Exercise.tsx";

export function LessonCard() {
  const { title, goal, exercise } = work.value;
  const hasWords = title || goal || exercise || (!embedded.value && notes.value.some(isOutdated));
  return hasWords ? <Card /> : null;
}

function Card() {
  const card = useRef<HTMLElement>(null);
  useTermStops(card);
  const { title, goal } = work.value;
  const current = lesson.value;
  return (
    <section class="lesson" aria-label="Lesson" ref={card} tabIndex={0}>
      {current && !embedded.value && <Place lesson={current} />}
      <h2>{title || "Notes"}</h2>
      {goal && !(current && exerciseShown.value) && (
        <p class="quiet">
          <Prose text={goal} />
        </p>
      )}
      <Exercise />
      {!current && !embedded.value && <OutdatedNotes />}
    </section>
  );
}

function Place({ lesson }: { lesson: Lesson }) {
  const { lessons, chapters } = courseOf(lesson.work.language);
  const chapter = chapters.find((each) => each.lessons.includes(lesson));
  const way = (icon: "back" | "forward", label: string, to: LessonEntry | undefined) => (
    <IconButton icon={icon} label={label} unavailable={!to} onClick={() => to && openLesson(to)} />
  );
  return (
    <nav aria-label="Course">
      <p>
        {chapter?.title}
        {isDone(lesson) && <span class="done"> Done</span>}
      </p>
      {way("back", "Previous lesson", lessonBeside(lesson, -1))}
      <span>
        Lesson {lessons.indexOf(lesson) + 1} of {lessons.length}
      </span>
      {way("forward", "Next lesson", lessonBeside(lesson, 1))}
      <IconButton icon="close" label="Close the lesson" onClick={closeLesson} />
    </nav>
  );
}

/** Tells a teacher before the link is shared, since students would see each of them doubted. */
function OutdatedNotes() {
  const outdated = notes.value.filter(isOutdated);
  if (outdated.length === 0) return null;
  return (
    <p class="caveat">
      The program or its rules changed after {counted(outdated.length, "note")}.{" "}
      <button type="button" class="link" onClick={() => confirmNotes(outdated)}>
        Every note still holds
      </button>
    </p>
  );
}
