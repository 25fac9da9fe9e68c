// The graph over its explanation. While comparing there are two, each with its explanation beside it.
// A solver's constraints are beside the graph if there is room, and else under the explanation.

import { GraphPane } from "../graph/GraphPane.tsx";
import { cramped, narrow } from "../platform/screen.ts";
import { stopComparing } from "../state/compare.ts";
import { parting } from "../state/landmarks.ts";
import { goTo } from "../state/navigation.ts";
import { isAsking } from "../state/predict.ts";
import { running } from "../state/runner.ts";
import { comparePolicy } from "../state/settings.ts";
import { main, other, position, type Side } from "../state/side.ts";
import { editingLanguage, language, rulesAreShown } from "../state/work.ts";
import { IconButton } from "../widgets/Icon.tsx";
import { Splitter } from "../widgets/Splitter.tsx";
import { Constraints, tallyOf } from "./Constraints.tsx";
import { Explanation } from "./Explanation.tsx";
import { SideInView } from "./PlaceLink.tsx";
import { SideRules } from "./SideRules.tsx";

export function Sides() {
  const second = comparePolicy.value;
  return (
    <div class="sides">
      {second && <Parting />}
      <SidePanes side={main} />
      {second && <SidePanes side={other} />}
    </div>
  );
}

function SidePanes({ side }: { side: Side }) {
  const comparing = comparePolicy.value !== undefined;
  const view = side.view.value;
  const isRunning = view?.derivation && view.step >= view.derivation.begins;
  const list = rulesAreShown.value && !isRunning ? view?.constraints : undefined;
  const beside = view && list && !comparing && !cramped.value && !editingLanguage.value;
  return (
    <div class={side === main ? "side first" : "side second"}>
      <div class={beside ? "graph-row" : "graph-alone"}>
        <GraphPane side={side} />
        {beside && (
          <>
            <Splitter
              label="Width of the graph"
              property="--picture-share"
              orientation="vertical"
              initial={70}
            />
            <Constraints side={side} view={view} list={list} />
          </>
        )}
      </div>
      <Splitter
        label={`${comparing ? "Width" : "Height"} of the ${side === main ? "" : "second "}graph`}
        property="--graph-share"
        orientation={comparing ? "vertical" : "horizontal"}
        initial={comparing ? 60 : language.value.inputExtension || editingLanguage.value ? 58 : 68}
      />
      <SideInView value={side}>
        <div class="account-pane">
          {comparing && <SideRules side={side} />}
          <Explanation side={side} />
          {view && list && !beside && (
            <details class="folded-constraints" open={narrow.value}>
              <summary>Constraints{!isAsking(view) && `: ${tallyOf(list)}`}</summary>
              <Constraints side={side} view={view} list={list} />
            </details>
          )}
        </div>
      </SideInView>
    </div>
  );
}

function Parting() {
  const step = parting.value;
  return (
    <div class="parting">
      <p role="status">
        {step === undefined && "Comparing…"}
        {step === null &&
          (running.value ? "The same so far." : "These rules make no difference to this run.")}
        {step === position.value && `The two runs part here, at step ${step}.`}
        {step != null && step !== position.value && (
          <button type="button" class="link" onClick={() => goTo(step)}>
            The two runs part at step {step}
          </button>
        )}
      </p>
      <IconButton icon="close" label="Leave the comparison" onClick={stopComparing} />
    </div>
  );
}
