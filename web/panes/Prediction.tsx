// A question about a lookup, and its verdict once the student has answered.

import { useLayoutEffect, useRef } from "preact/hooks";
import type { Candidate, Lookup, View } from "../../wasm/api.ts";
import { nodeText } from "../graph/visible.ts";
import { isForControl } from "../keyboard.ts";
import { lesson } from "../state/exercise.ts";
import { goToEnd } from "../state/navigation.ts";
import { isOutdated, noteAt } from "../state/notes.ts";
import { isPointedAt, pointsAt, unpoint } from "../state/pointing.ts";
import { askAgain, choices, guess, guessAt, reveal, score } from "../state/predict.ts";
import { comparePolicy, embedded, letterKeys, predicting } from "../state/settings.ts";
import { main } from "../state/side.ts";
import { baseLanguage } from "../state/work.ts";
import { classes } from "../widgets/classes.ts";
import { Prose } from "../widgets/Prose.tsx";
import { describePlace } from "./PlaceLink.tsx";

/** Where the keyboard is in use for something else, and a question must not take it. */
const busy = ".cm-editor, .panel, dialog, textarea, select, input:not([type=range]), input:active";

export function Question({ view, lookup }: { view: View; lookup: Lookup }) {
  const box = useRef<HTMLDivElement>(null);
  // The guide outlasts the question, so the keyboard's place is kept when the buttons go.
  const focusGuide = () =>
    box.current?.closest<HTMLElement>(".guide")?.focus({ preventScroll: true });
  const answering = (answer: () => void) => () => {
    focusGuide();
    unpoint();
    answer();
  };
  const options = [...choices(lookup), undefined];

  useLayoutEffect(() => {
    const isElsewhere = embedded.peek() && !document.hasFocus();
    if (!isElsewhere && !document.activeElement?.closest(busy)) focusGuide();

    const onKey = (event: KeyboardEvent) => {
      if (!/^[1-9]$/.test(event.key) || letterKeys.peek() !== "on" || isForControl(event)) return;
      box.current?.querySelector<HTMLElement>(`[aria-keyshortcuts="${event.key}"]`)?.click();
    };
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  }, []);

  const isOfNodes = view.constraints && !baseLanguage.value.defined;
  const note = noteAt(view.step);
  const task = note?.asks && !isOutdated(note) ? lesson.value?.work.exercise : undefined;
  return (
    <div class="question" ref={box}>
      <h2>
        Which {isOfNodes ? "node" : "declaration"} does <code>{lookup.name}</code> on{" "}
        {describePlace(lookup.span)} {isOfNodes ? "lead to" : "mean"}
        {comparePolicy.value && " under the first set of rules"}?
      </h2>
      <div class="answers">
        {options.map((choice, index) => (
          <button
            key={choice?.node ?? index}
            type="button"
            class={classes("outlined", { pointed: choice && isPointedAt(choice) })}
            aria-keyshortcuts={index < 9 ? String(index + 1) : undefined}
            onClick={answering(() => guess(view, choice))}
            {...(choice && pointsAt({ node: choice.node, span: choice.span }))}
          >
            {choice ? (
              <Choice choice={choice} />
            ) : view.lookup?.status ? (
              "None of these"
            ) : (
              "None: it is an error"
            )}
          </button>
        ))}
        <button type="button" class="link" onClick={answering(() => reveal(view))}>
          Show the answer
        </button>
      </div>
      <p class="quiet">
        {task ? <Prose text={task} /> : "Pick one here, in the picture or in the program."}
      </p>
    </div>
  );
}

function Choice({ choice }: { choice: Candidate }) {
  const node = nodeText(main.shown.value, choice);
  return (
    <span>
      {!node && `${choice.what} `}
      <code>{node ?? choice.name}</code>, {describePlace(choice.span)}
    </span>
  );
}

export function Verdict({ view }: { view: View }) {
  const made = guessAt(view);
  const lessonAsks = noteAt(view.step)?.asks === true;
  if (!predicting.value && !(made && lessonAsks)) return null;
  const { right, made: total } = score.value;
  const tally =
    total > 0
      ? `${right} of ${total} right.`
      : "The run stops at each name with several candidates.";
  const picked = made?.candidate;
  return (
    <p class={classes("verdict", made?.verdict)}>
      <span>
        {made?.verdict === "right" && <strong>Right. </strong>}
        {made?.verdict === "wrong" && <strong>Not quite. </strong>}
        {made?.verdict === "wrong" &&
          (picked
            ? `Yours (${nodeText(main.shown.value, picked) ?? describePlace(picked.span)}) is ${picked.fate}. `
            : "It is not an error. ")}
        {made?.verdict === "skipped" && "Not answered. "}
        {predicting.value && tally}
      </span>
      {made && made.verdict !== "right" && lessonAsks && (
        <button type="button" class="link" onClick={() => askAgain(view)}>
          Ask me again
        </button>
      )}
      {predicting.value && view.step < view.steps - 1 && (
        <button type="button" class="outlined" onClick={goToEnd}>
          Next question
        </button>
      )}
    </p>
  );
}
