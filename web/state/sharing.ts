// Makes the link to what is on screen.

import { writeLink } from "../formats/link.ts";
import { inTurn, upToDate } from "./runner.ts";
import {
  breakpoints,
  builtins,
  comparedVersion,
  comparePolicy,
  predicting,
  showAll,
} from "./settings.ts";
import { main } from "./side.ts";
import { activeRules, drawing, editingLanguage, isProject, language, work } from "./work.ts";

/** Browsers take far longer links, but mail and chat programs cut them short. */
const longestProjectLink = 16_000;

/** With `only`, the other files of the program are left out. */
export async function linkToHere(only?: string[]): Promise<string> {
  await inTurn(main.catchUp);
  const whole = work.peek();
  const files = whole.files.filter(({ name }) => only?.includes(name) ?? true);
  const isKept = (file: string) =>
    files.some(({ name }) => name === file) || whole.files.every(({ name }) => name !== file);
  const notes = whole.notes.filter(({ at }) => isKept(at.file));
  const fragment = await writeLink(
    { ...whole, files, notes },
    {
      anchor: upToDate.peek() ? main.view.peek()?.anchor : undefined,
      compare: comparePolicy.peek(),
      against: comparePolicy.peek() && comparedVersion.peek(),
      ...(language.peek().defined && { editing: editingLanguage.peek(), tab: activeRules.peek() }),
      predict: predicting.peek(),
      builtins: builtins.peek(),
      showAll: showAll.peek(),
      drawing: drawing.peek(),
      breakpoints: breakpoints.peek().filter(({ file }) => isKept(file)),
    },
  );
  return `${location.href.split("#")[0]}#${fragment}`;
}

export function fitsLink(link: string): boolean {
  return !isProject.peek() || link.length <= longestProjectLink;
}

/** The files without which the lookup that is shown would come out otherwise; none at another step. */
export async function filesNeeded(): Promise<string[] | undefined> {
  await inTurn(main.catchUp);
  const view = main.view.peek();
  if (!view?.lookup || !upToDate.peek()) return undefined;
  return (await main.recording.peek()?.ask("needs", { step: view.step }))?.files;
}

export function embedSnippet(link: string, title: string): string {
  const quote = (text: string) => text.replace(/[&"<>]/g, (mark) => `&#${mark.charCodeAt(0)};`);
  const name = quote(title || "Scopewalk");
  return `<iframe src="${quote(link)}&embed=1" title="${name}" width="100%" height="560"></iframe>`;
}
