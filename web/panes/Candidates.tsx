// The table of a lookup's candidates: each one's fate, path and place, and the reason for its fate.

import type { Candidate, Onward } from "../../wasm/api.ts";
import { strokeOf } from "../graph/overlay.ts";
import { Swatch } from "../graph/shapes.tsx";
import { reveal } from "../state/names.ts";
import { isPointedAt, pointsAt } from "../state/pointing.ts";
import { classes } from "../widgets/classes.ts";
import { Prose } from "../widgets/Prose.tsx";
import { Path } from "./Path.tsx";
import { describePlace } from "./PlaceLink.tsx";

interface Props {
  candidates: Candidate[];
  /** With this, the rows are a choice, and only the picked one is drawn in the graph. */
  choice?: { picked?: Candidate; pick(candidate: Candidate): void };
}

export function Candidates({ candidates, choice }: Props) {
  if (candidates.length === 0) return null;
  return (
    <ul class="candidates">
      {candidates.map((candidate, rank) => {
        const { fate, node, span, path, reason } = candidate;
        const stroke = strokeOf(candidate, choice ? 1 : rank);
        return (
          <li key={`${rank} ${node}`}>
            <button
              type="button"
              class={classes("candidate", { pointed: isPointedAt(candidate) })}
              aria-pressed={choice && choice.picked === candidate}
              onClick={() => {
                choice?.pick(candidate);
                if (span && candidate.line > 0) reveal(span, false);
              }}
              {...pointsAt({ node, span, candidate })}
            >
              <span class={`fate ${stroke.tone}`}>
                <Swatch stroke={stroke} />
                {fate}
              </span>{" "}
              <span>
                {(path.length > 0 || fate !== "unreachable") && <Path labels={path} />}
                {candidate.then && <Alias onward={candidate.then} />}
              </span>{" "}
              <span class="place">{describePlace(span)}</span>{" "}
              <span class="reason">
                <Prose text={reason} />
              </span>
            </button>
          </li>
        );
      })}
    </ul>
  );
}

function Alias({ onward }: { onward: Onward }) {
  return (
    <>
      <span class="quiet">, then </span>
      <Path labels={onward.path} />
      <span class="quiet"> to </span>
      <code>{onward.name}</code>
      {onward.then && <Alias onward={onward.then} />}
    </>
  );
}
