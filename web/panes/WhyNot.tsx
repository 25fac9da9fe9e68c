// Every declaration of the name that is being looked up, and why each lost or cannot be reached.

import type { Candidate } from "../../wasm/api.ts";
import type { Inspection, Side } from "../state/side.ts";
import { Candidates } from "./Candidates.tsx";

interface Props {
  side: Side;
  name: string;
  whyNot: Inspection & { kind: "whyNot" };
}

export function WhyNot({ side, name, whyNot }: Props) {
  const { declarations, picked } = whyNot;
  const pick = (candidate: Candidate) => {
    side.inspection.value = { ...whyNot, picked: candidate };
  };
  return (
    <>
      <Candidates candidates={declarations} choice={{ picked, pick }} />
      <p class="quiet">
        {declarations.some(({ fate }) => fate !== "chosen") ? (
          <>
            Pick any <code>{name}</code>, here or in the graph, to draw the way to it.
          </>
        ) : (
          <>
            Nothing else declares <code>{name}</code>.
          </>
        )}
      </p>
    </>
  );
}
