// The program as its grammar reads it: the term that the rules are given.

import { useEffect, useRef } from "preact/hooks";
import { mountTerm } from "../editor/term-view.ts";
import { main } from "../state/side.ts";
import { fetched, term, watchTerm } from "../state/term.ts";
import { isProject } from "../state/work.ts";
import { classes } from "../widgets/classes.ts";

export function Term() {
  const frame = useRef<HTMLDivElement>(null);
  useEffect(watchTerm, []);
  useEffect(() => (frame.current ? mountTerm(frame.current) : undefined), []);
  const remark = remarkOnTerm();
  return (
    <section class={classes("term-pane", { earlier: main.rejection.value })} tabIndex={-1}>
      <p class="quiet" role="status">
        {remark}
      </p>
      <div ref={frame} hidden={!term.value} />
    </section>
  );
}

function remarkOnTerm(): string | undefined {
  if (!term.value) {
    if (isProject.value && fetched.value) return "There is no term until this file can be read.";
    return main.rejection.value
      ? "There is no term until the program can be read."
      : fetched.value?.recording.refusal;
  }
  if (main.rejection.value) return "This is the term of the last text that could be read.";
  return term.value.truncated ? "This term is long, so it is cut short." : undefined;
}
