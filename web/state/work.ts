// The work that is open, and every way of changing it.

import { batch, computed, signal } from "@preact/signals";
import type { Anchor, Diagnostic, Language, SourceFile } from "../../wasm/api.ts";
import { extensionOf, inputExtensionOf, namesInput } from "../formats/file-names.ts";
import { sizeOf } from "../formats/folders.ts";
import { withSwitch } from "../formats/policy.ts";
import { sameFiles, type Work } from "../formats/work.ts";
import { defaultLanguage, drawingFor, findLanguage, notationOf, notations } from "./languages.ts";
import { firstLesson } from "./lessons.ts";
import { packs } from "./packs.ts";
import { breakpoints, wantedDrawing } from "./settings.ts";

export const work = signal<Work>(firstLesson.work);
/** Counts the times that other work was opened, as opposed to this work being changed. */
export const timesOpened = signal(0);
/** The name of the file in the editor. It may be one that is built into the language. */
export const activeFile = signal("");
/** The name of the input term in the second editor, where a language has those. */
export const activeInput = signal("");
/** The name of the definition's file in its editor. */
export const activeRules = signal("");
/** Whether that editor is shown. */
export const editingLanguage = signal(false);
/** The step that was last shown, carried through the edits made since. */
export const bookmark = signal<Anchor>();

/** The language as it is shipped. */
export const baseLanguage = computed(() => findLanguage(work.value.language) ?? defaultLanguage);
/** What the last run made of it: a definition may be edited, and a program may declare switches. */
export const described = signal<Language>();
export const language = computed(() => described.value ?? baseLanguage.value);
export const drawing = computed(() => drawingFor(language.value, wantedDrawing.value));
export const files = computed(() => work.value.files);
/** Whether the language's programs are any number of files, of which none is the main one. */
export const hasUnits = computed(() => language.value.defined === true && language.value.modules);
export const isProject = computed(() => hasUnits.value && files.value.length > 1);
/** A project of more text than this is not resolved between two keys. */
const quickSize = 20_000;
export const isLargeProject = computed(() => isProject.value && sizeOf(files.value) > quickSize);
export const shipped = computed(() => packs.value.get(baseLanguage.value.id)?.definition);
/** The grammar and rules of a defined language, shipped or edited. */
export const definition = computed(() =>
  baseLanguage.value.defined ? (work.value.definition ?? shipped.value) : undefined,
);
/** Its errors. While it has any, the program runs under an earlier version, if there is one. */
export const definitionFaults = signal<Diagnostic[]>([]);
/** A defined language's rules, and the solver's work on them, are kept out of a student's way. */
export const rulesAreShown = computed(() => !baseLanguage.value.defined || editingLanguage.value);
/** The program's files, and then the definition's. */
export const allFiles = computed(() => [...files.value, ...(definition.value ?? [])]);
export const policy = computed(() => work.value.policy);
export const notes = computed(() => work.value.notes);

export function change(fields: Partial<Work>): void {
  work.value = { ...work.peek(), ...fields };
}

/** One that is as it was shipped is not kept in the work, and so travels as its language's id. */
export function setDefinition(next: SourceFile[]): void {
  change({ definition: sameFiles(next, shipped.peek()) ? undefined : next });
}

/** The first file is the program, whatever its name. */
export function isInput(name: string): boolean {
  return namesInput(language.peek(), name) && name !== files.peek()[0]?.name;
}

/** It goes by the name, since the file may be one that only another version of the definition has. */
export function isOfDefinition(name: string): boolean {
  if (!baseLanguage.peek().defined || name === files.peek()[0]?.name) return false;
  return notationOf(name) !== undefined || (definition.peek() ?? []).some((f) => f.name === name);
}

export function showFile(name: string): void {
  if (isOfDefinition(name)) {
    activeRules.value = name;
    editingLanguage.value = true;
  } else {
    (isInput(name) ? activeInput : activeFile).value = name;
  }
}

/** Changes the list of files in which one of this name belongs. */
function changeFilesBeside(name: string, next: (old: SourceFile[]) => SourceFile[]): void {
  if (isOfDefinition(name)) setDefinition(next(definition.value ?? []));
  else change({ files: next(files.value) });
}

export function setSwitch(id: string, value: string): void {
  change({ policy: withSwitch(language.value, policy.value, id, value) });
}

export interface Position {
  line: number;
  column: number;
}

/** `move` says where each position of the old text went, so that what is tied to it can follow. */
export function editFile(name: string, text: string, move: (from: Position) => Position): void {
  batch(() => {
    movePlaces(name, (place) => {
      const { line, column } = move({ line: place.line, column: place.column ?? 1 });
      return place.column === undefined ? { ...place, line } : { ...place, line, column };
    });
    changeFilesBeside(name, (old) => old.map((f) => (f.name === name ? { name, text } : f)));
  });
}

export function addFiles(added: SourceFile[]): void {
  batch(() => {
    for (const { name, text } of added) {
      const unused = unusedName(name);
      changeFilesBeside(unused, (old) => [...old, { name: unused, text }]);
      showFile(unused);
    }
  });
}

export function renameFile(name: string, wanted: string): void {
  const allowed = extensionsFor(name);
  const isWhole = allowed.some((extension) => wanted.endsWith(extension));
  const present = allowed.find((extension) => name.endsWith(extension)) ?? allowed[0];
  const whole = isWhole ? wanted : wanted + present;
  if (wanted === "" || whole === name) return;
  const renamed = unusedName(whole);
  batch(() => {
    movePlaces(name, (place) => ({ ...place, file: renamed }));
    changeFilesBeside(name, (old) =>
      old.map((f) => (f.name === name ? { ...f, name: renamed } : f)),
    );
    showFile(renamed);
  });
}

/** The extension says what a file is. The main one cannot become an input. */
function extensionsFor(name: string): string[] {
  if (isOfDefinition(name)) return notations.map(extensionOf);
  const [own, input] = [extensionOf(baseLanguage.value), inputExtensionOf(baseLanguage.value)];
  return input && name !== files.value[0]?.name ? [own, input] : [own];
}

export function removeFile(name: string): void {
  batch(() => {
    changeFilesBeside(name, (old) => old.filter((file) => file.name !== name));
    if (name === activeFile.value) activeFile.value = files.value[0]?.name ?? "";
  });
}

function movePlaces(
  file: string,
  move: <Place extends { file: string; line: number; column?: number }>(place: Place) => Place,
): void {
  if (bookmark.value?.file === file) bookmark.value = move(bookmark.value);
  breakpoints.value = breakpoints.value.map((at) => (at.file === file ? move(at) : at));
  change({ notes: notes.value.map((n) => (n.at.file === file ? { ...n, at: move(n.at) } : n)) });
}

function unusedName(wanted: string): string {
  let name = wanted;
  for (let n = 2; allFiles.value.some((file) => file.name === name); n++) {
    name = wanted.replace(/(\.\w+)?$/, `${n}$1`);
  }
  return name;
}
