// A place in the source, such as "line 11", that lights it up and goes to it.

import type { Span } from "../../wasm/api.ts";
import { reveal } from "../state/names.ts";
import { pointsAt } from "../state/pointing.ts";
import { files } from "../state/work.ts";

export function describePlace(span: Span | undefined): string {
  if (!span || !files.value.some(({ name }) => name === span.file)) return "built in";
  return span.file === files.value[0]?.name ? `line ${span.line}` : `${span.file}:${span.line}`;
}

interface Props {
  span: Span | undefined;
  /** Whether the cursor goes there too, as it should for a fault that is to be mended. */
  edits?: boolean;
  onClick?(): void;
}

export function PlaceLink({ span, edits = false, onClick }: Props) {
  if (!span) return <span class="quiet">built in</span>;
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
