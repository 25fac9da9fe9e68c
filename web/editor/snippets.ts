// Writes a proposal as one of CodeMirror's snippets, with a field for each hole.

import type { Proposal } from "../../wasm/api.ts";

export function templateOf({ pieces }: Proposal): string {
  let [template, text, fields] = ["", "", 0];
  for (const piece of pieces) {
    if ("text" in piece) {
      text += piece.text;
    } else {
      // Without their numbers, two holes of one sort would be one field, typed into together.
      template += `${literal(text)}\${${++fields}:${piece.hole.replace(/[{}\\$#\r\n]/g, "")}}`;
      text = "";
    }
  }
  return `${template}${literal(text)}\${0}`;
}

/**
 * A brace means something only after `$`, `#` or a backslash. No others are escaped, since
 * CodeMirror misplaces a field that closely follows several escapes.
 */
function literal(text: string): string {
  return text.replace(/(?<=[$#\\])[{}]/g, "\\$&");
}
