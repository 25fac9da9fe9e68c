// What a file's name says about it, and how files that were chosen together make one program.

import type { Language, SourceFile } from "../../wasm/api.ts";

/** A language, or a notation that definitions are written in. */
type Written = Pick<Language, "extension" | "syntax">;

/** With its dot. */
export function extensionOf(language: Written): string {
  return language.extension.replace(/^\.?/, ".");
}

/** With its dot, if the language takes input terms. */
export function inputExtensionOf(language: Language): string | undefined {
  return language.inputExtension?.replace(/^\.?/, ".");
}

export function namesInput(language: Language, name: string): boolean {
  const extension = inputExtensionOf(language);
  return extension !== undefined && name.endsWith(extension);
}

/** A browser does not tell a file's folder, so it is taken from an import that ends in its name. */
export function inFolders(
  language: Written,
  chosen: SourceFile[],
  beside: SourceFile[] = [],
): SourceFile[] {
  const paths = [...beside, ...chosen].flatMap(({ text }) => dottedImports(language, text));
  return chosen.map(({ name, text }) => {
    const [only, ...others] = new Set(paths.filter((path) => `/${path}`.endsWith(`/${name}`)));
    return { name: only && others.length === 0 ? only : name, text };
  });
}

/** The main file is taken to be one that no other imports. Input terms come last. */
export function mainFirst(language: Language, files: SourceFile[]): SourceFile[] {
  const paths = new Set(files.flatMap(({ text }) => dottedImports(language, text)));
  const isQuoted = (name: string) =>
    !language.syntax.importKeyword &&
    files.some(({ text }) => text.includes(`"${name.replace(/\.\w+$/, "")}"`));
  const rank = ({ name }: SourceFile) =>
    namesInput(language, name) ? 2 : Number(paths.has(name) || isQuoted(name));
  return files.toSorted((a, b) => rank(a) - rank(b));
}

/** The names of the files that a text imports by dotted names. */
function dottedImports(language: Written, text: string): string[] {
  const { importKeyword } = language.syntax;
  if (!importKeyword) return [];
  return [...text.matchAll(new RegExp(`^[ \\t]*${importKeyword}[ \\t]+([^\\s/]+)`, "gm"))].map(
    ([, path = ""]) => path.replaceAll(".", "/") + extensionOf(language),
  );
}
