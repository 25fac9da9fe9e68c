// A constraint that fails at this step: why, and the chain of rules that asked for it.

import type { Constraint, View } from "../../wasm/api.ts";
import { goTo } from "../state/navigation.ts";
import { pointsAt } from "../state/pointing.ts";
import { rulesAreShown } from "../state/work.ts";
import { counted } from "../widgets/counted.ts";
import { Prose } from "../widgets/Prose.tsx";
import { PlaceLink } from "./PlaceLink.tsx";

/** The Stack tab has the rest. */
const mostRules = 8;

export function Failure({ view, constraint }: { view: View; constraint: Constraint }) {
  const { text, note = "", ruleSpan } = constraint;
  const rules = view.stack.slice(0, mostRules);
  return (
    <div class="problem clash">
      <h2>
        <Prose text={note} />
      </h2>
      {rulesAreShown.value && (
        <ol class="rule-chain" aria-label="The rules that led here">
          <li>
            <code>{text}</code> {ruleSpan && <PlaceLink span={ruleSpan} />}
          </li>
          {rules.map(({ title, span, step }, index) => (
            <li key={index}>
              in{" "}
              <button
                type="button"
                title="Go to where this rule was applied"
                onClick={() => goTo(step ?? 0)}
                {...pointsAt({ span })}
              >
                <code>{title.replaceAll("`", "")}</code>
              </button>
            </li>
          ))}
          {view.depth > rules.length && (
            <li class="quiet">in {counted(view.depth - rules.length, "more rule")}</li>
          )}
        </ol>
      )}
    </div>
  );
}
