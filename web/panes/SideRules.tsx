// While comparing, what sets one run apart from the other: a menu of its rules, and the lines of its
// definition that the other's lacks.

import { useId, useMemo } from "preact/hooks";
import type { SourceFile } from "../../wasm/api.ts";
import { linesOnlyIn } from "../formats/differences.ts";
import { describeRules, readRules } from "../formats/policy.ts";
import { Rules } from "../menus/Rules.tsx";
import { compareWith, compareWithVersion, differences, languageOn } from "../state/compare.ts";
import { comparedVersion, comparePolicy } from "../state/settings.ts";
import { main, other, type Side } from "../state/side.ts";
import { comparedDefinition, versionNames, versions } from "../state/versions.ts";
import { change, policy } from "../state/work.ts";
import { counted } from "../widgets/counted.ts";
import { Menu } from "../widgets/Menu.tsx";
import { PlaceLink } from "./PlaceLink.tsx";

const mostLines = 3;

export function SideRules({ side }: { side: Side }) {
  const isFirst = side === main;
  const policies = [policy.value, comparePolicy.value ?? []];
  const [own = [], theirs = []] = isFirst ? policies : policies.toReversed();
  const language = languageOn(side);
  const version = comparedDefinition.value && comparedVersion.value;
  const different = differences(side, own, theirs);
  const detail = [
    version && (isFirst ? "your version" : versionNames[version]),
    different.length === 1 ? different[0] : describeRules(readRules(language, own)),
  ];
  const setPolicy = (next: string[]) => (isFirst ? change({ policy: next }) : compareWith(next));
  const [here, there] = [side, isFirst ? other : main].map(
    (each) => each.recording.value?.program.definition,
  );
  return (
    <div class="side-rules">
      <Menu label={isFirst ? "Above" : "Below"} detail={detail.filter(Boolean).join(", ")}>
        {() => (
          <>
            {!isFirst && versions.value.length > 0 && <VersionChoice />}
            <Rules language={language} policy={own} onChange={setPolicy} />
          </>
        )}
      </Menu>
      {version && here && there && <OwnLines here={here} there={there} />}
    </div>
  );
}

function VersionChoice() {
  const group = useId();
  return (
    <div class="rules">
      <h2>Definition</h2>
      {[undefined, ...versions.value].map((version) => (
        <label key={version} class="choice">
          <input
            type="radio"
            name={group}
            checked={version === comparedVersion.value}
            onChange={() => compareWithVersion(version)}
          />
          Use {version ? versionNames[version] : "the same as above"}
        </label>
      ))}
    </div>
  );
}

function OwnLines({ here, there }: { here: SourceFile[]; there: SourceFile[] }) {
  const lines = useMemo(() => linesOnlyIn(here, there), [here, there]);
  if (lines.length === 0) return null;
  return (
    <ul class="own-lines" aria-label="Lines that only this version has">
      {lines.slice(0, mostLines).map(({ file, line, text, from }) => (
        <li key={`${line} ${file}`}>
          <code title={text}>{text}</code>
          <PlaceLink span={{ file, line, column: 1, from, to: from + text.length }} />
        </li>
      ))}
      {lines.length > mostLines && (
        <li class="quiet">and {counted(lines.length - mostLines, "more line")}</li>
      )}
    </ul>
  );
}
