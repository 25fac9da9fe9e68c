// Starts the page. To read the rest, begin in state/: work.ts holds the program, runner.ts runs it
// in the core's worker, and side.ts fetches the step that is shown. Components only draw that state.

import "./styles/index.css";
import { effect } from "@preact/signals";
import { render } from "preact";
import { App } from "./App.tsx";
import { onKeyDown } from "./keyboard.ts";
import { GlossaryDialog } from "./panes/GlossaryDialog.tsx";
import { RenameDialog } from "./panes/RenameDialog.tsx";
import { keepForOffline } from "./platform/offline.ts";
import { openDropped } from "./state/disk.ts";
import { watchExercise } from "./state/exercise.ts";
import { watchLandmarks } from "./state/landmarks.ts";
import { watchPlaying } from "./state/navigation.ts";
import { openAddress } from "./state/opening.ts";
import { unpoint } from "./state/pointing.ts";
import { watchGuesses } from "./state/predict.ts";
import { inTurn, watchWork } from "./state/runner.ts";
import { watchDrafts } from "./state/saving.ts";
import { breathe } from "./state/scheduling.ts";
import { theme, typeSize } from "./state/settings.ts";
import { main } from "./state/side.ts";
import { work } from "./state/work.ts";
import { TermTip } from "./widgets/TermTip.tsx";
import { startGraphviz } from "./workers/graphviz.ts";

effect(() => {
  document.documentElement.dataset.theme = theme.value;
  document.documentElement.dataset.size = typeSize.value;
  document.title = work.value.title ? `${work.value.title} · Scopewalk` : "Scopewalk";
});

// What was pointed at may be gone at the next step, with no event to say so.
main.step.subscribe(unpoint);

addEventListener("keydown", onKeyDown);
addEventListener("popstate", openAddress);

// Captured, or the editor would paste a dropped file into the program, in whatever encoding.
for (const type of ["dragover", "drop"] as const) {
  const onDrag = (event: DragEvent) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    if (type === "drop") openDropped(event.dataTransfer);
  };
  addEventListener(type, onDrag, { capture: true });
}

watchWork();
watchLandmarks();
watchGuesses();
watchExercise();
watchPlaying();
start();

// Not at the top level, where each `import()` of code that shares this script would wait for its end.
async function start(): Promise<void> {
  await openAddress();
  watchDrafts();
  await breathe();
  render(
    <>
      <App />
      <GlossaryDialog />
      <RenameDialog />
      <TermTip />
    </>,
    document.body,
  );
  startGraphviz();

  // Last, so that copying the site does not compete with showing it.
  await inTurn(main.catchUp);
  await main.catchUpDrawing();
  keepForOffline();
}
