// A place in the source, such as "line 11", that lights it up and goes to it.

import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Span } from "../../wasm/api.ts";
import { shortName } from "../formats/folders.ts";
import { pointsAt } from "../state/pointing.ts";
import { reveal } from "../state/revealing.ts";
import { isCurrent } from "../state/runner.ts";
import type { Side } from "../state/side.ts";
import { activeFile, files, isOfDefinition, isProject, rulesAreShown } from "../state/work.ts";

/** The side whose run the places within are from. */
export const SideInView = createContext<Side | undefined>(undefined);

/** A place in a definition is left out while the definition is. */
export function isHidden(span: Span | undefined): boolean {
  return span !== undefined && !rulesAreShown.value && isOfDefinition(span.file);
}

export function describePlace(span: Span | undefined): string {
  if (!span) return "built in";
  const isKnown = isOfDefinition(span.file) || files.value.some(({ name }) => name === span.file);
  if (!isKnown) return "built in";
  const home = isProject.value ? activeFile.value : files.value[0]?.name;
  if (span.file === home) return `line ${span.line}`;
  return `${isProject.value ? shortName(span.file, files.value) : span.file}:${span.line}`;
}

interface Props {
  span: Span | undefined;
  /** Whether the cursor goes there too, as it should for a fault that is to be mended. */
  edits?: boolean;
  onClick?(): void;
}

export function PlaceLink({ span, edits = false, onClick }: Props) {
  const side = useContext(SideInView);
  if (!span) return <span class="quiet">built in</span>;
  // The run may be under another version of the definition than the one in the editor.
  if (side?.recording.value && isOfDefinition(span.file) && !isCurrent(side, span.file)) {
    return <span class="quiet">{describePlace(span)}</span>;
  }
  return (
    <button
      type="button"
      class="link place"
      onClick={() => {
        reveal(span, edits);
        onClick?.();
      }}
      {...pointsAt({ span })}
    >
      {describePlace(span)}
    </button>
  );
}
