// A candidate in the explanation: its fate, its place, and the reason for its fate.

import type { Candidate, Onward } from "../../wasm/api.ts";
import { strokeOf } from "../graph/overlay.ts";
import { Swatch } from "../graph/shapes.tsx";
import { isPointedAt, pointsAt } from "../state/pointing.ts";
import { reveal } from "../state/revealing.ts";
import { classes } from "../widgets/classes.ts";
import { Prose } from "../widgets/Prose.tsx";
import { Path } from "./Path.tsx";
import { describePlace } from "./PlaceLink.tsx";

interface Props {
  candidate: Candidate;
  /** Its place in the lookup's list, which gives its line's dashes. */
  rank: number;
  /** With this, the row is one of a choice, and says no more than which it is. */
  choice?: { name?: string; picked: boolean; pick(): void };
}

export function CandidateRow({ candidate, rank, choice }: Props) {
  const { fate, node, span, path, reason } = candidate;
  const stroke = strokeOf(candidate, rank);
  return (
    <button
      type="button"
      class={classes("candidate", { pointed: isPointedAt(candidate), outlined: choice })}
      aria-pressed={choice?.picked}
      onClick={() => {
        choice?.pick();
        if (span && candidate.line > 0) reveal(span, false);
      }}
      {...pointsAt({ node, span, candidate })}
    >
      <span class={`fate ${stroke.tone}`}>
        {!choice && <Swatch stroke={stroke} />}
        {choice ? fate : <Prose text={fate} />}
      </span>{" "}
      {!choice && <span class="visually-hidden">{path.join(" ")} </span>}
      {choice?.name && <code>{choice.name}</code>} <span class="place">{describePlace(span)}</span>{" "}
      {!choice && (
        <span class="reason">
          <Prose text={reason} />
          {candidate.then && <Alias onward={candidate.then} />}
        </span>
      )}
    </button>
  );
}

function Alias({ onward }: { onward: Onward }) {
  return (
    <>
      , then on to <code>{onward.name}</code>, {describePlace(onward.span)}{" "}
      <Path labels={onward.path} />
      {onward.then && <Alias onward={onward.then} />}
    </>
  );
}
