// Under the editor, what can be done with the name that was clicked: a reference's lookups can be
// stepped among, and a declaration's uses are listed.

import type { NameAt } from "../../wasm/api.ts";
import { PlaceLink } from "../panes/PlaceLink.tsx";
import { openWhyNot } from "../state/inspect.ts";
import { findUses, goToDeclaration, selectedName, visitLookup } from "../state/names.ts";
import { goTo } from "../state/navigation.ts";
import { isAsking } from "../state/predict.ts";
import { main } from "../state/side.ts";
import { counted } from "../widgets/counted.ts";
import { IconButton } from "../widgets/Icon.tsx";
import { startRefactoring } from "./refactoring.ts";
import { programSlot } from "./slots.ts";

const mostUses = 40;

export function NameStrip() {
  const name = selectedName.value;
  if (!name) return null;
  return (
    <section class="name-strip" aria-label="Picked name">
      <div>
        <code>{name.name}</code>
        {name.role === "reference" ? <Reference name={name} /> : <Declaration name={name} />}
        {name.span.file === programSlot.open.value.name && (
          <button
            type="button"
            class="link"
            title="F2"
            onClick={() => startRefactoring("rename", name.span.from)}
          >
            Rename…
          </button>
        )}
      </div>
      <IconButton
        icon="close"
        label="Close"
        onClick={() => {
          selectedName.value = undefined;
        }}
      />
    </section>
  );
}

function Reference({ name }: { name: NameAt }) {
  const { file, from } = name.span;
  const visit = (step?: number) => step != null && visitLookup(name, step);
  return (
    <>
      <span>{counted(name.count, "lookup")}</span>
      {name.count > 1 && (
        <span>
          <IconButton
            icon="back"
            label="Earlier lookup of this name"
            onClick={() => visit(name.previous)}
          />
          <IconButton
            icon="forward"
            label="Later lookup of this name"
            onClick={() => visit(name.next)}
          />
        </span>
      )}
      {name.declarations.some(({ span }) => span) && !isAsking(main.view.value) && (
        <>
          <button
            type="button"
            class="link"
            title="F12"
            onClick={() => goToDeclaration(file, from)}
          >
            Go to declaration
          </button>
          <button type="button" class="link" title="Shift+F12" onClick={() => findUses(file, from)}>
            Find uses
          </button>
        </>
      )}
    </>
  );
}

function Declaration({ name: { name, span, uses } }: { name: NameAt }) {
  const view = main.view.value;
  return (
    <>
      <span>{counted(uses.length, "use")}</span>
      {uses.slice(0, mostUses).map((use) => (
        <PlaceLink
          key={`${use.span.file}:${use.span.from}`}
          span={use.span}
          onClick={() => use.step != null && goTo(use.step)}
        />
      ))}
      {uses.length > mostUses && <span>and more</span>}
      {view?.lookup?.name === name && !isAsking(view) && (
        <button
          type="button"
          class="link"
          onClick={() => openWhyNot(main, { file: span.file, offset: span.from })}
        >
          Why not this one?
        </button>
      )}
    </>
  );
}
