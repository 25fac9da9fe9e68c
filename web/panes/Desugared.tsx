// The program as its language rewrites it before running it; or a defined language's rules, merged.

import { useEffect, useState } from "preact/hooks";
import { highlighted } from "../editor/tokens.ts";
import { notationOf } from "../state/languages.ts";
import { main } from "../state/side.ts";
import { language } from "../state/work.ts";

export function Desugared() {
  const recording = main.recording.value;
  const [pieces, setPieces] = useState<ReturnType<typeof highlighted>>([]);
  useEffect(() => {
    if (!recording) setPieces([]);
    recording?.ask("desugar", {}).then((answer) => {
      const { defined, syntax } = language.peek();
      const rules = defined ? notationOf(".ds") : undefined;
      if (answer) setPieces(highlighted(answer.text, rules?.syntax ?? syntax));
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
