// Completion: the names that are visible at the cursor; or, in a defined language, the names and
// phrases that its grammar and its rules allow there.

import {
  autocompletion,
  type CompletionResult,
  type CompletionSource,
  clearSnippet,
  nextSnippetField,
  prevSnippetField,
  selectedCompletion,
  snippet,
  snippetKeymap,
} from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import type { Completion, Syntax } from "../../wasm/api.ts";
import { withNearest } from "../formats/folders.ts";
import { workingProgram } from "../state/runner.ts";
import { main } from "../state/side.ts";
import { baseLanguage, isLargeProject } from "../state/work.ts";
import { CoreSession } from "../workers/core.ts";
import { templateOf } from "./snippets.ts";
import { nameCharacter } from "./tokens.ts";

type Options = CompletionResult["options"];

/** A proposal runs the program anew, so in a project it is given only about this much of its text. */
const mostConsulted = 250_000;

export function completion(file: string, syntax: Syntax): Extension {
  return [
    // With nothing selected at first, Enter goes on being a new line.
    autocompletion({ override: [sourceFor(file, syntax)], selectOnOpen: false, icons: false }),
    // In a phrase's hole, Tab accepts only a proposal that was picked: what is typed may be a new name.
    snippetKeymap.of([
      {
        key: "Tab",
        run: (view) => !selectedCompletion(view.state) && nextSnippetField(view),
        shift: prevSnippetField,
      },
      { key: "Escape", run: clearSnippet },
    ]),
  ];
}

function sourceFor(file: string, syntax: Syntax): CompletionSource {
  const character = nameCharacter(syntax);
  const ending = new RegExp(`${character}*$`, "u");
  return async ({ state, pos, explicit }) => {
    const before = state.sliceDoc(Math.max(state.doc.lineAt(pos).from, pos - 200), pos);
    const typed = ending.exec(before)?.[0] ?? "";
    const from = pos - typed.length;
    const { defined } = baseLanguage.peek();
    // Only rules can tell, without running the program, which names may follow a dot.
    const afterDot = !defined && before.at(-typed.length - 1) === ".";
    const inComment = syntax.lineComments.some((mark) => before.includes(mark));
    const inString = syntax.strings.some(({ open }) => before.split(open).length % 2 === 0);
    if (!explicit && (typed.length < 2 || afterDot || inComment || inString)) return null;
    if (!explicit && isLargeProject.peek()) return null;

    const text = state.doc.toString();
    // Each proposal has to be tried, so only those that start as the word does are asked for.
    const start = defined && /^\w+$/.test(typed) ? typed : "";
    const options = await (defined ? proposed : recorded)(file, text, from + start.length);
    return options ? { from, options, validFor: new RegExp(`^${start}${character}*$`, "u") } : null;
  };
}

/** Half a name often does not parse, so the recording may be of a text from a few keys ago. */
async function recorded(file: string, text: string, from: number): Promise<Options | undefined> {
  const recording = main.recording.peek();
  const offset = sameUpTo(recording?.textOf(file) ?? "", text, from);
  const answer = await recording?.ask("complete", { file, offset, step: main.step.peek() });
  // The run of the latest key may have replaced the recording before it could answer.
  if (!answer && recording !== main.recording.peek()) return recorded(file, text, from);
  return answer && optionsOf(answer.names, answer.truncated);
}

/** The request replaces its session's program, so it cannot be put to the recording. */
async function proposed(file: string, text: string, offset: number): Promise<Options | undefined> {
  const session = new CoreSession();
  const program = workingProgram.peek();
  const files = withNearest({ name: file, text }, program.files, mostConsulted);
  const answer = await session.ask("propose", { ...program, files, offset });
  session.close();
  if (!answer) return undefined;
  const notes = [...answer.notes];
  if (files.length < program.files.length) notes.push("Only the nearest files were read.");
  return answer.proposals.map((proposal) => ({
    // What is typed is matched with the name, wherever in the proposal that stands.
    label: proposal.name ?? proposal.label,
    displayLabel: proposal.pieces
      .map((piece) => ("text" in piece ? piece.text : piece.hole))
      .join("")
      .replace(/\s+/g, " "),
    apply: proposal.pieces.length > 1 ? snippet(templateOf(proposal)) : proposal.label,
    detail: [proposal.what, proposal.declaration, proposal.unchecked && "unchecked"]
      .filter(Boolean)
      .join(" · "),
    boost: proposal.builtin ? -20 : proposal.name ? 0 : -10,
    section: notes.join(" ") || undefined,
  }));
}

function optionsOf(names: Completion[], truncated = false): Options {
  return names.map(({ name, insert, what, builtin }) => ({
    label: name,
    apply: insert,
    detail: what,
    boost: builtin ? -20 : 0,
    section: truncated ? "Some of the names here" : undefined,
  }));
}

/** The nearest place to `offset`, at or before it, up to which two texts are the same. */
function sameUpTo(then: string, now: string, offset: number): number {
  let same = 0;
  while (same < offset && then[same] === now[same]) same++;
  return same;
}
