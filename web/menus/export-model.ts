// Saves the model in Coq of the language's definition, as that is now.

import { download } from "../platform/download.ts";
import { notify } from "../state/notices.ts";
import { baseLanguage, definition } from "../state/work.ts";
import { CoreSession } from "../workers/core.ts";

export async function exportModel(): Promise<void> {
  const session = new CoreSession();
  const takes = { language: baseLanguage.value.id, definition: definition.value ?? [] };
  const answer = await session.ask("coq", takes);
  session.close();
  if (answer?.text === undefined) {
    const [fault] = answer?.diagnostics ?? [];
    const place = fault?.span ? `${fault.span.file}, line ${fault.span.line}: ` : "";
    const reason = fault?.message ?? session.refusal ?? "the work was interrupted";
    return notify({ topic: "file", text: `There is no model to export: ${place}${reason}.` });
  }
  // Coq takes a file's name as that of a module.
  download("Model.v", answer.text);
  if (answer.omissions?.length) notify({ topic: "file", text: answer.omissions.join(" ") });
}
