// The Export menu.

import type { Format } from "../graph/export.ts";
import { MenuItem } from "../widgets/Menu.tsx";
import { fetched } from "../widgets/on-demand.tsx";

const formats: [Format, string][] = [
  ["svg", "This step's graph, for slides and papers"],
  ["png", "The same, as pixels"],
  ["dot", "The same, to edit with Graphviz"],
];

export function Export({ close }: { close(): void }) {
  return (
    <div class="items">
      {formats.map(([format, description]) => (
        <MenuItem
          key={format}
          label={format.toUpperCase()}
          description={description}
          onClick={async () => {
            close();
            (await fetched(import("../graph/export.ts")))?.exportStep(format);
          }}
        />
      ))}
    </div>
  );
}
