// Programs and definitions from and to files. The core decodes a file's bytes, so that the page and the command
// line read it alike.

import type { SourceFile } from "../../wasm/api.ts";
import { toBase64 } from "../formats/base64.ts";
import { extensionOf, inFolders, mainFirst, namesInput } from "../formats/file-names.ts";
import { cleanText, plainWork, sameFiles } from "../formats/work.ts";
import { download } from "../platform/download.ts";
import { CoreSession } from "../workers/core.ts";
import { languageOfFile, notationOf, notations, ownLanguage } from "./languages.ts";
import { dismiss, notify } from "./notices.ts";
import { openInThisLanguage, openNew, programIn } from "./opening.ts";
import { replaceDefinition } from "./versions.ts";
import {
  addFiles,
  baseLanguage,
  definition,
  editingLanguage,
  setDefinition,
  showFile,
  work,
} from "./work.ts";

/** The core's limit on source is 4 MiB, which takes twice that in UTF-16. */
const largestFile = 8 * 1024 * 1024 + 2;

export async function openFiles(chosen: File[]): Promise<void> {
  const decoded = await decodeAll(chosen);
  if (decoded.length === 0) return;
  const rules = decoded.filter(({ name }) => notationOf(name));
  const others = decoded.filter((file) => !rules.includes(file));
  const hasGrammar = rules.some(isGrammar);
  // Rules with no grammar are a program in their own right, unless a definition is being edited.
  const isForEditor = editingLanguage.value && others.length === 0;
  if (!hasGrammar && !isForEditor) await openProgram(decoded);
  else if (others.length === 0 && amendsDefinition(rules)) amendDefinition(rules);
  else await openDefinition(inTheirFolders(rules), others);
}

async function openProgram(decoded: SourceFile[]): Promise<void> {
  const present = baseLanguage.value;
  const [found = present] = decoded.flatMap(({ name }) => languageOfFile(name) ?? []);
  const files = mainFirst(found, inFolders(found, decoded));
  const [first] = files;
  if (!first) return;
  // Terms alone are no program. They are for the one that is open, if it can take them.
  if (namesInput(found, first.name)) {
    if (found !== present) await openNew(programIn(found, ""));
    if (found === baseLanguage.value) addFiles(files);
    return;
  }
  const kept = found.modules ? files : [first];
  await (found === present ? openInThisLanguage(kept) : openNew(plainWork(found.id, kept)));
  if (kept.length < files.length) reportOneFile(first);
}

function reportOneFile({ name }: SourceFile): void {
  notify({ topic: "file", text: `A program here is one file, so only ${name} is open.` });
}

function isGrammar({ name }: SourceFile): boolean {
  return notationOf(name) === notations[0];
}

/** A grammar together with rules is a whole definition, and so is a grammar that is new here. */
function amendsDefinition(chosen: SourceFile[]): boolean {
  const present = definition.value;
  if (!present) return false;
  if (!chosen.some(isGrammar)) return true;
  const known = inTheirFolders(chosen, present).filter((file) => hasNamesake(present, file));
  return chosen.every(isGrammar) ? known.length > 0 : known.length === present.length;
}

/** Each file takes the place of the one with its name, or else is added. */
function amendDefinition(chosen: SourceFile[]): void {
  const present = definition.value ?? [];
  const placed = inTheirFolders(chosen, present);
  const replaced = present.map((old) => placed.find(({ name }) => name === old.name) ?? old);
  const next = [...replaced, ...placed.filter((file) => !hasNamesake(present, file))];
  if (sameFiles(replaced, present)) setDefinition(next);
  else replaceDefinition(next, "The files that you opened have replaced those of their names.");
  if (placed[0]) showFile(placed[0].name);
}

/** With no program among the files, that of a defined language stays. */
async function openDefinition(rules: SourceFile[], programs: SourceFile[]): Promise<void> {
  const [first] = programs;
  const named = first && languageOfFile(first.name);
  const found = named?.defined ? named : ownLanguage;
  if (!found) return;
  const text = definition.value ? (work.value.files[0]?.text ?? "") : "";
  const program = first ? plainWork(found.id, [first]) : programIn(found, text);
  await openNew({ ...program, definition: rules }, { editing: true });
  if (first && programs.length > 1) reportOneFile(first);
}

/** The grammar comes first. A file that has one namesake in a folder of `beside` goes there. */
function inTheirFolders(chosen: SourceFile[], beside: SourceFile[] = []): SourceFile[] {
  return notations.flatMap((notation) => {
    const own = chosen.filter(({ name }) => notationOf(name) === notation);
    return inFolders(notation, own, beside).map((file) => {
      const [only, another] = beside.filter(({ name }) => `/${name}`.endsWith(`/${file.name}`));
      return only && !another ? { ...file, name: only.name } : file;
    });
  });
}

function hasNamesake(files: SourceFile[], { name }: SourceFile): boolean {
  return files.some((file) => file.name === name);
}

export async function addModules(chosen: File[]): Promise<void> {
  addFiles(inFolders(baseLanguage.value, await decodeAll(chosen), work.value.files));
}

export async function addToDefinition(chosen: File[]): Promise<void> {
  const decoded = await decodeAll(chosen);
  const stranger = decoded.find(({ name }) => !notationOf(name));
  if (stranger) {
    const kinds = notations.map(extensionOf).join(" or ");
    notify({
      topic: "file",
      text: `${stranger.name} is not a ${kinds} file, so nothing was added.`,
    });
  } else if (decoded.length > 0 && definition.value) {
    amendDefinition(decoded);
  }
}

export function saveFile({ name, text }: SourceFile): void {
  download(name, text, "application/octet-stream");
}

/** Gives no files at all if one cannot be read. */
async function decodeAll(chosen: File[]): Promise<SourceFile[]> {
  const session = new CoreSession();
  try {
    dismiss("file");
    const distinct = [...new Map(chosen.map((file) => [file.name, file])).values()];
    return await Promise.all(distinct.map((file) => decode(session, file)));
  } catch (error) {
    notify({ topic: "file", text: (error as Error).message });
    return [];
  } finally {
    session.close();
  }
}

async function decode(session: CoreSession, file: File): Promise<SourceFile> {
  const { name } = file;
  if (file.size > largestFile) throw new Error(`${name}: error[limit]: a source may be 4 MiB.`);
  const base64 = toBase64(new Uint8Array(await file.arrayBuffer()));
  const answer = await session.ask("decode", { name, base64 });
  const problem = answer?.diagnostics?.[0];
  if (!problem && answer?.text !== undefined) return { name, text: cleanText(answer.text) };
  if (!problem) throw new Error(`${name} could not be read.`);
  const place = problem.span ? `${name}:${problem.span.line}:${problem.span.column}` : name;
  throw new Error(`${place}: error[${problem.code}]: ${problem.message} ${problem.hint ?? ""}`);
}
