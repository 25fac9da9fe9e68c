// The foot of the lesson's card: what there is to do, and how the attempt fares.

import { useState } from "preact/hooks";
import type { Mending } from "../formats/exercise.ts";
import type { Lesson } from "../formats/lesson.ts";
import { compareWith } from "../state/compare.ts";
import { exerciseShown, lesson, outcome } from "../state/exercise.ts";
import { placedNotes } from "../state/landmarks.ts";
import { lessonBeside } from "../state/lessons.ts";
import { goTo } from "../state/navigation.ts";
import { openLesson } from "../state/opening.ts";
import { comparePolicy, embedded } from "../state/settings.ts";
import { work } from "../state/work.ts";
import { classes } from "../widgets/classes.ts";
import { Icon } from "../widgets/Icon.tsx";
import { Prose } from "../widgets/Prose.tsx";

export function Exercise() {
  const { exercise: task } = work.value;
  const current = lesson.value;
  const exercise = current?.exercise;
  if (!task) return null;
  if (current && exercise?.kind === "question") return <WayToQuestion lesson={current} />;
  const mending = exercise?.kind === "mending" ? exercise : undefined;
  return (
    <details
      class="exercise"
      open={exerciseShown.value}
      onToggle={({ currentTarget }) => {
        exerciseShown.value = currentTarget.open;
      }}
    >
      <summary>
        {mending
          ? `Exercise: mend the ${mending.program ? "language" : "program"}`
          : "Something to try"}
        {outcome.value?.solved && mending && <span class="done"> Solved</span>}
      </summary>
      <p>
        <Prose text={task} />
      </p>
      {current && mending ? (
        <Attempt key={current.id} lesson={current} task={mending} />
      ) : (
        <p class="actions">
          <CompareOffer />
        </p>
      )}
    </details>
  );
}

function WayToQuestion({ lesson }: { lesson: Lesson }) {
  const step = placedNotes.value.find(({ note }) => note.asks)?.step;
  return (
    <p class="actions">
      <button
        type="button"
        class="link"
        onClick={() => (step === undefined ? openLesson(lesson) : goTo(step))}
      >
        {step === undefined ? "Start again" : "Exercise: a question"}
      </button>
      <CompareOffer />
      <OtherLesson see={lesson.see} />
    </p>
  );
}

function Attempt({ lesson, task }: { lesson: Lesson; task: Mending }) {
  const [revealed, setRevealed] = useState(false);
  const found = outcome.value;
  return (
    <>
      <p class={classes("outcome", { done: found?.solved })} role="status">
        {found?.solved && "That mends it."}
        {found?.solved === false && <Prose text={`Not yet. ${found.fault}`} />}
      </p>
      <p class="actions">
        {found?.solved && <NextLesson after={lesson} />}
        <button
          type="button"
          class="link"
          aria-expanded={revealed}
          onClick={() => setRevealed(!revealed)}
        >
          {revealed ? "Hide the solution" : "Show a solution"}
        </button>
        <button type="button" class="link" onClick={() => openLesson(lesson)}>
          Start again
        </button>
        <CompareOffer />
        <OtherLesson see={lesson.see} />
      </p>
      {revealed && <Solution lesson={lesson} task={task} />}
    </>
  );
}

function Solution({ lesson: { work: original }, task }: { lesson: Lesson; task: Mending }) {
  const texts = [...original.files, ...(original.definition ?? [])];
  return (
    <ul
      class="solution"
      aria-label="A solution"
      ref={(list) => list?.scrollIntoView({ block: "nearest" })}
    >
      {task.solution.map(({ file, line, lines }) => {
        const old = texts
          .find(({ name }) => name === file)
          ?.text.split("\n")
          [line - 1]?.trim();
        const onlyAdds = lines[0] === old;
        const [verb, link] = onlyAdds ? ["After", ", add"] : ["Replace", " with"];
        return (
          <li key={`${line} ${file}`}>
            {lines.length > 0 ? `${verb} ` : "Delete "}
            <code>{old}</code>
            {texts.length > 1 && ` in ${file}`}
            {lines.length > 0 && link}
            {lines.length > 0 && <pre>{lines.slice(onlyAdds ? 1 : 0).join("\n")}</pre>}
          </li>
        );
      })}
    </ul>
  );
}

function CompareOffer() {
  const { contrast, policy } = work.value;
  if (contrast.length === 0 || comparePolicy.value) return null;
  return (
    <button
      type="button"
      class="link"
      title={`Run it beside ${contrast.join(", ")}`}
      onClick={() => compareWith([...policy, ...contrast])}
    >
      Try another rule
    </button>
  );
}

function OtherLesson({ see }: Pick<Lesson, "see">) {
  if (!see || embedded.value) return null;
  return (
    <button
      type="button"
      class="link"
      title="Open that lesson. Your browser's Back returns here"
      onClick={() => openLesson(see)}
    >
      {see.text}
    </button>
  );
}

export function NextLesson({ after }: { after: Lesson }) {
  const next = lessonBeside(after, 1);
  if (!next || embedded.value) return null;
  const goOn = () => {
    // This button is about to go. The card stays, and is where the next lesson starts.
    document.querySelector<HTMLElement>(".lesson")?.focus();
    openLesson(next);
  };
  return (
    <button type="button" class="onward" title={next.title} onClick={goOn}>
      On to the next lesson
      <Icon name="forward" />
    </button>
  );
}
