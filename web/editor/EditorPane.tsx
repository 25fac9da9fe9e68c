// The editor, with the tabs of its files above, and below it the input terms or the
// language's definition, and the picked name.

import { useEffect } from "preact/hooks";
import { extensionOf, inputExtensionOf } from "../formats/file-names.ts";
import { definition, editingLanguage, hasUnits, language, timesOpened } from "../state/work.ts";
import { Splitter } from "../widgets/Splitter.tsx";
import { DefinitionPane } from "./DefinitionPane.tsx";
import { FileTabs } from "./FileTabs.tsx";
import { FileTree } from "./FileTree.tsx";
import { FormatButton } from "./FormatButton.tsx";
import { NameStrip } from "./NameStrip.tsx";
import { OutOfSight } from "./OutOfSight.tsx";
import { SlotEditor } from "./SlotEditor.tsx";
import { inputSlot, programShowsTree, programSlot, watchBuiltInSource } from "./slots.ts";

export function EditorPane() {
  useEffect(watchBuiltInSource, []);
  const { name, modules } = language.value;
  const inputExtension = inputExtensionOf(language.value);
  const noun = hasUnits.value ? "file" : "module";
  return (
    <div class="editor-pane">
      <FileTabs
        slot={programSlot}
        label="Files"
        noun={noun}
        add={
          modules
            ? { label: `Add a ${noun}`, name: `${noun}${extensionOf(language.value)}` }
            : undefined
        }
      >
        {definition.value && <FormatButton />}
      </FileTabs>
      <div class="tree-and-editor">
        {programShowsTree.value && (
          <FileTree key={timesOpened.value} slot={programSlot} label="Files" />
        )}
        <div class="editor-frame">
          <SlotEditor slot={programSlot} />
          <OutOfSight />
        </div>
      </div>
      {programSlot.open.value.text === "" && (
        <p class="editor-hint">Write some {name} here. It runs as you type.</p>
      )}
      {inputExtension && (
        <div class="inputs">
          <FileTabs
            slot={inputSlot}
            label="Inputs"
            noun="input"
            add={{ label: "Add an input term", name: `input${inputExtension}` }}
          />
          {inputSlot.open.value.name !== "" && <SlotEditor slot={inputSlot} />}
        </div>
      )}
      {editingLanguage.value && definition.value && (
        <>
          <Splitter
            label="Height of the program"
            property="--program-share"
            orientation="horizontal"
            initial={30}
          />
          <DefinitionPane />
        </>
      )}
      <div id="after-editor" tabIndex={-1} />
      <NameStrip />
    </div>
  );
}
