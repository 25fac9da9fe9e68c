// The rows of a tree of files, as they are seen from top to bottom.

import { commonFolder } from "./folders.ts";

export interface Row {
  /** A folder's ends in `/`. */
  path: string;
  label: string;
  /** From 1. */
  level: number;
  /** The path of the row that it is under, or "". */
  parent: string;
  /** Its place among those under that row, from 1, and how many they are. */
  place: number;
  siblings: number;
  /** Only a folder has it. */
  expanded?: boolean;
}

/** Folders come before files, and a folder that holds only another shares a row with it. */
export function rowsOf(paths: string[], isExpanded: (folder: string) => boolean): Row[] {
  const under = (parent: string, inside: string[], level: number): Row[] => {
    const children = childrenOf(parent, inside);
    return children.flatMap(([start, held], index) => {
      const isFolder = start.endsWith("/");
      const path = isFolder ? commonFolder(held) : start;
      const label = path.slice(parent.length, isFolder ? -1 : undefined);
      const row = { path, label, level, parent, place: index + 1, siblings: children.length };
      if (!isFolder) return [row];
      const expanded = isExpanded(path);
      return [{ ...row, expanded }, ...(expanded ? under(path, held, level + 1) : [])];
    });
  };
  return under("", paths, 1);
}

/** What is directly in a folder, each with the paths that it holds. */
function childrenOf(folder: string, paths: string[]): [string, string[]][] {
  const children = new Map<string, string[]>();
  for (const path of paths) {
    const child = path.slice(0, path.indexOf("/", folder.length) + 1 || undefined);
    const held = children.get(child) ?? [];
    held.push(path);
    children.set(child, held);
  }
  const keyOf = (child: string) => (child.endsWith("/") ? "0" : "1") + child.toLowerCase();
  return [...children].sort(([a], [b]) => (keyOf(a) < keyOf(b) ? -1 : 1));
}
