// A capture, drawn: one reference's lookup in the program as it is, beside the same lookup in the
// program as it would be. Each is a real run, shown as a comparison's side is.

import { signal } from "@preact/signals";
import type { ComponentChild } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import type { Capture, Program, Span } from "../../wasm/api.ts";
import { GraphPane } from "../graph/GraphPane.tsx";
import { Recording } from "../state/recording.ts";
import { withChanges } from "../state/refactoring.ts";
import { Side } from "../state/side.ts";
import { language } from "../state/work.ts";
import { Prose } from "../widgets/Prose.tsx";
import { describePlace } from "./PlaceLink.tsx";
import { RouteTree } from "./RouteTree.tsx";

interface Props {
  program: Program;
  capture: Capture;
  /** The one that the reference means, and the one that it would. */
  declarations: Span[];
  titles: [string, string];
}

export function CapturePicture({ program, capture, declarations, titles }: Props) {
  const { changes, nth } = capture;
  // A new definition has a place in the old text, but is not there yet.
  const spans = [capture.span, ...declarations.filter(({ from, to }) => from < to)];
  const edited = useMemo(() => {
    // The files keep their names, so that places in the two runs read alike.
    const inPlace = changes.map((change) => ({ ...change, name: change.file }));
    return { ...program, files: withChanges(program.files, inPlace) };
  }, [program, changes]);
  return (
    <div class="capture">
      <Half title={titles[0]} program={program} spans={spans} nth={nth} />
      <Half title={titles[1]} program={edited} spans={capture.afterwards} nth={nth} />
    </div>
  );
}

interface HalfProps {
  title: string;
  program: Program;
  /** The reference first. */
  spans: Span[];
  nth: number;
}

function Half({ title, program, spans, nth }: HalfProps) {
  const [step] = useState(() => signal(0));
  const [side] = useState(() => new Side(step));
  /** Why there is no lookup to draw. */
  const [lack, setLack] = useState<string>();
  const [reference] = spans;

  /** The settings without which the run would be stopped before the lookup. */
  const [eased, setEased] = useState<string[]>([]);

  useEffect(() => {
    const policy = [...program.policy, ...eased];
    const recording = new Recording({ ...program, policy }, language.peek(), []);
    const find = async () => {
      if (!reference || !(await recording.start())) return setLack("The core was stopped.");
      await recording.resume();
      const place = { file: reference.file, offset: reference.from, nth };
      const lookup = (await recording.ask("explain", place))?.lookup;
      if (lookup) {
        step.value = lookup.step;
        return side.adopt(recording);
      }
      const [error] = recording.status.peek().diagnostics;
      const rule = error?.code === "shadowing" ? error.switch : undefined;
      const setting = rule && `${rule.id}=${rule.flip}`;
      if (setting && !eased.includes(setting)) return setEased([...eased, setting]);
      const ending = error ? `, as it ends at ${describePlace(error.span)}: ${error.message}` : "";
      setLack(`The run does not come to this lookup${ending}.`);
    };
    find();
    return () => {
      recording.stop();
      recording.close();
    };
  }, [eased]);
  useEffect(() => side.dispose, [side]);

  const lookup = side.view.value?.lookup;
  const chosen = lookup?.candidates.find(({ fate }) => fate === "chosen");
  return (
    <section aria-label={title.replaceAll("`", "")}>
      <h3>
        <Prose text={title} />
      </h3>
      <Excerpt program={program} spans={spans} meant={chosen?.span} />
      {lack ? (
        <p class="lack">
          <Prose text={lack} />
        </p>
      ) : (
        <GraphPane side={side} label={`Graph: ${title.replaceAll("`", "")}`} />
      )}
      <div class="explanation" tabIndex={0}>
        {lookup && (
          <>
            <h2>
              <Prose text={lookup.headline} />
            </h2>
            <RouteTree lookup={lookup} />
            {eased.length > 0 && (
              <p class="quiet">
                Your rules forbid such shadowing, so this is drawn with{" "}
                <code>{eased.join(", ")}</code>.
              </p>
            )}
          </>
        )}
      </div>
    </section>
  );
}

interface ExcerptProps {
  program: Program;
  spans: Span[];
  meant?: Span;
}

/** The lines that matter, with the reference marked, and the declaration that it means. */
function Excerpt({ program, spans, meant }: ExcerptProps) {
  const isSame = (a: Span, b?: Span) => a.file === b?.file && a.from === b.from;
  const inOrder = spans
    .filter((span, index) => spans.findIndex((other) => isSame(span, other)) === index)
    .sort((a, b) => a.file.localeCompare(b.file) || a.from - b.from);
  const toneOf = (span: Span) =>
    isSame(span, spans[0]) ? "sought" : isSame(span, meant) ? "meant" : "other";
  const lines = new Map<string, Span[]>();
  for (const span of inOrder) {
    const key = `${span.file}:${span.line}`;
    lines.set(key, [...(lines.get(key) ?? []), span]);
  }
  return (
    <dl class="excerpt">
      {[...lines].map(([key, marked]) => {
        const [first] = marked;
        const text = program.files.find(({ name }) => name === first?.file)?.text ?? "";
        let at = first?.from ? text.lastIndexOf("\n", first.from - 1) + 1 : 0;
        const pieces: ComponentChild[] = [];
        for (const span of marked) {
          const word = text.slice(span.from, span.to);
          pieces.push(text.slice(at, span.from), <mark class={toneOf(span)}>{word}</mark>);
          at = span.to;
        }
        return (
          <div key={key}>
            <dt>{describePlace(first)}</dt>
            <dd>
              {pieces}
              {text.slice(at).split("\n", 1)[0]}
            </dd>
          </div>
        );
      })}
    </dl>
  );
}
