// A tab for each file of an editor. Where a program may have several, tabs can be added, renamed and closed.
// When they are too many, only the open one has a tab, and a tree has the rest.

import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { SourceFile } from "../../wasm/api.ts";
import { shortName } from "../formats/folders.ts";
import { dismiss, notify } from "../state/notices.ts";
import { errors } from "../state/runner.ts";
import { keepCopy } from "../state/saving.ts";
import { removeFromDefinition } from "../state/versions.ts";
import { addFiles, files, isProject, removeFile, renameFile, showFile } from "../state/work.ts";
import { classes } from "../widgets/classes.ts";
import { Icon, IconButton } from "../widgets/Icon.tsx";
import { scrollWithinParent } from "../widgets/scrolling.ts";
import { definitionSlot, outgrowsTabs, type Slot, treeless } from "./slots.ts";

interface Props {
  slot: Slot;
  label: string;
  /** What one of its files is called. */
  noun: string;
  /** The button for a new file, and the name that this starts with. */
  add?: { label: string; name: string };
  children?: ComponentChildren;
}

export function FileTabs({ slot, label, noun, add, children }: Props) {
  const [renaming, setRenaming] = useState<string>();
  const open = slot.open.value;
  const hasTree = outgrowsTabs(slot);
  const own = slot.files.value.filter(({ name }) => !hasTree || name === open.name);
  const isMain = open.name === files.value[0]?.name && !isProject.value;
  const isDefinition = slot === definitionSlot;
  // A definition cannot do without a file.
  const isLast = isDefinition && slot.files.value.length === 1;

  // A step may open a file whose tab is scrolled out of sight.
  const strip = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    const tab = strip.current?.querySelector(".selected");
    if (tab && own.length > 1) scrollWithinParent(tab);
  }, [open.name]);

  const addNamed = (name: string) => {
    addFiles([{ name, text: "" }]);
    setRenaming(slot.open.value.name);
  };
  const close = ({ name, text }: typeof open) => {
    if (text.trim() !== "") keepCopy();
    if (isProject.value && text.trim() !== "") offerBack({ name, text });
    removeFile(name);
  };

  const forOpenFile = !isMain && (
    <>
      <IconButton
        icon="edit"
        label={`Rename this ${noun}`}
        onClick={() => setRenaming(open.name)}
      />
      {!isDefinition && (
        <IconButton
          icon={isProject.value ? "bin" : "close"}
          label={`${isProject.value ? "Remove" : "Close"} this ${noun}`}
          onClick={() => close(open)}
        />
      )}
      {isDefinition && !isLast && (
        <IconButton
          icon="bin"
          label={`Remove this ${noun}`}
          onClick={() => removeFromDefinition(open)}
        />
      )}
    </>
  );

  return (
    <nav ref={strip} class="tabs" aria-label={label}>
      {hasTree && <TreeButton slot={slot} />}
      {own.map(({ name }) => (
        <span key={name} class={classes("tab", { selected: name === open.name })}>
          {name === renaming ? (
            <NameField name={name} onDone={() => setRenaming(undefined)} />
          ) : (
            <button
              type="button"
              aria-current={name === open.name}
              class={classes({
                faulty: errors.value.some(({ span }) => span?.file === name),
              })}
              onClick={() => showFile(name)}
              onDblClick={() => setRenaming(name)}
            >
              {hasTree ? shortName(name, slot.files.value) : name}
            </button>
          )}
          {name === open.name && name !== renaming && !isDefinition && forOpenFile}
        </span>
      ))}
      {!open.editable && <span class="tab selected built-in">{open.name} (built in)</span>}
      {add && own.length > 0 && (
        <IconButton icon="plus" label={add.label} onClick={() => addNamed(add.name)} />
      )}
      {add && own.length === 0 && (
        <button type="button" class="quiet" onClick={() => addNamed(add.name)}>
          <Icon name="plus" />
          {add.label}
        </button>
      )}
      {/* A definition's tabs wrap, and would jump at each step if the open one were wider. */}
      {isDefinition ? (
        <div class="tools">
          {forOpenFile}
          {children}
        </div>
      ) : (
        children
      )}
    </nav>
  );
}

/** A copy of a whole project may not fit among the drafts. */
function offerBack(file: SourceFile): void {
  const run = () => {
    dismiss("file");
    addFiles([file]);
  };
  const text = `${file.name} is no longer in the project.`;
  notify({ topic: "file", text, plain: true, action: { label: "Bring it back", run } });
}

function TreeButton({ slot }: { slot: Slot }) {
  const others = treeless.value.filter((each) => each !== slot);
  const isShown = others.length === treeless.value.length;
  return (
    <button
      type="button"
      class="icon-button"
      aria-label="Tree of files"
      aria-expanded={isShown}
      title={isShown ? "Hide the file tree" : "Show the file tree"}
      onClick={() => {
        treeless.value = isShown ? [...others, slot] : others;
      }}
    >
      <Icon name="files" />
    </button>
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
        const pane = event.currentTarget.closest(".inputs, .definition, .editor-pane");
        pane?.querySelector<HTMLElement>(".cm-content")?.focus();
      }}
    />
  );
}
