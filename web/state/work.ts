// The work that is open, and every way of changing it.

import { batch, computed, signal } from "@preact/signals";
import type { Anchor, SourceFile } from "../../wasm/api.ts";
import { extensionOf, inputExtensionOf, namesInput } from "../formats/file-names.ts";
import { withSwitch } from "../formats/policy.ts";
import type { Work } from "../formats/work.ts";
import { defaultLanguage, drawingFor, findLanguage } from "./languages.ts";
import { firstLesson } from "./lessons.ts";
import { breakpoints, wantedDrawing } from "./settings.ts";

export const work = signal<Work>(firstLesson.work);
/** Counts the times that other work was opened, as opposed to this work being changed. */
export const timesOpened = signal(0);
/** The name of the file in the editor. It may be one that is built into the language. */
export const activeFile = signal("");
/** The name of the input term in the second editor, where a language has those. */
export const activeInput = signal("");
/** The step that was last shown, carried through the edits made since. */
export const bookmark = signal<Anchor>();

export const language = computed(() => findLanguage(work.value.language) ?? defaultLanguage);
export const drawing = computed(() => drawingFor(language.value.id, wantedDrawing.value));
export const files = computed(() => work.value.files);
/** The grammar and rules of a defined language, shipped or edited. */
export const definition = computed(() => work.value.definition);
export const policy = computed(() => work.value.policy);
export const notes = computed(() => work.value.notes);

export function change(fields: Partial<Work>): void {
  work.value = { ...work.peek(), ...fields };
}

/** The first file is the program, whatever its name. */
export function isInput(name: string): boolean {
  return namesInput(language.peek(), name) && name !== files.peek()[0]?.name;
}

export function showFile(name: string): void {
  (isInput(name) ? activeInput : activeFile).value = name;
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
    change({ files: files.value.map((file) => (file.name === name ? { name, text } : file)) });
  });
}

export function addFiles(added: SourceFile[]): void {
  batch(() => {
    for (const { name, text } of added) {
      const unused = unusedName(name);
      change({ files: [...files.value, { name: unused, text }] });
      showFile(unused);
    }
  });
}

export function renameFile(name: string, wanted: string): void {
  const [own, input] = [extensionOf(language.value), inputExtensionOf(language.value)];
  // The extension says what a file is. The main one cannot become an input.
  const allowed = input && name !== files.value[0]?.name ? [own, input] : [own];
  const isWhole = allowed.some((extension) => wanted.endsWith(extension));
  const whole = isWhole ? wanted : wanted + (isInput(name) ? input : own);
  if (wanted === "" || whole === name) return;
  const renamed = unusedName(whole);
  batch(() => {
    movePlaces(name, (place) => ({ ...place, file: renamed }));
    change({ files: files.value.map((f) => (f.name === name ? { ...f, name: renamed } : f)) });
    showFile(renamed);
  });
}

export function removeFile(name: string): void {
  batch(() => {
    change({ files: files.value.filter((file) => file.name !== name) });
    if (!isInput(name)) activeFile.value = files.value[0]?.name ?? "";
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
  for (let n = 2; files.value.some((file) => file.name === name); n++) {
    name = wanted.replace(/(\.\w+)?$/, `${n}$1`);
  }
  return name;
}
