// Which of a folder's files are its sources, and what they are called in the page.

import type { SourceFile } from "../../wasm/api.ts";

const builtNames = ["bin", "build", "dist", "out", "target"];

/** Whether a folder of this name is passed over wherever it is. */
export function isNeverSource(name: string): boolean {
  return name.startsWith(".") || name === "node_modules" || name === "__MACOSX";
}

/**
 * Gives, for a path that starts with the picked folder, the hidden file or the folder for whose sake
 * it is passed over. A package may be called `build` too, so that name counts only at the top or
 * beside a `src`.
 */
export function exclusionsAmong(paths: string[]): (path: string) => string | undefined {
  const roots = new Set(paths.flatMap((path) => /^(.+?)\/src\//.exec(path)?.[1] ?? []));
  return (path) => {
    const parts = path.split("/");
    const isBuilt = (part: string, depth: number) =>
      builtNames.includes(part) &&
      depth < parts.length - 1 &&
      (depth === 1 ? parts[0] !== "src" : roots.has(parts.slice(0, depth).join("/")));
    const at = parts.findIndex((part, n) => n > 0 && (isNeverSource(part) || isBuilt(part, n)));
    if (at < 0) return undefined;
    return parts.slice(1, at + 1).join("/") + (at < parts.length - 1 ? "/" : "");
  };
}

/** The folders that every one of the paths starts with, up to the last `/`. */
export function commonFolder(paths: string[]): string {
  let common = folderOf(paths[0] ?? "");
  for (const path of paths) {
    while (!path.startsWith(common)) common = folderOf(common.slice(0, -1));
  }
  return common;
}

function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf("/") + 1);
}

export function baseName(path: string): string {
  return path.slice(folderOf(path).length);
}

/** As few of a path's last parts as tell it from the other files. */
export function shortName(path: string, files: SourceFile[]): string {
  const parts = path.split("/");
  for (let count = 1; count < parts.length; count++) {
    const ending = `/${parts.slice(-count).join("/")}`;
    const isShared = files.some(({ name }) => name !== path && `/${name}`.endsWith(ending));
    if (!isShared) return ending.slice(1);
  }
  return path;
}

/** Gives, for a file, those of `files` whose names, less the extension, are words of its text. */
function namedAmong(files: SourceFile[]): (file: SourceFile) => SourceFile[] {
  const byStem = new Map<string, SourceFile[]>();
  for (const file of files) {
    const stem = baseName(file.name).replace(/\.\w+$/, "");
    byStem.set(stem, [...(byStem.get(stem) ?? []), file]);
  }
  return ({ name, text }) =>
    [...new Set(text.match(/[\w$\u0080-\uffff]+/g))]
      .flatMap((word) => byStem.get(word) ?? [])
      .filter((other) => other.name !== name);
}

/** A project starts at the file that names the most others, which is where they are put to use. */
export function centralFirst(files: SourceFile[]): SourceFile[] {
  const counts = files.map(namedAmong(files)).map((named) => named.length);
  const central = counts.indexOf(Math.max(...counts));
  return [...files.slice(central, central + 1), ...files.toSpliced(central, 1)];
}

/** A file and as many others as fit in `size`: first those that it names, then those that they do. */
export function withNearest(file: SourceFile, files: SourceFile[], size: number): SourceFile[] {
  const others = files.filter(({ name }) => name !== file.name);
  if (sizeOf([file, ...others]) <= size) return [file, ...others];
  const namedIn = namedAmong(others);
  const taken = new Set([file]);
  let room = size - file.text.length;
  for (const each of taken) {
    for (const named of namedIn(each)) {
      if (taken.has(named) || named.text.length > room) continue;
      taken.add(named);
      room -= named.text.length;
    }
  }
  return [...taken];
}

export function sizeOf(files: SourceFile[]): number {
  return files.reduce((sum, { text }) => sum + text.length, 0);
}
