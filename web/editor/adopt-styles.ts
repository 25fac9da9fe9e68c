// CodeMirror puts its own styles in a <style> element, which a strict Content-Security-Policy
// forbids. This has it use a constructed style sheet, which the policy allows. The sheet is a
// cascade layer, so any rule of ours wins over it, however specific CodeMirror's selectors are.

import { StyleModule } from "style-mod";

const sheet = new CSSStyleSheet();
let adopted = "";

export function adoptEditorStyles(): void {
  document.adoptedStyleSheets = [sheet];
  StyleModule.mount = (_root, modules) => {
    const rules = [modules]
      .flat()
      .map((module) => module.getRules())
      .join("\n");
    if (rules !== adopted) sheet.replaceSync(`@layer editor {${rules}}`);
    adopted = rules;
  };
}
