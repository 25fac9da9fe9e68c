// Programs and definitions from and to files.

import type { SourceFile } from "../../wasm/api.ts";
import { extensionOf, inFolders, mainFirst, namesInput } from "../formats/file-names.ts";
import { baseName, centralFirst, isNeverSource } from "../formats/folders.ts";
import { plainWork, sameFiles } from "../formats/work.ts";
import { zip } from "../formats/zip.ts";
import { download } from "../platform/download.ts";
import { droppedFiles, type Picked } from "../platform/picking.ts";
import { define } from "./defining.ts";
import { languageOfFile, notationOf, notations, ownLanguage } from "./languages.ts";
import { dismiss, notices, notify } from "./notices.ts";
import { openInThisLanguage, openNew, programIn } from "./opening.ts";
import { type Reading, readFiles, readSources } from "./reading.ts";
import { replaceDefinition } from "./versions.ts";
import {
  addFiles,
  baseLanguage,
  definition,
  editingLanguage,
  hasUnits,
  setDefinition,
  showFile,
  work,
} from "./work.ts";

export async function openDropped(transfer: DataTransfer): Promise<void> {
  const picked = await droppedFiles(transfer, isNeverSource).catch(() => undefined);
  if (picked) await openFiles(picked);
  else notify({ topic: "file", text: "That folder could not be read. Try File → Open a folder." });
}

/** The remarks are made last, since opening other work clears the notices. */
async function withTexts(reading: Promise<Reading>, use: (files: SourceFile[]) => unknown) {
  dismiss("file");
  const { files, remarks } = await reading;
  if (files.length > 0) await use(files);
  if (remarks.length === 0) return;
  const said = notices.peek().find(({ topic }) => topic === "file")?.text;
  const text = [said, ...remarks].filter(Boolean).join(" ");
  notify({ topic: "file", text, plain: files.length > 0 && !text.includes("error[") });
}

export const openFiles = (picked: Picked[]) => withTexts(readSources(picked), openTexts);

async function openTexts(decoded: SourceFile[]): Promise<void> {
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
  const areUnits = found === present ? hasUnits.value : found.defined && found.modules;
  const files = areUnits ? centralFirst(decoded) : mainFirst(found, inFolders(found, decoded));
  const [first] = files;
  if (!first) return;
  // Terms alone are no program. They are for the one that is open, if it can take them.
  if (namesInput(found, first.name)) {
    if (found !== present) await openNew(programIn(found, ""));
    if (found === baseLanguage.value) addFiles(files);
    return;
  }
  const kept = areUnits || found.modules ? files : [first];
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
  const takesAll = programs.length > 1 && (await define(found, rules)).language?.modules;
  const kept = takesAll ? centralFirst(programs) : programs.slice(0, 1);
  const program = first ? plainWork(found.id, kept) : programIn(found, text);
  await openNew({ ...program, definition: rules }, { editing: true });
  if (first && kept.length < programs.length) reportOneFile(first);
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

export function addModules(picked: Picked[]): Promise<void> {
  return withTexts(readFiles(picked), (added) =>
    addFiles(inFolders(baseLanguage.value, added, work.value.files)),
  );
}

export const addToDefinition = (picked: Picked[]) => withTexts(readFiles(picked), addRules);

function addRules(decoded: SourceFile[]): void {
  const stranger = decoded.find(({ name }) => !notationOf(name));
  if (stranger) {
    const kinds = notations.map(extensionOf).join(" or ");
    notify({
      topic: "file",
      text: `${stranger.name} is not a ${kinds} file, so nothing was added.`,
    });
  } else if (definition.value) {
    amendDefinition(decoded);
  }
}

export function saveFile({ name, text }: SourceFile): void {
  download(hasUnits.value ? baseName(name) : name, text, "application/octet-stream");
}

export function saveZip(files: SourceFile[]): void {
  download("project.zip", zip(files), "application/zip");
}
