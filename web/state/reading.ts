// Turns the files that were picked into texts. The core decodes their bytes, so that the page and
// the command line read them alike.

import type { Language, SourceFile } from "../../wasm/api.ts";
import { toBase64 } from "../formats/base64.ts";
import { commonFolder, exclusionsAmong } from "../formats/folders.ts";
import { cleanText } from "../formats/work.ts";
import { mostPicked, type Picked } from "../platform/picking.ts";
import { counted, grouped, listed } from "../widgets/counted.ts";
import { CoreSession } from "../workers/core.ts";
import { languageOfFile, notationOf, notations } from "./languages.ts";
import { showProgress } from "./notices.ts";

const mebibyte = 1024 * 1024;
/** The core's limit on source is 4 MiB, which takes twice that in UTF-16. */
const largestFile = 8 * mebibyte + 2;
const largestProject = 16 * mebibyte;

export interface Reading {
  files: SourceFile[];
  /** Sentences on what was left out, or read in a doubtful way. */
  remarks: string[];
}

/** Reads those that belong to one program or definition, and names them from the folder of them all. */
export async function readSources(picked: Picked[]): Promise<Reading> {
  if (picked.length > mostPicked) {
    return refusal(`That folder has over ${grouped(mostPicked)} files.`);
  }
  const { sources, remarks } = chooseSources(picked);
  const folder = commonFolder(sources.map(({ path }) => path));
  const named = sources.map((each) => ({ ...each, path: each.path.slice(folder.length) }));
  const read = await readFiles(named);
  return { files: read.files, remarks: [...read.remarks, ...remarks] };
}

export async function readFiles(picked: Picked[]): Promise<Reading> {
  const session = new CoreSession();
  try {
    return await decodeAll(session, [...new Map(picked.map((each) => [each.path, each])).values()]);
  } finally {
    session.close();
    showProgress(undefined);
  }
}

function refusal(cause: string): Reading {
  return { files: [], remarks: [`${cause} Nothing was opened: pick a folder inside it.`] };
}

/** A file that was picked by itself is taken as a program, whatever its name. */
function chooseSources(picked: Picked[]): { sources: Picked[]; remarks: string[] } {
  const paths = picked.map(({ path }) => path);
  const exclusionOf = exclusionsAmong(paths);
  const kept = picked.filter(({ path }) => !exclusionOf(path));
  const isFolder = paths.some((path) => path.includes("/"));
  const isWanted = wantedAmong(
    kept.map(({ path }) => path),
    isFolder,
  );
  const sources = kept.filter(({ path }) => isWanted(path));
  const others = kept.filter(({ path }) => !isWanted(path));

  const kinds = new Set(others.map(({ path }) => /\.\w+$/.exec(path)?.[0] ?? "no extension"));
  const excluded = new Set(paths.flatMap((path) => exclusionOf(path) ?? []));
  const passed = [
    others.length > 0 && `${counted(others.length, "file")} of other kinds (${listed([...kinds])})`,
    excluded.size > 0 && `what is hidden or built (${listed([...excluded])})`,
  ].filter(Boolean);
  const remarks = passed.length > 0 ? [`Passed over ${passed.join(", and ")}.`] : [];
  if (sources.length === 0) remarks.unshift("That folder has no program in a language known here.");
  return { sources, remarks };
}

/** The files of the commonest language, and those of a definition if there is one. */
function wantedAmong(paths: string[], isFolder: boolean): (path: string) => boolean {
  const hasGrammar = paths.some((path) => notationOf(path) === notations[0]);
  const isRule = (path: string) => hasGrammar && notationOf(path) !== undefined;
  const counts = new Map<Language, number>();
  for (const language of paths.flatMap((path) =>
    isRule(path) ? [] : (languageOfFile(path) ?? []),
  )) {
    counts.set(language, (counts.get(language) ?? 0) + 1);
  }
  const [commonest] = [...counts].sort(([, a], [, b]) => b - a)[0] ?? [];
  if (!commonest) return isFolder ? isRule : () => true;
  return (path) => isRule(path) || languageOfFile(path) === commonest;
}

/** A file that cannot be read is left out. */
async function decodeAll(session: CoreSession, picked: Picked[]): Promise<Reading> {
  const found = await Promise.all(picked.map((each) => each.read().catch(() => undefined)));
  const size = found.reduce((sum, file) => sum + Math.min(file?.size ?? 0, largestFile), 0);
  if (size > largestProject) {
    const [has, most] = [size, largestProject].map((bytes) => Math.ceil(bytes / mebibyte));
    return refusal(`error[limit]: those files come to ${has} MiB, and the page takes ${most}.`);
  }
  const files: SourceFile[] = [];
  const faults: string[] = [];
  const guessed: string[] = [];
  for (const [done, { path: name }] of picked.entries()) {
    showProgress({
      text: `Reading ${counted(picked.length, "file")}`,
      share: done / picked.length,
    });
    const { text, fault = "", legacy } = await decode(session, name, found[done]);
    // Someone with one file can save it anew. Among many, an accent in a comment must not cost a class.
    const guess = picked.length > 1 ? legacy : undefined;
    const taken = text ?? guess;
    if (taken === undefined) faults.push(fault);
    else files.push({ name, text: cleanText(taken) });
    if (guess !== undefined) guessed.push(name);
  }
  const remarks = faults.slice(0, 3);
  if (faults.length > 0 && files.length > 0) {
    remarks.unshift(`Left out ${counted(faults.length, "file")} that could not be read.`);
  }
  if (guessed.length > 0) remarks.push(`Not UTF-8, so read as Windows-1252: ${listed(guessed)}.`);
  return { files, remarks };
}

interface Decoded {
  text?: string;
  fault?: string;
  /** What the text is if it is in the commonest of the old code pages. */
  legacy?: string;
}

async function decode(session: CoreSession, name: string, file?: File): Promise<Decoded> {
  if (file && file.size > largestFile) {
    return { fault: `${name}: error[limit]: a source may be 4 MiB.` };
  }
  const buffer = await file?.arrayBuffer().catch(() => undefined);
  const bytes = buffer && new Uint8Array(buffer);
  const answer = bytes && (await session.ask("decode", { name, base64: toBase64(bytes) }));
  const problem = answer?.diagnostics?.[0];
  if (!problem && answer?.text !== undefined) return { text: answer.text };
  if (!problem || !bytes) return { fault: `${name} could not be read.` };
  const place = problem.span ? `${name}:${problem.span.line}:${problem.span.column}` : name;
  return {
    fault: `${place}: error[${problem.code}]: ${problem.message}. ${problem.hint ?? ""}`,
    legacy: bytes.includes(0) ? undefined : new TextDecoder("windows-1252").decode(bytes),
  };
}
