// Names the switch that decided a step, and offers to flip it.

import type { DecidingSwitch } from "../../wasm/api.ts";
import { withSwitch } from "../formats/policy.ts";
import { compareWith, compareWithSwitch, languageOn } from "../state/compare.ts";
import { lesson } from "../state/exercise.ts";
import { precedesSwitches } from "../state/lessons.ts";
import { comparePolicy } from "../state/settings.ts";
import { main, type Side } from "../state/side.ts";
import { policy, setSwitch } from "../state/work.ts";

export function SwitchOffer({
  side,
  decided: { id, value, flip },
}: {
  side: Side;
  decided: DecidingSwitch;
}) {
  // A beginner is spared the switches, unless they have gone and set one.
  const hasSetRules = policy.value.length > 0 || comparePolicy.value;
  if (lesson.value && precedesSwitches(lesson.value) && !hasSetRules) return null;
  const flipIt = () => {
    if (side === main) setSwitch(id, flip);
    else compareWith(withSwitch(languageOn(side), comparePolicy.value ?? [], id, flip));
  };
  return (
    <p class="switch-offer">
      <span>
        Decided by the rule{" "}
        <code>
          {id}={value}
        </code>
      </span>
      <button type="button" class="outlined" onClick={flipIt}>
        Flip it to {flip}
      </button>
      {!comparePolicy.value && (
        <button type="button" class="outlined" onClick={() => compareWithSwitch(id, flip)}>
          See both
        </button>
      )}
    </p>
  );
}
