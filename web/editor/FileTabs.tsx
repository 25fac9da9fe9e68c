// A tab for each file of the program. Where a language has modules, tabs can be added, renamed and closed.

import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { extensionOf } from "../state/languages.ts";
import { keepCopy } from "../state/saving.ts";
import { main } from "../state/side.ts";
import { activeFile, addFiles, files, language, removeFile, renameFile } from "../state/work.ts";
import { classes } from "../widgets/classes.ts";
import { IconButton } from "../widgets/Icon.tsx";
import { openSource } from "./open-source.ts";

export function FileTabs() {
  const [renaming, setRenaming] = useState<string>();
  const open = openSource.value;

  const add = () => {
    addFiles([{ name: `module${extensionOf(language.value)}`, text: "" }]);
    setRenaming(activeFile.value);
  };
  const close = ({ name, text }: typeof open) => {
    if (text.trim() !== "") keepCopy();
    removeFile(name);
  };

  return (
    <nav class="tabs" aria-label="Files">
      {files.value.map(({ name }, index) => (
        <span key={name} class={classes("tab", { selected: name === open.name })}>
          {name === renaming ? (
            <NameField name={name} onDone={() => setRenaming(undefined)} />
          ) : (
            <button
              type="button"
              aria-current={name === open.name}
              class={classes({
                faulty: main.diagnostics.value.some(({ span }) => span?.file === name),
              })}
              onClick={() => {
                activeFile.value = name;
              }}
              onDblClick={() => setRenaming(name)}
            >
              {name}
            </button>
          )}
          {name === open.name && index > 0 && name !== renaming && (
            <>
              <IconButton
                icon="edit"
                label="Rename this module"
                onClick={() => setRenaming(name)}
              />
              <IconButton icon="close" label="Close this module" onClick={() => close(open)} />
            </>
          )}
        </span>
      ))}
      {!open.editable && <span class="tab selected built-in">{open.name} (built in)</span>}
      {language.value.modules && <IconButton icon="plus" label="Add a module" onClick={add} />}
    </nav>
  );
}

function NameField({ name, onDone }: { name: string; onDone(): void }) {
  const field = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    field.current?.focus();
    field.current?.setSelectionRange(0, name.lastIndexOf("."));
  }, [name]);

  return (
    <input
      ref={field}
      aria-label="File name"
      defaultValue={name}
      spellcheck={false}
      onBlur={({ currentTarget }) => {
        renameFile(name, currentTarget.value.trim());
        onDone();
      }}
      onKeyDown={(event) => {
        if (event.key === "Escape") event.currentTarget.value = name;
        if (event.key !== "Escape" && event.key !== "Enter") return;
        event.preventDefault();
        document.querySelector<HTMLElement>(".cm-content")?.focus();
      }}
    />
  );
}
