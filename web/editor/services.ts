// Editor services, all answered from the scope graph: a click goes to a name's lookup, and there are
// go to declaration, find uses, a hover with the path, and completion.

import type { Extension } from "@codemirror/state";
import { type Command, EditorView, hoverTooltip, keymap, type Tooltip } from "@codemirror/view";
import { render } from "preact";
import type { Syntax } from "../../wasm/api.ts";
import { findUses, goToDeclaration, nameAt, pickName } from "../state/names.ts";
import { pointed, unpoint } from "../state/pointing.ts";
import { predicting } from "../state/settings.ts";
import { baseLanguage } from "../state/work.ts";
import { completion } from "./completion.ts";
import { formatting } from "./formatting.ts";
import { NameHover } from "./NameHover.tsx";
import { refactoring } from "./refactoring.ts";

export function services(file: string, syntax: Syntax): Extension {
  const atCursor =
    (act: (file: string, offset: number) => unknown): Command =>
    ({ state }) => {
      act(file, state.selection.main.head);
      return true;
    };
  return [
    keymap.of([
      { key: "Mod-Enter", run: atCursor(pickName) },
      {
        key: "F12",
        run: atCursor(goToDeclaration),
        shift: atCursor(findUses),
        preventDefault: true,
      },
      {
        key: "Mod-b",
        run: atCursor(goToDeclaration),
        shift: atCursor(findUses),
        preventDefault: true,
      },
    ]),
    refactoring,
    mouse(file),
    hoverTooltip((_view, offset) => hover(file, offset), { hideOnChange: true }),
    completion(file, syntax),
    baseLanguage.peek().defined ? formatting : [],
  ];
}

function mouse(file: string): Extension {
  const pointAt = (offset: number | undefined) => {
    if (offset === pointed.peek()?.place?.offset) return;
    pointed.value = offset === undefined ? undefined : { place: { file, offset } };
  };
  return [
    EditorView.domEventHandlers({
      click(event, view) {
        const offset = characterAt(view, event);
        if (offset === undefined || !view.state.selection.main.empty) return;
        (event.ctrlKey || event.metaKey ? goToDeclaration : pickName)(file, offset);
      },
      mousemove: (event, view) => pointAt(characterAt(view, event)),
      mouseleave: unpoint,
      blur: unpoint,
    }),
    EditorView.updateListener.of(({ docChanged, selectionSet, state, view }) => {
      if (docChanged) pointAt(undefined);
      else if (selectionSet && view.hasFocus) pointAt(state.selection.main.head);
    }),
  ];
}

/** The character under the mouse, if it is over one and not just on its line. */
export function characterAt(
  view: EditorView,
  { clientX: x, clientY: y }: MouseEvent,
): number | undefined {
  const near = view.posAtCoords({ x, y });
  if (near === null) return undefined;
  return [near, near - 1].find((offset) => {
    const box = offset >= 0 && view.coordsForChar(offset);
    return box && box.left <= x && x <= box.right && box.top - 4 <= y && y <= box.bottom + 4;
  });
}

async function hover(file: string, offset: number): Promise<Tooltip | null> {
  // It would tell a student the answer.
  if (predicting.peek()) return null;
  const name = await nameAt(file, offset);
  if (!name) return null;
  const dom = document.createElement("div");
  render(NameHover({ name }), dom);
  return { pos: name.span.from, end: name.span.to, above: true, create: () => ({ dom }) };
}
