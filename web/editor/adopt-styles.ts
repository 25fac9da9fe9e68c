// CodeMirror puts its own styles in a <style> element, which a strict Content-Security-Policy
// forbids. This has it use a constructed style sheet, which the policy allows. The sheet is a
// cascade layer, so any rule of ours wins over it, however specific CodeMirror's selectors are.

import { StyleModule } from "style-mod";

const sheet = new CSSStyleSheet();
/** Those of every editor so far, since each asks only for its own. */
const adopted = new Set<StyleModule>();

export function adoptEditorStyles(): void {
  document.adoptedStyleSheets = [sheet];
  StyleModule.mount = (_root, modules) => {
    const known = adopted.size;
    for (const module of [modules].flat()) adopted.add(module);
    if (adopted.size === known) return;
    const rules = [...adopted].map((module) => module.getRules());
    sheet.replaceSync(`@layer editor {${rules.join("\n")}}`);
  };
}
