// The editor of a language's grammar and rules, under the program's, with their errors at its foot.

import { Versions } from "../menus/Versions.tsx";
import { Problems } from "../panes/Problem.tsx";
import { standby } from "../state/runner.ts";
import { embedded } from "../state/settings.ts";
import { main } from "../state/side.ts";
import { hasTranslation, toggleTranslation, wantsTranslation } from "../state/translation.ts";
import { definition, definitionFaults, editingLanguage } from "../state/work.ts";
import { Menu } from "../widgets/Menu.tsx";
import { onDemand } from "../widgets/on-demand.tsx";
import { FileTabs } from "./FileTabs.tsx";
import { FileTree } from "./FileTree.tsx";
import { SlotEditor } from "./SlotEditor.tsx";
import { definitionShowsTree, definitionSlot } from "./slots.ts";

const TranslationPane = onDemand(
  async () => (await import("./TranslationPane.tsx")).TranslationPane,
);

export function DefinitionPane() {
  const extension = definition.value?.at(-1)?.name.match(/\.\w+$/)?.[0] ?? "";
  const faults = definitionFaults.value;
  const close = () => {
    editingLanguage.value = false;
    document.getElementById("after-editor")?.focus({ preventScroll: true });
  };
  return (
    <section class="definition" aria-label="The language">
      <FileTabs
        slot={definitionSlot}
        label="Grammar and rules"
        noun="file"
        add={{ label: "Add a file to the definition", name: `module${extension}` }}
      >
        {hasTranslation.value && (
          <button type="button" aria-pressed={wantsTranslation.value} onClick={toggleTranslation}>
            Translation
          </button>
        )}
        {!embedded.value && <Menu label="Versions">{(done) => <Versions close={done} />}</Menu>}
        <button type="button" aria-label="Hide the definition" onClick={close}>
          Hide
        </button>
      </FileTabs>
      <div class="tree-and-editor">
        {definitionShowsTree.value && <FileTree slot={definitionSlot} label="Grammar and rules" />}
        <div class="editor-frame">
          <SlotEditor slot={definitionSlot} />
        </div>
      </div>
      {hasTranslation.value && wantsTranslation.value && <TranslationPane />}
      {faults.length > 0 && (
        <section class="faults" aria-label="Errors in the definition" tabIndex={0}>
          <Problems side={main} diagnostics={faults} />
          {standby.value && (
            <p class="quiet">Until that is mended, the program runs under {standby.value}.</p>
          )}
        </section>
      )}
    </section>
  );
}
