// Above the program: its title and goal, the way through its notes, and something to try.

import { compareWith } from "../state/compare.ts";
import { placedNotes } from "../state/landmarks.ts";
import { lessonOf, lessonsOf } from "../state/lessons.ts";
import { goTo } from "../state/navigation.ts";
import { openLesson } from "../state/opening.ts";
import { comparePolicy, embedded } from "../state/settings.ts";
import { position } from "../state/side.ts";
import { work } from "../state/work.ts";
import { counted } from "../widgets/counted.ts";
import { IconButton } from "../widgets/Icon.tsx";
import { Prose } from "../widgets/Prose.tsx";

export function LessonCard() {
  const { title, goal, exercise, notes, contrast, policy, language } = work.value;
  if (!title && !goal && !exercise && notes.length === 0) return null;
  const course = lessonsOf(language);
  const lesson = embedded.value ? undefined : lessonOf(work.value);
  const next = lesson && course[course.indexOf(lesson) + 1];

  return (
    <section class="lesson" aria-label="Lesson" tabIndex={0}>
      <header>
        <h2>{title || "Notes"}</h2>
        <NoteControls />
      </header>
      {goal && (
        <p>
          <Prose text={goal} />
        </p>
      )}
      {exercise && (
        <details key={title}>
          <summary>Something to try</summary>
          <p>
            <Prose text={exercise} />
          </p>
          <p class="actions">
            {contrast.length > 0 && !comparePolicy.value && (
              <button
                type="button"
                class="link"
                onClick={() => compareWith([...policy, ...contrast])}
              >
                See it beside {contrast.join(", ")}
              </button>
            )}
            {next && (
              <button type="button" class="link" onClick={() => openLesson(next)}>
                Next: {next.work.title}
              </button>
            )}
          </p>
        </details>
      )}
    </section>
  );
}

function NoteControls() {
  const steps = placedNotes.value.map(({ step }) => step);
  if (steps.length === 0) return null;
  const at = steps.indexOf(position.value);
  const button = (icon: "back" | "forward", label: string, step: number | undefined) => (
    <IconButton
      icon={icon}
      label={label}
      unavailable={step === undefined}
      onClick={() => step !== undefined && goTo(step)}
    />
  );
  return (
    <div class="note-controls">
      {button(
        "back",
        "Previous note",
        steps.findLast((step) => step < position.value),
      )}
      <span>{at < 0 ? counted(steps.length, "note") : `Note ${at + 1} of ${steps.length}`}</span>
      {button(
        "forward",
        "Next note",
        steps.find((step) => step > position.value),
      )}
    </div>
  );
}
