// Keeps every change to the open work as a draft.
//
// A tab writes only over revisions that it wrote itself. Work that came from a link, a lesson or
// another tab's draft is therefore copied on its first change, and the original stays as it was.

import { effect, untracked } from "@preact/signals";
import { type Draft, type DraftHandle, DraftStore } from "../formats/drafts.ts";
import { sizeOf } from "../formats/folders.ts";
import type { Work } from "../formats/work.ts";
import { remembered } from "../platform/remembered.ts";
import { dismiss, notify } from "./notices.ts";
import { embedded } from "./settings.ts";
import { isLargeProject, work } from "./work.ts";

export const drafts = new DraftStore(() => localStorage);

/** Text up to this long is saved on every keystroke; longer text once typing pauses. */
const savedAtOnce = 50_000;

/** The revisions that this tab wrote last, with spaces between. They survive its reloads. */
const ownRevisions = remembered("own-revisions", "", "sessionStorage");
let handle: DraftHandle | undefined;
let saved: Work = work.peek();
let pause: ReturnType<typeof setTimeout> | undefined;
let refused = false;
/** The draft that was last said to be too large. */
let warnedOf: string | undefined;

/** Call before `work` is replaced by `next`, which needs no saving until it is changed. */
export function beginWork(next: Work, draft?: Draft): void {
  saveNow();
  if (warnedOf) dismiss("storage");
  [warnedOf, refused] = [undefined, refused && !warnedOf];
  saved = next;
  handle = draft && ownRevisions.peek().split(" ").includes(draft.revision) ? draft : undefined;
}

/** Leaves the work as it stands in a draft of its own, before something is taken out of it. */
export function keepCopy(): void {
  saveNow();
  handle = undefined;
}

export function saveNow(): void {
  clearTimeout(pause);
  if (work.peek() === saved) return;
  saved = work.peek();
  const others = ownRevisions
    .peek()
    .split(" ")
    .filter((revision) => revision !== handle?.revision);
  const result = drafts.save(saved, handle);
  handle = result.handle;
  ownRevisions.value = [...others, handle.revision].join(" ").trim();

  // The address now names something older than what is shown, and a reload would bring that back.
  const fragment = embedded.peek() ? "#embed=1" : "";
  if (history.state?.draft !== handle.id || location.hash !== fragment) {
    history.replaceState({ draft: handle.id }, "", location.pathname + location.search + fragment);
  }
  if (result.stored) dismiss("storage");
  else if (isLargeProject.peek() && !drafts.blocked) warnOfSize();
  else if (!refused) warnOfStorage();
  refused = !result.stored;
}

export function watchDrafts(): void {
  if (drafts.blocked && !embedded.value) warnOfStorage();
  effect(() => {
    const { files, definition = [], pinned = [] } = work.value;
    const size = sizeOf([...files, ...definition, ...pinned]);
    clearTimeout(pause);
    if (size <= savedAtOnce) untracked(saveNow);
    else pause = setTimeout(saveNow, 500);
  });
  addEventListener("pagehide", saveNow);
  document.addEventListener("visibilitychange", saveNow);
}

function warnOfSize(): void {
  if (warnedOf === handle?.id) return;
  warnedOf = handle?.id;
  notify({
    topic: "storage",
    text: "This project does not fit in the browser's storage, so its changes last only until the tab closes. To keep them, save it from the File menu.",
  });
}

function warnOfStorage(): void {
  notify({
    topic: "storage",
    text: "This browser's storage is blocked or full, so drafts are not saved when the tab closes. Keep your work with a link or a file.",
  });
}
