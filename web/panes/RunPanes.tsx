// The tabs under the editor: Derivation, Output, Stack, Desugared and Term.

import { useState } from "preact/hooks";
import { comparePolicy } from "../state/settings.ts";
import { main, other } from "../state/side.ts";
import { editingLanguage, language } from "../state/work.ts";
import { classes } from "../widgets/classes.ts";
import { onDemand } from "../widgets/on-demand.tsx";
import { Desugared } from "./Desugared.tsx";
import { Output } from "./Output.tsx";
import { Stack } from "./Stack.tsx";
import { Term } from "./Term.tsx";

const Derivation = onDemand(async () => (await import("./Derivation.tsx")).Derivation);

export function RunPanes() {
  const [wanted, setWanted] = useState("Derivation");
  const { desugars, defined } = language.value;
  const names = [
    ...(defined && desugars ? ["Derivation"] : []),
    "Output",
    "Stack",
    ...(desugars ? ["Desugared"] : []),
    ...(defined ? ["Term"] : []),
  ];
  const chosen = names.includes(wanted) ? wanted : "Output";
  // Under two editors, a short term takes no more room than it needs.
  const fitsTerm = chosen === "Term" && editingLanguage.value;

  const onKeyDown = (event: KeyboardEvent) => {
    const by = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
    // After a click, the arrows should go on stepping the program.
    if (!by || (event.target as Element).hasAttribute("data-clicked")) return;
    event.preventDefault();
    const next = names.at((names.indexOf(chosen) + by) % names.length) ?? chosen;
    setWanted(next);
    document.getElementById(`tab-${next}`)?.focus();
  };

  return (
    <div class={classes("run-panes", { tall: chosen !== "Output" && !fitsTerm })}>
      <div class="tabs" role="tablist" aria-label="The run">
        {names.map((name) => (
          <button
            key={name}
            id={`tab-${name}`}
            type="button"
            role="tab"
            class={classes("tab", { selected: name === chosen })}
            aria-selected={name === chosen}
            tabIndex={name === chosen ? 0 : -1}
            onClick={() => setWanted(name)}
            onPointerDown={({ currentTarget }) => currentTarget.setAttribute("data-clicked", "")}
            onBlur={({ currentTarget }) => currentTarget.removeAttribute("data-clicked")}
            onKeyDown={onKeyDown}
          >
            {name}
          </button>
        ))}
      </div>
      <div class="tab-panel" role="tabpanel">
        {chosen === "Derivation" && <Derivation />}
        {(chosen === "Output" || chosen === "Derivation") && <Output side={main} />}
        {chosen === "Output" && comparePolicy.value && <Output side={other} />}
        {chosen === "Stack" && <Stack />}
        {chosen === "Desugared" && <Desugared />}
        {chosen === "Term" && <Term />}
      </div>
    </div>
  );
}
