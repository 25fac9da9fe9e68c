// The packs that the page has: each language's lessons, and its definition if it is defined.

import { firstPack, packUrls } from "scopewalk:packs";
import { signal } from "@preact/signals";
import type { Language, SourceFile } from "../../wasm/api.ts";
import { type Course, readCourse } from "../formats/course.ts";
import type { Pack } from "../formats/pack.ts";
import { loadAsset } from "../platform/assets.ts";
import { defaultLanguage } from "./languages.ts";

interface Unpacked {
  course: Course;
  definition?: SourceFile[];
}

/** How long a pack may take to come, in milliseconds. */
const patience = 20_000;

/** By language. */
export const packs = signal<ReadonlyMap<string, Unpacked>>(
  new Map([[defaultLanguage.id, unpack(defaultLanguage, firstPack)]]),
);

/** Tells whether the page now has it. */
export async function fetchPack(language: Language): Promise<boolean> {
  const { id } = language;
  try {
    const bytes = await loadAsset(packUrls[id] ?? "", AbortSignal.timeout(patience));
    const unpacked = unpack(language, JSON.parse(new TextDecoder().decode(bytes)));
    // Lessons and definitions are told apart by identity, so of two fetches the first is kept.
    if (!packs.peek().has(id)) packs.value = new Map(packs.peek()).set(id, unpacked);
  } catch {
    // Whoever asked says what could not be opened.
  }
  return packs.peek().has(id);
}

function unpack(language: Language, { samples, definition }: Pack): Unpacked {
  return { course: readCourse(language, new Map(Object.entries(samples))), definition };
}
