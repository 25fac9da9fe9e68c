// Where a new run should open. It is named by what happens there, because step numbers change with
// every edit, and because the step may not be recorded yet.

import type { Anchor } from "../../wasm/api.ts";
import { placeNotes } from "./note-steps.ts";
import { findParting } from "./parting.ts";
import type { Recording } from "./recording.ts";
import { predicting } from "./settings.ts";
import { activeFile, isProject, notes } from "./work.ts";

export type Destination =
  | { to: "opening" | "end" | "parting" | "first note" }
  /** The opening if a lookup is contested; else the end of a short run, to show what it does. */
  | { to: "result" }
  | { to: "step"; step: number }
  /** With `nearby`, a step of another kind at about the same place will do. */
  | { to: "anchor"; anchor: Anchor; nearby: boolean };

export interface Arrival {
  step: number;
  /** False if more of the run might hold a better answer. */
  final: boolean;
}

export async function findDestination(
  destination: Destination,
  recording: Recording,
  compared?: Recording,
): Promise<Arrival> {
  const last = Math.max(1, recording.steps.peek(), compared?.steps.peek() ?? 0) - 1;
  // In a project, the first steps are about whichever file the solver happens to begin with.
  const file = isProject.peek() ? activeFile.peek() : undefined;
  // One that ran into a limit is only half resolved, and that must be the first thing seen.
  const isCutShort = recording.status.peek().diagnostics.some(({ code }) => code === "limit");
  const opening = async () =>
    file !== undefined && isCutShort
      ? last
      : ((await recording.ask("find", { from: 0, what: "opening", file }))?.step ?? 0);
  const orOpening = async (step?: number | null): Promise<Arrival> =>
    step == null ? { step: await opening(), final: false } : { step, final: true };

  switch (destination.to) {
    case "opening": {
      const step = await opening();
      // A file with nothing to look up most often has an error, which the last step tells.
      return { step: step || (file === undefined ? 0 : last), final: step > 0 };
    }
    case "result": {
      const step = (await opening()) || (recording.status.peek().state === "running" ? 0 : last);
      return { step, final: true };
    }
    case "end":
      return { step: last, final: false };
    case "step":
      return { step: Math.min(destination.step, last), final: destination.step <= last };
    case "parting":
      return orOpening(compared && (await findParting(recording, compared)));
    case "first note": {
      const step = (await placeNotes(recording, notes.peek()))[0]?.step;
      // To open after a question would give its answer away.
      const question = predicting.peek() ? await opening() : 0;
      return orOpening(question > 0 && step !== undefined ? Math.min(question, step) : step);
    }
    case "anchor": {
      const found = await recording.ask("locate", { anchor: destination.anchor });
      if (found?.step != null && found.exact === false) {
        return destination.nearby
          ? { step: found.step, final: false }
          : findDestination({ to: "result" }, recording);
      }
      return orOpening(found?.step);
    }
  }
}
