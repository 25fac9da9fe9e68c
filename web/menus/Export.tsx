// The Export menu.

import type { Format } from "../graph/export.ts";
import { language } from "../state/work.ts";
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
      {language.value.defined && (
        <MenuItem
          label="Coq"
          description="The language's definition, as a model for proofs"
          onClick={async () => {
            close();
            (await fetched(import("./export-model.ts")))?.exportModel();
          }}
        />
      )}
    </div>
  );
}
