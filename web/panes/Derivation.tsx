// The Derivation region, for a language that is run by rules: the reductions that have begun, each
// above its premises, and the stores.

import { useLayoutEffect, useRef } from "preact/hooks";
import type { Derivation as Shown, DerivationRow, Store, View } from "../../wasm/api.ts";
import { goTo } from "../state/navigation.ts";
import { pointsAt } from "../state/pointing.ts";
import { isAsking } from "../state/predict.ts";
import { main, type Side } from "../state/side.ts";
import { classes } from "../widgets/classes.ts";
import { counted, grouped } from "../widgets/counted.ts";
import { scrollWithinParent } from "../widgets/scrolling.ts";

export function Derivation({ side, view, shown }: { side: Side; view: View; shown: Shown }) {
  const { begins, unlisted, rows, stores } = shown;
  const isRunning = view.step >= begins;
  const list = useRef<HTMLOListElement>(null);
  useLayoutEffect(() => {
    const current = list.current?.querySelector<HTMLElement>(".current");
    if (current) scrollWithinParent(current);
  }, [view]);

  return (
    <section class="derivation" aria-label={side === main ? "Derivation" : "Second derivation"}>
      <header>
        <h2>Derivation</h2>
        {begins > 1 && (
          <button type="button" class="link" onClick={() => goTo(isRunning ? 1 : begins)}>
            {isRunning ? "Back to the check" : "Skip to the run"}
          </button>
        )}
      </header>
      {rows.length === 0 && (
        <p class="quiet">
          {isRunning
            ? "Each term that is reduced will stand here, above its premises."
            : "The program is checked first. It has not begun to run."}
        </p>
      )}
      {isAsking(view) ? (
        <p class="quiet">It is shown once you have answered.</p>
      ) : (
        <>
          <ol ref={list} tabIndex={rows.length > 0 ? 0 : undefined}>
            {unlisted > 0 && (
              <li class="quiet">{counted(unlisted, "earlier reduction")} not shown</li>
            )}
            {rows.map((row) => (
              <Row key={row.step} row={row} />
            ))}
          </ol>
          {stores.map((store) => (
            <StoreEntries key={store.label} store={store} />
          ))}
        </>
      )}
    </section>
  );
}

function Row({ row }: { row: DerivationRow }) {
  const { depth, context, term, arrow, result, rule, folded, current, step } = row;
  return (
    <li class={classes({ current, done: result !== undefined })} style={{ "--depth": depth }}>
      <button
        type="button"
        tabIndex={-1}
        title="Go to where this began"
        aria-current={current ? "step" : undefined}
        onClick={() => goTo(step)}
        {...pointsAt({ span: row.termSpan, node: context.split(",")[0] })}
      >
        <code>
          {context && <span class="context">{context} ⊢ </span>}
          {term}{" "}
          <span class="outcome">
            {arrow ? `-${arrow}→` : "→"} {result ?? "?"}
          </span>
        </code>
        <span class="rule-name">
          {folded > 0 && (
            <span title={`${counted(folded, "reduction")} below this not shown`}>
              +{grouped(folded)}{" "}
            </span>
          )}
          {rule ?? "no rule"}
        </span>
      </button>
    </li>
  );
}

function StoreEntries({ store }: { store: Store }) {
  const { label, value, entries, unlisted } = store;
  return (
    <section class="store" aria-label={`Store ${label}`} tabIndex={0}>
      <h2>Store {label}</h2>
      {value !== undefined && <code>{value}</code>}
      {value === undefined && entries.length === 0 && <span class="quiet">empty</span>}
      {unlisted > 0 && <span class="quiet">{grouped(unlisted)} not shown, and</span>}
      {entries.map(({ key, value, changed }, index) => (
        <code key={index} class={classes({ changed })}>
          {key} ↦ {value}
          {changed && <span class="visually-hidden"> (new at this step)</span>}
        </code>
      ))}
    </section>
  );
}
