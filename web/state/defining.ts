// Asks the core what language a definition makes, once for each version of it.

import type { Gives, Language, SourceFile } from "../../wasm/api.ts";
import { CoreSession } from "../workers/core.ts";
import { packs } from "./packs.ts";

const known = new WeakMap<SourceFile[], Gives<"define">>();

/** It has no `language` if the definition has errors, or if the core died on it. */
export async function define(base: Language, definition: SourceFile[]): Promise<Gives<"define">> {
  // The site's build has asked about a shipped one.
  if (definition === packs.peek().get(base.id)?.definition) {
    return { language: base, diagnostics: [] };
  }
  return askToDefine(base, definition);
}

export async function askToDefine(
  base: Language,
  definition: SourceFile[],
): Promise<Gives<"define">> {
  const before = known.get(definition);
  if (before) return before;

  const session = new CoreSession();
  const answer = await session.ask("define", { language: base.id, definition });
  session.close();
  if (!answer) {
    const { refusal } = session;
    return { diagnostics: refusal ? [{ code: "usage", message: refusal }] : [] };
  }
  known.set(definition, answer);
  return answer;
}
