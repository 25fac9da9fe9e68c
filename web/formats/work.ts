// A piece of work: a program, its language and what a teacher wrote about it. Lessons, links and drafts
// all hold one. Links and drafts come from outside, so `readWork` checks every field.

import type { Anchor, SourceFile } from "../../wasm/api.ts";

/** Which step a note is about. With a `column` it is an anchor; without, a lesson's looser form. */
export interface NotePlace {
  kind: string;
  file: string;
  line: number;
  nth: number;
  column?: number;
  name?: string;
}

export interface Note {
  at: NotePlace;
  text: string;
  /** The program and rules that it was written about; see basis.ts. */
  basis?: string;
  /** The step is a lookup to predict, and the text is held back until that is done. */
  asks?: true;
}

export interface Work {
  language: string;
  /** The main file is the first. */
  files: SourceFile[];
  /** The grammar and rules, where they are not the ones that the language is shipped with. */
  definition?: SourceFile[];
  /** An earlier version of the definition, kept to compare with. */
  pinned?: SourceFile[];
  policy: string[];
  title: string;
  goal: string;
  exercise: string;
  notes: Note[];
  /** A change of rules that is worth comparing with. */
  contrast: string[];
}

export function plainWork(language: string, files: SourceFile[], policy: string[] = []): Work {
  return { language, files, policy, title: "", goal: "", exercise: "", notes: [], contrast: [] };
}

/** Their order does not count. */
export function sameFiles(these: SourceFile[], those: SourceFile[] | undefined): boolean {
  const isThere = (a: SourceFile) => those?.some((b) => a.name === b.name && a.text === b.text);
  return these.length === those?.length && these.every(isThere);
}

/** The editor and the core's spans both count a line end as one `\n`, and no byte order mark. */
export function cleanText(text: string): string {
  return text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
}

export function readWork(value: unknown): Work {
  const fields = readObject(value);
  const work: Work = {
    language: readText(fields.language),
    files: readFiles(fields.files),
    ...(fields.definition !== undefined && { definition: readFiles(fields.definition) }),
    ...(fields.pinned !== undefined && { pinned: readFiles(fields.pinned) }),
    policy: readList(fields.policy, readText),
    title: readText(fields.title ?? ""),
    goal: readText(fields.goal ?? ""),
    exercise: readText(fields.exercise ?? ""),
    notes: readList(fields.notes, readNote),
    contrast: readList(fields.contrast, readText),
  };
  // A place is known by its file's name alone, and a definition's files are told by theirs.
  if (work.definition) readFiles([...work.files, ...work.definition]);
  return work;
}

export function readAnchor(value: unknown): Anchor {
  const { kind, file, line, column, nth } = readObject(value);
  return {
    kind: readText(kind),
    file: readText(file ?? ""),
    line: readCount(line ?? 0),
    column: readCount(column ?? 0),
    nth: readCount(nth ?? 1),
  };
}

function readFiles(value: unknown): SourceFile[] {
  const files = readList(value, readFile);
  const names = new Set(files.map((file) => file.name));
  if (files.length === 0 || names.size < files.length) throw new TypeError("bad list of files");
  return files;
}

function readFile(value: unknown): SourceFile {
  const { name, text } = readObject(value);
  return { name: readText(name), text: cleanText(readText(text)) };
}

function readNote(value: unknown): Note {
  const { at, text, basis, asks } = readObject(value);
  const given = readObject(at);
  const { column, ...rest } = readAnchor(at);
  const place: NotePlace = rest;
  if (given.column !== undefined) place.column = column;
  if (given.name !== undefined) place.name = readText(given.name);
  const note: Note = { at: place, text: readText(text) };
  if (basis !== undefined) note.basis = readText(basis);
  if (asks === true) note.asks = true;
  return note;
}

export function readObject(value: unknown): Record<string, unknown> {
  if (typeof value !== "object" || value === null) throw new TypeError("expected an object");
  return value as Record<string, unknown>;
}

export function readList<T>(value: unknown, readItem: (item: unknown) => T): T[] {
  if (value === undefined) return [];
  if (!Array.isArray(value)) throw new TypeError("expected a list");
  return value.map((item) => readItem(item));
}

export function readText(value: unknown): string {
  if (typeof value !== "string") throw new TypeError("expected text");
  return value;
}

export function readCount(value: unknown): number {
  if (typeof value === "number" && Number.isSafeInteger(value) && value >= 0) return value;
  throw new TypeError("expected a count");
}
