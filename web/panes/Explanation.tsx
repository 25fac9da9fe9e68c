// The Explanation region: what the step does, and why.

import { useLayoutEffect, useRef } from "preact/hooks";
import type { View } from "../../wasm/api.ts";
import { narrow } from "../platform/screen.ts";
import { failureAt } from "../state/constraints.ts";
import { lesson } from "../state/exercise.ts";
import { isOutdated, noteAt } from "../state/notes.ts";
import { isAsking } from "../state/predict.ts";
import { main, position, type Side } from "../state/side.ts";
import { Prose } from "../widgets/Prose.tsx";
import { useTermStops } from "../widgets/term-stops.ts";
import { Caveats } from "./Caveats.tsx";
import { Failure } from "./Failure.tsx";
import { Guide } from "./Guide.tsx";
import { LookupExplanation } from "./LookupExplanation.tsx";
import { ErrorAhead, Problem, Rejection } from "./Problem.tsx";
import { SwitchOffer } from "./SwitchOffer.tsx";

export function Explanation({ side }: { side: Side }) {
  const view = side.view.value;
  const rejection = side.rejection.value;
  const scroller = useRef<HTMLElement>(null);
  useTermStops(scroller);
  // Touching `scrollTop` lays the page out, which most steps can be spared.
  const scrolled = useRef(false);
  useLayoutEffect(() => {
    if (scroller.current && scrolled.current) scroller.current.scrollTop = 0;
  }, [view?.step, rejection]);

  return (
    <section
      ref={scroller}
      class="explanation"
      aria-label={side === main ? "Explanation" : "Second account"}
      data-step={view?.step}
      tabIndex={0}
      onScroll={({ currentTarget }) => {
        scrolled.current = currentTarget.scrollTop > 0;
      }}
    >
      {rejection?.[0] && <Rejection side={side} diagnostics={rejection} />}
      {side === main && !narrow.value && <Guide />}
      <Caveats side={side} />
      {view && !(rejection && view.diagnostic) && <Step side={side} view={view} />}
      {!view && !rejection && <p class="quiet">Starting…</p>}
    </section>
  );
}

function Step({ side, view }: { side: Side; view: View }) {
  const { lookup, diagnostic } = view;
  const rule = view.rule ?? lookup?.rule;
  const failure = diagnostic ? undefined : failureAt(view);
  if (isAsking(view)) {
    const besideQuestion = side === main && !narrow.value;
    return besideQuestion ? null : (
      <p class="quiet">This step is explained once you have answered.</p>
    );
  }
  return (
    <>
      {position.value >= side.steps.value && <p class="quiet">This run has already ended.</p>}
      {diagnostic && <Problem side={side} diagnostic={diagnostic} view={view} />}
      {failure && !lookup && <Failure view={view} constraint={failure} />}
      {!diagnostic && (!failure || lookup) && (
        <h2>
          <Prose text={lookup?.headline ?? view.title} />
          {rule && (
            <span class="rule">
              {" "}
              <Prose text={rule} />
            </span>
          )}
        </h2>
      )}
      {failure && !lookup && rule && <p class="quiet">{rule}.</p>}
      {!diagnostic && !lookup && !failure && (
        <p>
          <Prose text={view.text} />
        </p>
      )}
      {view.switch && !diagnostic?.switch && !lookup?.switch && (
        <SwitchOffer side={side} decided={view.switch} />
      )}
      {lookup && (
        <LookupExplanation side={side} lookup={lookup} failed={diagnostic !== undefined} />
      )}
      {failure && lookup && <Failure view={view} constraint={failure} />}
      {!lookup && view.next && (
        <p class="quiet">
          Next: <Prose text={view.next} />
        </p>
      )}
      {!side.rejection.value && !isGuided(side, view) && <ErrorAhead side={side} view={view} />}
    </>
  );
}

/** A lesson's notes come to its error in their own time, and need the room until then. */
function isGuided(side: Side, { step }: View): boolean {
  const note = side === main && lesson.value ? noteAt(step) : undefined;
  return note !== undefined && !isOutdated(note) && step < side.steps.value - 1;
}
