// What the shapes and lines mean. The edge labels are the language's own.

import type { ComponentChildren } from "preact";
import type { Language } from "../../wasm/api.ts";
import { legendAt } from "../state/legend.ts";
import type { Side } from "../state/side.ts";
import { language } from "../state/work.ts";
import { classes } from "../widgets/classes.ts";
import { Prose } from "../widgets/Prose.tsx";
import { promisedDashes, strokeOf } from "./overlay.ts";
import { Swatch } from "./shapes.tsx";

export function Legend({ side }: { side: Side }) {
  const box = (kind: string, rx: number) => (
    <Sample class={`node ${kind}`}>
      <rect class="shape" x={4} y={3} width={32} height={18} rx={rx} />
    </Sample>
  );
  const circle = (state: string, r: number) => (
    <Sample class={`node scope ${state}`}>
      <circle class="shape" cx={20} cy={12} r={r} />
    </Sample>
  );
  const card = (state: string) => (
    <Sample class={`card ${state}`}>
      <rect class="frame" x={4} y={2} width={32} height={20} rx={3} />
      <rect class="heading" x={5} y={3} width={30} height={7} rx={2} />
    </Sample>
  );
  return (
    <dl class="legend">
      {side.drawing.value === "objects" && side.view.value?.constraints ? (
        <>
          <Entry
            mark={card("object")}
            text="A class or the like, with a row for each member. It says so if another card inherits from it. Click one to pin it."
          />
          <Entry
            mark={card("")}
            text="Any other scope, such as a method or a file. Its blocks are bands."
          />
          <Entry mark={box("reference focus", 7)} text="The name that is being looked up" />
          <Entry
            mark={<i>3 more</i>}
            text="Rows that these steps do not use. Click to open them."
          />
        </>
      ) : side.drawing.value === "objects" ? (
        <>
          <Entry
            mark={card("object")}
            text="An object. Its bands are its parts, and a search goes down them from the top. Click one to pin it."
          />
          <Entry
            mark={card("current")}
            text="A call, while it runs. It goes when it returns, unless something still needs it."
          />
          <Entry mark={<code>x = 1</code>} text="A declaration, with its present value" />
          <Entry
            mark={
              <code>
                <s>x</s>
              </code>
            }
            text="An exclusion: a search for that name does not go on into the parent"
          />
          <Entry mark={box("reference focus", 7)} text="The name that is being looked up" />
          <Entry
            mark={<i>3 more</i>}
            text="Rows that these steps do not use. Click to open them."
          />
        </>
      ) : side.view.value?.constraints ? (
        <>
          <Entry mark={circle("", 10)} text="A node, such as a scope. Click one to pin it." />
          <Entry mark={box("declaration", 2)} text="A node with a datum, such as a declaration" />
          <Entry mark={box("reference", 7)} text="A query, beside the node where it starts" />
          <Entry mark={box("fold", 9)} text="Folded nodes. Click to open them." />
          <Entry
            mark={<Swatch stroke={{ tone: "probe" }} />}
            text="How far a waiting query can go. It is red if the solver is stuck."
          />
          <Entry
            mark={<Swatch stroke={{ tone: "probe", dashes: promisedDashes }} />}
            text="An edge that is promised but not yet made, which ends in `?`. While a query waits for it, click it for the constraint that may make it."
          />
        </>
      ) : (
        <>
          <Entry mark={circle("", 10)} text="A scope. Click one to pin it." />
          <Entry mark={circle("current", 10)} text="The scope of the running code" />
          <Entry mark={circle("ended", 10)} text="The scope of a call that has returned" />
          <Entry mark={circle("small", 5)} text="An auxiliary scope with nothing in it" />
          {language.value.drawings.length > 1 && (
            <Entry
              mark={
                <Sample class="outline">
                  <rect x={4} y={2} width={32} height={20} rx={6} />
                </Sample>
              }
              text="The scopes that are one card in Objects"
            />
          )}
          <Entry mark={box("declaration", 2)} text="A declaration, with its present value" />
          <Entry mark={box("reference", 7)} text="A reference: a use of a name" />
          <Entry mark={box("fold", 9)} text="Folded scopes. Click to open them." />
        </>
      )}
      {side.drawing.value === "scopes" && side.view.value?.units && (
        <>
          <Entry
            mark={
              <Sample class="outline unit">
                <rect x={4} y={2} width={32} height={20} />
              </Sample>
            }
            text="A compilation unit, around what it owns. It is yellow while it works."
          />
          <Entry
            mark={<i>open</i>}
            text="A scope that may be handed to new units, and has not been yet"
          />
          <Entry mark={<i>sharing</i>} text="One that some have had, and that more may get" />
          <Entry mark={<i>closing</i>} text="One that no more units will get" />
          <Entry
            mark={circle("is-closing", 10)}
            text="In these three it may still get edges, with the labels that are listed. Hover over it to see from whom."
          />
        </>
      )}
      {labelsOf(side).map(({ label, meaning, dynamic }) => (
        <Entry
          key={label}
          mark={<code class={classes("edge-label", { dynamic })}>{label} →</code>}
          text={dynamic ? `${meaning} (made at run time)` : meaning}
        />
      ))}
      <Entry mark={<Swatch stroke={strokeOf({ fate: "chosen" }, 0)} />} text="The path that won" />
      <Entry
        mark={<Swatch stroke={strokeOf({ fate: "shadowed" }, 1)} />}
        text="A path that lost. The word at its end says how."
      />
    </dl>
  );
}

/** The labels that this diagram has. All the language's, until there is one with an edge. */
function labelsOf(side: Side): Language["legend"] {
  const legend = legendAt(side.view.value);
  const stem = (label: string) => label.replace(/\(.*/, "");
  const edges = side.shown.value?.diagram.edges ?? [];
  const used = new Set(edges.flatMap(({ label }) => label?.split(" ").map(stem) ?? []));
  if (used.size === 0) return legend;
  const known = legend.filter(({ label }) => used.delete(stem(label)));
  const meaning = "A label that this program declares";
  return [...known, ...[...used].map((label) => ({ label, meaning, dynamic: false }))];
}

function Entry({ mark, text }: { mark: ComponentChildren; text: string }) {
  return (
    <>
      <dt>{mark}</dt>
      <dd>
        <Prose text={text} />
      </dd>
    </>
  );
}

function Sample(props: { class: string; children: ComponentChildren }) {
  return (
    <svg class="graph sample" viewBox="0 0 40 24" aria-hidden="true">
      <g class={props.class}>{props.children}</g>
    </svg>
  );
}
