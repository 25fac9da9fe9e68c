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
import { activeRules, drawing, editingLanguage, language, work } from "./work.ts";

export async function linkToHere(): Promise<string> {
  await inTurn(main.catchUp);
  const fragment = await writeLink(work.peek(), {
    anchor: upToDate.peek() ? main.view.peek()?.anchor : undefined,
    compare: comparePolicy.peek(),
    against: comparePolicy.peek() && comparedVersion.peek(),
    ...(language.peek().defined && { editing: editingLanguage.peek(), tab: activeRules.peek() }),
    predict: predicting.peek(),
    builtins: builtins.peek(),
    showAll: showAll.peek(),
    drawing: drawing.peek(),
    breakpoints: breakpoints.peek(),
  });
  return `${location.href.split("#")[0]}#${fragment}`;
}

export function embedSnippet(link: string, title: string): string {
  const quote = (text: string) => text.replace(/[&"<>]/g, (mark) => `&#${mark.charCodeAt(0)};`);
  const name = quote(title || "Scopewalk");
  return `<iframe src="${quote(link)}&embed=1" title="${name}" width="100%" height="560"></iframe>`;
}
