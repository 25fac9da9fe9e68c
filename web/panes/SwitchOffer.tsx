// Names the switch that decided a step, and offers to flip it.

import type { DecidingSwitch } from "../../wasm/api.ts";
import { withSwitch } from "../formats/policy.ts";
import { compareWith, compareWithSwitch } from "../state/compare.ts";
import { comparePolicy } from "../state/settings.ts";
import { main, type Side } from "../state/side.ts";
import { language, setSwitch } from "../state/work.ts";

export function SwitchOffer({
  side,
  decided: { id, value, flip },
}: {
  side: Side;
  decided: DecidingSwitch;
}) {
  const flipIt = () => {
    if (side === main) setSwitch(id, flip);
    else compareWith(withSwitch(language.value, comparePolicy.value ?? [], id, flip));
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
