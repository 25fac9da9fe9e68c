// Messages about the page, under the header, and the announcement of each step to screen readers.

import { isOutdated, noteAt } from "../state/notes.ts";
import { dismiss, notices, progress } from "../state/notices.ts";
import { guessAt, isAsking } from "../state/predict.ts";
import { main } from "../state/side.ts";
import { classes } from "../widgets/classes.ts";
import { IconButton } from "../widgets/Icon.tsx";
import { Prose, withoutMarkup } from "../widgets/Prose.tsx";

export function Notices() {
  return (
    <>
      {notices.value.map(({ topic, text, action, plain }) => (
        <div key={topic} class={classes("notice", { plain })} role="alert">
          <p>
            <Prose text={text} />
          </p>
          {action && (
            <button type="button" class="outlined" onClick={action.run}>
              {action.label}
            </button>
          )}
          <IconButton icon="close" label="Dismiss" onClick={() => dismiss(topic)} />
        </div>
      ))}
    </>
  );
}

export function Progress() {
  if (!progress.value) return null;
  const { text, share } = progress.value;
  return (
    <div class="progress late">
      <span id="awaited">{text}</span>
      {/* A bar that has had a value cannot be made to have none. */}
      <progress key={share === undefined} aria-labelledby="awaited" value={share} />
    </div>
  );
}

export function Announcer() {
  return (
    <p class="visually-hidden" id="announcer" role="status" aria-live="polite">
      {withoutMarkup(announcement())}
    </p>
  );
}

function announcement(): string {
  const [rejected] = main.rejection.value ?? [];
  const view = main.view.value;
  const problem = rejected
    ? `Error${rejected.span ? ` on line ${rejected.span.line}` : ""}: ${rejected.message}. `
    : "";
  if (!view || (rejected && view.diagnostic)) return problem;

  const where = `${problem}Step ${view.step}${view.span ? `, line ${view.span.line}` : ""}.`;
  const [noun, verb] = view.constraints ? ["node", "lead to"] : ["declaration", "mean"];
  if (isAsking(view)) return `${where} Which ${noun} does ${view.lookup?.name} ${verb}?`;
  const verdict = { right: "Right.", wrong: "Not quite.", skipped: "" }[
    guessAt(view)?.verdict ?? "skipped"
  ];
  const what = view.diagnostic?.message ?? view.lookup?.headline ?? view.text;
  const note = noteAt(view.step);
  const caveat = note && isOutdated(note) && "This note may no longer be true:";
  return [where, verdict, what, caveat, note?.text].filter(Boolean).join(" ");
}
