// The page's frame: the program on the left, its graph and explanation on the right, time below.

import { EditorPane } from "./editor/EditorPane.tsx";
import { definitionShowsTree, programShowsTree } from "./editor/slots.ts";
import { Header } from "./menus/Header.tsx";
import { LessonCard } from "./panes/LessonCard.tsx";
import { Announcer, Notices, Progress } from "./panes/Notices.tsx";
import { RunPanes } from "./panes/RunPanes.tsx";
import { Sides } from "./panes/Sides.tsx";
import { Timeline } from "./panes/Timeline.tsx";
import { awaitingRun } from "./state/opening.ts";
import { comparePolicy, embedded } from "./state/settings.ts";
import { showsLanes } from "./state/units.ts";
import { definition, editingLanguage, language } from "./state/work.ts";
import { classes } from "./widgets/classes.ts";
import { onDemand } from "./widgets/on-demand.tsx";
import { Splitter } from "./widgets/Splitter.tsx";

const Lanes = onDemand(async () => (await import("./panes/Lanes.tsx")).Lanes);

export function App() {
  const hasTree = programShowsTree.value || (editingLanguage.value && definitionShowsTree.value);
  return (
    <div
      class={classes("app", {
        embedded: embedded.value,
        comparing: comparePolicy.value,
        "with-inputs": language.value.inputExtension,
        "with-tree": hasTree,
        "with-definition": editingLanguage.value && definition.value,
      })}
      data-starting={awaitingRun}
    >
      <Header />
      <Notices />
      <main>
        <div class="source">
          <LessonCard />
          <EditorPane />
          <RunPanes />
        </div>
        <Splitter
          label="Width of the editor"
          property="--source-share"
          orientation="vertical"
          initial={hasTree ? 52 : editingLanguage.value ? 44 : 33}
        />
        <Sides />
        <Progress />
        <Announcer />
      </main>
      {showsLanes.value && <Lanes />}
      <Timeline />
    </div>
  );
}
