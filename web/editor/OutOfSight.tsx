// The lines of a lookup's candidates that are scrolled out of sight, pinned to the editor's edge.

import type { Candidate } from "../../wasm/api.ts";
import { shortName } from "../formats/folders.ts";
import { strokeOf } from "../graph/overlay.ts";
import { pointsAt } from "../state/pointing.ts";
import { isAsking } from "../state/predict.ts";
import { reveal } from "../state/revealing.ts";
import { main } from "../state/side.ts";
import { files } from "../state/work.ts";
import { mostPinned, outOfSight } from "./sight.ts";
import { programSlot } from "./slots.ts";

export function OutOfSight() {
  const { above = [], below = [] } = outOfSight.value ?? {};
  const edge = (name: string, candidates: Candidate[], arrow: string) =>
    candidates.length > 0 && (
      <div class={`out-of-sight ${name}`}>
        {candidates.map((candidate, index) => (
          <PinnedLine key={index} candidate={candidate} arrow={arrow} />
        ))}
      </div>
    );
  return (
    <>
      {edge("above", above.slice(-mostPinned), "↑")}
      {edge("below", below.slice(0, mostPinned), "↓")}
    </>
  );
}

function PinnedLine({ candidate, arrow }: { candidate: Candidate; arrow: string }) {
  const { span, node, fate } = candidate;
  const text = files.value.find(({ name }) => name === span?.file)?.text;
  if (!span || text === undefined) return null;
  const start = text.lastIndexOf("\n", span.from) + 1;
  const [line = ""] = text.slice(span.from, span.from + 200).split("\n", 1);
  const asking = isAsking(main.view.value);
  const tone = asking ? "probe" : strokeOf(candidate, 0).tone;
  const file =
    span.file === programSlot.open.value.name ? arrow : `${shortName(span.file, files.value)}:`;
  return (
    <button
      type="button"
      class={tone}
      tabIndex={-1}
      onClick={() => reveal(span, false)}
      {...pointsAt({ node, span })}
    >
      <span class="line-number">
        {file}
        {span.line}
      </span>
      <code>
        {text.slice(Math.max(start, span.from - 24), span.from).trimStart()}
        <span class={`mark-candidate ${tone}`}>{line.slice(0, span.to - span.from)}</span>
        {line.slice(span.to - span.from)}
      </code>
      {!asking && <span class="fate">{fate}</span>}
    </button>
  );
}
