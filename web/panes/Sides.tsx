// The graph over its explanation: once, or twice side by side while comparing.

import { describeRules, readRules } from "../formats/policy.ts";
import { GraphPane } from "../graph/GraphPane.tsx";
import { Rules } from "../menus/Rules.tsx";
import { compareWith, differences, stopComparing } from "../state/compare.ts";
import { parting } from "../state/landmarks.ts";
import { goTo } from "../state/navigation.ts";
import { running } from "../state/runner.ts";
import { comparePolicy } from "../state/settings.ts";
import { main, other, position } from "../state/side.ts";
import { change, language, policy } from "../state/work.ts";
import { IconButton } from "../widgets/Icon.tsx";
import { Menu } from "../widgets/Menu.tsx";
import { Splitter } from "../widgets/Splitter.tsx";
import { Explanation } from "./Explanation.tsx";

export function Sides() {
  const second = comparePolicy.value;
  return (
    <div class="sides">
      {second && <Parting />}
      <div class="side first">
        {second && (
          <SideRules
            label="Left"
            own={policy.value}
            theirs={second}
            onChange={(next) => change({ policy: next })}
          />
        )}
        <GraphPane side={main} />
        <Splitter
          label="Height of the graph"
          property="--graph-share"
          orientation="horizontal"
          initial={64}
        />
        <Explanation side={main} />
      </div>
      {second && (
        <div class="side second">
          <SideRules label="Right" own={second} theirs={policy.value} onChange={compareWith} />
          <GraphPane side={other} />
          <Splitter
            label="Height of the second graph"
            property="--graph-share"
            orientation="horizontal"
            initial={64}
          />
          <Explanation side={other} />
        </div>
      )}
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

interface SideRulesProps {
  label: string;
  own: string[];
  theirs: string[];
  onChange(policy: string[]): void;
}

function SideRules({ label, own, theirs, onChange }: SideRulesProps) {
  const different = differences(own, theirs);
  const detail =
    different.length === 1 ? different[0] : describeRules(readRules(language.value, own));
  return (
    <div class="side-rules">
      <Menu label={label} detail={detail}>
        {() => <Rules policy={own} onChange={onChange} />}
      </Menu>
    </div>
  );
}
