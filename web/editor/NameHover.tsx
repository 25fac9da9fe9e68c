// What hovering over a name in the source shows.

import type { NameAt } from "../../wasm/api.ts";
import { Path } from "../panes/Path.tsx";
import { counted } from "../widgets/counted.ts";
import { Prose } from "../widgets/Prose.tsx";

export function NameHover({ name }: { name: NameAt }) {
  return (
    <div class="name-hover" role="tooltip">
      <p>
        <Prose text={sentenceOf(name)} />
      </p>
      {name.role === "reference" && name.hover?.path && name.declarations.length > 0 && (
        <p>
          Path: <Path labels={name.hover.path} />
        </p>
      )}
    </div>
  );
}

function sentenceOf({ name, role, hover, uses, declarations: [declaration] }: NameAt): string {
  if (role === "declaration")
    return `\`${name}\` is declared here, and has ${counted(uses.length, "use")}.`;
  if (hover) return hover.headline;
  const meaning =
    declaration?.span && ` It would be the ${declaration.what} on line ${declaration.span.line}.`;
  return `\`${name}\` is not looked up in this run.${meaning ?? ""}`;
}
