// Why a solver is stuck: each constraint waits for something that only the next could bring.

import type { Constraint, Units, View } from "../../wasm/api.ts";
import { stuckChain } from "../state/constraints.ts";
import { pointed, pointsAt } from "../state/pointing.ts";
import { classes } from "../widgets/classes.ts";
import { Prose } from "../widgets/Prose.tsx";
import { isHidden, PlaceLink } from "./PlaceLink.tsx";

export function StuckChain({ view }: { view: View }) {
  const chain = stuckChain(view);
  const cycle = view.constraints?.stuck?.cycle;
  return (
    <ol class={classes("stuck-chain", { cycle })} aria-label={cycle ? "The cycle" : "The chain"}>
      {chain.map((constraint, index) => {
        const { onMouseEnter, onMouseLeave } = pointsAt({ constraint });
        const lit = pointed.value?.constraint === constraint;
        return (
          <li
            key={constraint.id}
            class={classes({ pointed: lit })}
            onMouseEnter={onMouseEnter}
            onMouseLeave={onMouseLeave}
          >
            <span class="link-number">{index + 1}</span> <code>{constraint.text}</code>{" "}
            <Wait constraint={constraint} chain={chain} />{" "}
            {constraint.ruleSpan && !isHidden(constraint.ruleSpan) && (
              <PlaceLink span={constraint.ruleSpan} />
            )}
          </li>
        );
      })}
    </ol>
  );
}

/** The same cycle, as the compilation units see it. */
export function Deadlock({ units: { deadlock = [], deadlockLength = 0 } }: { units: Units }) {
  return (
    <ol class="stuck-chain cycle" aria-label="The deadlock">
      {deadlock.map(({ unit, caption, scope, text }, index) => (
        <li key={index} {...pointsAt({ unit, node: scope })}>
          <strong>{caption}</strong> waits <Prose text={text} />.
        </li>
      ))}
      {deadlockLength > deadlock.length && (
        <li class="quiet">And so on, for {deadlockLength - deadlock.length} more.</li>
      )}
    </ol>
  );
}

function Wait({ constraint, chain }: { constraint: Constraint; chain: Constraint[] }) {
  const { waitsFor, awaits, provider, note = "" } = constraint;
  const next = chain.findIndex(({ id }) => id === provider);
  if (next < 0 || !waitsFor) return <Prose text={note.charAt(0).toLowerCase() + note.slice(1)} />;
  return (
    <>
      waits for <Prose text={waitsFor} />, which <span class="link-number">{next + 1}</span> would{" "}
      {awaits ? "add" : "bind"}.
    </>
  );
}
