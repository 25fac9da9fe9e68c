// The bar along the top. An embedded page has only its name and a way out to the full one.

import { describeRules, readRules } from "../formats/policy.ts";
import { canCompare, startComparing, stopComparing } from "../state/compare.ts";
import { comparePolicy, embedded, predicting } from "../state/settings.ts";
import { change, language, policy, shipped, work } from "../state/work.ts";
import { Menu } from "../widgets/Menu.tsx";
import { Export } from "./Export.tsx";
import { Files } from "./Files.tsx";
import { Languages } from "./Languages.tsx";
import { Lessons } from "./Lessons.tsx";
import { Rules } from "./Rules.tsx";
import { copyLink, Share } from "./Share.tsx";
import { ViewSettings } from "./ViewSettings.tsx";
import { WayOut } from "./WayOut.tsx";

export function Header() {
  return (
    <header class="header">
      <h1>
        <svg viewBox="0 0 26 16" aria-hidden="true">
          <circle cx={6} cy={8} r={4.5} />
          <path d="M10.5 8H17" />
          <rect x={17} y={4.5} width={7.5} height={7} rx={1} />
        </svg>
        Scopewalk
      </h1>
      {embedded.value ? <WayOut /> : <Menus />}
    </header>
  );
}

function Menus() {
  const hasRules = language.value.switches.length > 0;
  const { name } = language.value;
  const isEdited = shipped.value !== undefined && work.value.definition !== undefined;
  return (
    <>
      <Menu label="Lessons">{(close) => <Lessons close={close} />}</Menu>
      <Menu label="Language" detail={isEdited ? `${name}, edited` : name}>
        {(close) => <Languages close={close} />}
      </Menu>
      {hasRules && (
        <Menu label="Rules" detail={describeRules(readRules(language.value, policy.value))}>
          {() => (
            <Rules
              language={language.value}
              policy={policy.value}
              onChange={(next) => change({ policy: next })}
            />
          )}
        </Menu>
      )}
      {canCompare.value && (
        <button
          type="button"
          aria-pressed={comparePolicy.value !== undefined}
          title="Run under two sets of rules, side by side"
          onClick={comparePolicy.value ? stopComparing : startComparing}
        >
          Compare
        </button>
      )}
      <button
        type="button"
        aria-pressed={predicting.value}
        title="Guess each contested lookup before seeing it"
        onClick={() => {
          predicting.value = !predicting.value;
        }}
      >
        Predict
      </button>
      <span class="spacer" />
      <Menu label="File" align="end">
        {(close) => <Files close={close} />}
      </Menu>
      <Menu label="View" align="end">
        {() => <ViewSettings />}
      </Menu>
      <Menu label="Export" align="end">
        {(close) => <Export close={close} />}
      </Menu>
      <Menu label="Share" align="end" primary onOpen={copyLink}>
        {(close) => <Share close={close} />}
      </Menu>
    </>
  );
}
