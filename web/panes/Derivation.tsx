// The Derivation region, for a language that is run by rules: the reductions that have begun, each
// above its premises, and the stores.

import { useLayoutEffect, useRef } from "preact/hooks";
import type { DerivationRow, Store } from "../../wasm/api.ts";
import { goTo } from "../state/navigation.ts";
import { pointsAt } from "../state/pointing.ts";
import { isAsking } from "../state/predict.ts";
import { main } from "../state/side.ts";
import { classes } from "../widgets/classes.ts";
import { counted, grouped } from "../widgets/counted.ts";
import { scrollWithinParent } from "../widgets/scrolling.ts";

export function Derivation() {
  const view = main.view.value;
  const list = useRef<HTMLOListElement>(null);
  useLayoutEffect(() => {
    const current = list.current?.querySelector<HTMLElement>(".current");
    if (current) scrollWithinParent(current);
  }, [view]);

  const { begins = 0, unlisted = 0, rows = [], stores = [] } = view?.derivation ?? {};
  const isRunning = view && begins > 0 && view.step >= begins;
  const isWithheld = view && isRunning && isAsking(view);
  return (
    <section class="derivation" aria-label="Derivation">
      {(rows.length === 0 || isWithheld) && (
        <p class="quiet">
          {begins === 0 && "The program runs once its check finds nothing wrong."}
          {begins > 0 && !isRunning && "The program is checked first, and then it runs."}
          {isRunning && !isWithheld && "Each term that is reduced will stand above its premises."}
          {isWithheld && "The derivation is shown once you have answered."}
        </p>
      )}
      {rows.length > 0 && !isWithheld && (
        <ol ref={list} tabIndex={0} aria-label="Reductions">
          {unlisted > 0 && (
            <li class="quiet">{counted(unlisted, "earlier reduction")} not shown</li>
          )}
          {rows.map((row) => (
            <Row key={row.step} row={row} />
          ))}
        </ol>
      )}
      {stores.map((store) => (
        <StoreEntries key={store.label} store={store} />
      ))}
      {begins > 1 && (
        <button type="button" class="link phase" onClick={() => goTo(isRunning ? 1 : begins)}>
          {isRunning ? "To the check" : "To the run"}
        </button>
      )}
    </section>
  );
}

function Row({ row }: { row: DerivationRow }) {
  const { depth, context, term, arrow, result, rule, folded, current, step } = row;
  return (
    <li class={classes({ current, concluded: result !== undefined })} style={{ "--depth": depth }}>
      <button
        type="button"
        tabIndex={-1}
        title={`${term}\nGo to where this began`}
        aria-current={current ? "step" : undefined}
        onClick={() => goTo(step)}
        {...pointsAt({ span: row.termSpan, node: context.split(",")[0] })}
      >
        <code class="reduced">
          {context && <span class="context">{context} ⊢ </span>}
          {term}
        </code>
        <code class="reduct">
          {arrow ? `-${arrow}→` : "→"} {result ?? "?"}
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
