// The program as its language rewrites it before running it.

import { useEffect, useState } from "preact/hooks";
import { highlighted } from "../editor/tokens.ts";
import { main } from "../state/side.ts";
import { language } from "../state/work.ts";

export function Desugared() {
  const recording = main.recording.value;
  const [pieces, setPieces] = useState<ReturnType<typeof highlighted>>([]);
  useEffect(() => {
    if (!recording) setPieces([]);
    recording?.ask("desugar", {}).then((answer) => {
      if (answer) setPieces(highlighted(answer.text, language.peek().syntax));
    });
  }, [recording]);

  return (
    <section class="desugared" aria-label="Desugared" tabIndex={0}>
      <pre data-empty="Nothing has run yet">
        {pieces.map(({ text, className }, index) =>
          className ? (
            <span key={index} class={className}>
              {text}
            </span>
          ) : (
            text
          ),
        )}
      </pre>
    </section>
  );
}
