// Drafts in the browser's storage, one key each. Nothing here overwrites text that it did not write:
// a save names the revision that it replaces, and becomes a new draft if that is no longer there.

import { readCount, readObject, readText, readWork, type Work } from "./work.ts";

export interface DraftHandle {
  id: string;
  revision: string;
}

export interface Draft extends DraftHandle {
  /** Milliseconds since 1970. */
  saved: number;
  work: Work;
}

type Shelf = Pick<Storage, "getItem" | "setItem" | "removeItem" | "key" | "length">;

const prefix = "scopewalk.draft.";

export class DraftStore {
  private readonly openShelf: () => Shelf;
  /** Drafts that storage refused. They last until the tab closes. */
  private readonly unstored = new Map<string, Draft>();

  /** Takes a function because, where storage is blocked, merely naming `localStorage` throws. */
  constructor(openShelf: () => Shelf) {
    this.openShelf = openShelf;
  }

  get blocked(): boolean {
    return this.attempt((shelf) => shelf.getItem(prefix)) === undefined;
  }

  /** Newest first. */
  list(): Draft[] {
    const keys = this.attempt((shelf) => Array.from(Array(shelf.length), (_, i) => shelf.key(i)));
    const stored = (keys ?? []).flatMap((key) =>
      key?.startsWith(prefix) ? [key.slice(prefix.length)] : [],
    );
    return [...new Set([...stored, ...this.unstored.keys()])]
      .flatMap((id) => this.get(id) ?? [])
      .sort((a, b) => b.saved - a.saved);
  }

  get(id: string): Draft | undefined {
    return (
      this.unstored.get(id) ??
      this.attempt((shelf) => readDraft(id, shelf.getItem(prefix + id) ?? ""))
    );
  }

  /** `stored` is false if storage is blocked or full. */
  save(work: Work, replaces?: DraftHandle): { handle: DraftHandle; stored: boolean } {
    const ours = replaces && this.get(replaces.id)?.revision === replaces.revision;
    const id = ours ? replaces.id : randomName();
    const record = { revision: randomName(), saved: Date.now(), work };
    const stored = this.attempt((shelf) => {
      shelf.setItem(prefix + id, JSON.stringify({ version: 1, ...record }));
      return true;
    });
    if (stored) this.unstored.delete(id);
    else this.unstored.set(id, { id, ...record });
    return { handle: { id, revision: record.revision }, stored: stored ?? false };
  }

  remove(id: string): void {
    this.unstored.delete(id);
    this.attempt((shelf) => shelf.removeItem(prefix + id));
  }

  private attempt<T>(use: (shelf: Shelf) => T): T | undefined {
    try {
      return use(this.openShelf());
    } catch {
      return undefined;
    }
  }
}

/** A draft from a later release is left in storage, unread, for that release. */
function readDraft(id: string, json: string): Draft | undefined {
  const { version, revision, saved, work } = readObject(JSON.parse(json));
  if (version !== 1) return undefined;
  return { id, revision: readText(revision), saved: readCount(saved), work: readWork(work) };
}

function randomName(): string {
  return [...crypto.getRandomValues(new Uint32Array(2))].map((n) => n.toString(36)).join("");
}
