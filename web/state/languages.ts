// What the core says of its languages, asked when the site was built so that the editor need not wait.

import answer from "scopewalk:languages";
import type { Drawing, Language, Notation } from "../../wasm/api.ts";
import { extensionOf, namesInput } from "../formats/file-names.ts";

export const { version, languages, notations } = answer;

export function findLanguage(id: string): Language | undefined {
  return languages.find((language) => language.id === id);
}

export const defaultLanguage = languages[0] as Language;

export function languageOfFile(name: string): Language | undefined {
  return languages.find(
    (language) => name.toLowerCase().endsWith(extensionOf(language)) || namesInput(language, name),
  );
}

/** The notation of a definition's file of this name. */
export function notationOf(name: string): Notation | undefined {
  return notations.find((notation) => name.toLowerCase().endsWith(extensionOf(notation)));
}

/** The language of a definition that the user starts or brings. It is listed last. */
export const ownLanguage = languages.findLast((language) => language.defined);

/** The drawing that is wanted, if the language has it; otherwise its first. */
export function drawingFor(language: Language | undefined, wanted: Drawing | undefined): Drawing {
  const drawings = language?.drawings ?? [];
  return drawings.find((each) => each === wanted) ?? drawings[0] ?? "scopes";
}
