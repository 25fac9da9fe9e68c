// The versions of a definition beside the one that is being edited: the original, and one that the
// user has pinned. They are there to be compared with, and to go back to.

import { computed } from "@preact/signals";
import type { SourceFile } from "../../wasm/api.ts";
import type { Version } from "../formats/link.ts";
import { sameFiles } from "../formats/work.ts";
import { lessonOf } from "./lessons.ts";
import { dismiss, notify } from "./notices.ts";
import { keepCopy } from "./saving.ts";
import { comparedVersion } from "./settings.ts";
import { addFiles, change, definition, removeFile, setDefinition, shipped, work } from "./work.ts";

export const versionNames: Record<Version, string> = {
  original: "the original",
  pinned: "the pinned version",
};

/** In a lesson that brings its own definition, that is the original. */
export const original = computed(() => lessonOf(work.value)?.work.definition ?? shipped.value);
export const pinned = computed(() => work.value.pinned);

export function filesOf(version: Version): SourceFile[] | undefined {
  return (version === "original" ? original : pinned).value;
}

/** Those that there are, the user's own choice first. */
export const versions = computed(() =>
  (["pinned", "original"] as const).filter((version) => filesOf(version)),
);

/** Whether the definition in the editor is other than this version. */
export function differsFrom(version: Version): boolean {
  const files = filesOf(version);
  return files !== undefined && !sameFiles(files, definition.value);
}

/** The definition of the second run, if it is not the first one's. */
export const comparedDefinition = computed(
  () => comparedVersion.value && filesOf(comparedVersion.value),
);

export function pin(): void {
  // The version that was pinned before may exist nowhere else.
  if (differsFrom("pinned")) keepCopy();
  change({ pinned: definition.value });
}

export function goBackTo(version: Version): void {
  const files = filesOf(version);
  if (files) replaceDefinition(files, `The language is ${versionNames[version]} again.`);
}

/** What is replaced stays in a draft of its own, and a notice offers it back. */
export function replaceDefinition(files: SourceFile[], report: string): void {
  const { definition: edited } = work.value;
  if (edited) keepCopy();
  setDefinition(files);
  if (!edited) return;
  const undo = () => {
    dismiss("definition");
    keepCopy();
    setDefinition(edited);
  };
  notify({
    topic: "definition",
    text: `${report} Your version is among the drafts in the File menu.`,
    action: { label: "Bring mine back", run: undo },
  });
}

export function removeFromDefinition({ name, text }: SourceFile): void {
  const isBlank = text.trim() === "";
  if (!isBlank) keepCopy();
  removeFile(name);
  if (isBlank) return;
  const undo = () => {
    dismiss("definition");
    addFiles([{ name, text }]);
  };
  notify({
    topic: "definition",
    text: `${name} is removed from the definition.`,
    action: { label: "Bring it back", run: undo },
  });
}
