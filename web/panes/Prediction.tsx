// Predict mode's question, and its verdict once the student has answered.

import type { Lookup, View } from "../../wasm/api.ts";
import { goToEnd } from "../state/navigation.ts";
import { isPointedAt, pointsAt, unpoint } from "../state/pointing.ts";
import { choices, guess, guesses, reveal, score } from "../state/predict.ts";
import { predicting } from "../state/settings.ts";
import { classes } from "../widgets/classes.ts";
import { describePlace } from "./PlaceLink.tsx";

export function Question({ view, lookup }: { view: View; lookup: Lookup }) {
  // The buttons are about to go, and the keyboard's place must not go with them.
  const answering = (answer: () => void) => (event: Event) => {
    (event.currentTarget as Element).closest<HTMLElement>(".explanation")?.focus();
    unpoint();
    answer();
  };
  return (
    <>
      <h2>
        Which declaration does <code>{lookup.name}</code> on {describePlace(lookup.span)} mean?
      </h2>
      <p class="quiet">Pick one here, in the graph or in the source.</p>
      <div class="answers">
        {choices(lookup).map((choice) => (
          <button
            key={choice.node}
            type="button"
            class={classes("outlined", { pointed: isPointedAt(choice) })}
            onClick={answering(() => guess(view, choice))}
            {...pointsAt({ node: choice.node, span: choice.span })}
          >
            <span>
              {choice.what} <code>{choice.name}</code>, {describePlace(choice.span)}
            </span>
          </button>
        ))}
        <button type="button" class="outlined" onClick={answering(() => guess(view, undefined))}>
          None: it is an error
        </button>
        <button type="button" class="link" onClick={answering(() => reveal(view))}>
          Show the answer
        </button>
      </div>
    </>
  );
}

export function Verdict({ view }: { view: View }) {
  if (!predicting.value) return null;
  const made = guesses.value.get(view.step);
  const { right, made: total } = score.value;
  const more = view.step < view.steps - 1;
  const picked = made?.candidate;
  return (
    <p class={classes("verdict", made?.verdict)}>
      <span>
        {made?.verdict === "right" && <strong>Right. </strong>}
        {made?.verdict === "wrong" && <strong>Not quite. </strong>}
        {made?.verdict === "wrong" &&
          (picked
            ? `Yours (${describePlace(picked.span)}) is ${picked.fate}. `
            : "It is not an error. ")}
        {total > 0
          ? `${right} of ${total} right.`
          : "The run stops at each name with several candidates."}
      </span>
      {more && (
        <button type="button" class="outlined" onClick={goToEnd}>
          Next question
        </button>
      )}
    </p>
  );
}
