// The File menu: new, open, save, and the drafts that this browser holds.

import { useState } from "preact/hooks";
import type { SourceFile } from "../../wasm/api.ts";
import { startRefactoring } from "../editor/refactoring.ts";
import { definitionSlot, inputSlot, outgrowsTabs, programSlot } from "../editor/slots.ts";
import type { Draft } from "../formats/drafts.ts";
import { baseName } from "../formats/folders.ts";
import { pickFiles } from "../platform/picking.ts";
import { addModules, addToDefinition, openFiles, saveFile, saveZip } from "../state/disk.ts";
import { findLanguage, ownLanguage } from "../state/languages.ts";
import { openDraft, openInThisLanguage, programIn } from "../state/opening.ts";
import { drafts } from "../state/saving.ts";
import { allFiles, definition, editingLanguage, files, hasUnits, language } from "../state/work.ts";
import { counted } from "../widgets/counted.ts";
import { IconButton } from "../widgets/Icon.tsx";
import { MenuItem } from "../widgets/Menu.tsx";

export function Files({ close }: { close(): void }) {
  const item = (label: string, act: () => unknown) => (
    <MenuItem
      label={label}
      onClick={() => {
        close();
        act();
      }}
    />
  );
  const save = (file: SourceFile) =>
    item(`Save ${hasUnits.value ? baseName(file.name) : file.name}`, () => saveFile(file));
  const parts = hasUnits.value ? "files" : "modules";
  const addable = language.value.inputExtension ? `${parts} or inputs` : parts;
  const editing = editingLanguage.value && definition.value !== undefined;
  const tabs = editing ? allFiles.value : files.value;
  return (
    <div class="items">
      {item("New", () => openInThisLanguage(programIn(language.value, "").files))}
      {item("Open…", () => pickFiles(openFiles))}
      {item("Open a folder…", () => pickFiles(openFiles, true))}
      {language.value.modules && item(`Add ${addable} from disk…`, () => pickFiles(addModules))}
      {editing && item("Add grammars or rules from disk…", () => pickFiles(addToDefinition))}
      {item("Rename the name at the cursor… (F2)", () => startRefactoring("rename"))}
      {item("Extract a definition for the selection… (Shift+F2)", () =>
        startRefactoring("extract"),
      )}
      {save(programSlot.open.value)}
      {inputSlot.open.value.name !== "" && save(inputSlot.open.value)}
      {editing && save(definitionSlot.open.value)}
      {outgrowsTabs(programSlot) || (editing && outgrowsTabs(definitionSlot))
        ? item("Save every file, as a zip", () => saveZip(tabs))
        : tabs.length > 1 && item("Save every tab", () => tabs.map(saveFile))}
      <Drafts close={close} />
    </div>
  );
}

function Drafts({ close }: { close(): void }) {
  const [list, setList] = useState(() =>
    drafts.list().filter(({ work }) => findLanguage(work.language)),
  );
  const [doomed, setDoomed] = useState<Draft>();
  const remove = (draft: Draft) => {
    drafts.remove(draft.id);
    setList(list.filter((other) => other !== draft));
  };
  return (
    <>
      <h2>Drafts in this browser</h2>
      {list.length === 0 && <p class="quiet">None yet. Whatever you change is kept here.</p>}
      <ul class="drafts" aria-label="Drafts">
        {list.map((draft) => (
          <li key={draft.id}>
            <MenuItem
              label={nameOf(draft)}
              description={detailsOf(draft)}
              current={draft.id === history.state?.draft}
              onClick={() => {
                openDraft(draft);
                close();
              }}
            />
            <IconButton
              icon="close"
              label="Delete this draft"
              onClick={() => setDoomed(draft === doomed ? undefined : draft)}
            />
            {draft === doomed && (
              <button type="button" class="outlined" onClick={() => remove(draft)}>
                Delete for good
              </button>
            )}
          </li>
        ))}
      </ul>
    </>
  );
}

function nameOf({ work }: Draft): string {
  const [first, ...others] = work.files;
  // The first line of a file in a project is most often that of its licence.
  const isProject = first && others.length > 0 && findLanguage(work.language)?.defined;
  const start = isProject
    ? `${baseName(first.name)} and ${counted(others.length, "more file")}`
    : first?.text.trim().split("\n", 1)[0];
  return (work.title || start || "Empty").slice(0, 60);
}

function detailsOf({ work, saved }: Draft): string {
  const lines = work.files.reduce((sum, { text }) => sum + text.trimEnd().split("\n").length, 0);
  const when = new Date(saved).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
  const language = findLanguage(work.language);
  const edited = work.definition && language !== ownLanguage ? ", edited" : "";
  return `${language?.name}${edited}, ${counted(lines, "line")}, ${when}`;
}
