// Says so when a run is not under quite the rules that were asked for.

import { compareWith } from "../state/compare.ts";
import { reveal } from "../state/revealing.ts";
import { standby } from "../state/runner.ts";
import { main, type Side } from "../state/side.ts";
import { change, definitionFaults, editingLanguage } from "../state/work.ts";

export function Caveats({ side }: { side: Side }) {
  const { ignored = [], program } = side.recording.value ?? {};
  const [fault] = definitionFaults.value;
  const showFault = () => {
    editingLanguage.value = true;
    if (fault?.span) reveal(fault.span);
  };
  const forget = () => {
    const policy = program?.policy ?? [];
    if (side === main) change({ policy });
    else compareWith(policy);
  };
  return (
    <>
      {side === main && standby.value && !editingLanguage.value && (
        <p class="caveat">
          The definition has an error, so the program runs under {standby.value}.{" "}
          <button type="button" class="link" onClick={showFault}>
            Show the error
          </button>
        </p>
      )}
      {ignored.length > 0 && (
        <p class="caveat">
          No switch here takes <code>{ignored.join(", ")}</code>, so the run is without it.{" "}
          <button type="button" class="link" onClick={forget}>
            Forget the setting
          </button>
        </p>
      )}
    </>
  );
}
