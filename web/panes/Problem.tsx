// Faults in the program: text that cannot run, the error that a run ends in, and word of it earlier.

import type { Diagnostic, View } from "../../wasm/api.ts";
import { stopComparing } from "../state/compare.ts";
import { stuckChain } from "../state/constraints.ts";
import { goTo } from "../state/navigation.ts";
import { predicting } from "../state/settings.ts";
import { main, type Side } from "../state/side.ts";
import { change, isLargeProject } from "../state/work.ts";
import { classes } from "../widgets/classes.ts";
import { counted } from "../widgets/counted.ts";
import { Prose } from "../widgets/Prose.tsx";
import { isHidden, PlaceLink } from "./PlaceLink.tsx";
import { Deadlock, StuckChain } from "./StuckChain.tsx";
import { SwitchOffer } from "./SwitchOffer.tsx";

const mostListed = 20;

interface Props {
  side: Side;
  diagnostic: Diagnostic;
  /** The step at which it is the error, if that is shown. */
  view?: View;
}

export function Problem({ side, diagnostic, view }: Props) {
  const { code, message, span, hint } = diagnostic;
  // A text that cannot be read has no step to explain it, and an ambiguity's trees are among these.
  const isRejected = side.rejection.value?.includes(diagnostic);
  const related = (diagnostic.related ?? []).filter((other) => isRejected || !isHidden(other.span));
  const isStuck = view !== undefined && stuckChain(view).length > 0;
  return (
    <div class={classes("problem", { clash: view?.constraints?.counts.failed })}>
      <h2>
        <span class="code">error[{code}]</span> <Prose text={message} />{" "}
        {span && <PlaceLink span={span} edits />}
      </h2>
      {view?.units?.deadlock && <Deadlock units={view.units} />}
      {isStuck && <StuckChain view={view} />}
      {!isStuck && related.length > 0 && (
        <ul>
          {related.map((other, index) => (
            <li key={index}>
              <PlaceLink span={other.span} />: <Prose text={other.message} />
            </li>
          ))}
        </ul>
      )}
      {hint && (
        <p>
          <strong>Hint:</strong> <Prose text={hint} />
        </p>
      )}
      {code === "limit" && isLargeProject.value && (
        <p>Many names are left unresolved. If the project is too large, open a folder inside it.</p>
      )}
      {diagnostic.switch && <SwitchOffer side={side} decided={diagnostic.switch} />}
    </div>
  );
}

export function Problems({ side, diagnostics }: { side: Side; diagnostics: Diagnostic[] }) {
  return (
    <>
      {diagnostics.slice(0, mostListed).map((diagnostic, index) => (
        <Problem key={index} side={side} diagnostic={diagnostic} />
      ))}
    </>
  );
}

export function Rejection({ side, diagnostics }: { side: Side; diagnostics: Diagnostic[] }) {
  const resetRules = () => (side === main ? change({ policy: [] }) : stopComparing());
  return (
    <>
      <Problems side={side} diagnostics={diagnostics} />
      {diagnostics[0]?.code === "usage" && (
        <p>
          <button type="button" class="outlined" onClick={resetRules}>
            Use the default rules
          </button>
        </p>
      )}
      {side.view.value && (
        <p class="quiet">
          Until that is mended, the graph and the steps are those of the last text that ran.
        </p>
      )}
    </>
  );
}

export function ErrorAhead({ side, view }: { side: Side; view: View }) {
  const diagnostics = side.diagnostics.value;
  const last = side.steps.value - 1;
  if (view.step === last) {
    const others = diagnostics.filter(
      ({ message, span }) =>
        message !== view.diagnostic?.message || span?.from !== view.diagnostic.span?.from,
    );
    return <Problems side={side} diagnostics={others} />;
  }
  const [first] = diagnostics;
  if (!first || predicting.value) return null;
  return (
    <p class="error-ahead">
      <span>
        {diagnostics.length > 1
          ? `This run has ${counted(diagnostics.length, "error")}. First:`
          : "This run ends in"}{" "}
        <span class="code">error[{first.code}]</span> <Prose text={first.message} />
      </span>
      <button type="button" class="outlined" onClick={() => goTo(last)}>
        Go to the error
      </button>
    </p>
  );
}
