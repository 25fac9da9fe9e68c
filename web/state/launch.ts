// Starts a run of a program whose language may itself be half written. A definition with an error
// gives way to one that works, and a setting whose switch has been edited away is left out.

import type { Diagnostic, Language, Program, SourceFile, Switch } from "../../wasm/api.ts";
import { extensionOf } from "../formats/file-names.ts";
import { fits } from "../formats/policy.ts";
import { CoreSession } from "../workers/core.ts";
import { define } from "./defining.ts";
import { notationOf } from "./languages.ts";
import { Recording } from "./recording.ts";

export interface Launch {
  /** Its first slice is done. There is none if the program cannot run. */
  recording?: Recording;
  /** Why it cannot. */
  rejection: Diagnostic[];
  /** The errors of the definition that was asked for. */
  faults: Diagnostic[];
  /** The definition that was used, which has none. */
  definition?: SourceFile[];
  /** As that definition or the program makes it, if this is known. */
  language?: Language;
}

/** `standbys` are the definitions to try, in order, if the program's own has an error. */
export async function launch(
  base: Language,
  wanted: Program,
  standbys: (SourceFile[] | undefined)[],
): Promise<Launch> {
  if (!base.defined) return { faults: [], ...(await launchInC(base, wanted)) };
  if (!wanted.definition) {
    const message = `The definition of ${base.name} could not be fetched.`;
    return { faults: [], rejection: [{ code: "offline", message }] };
  }
  const { diagnostics: faults } = await define(base, wanted.definition);
  for (const definition of [wanted.definition, ...standbys]) {
    const language = definition && (await define(base, definition)).language;
    if (!language) continue;
    const started = await start({ ...wanted, definition }, language, language.switches);
    return { ...started, faults, definition, language };
  }
  return { faults, rejection: faults };
}

async function launchInC(base: Language, wanted: Program) {
  if (!notationOf(extensionOf(base))) return start(wanted, base);
  // A program in the notation of rules may declare switches, and only loading it tells which.
  const isKnown = wanted.policy.every((entry) => fits(base.switches, entry));
  const started = await start(wanted, base, isKnown ? undefined : await switchesOf(wanted));
  return { ...started, language: started.recording?.language };
}

async function switchesOf(program: Program): Promise<Switch[]> {
  const session = new CoreSession();
  const status = await session.ask("load", { ...program, policy: [] });
  session.close();
  return status?.switches ?? [];
}

/** With `switches`, the settings that fit none of them are left out. */
async function start(wanted: Program, language: Language, switches?: Switch[]) {
  const ignored = switches ? wanted.policy.filter((entry) => !fits(switches, entry)) : [];
  const policy = wanted.policy.filter((entry) => !ignored.includes(entry));
  const recording = new Recording({ ...wanted, policy }, language, ignored);
  const answered = await recording.start();
  const { state, diagnostics } = recording.status.peek();
  if (answered && state !== "rejected") return { recording, rejection: [] };
  recording.close();
  const { refusal } = recording;
  return { rejection: refusal ? [{ code: "usage", message: refusal }] : diagnostics };
}
