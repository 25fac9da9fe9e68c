// Which text each editor shows. The program's has one of its modules, or a built-in file that a step
// has led into, which can only be read. A language's input terms, or its definition, have a second
// editor, so that a rule and what it is applied to are seen together.

import { computed, effect, type ReadonlySignal, signal } from "@preact/signals";
import type { SourceFile, Span, Syntax, View } from "../../wasm/api.ts";
import { narrow } from "../platform/screen.ts";
import { notationOf } from "../state/languages.ts";
import { main } from "../state/side.ts";
import {
  activeFile,
  activeInput,
  activeRules,
  definition,
  files,
  isInput,
  isOfDefinition,
  isProject,
  language,
} from "../state/work.ts";

export interface Slot {
  /** The name of its text box. */
  label: string;
  holds(file: string): boolean;
  /** Its tabs. */
  files: ReadonlySignal<SourceFile[]>;
  open: ReadonlySignal<SourceFile & { editable: boolean }>;
  syntaxOf(file: string): Syntax;
}

const builtIn = signal<SourceFile>();

export const programSlot: Slot = {
  label: "Program",
  holds: (file) => !isInput(file) && !isOfDefinition(file),
  files: computed(() => files.value.filter(({ name }) => !isInput(name))),
  syntaxOf: () => language.value.syntax,
  open: computed(() => {
    const own = files.value.find(({ name }) => name === activeFile.value);
    if (!own && builtIn.value?.name === activeFile.value)
      return { ...builtIn.value, editable: false };
    return { name: "", text: "", ...(own ?? files.value[0]), editable: true };
  }),
};

export const inputSlot = secondSlot(
  {
    label: "Input term",
    holds: isInput,
    files: computed(() => files.value.filter(({ name }) => isInput(name))),
    syntaxOf: () => language.value.syntax,
  },
  activeInput,
);

export const definitionSlot = secondSlot(
  {
    label: "Definition",
    holds: isOfDefinition,
    files: computed(() => definition.value ?? []),
    syntaxOf: (file) => (notationOf(file) ?? language.value).syntax,
  },
  activeRules,
);

/** Its open file has no name while it has no files. */
function secondSlot(slot: Omit<Slot, "open">, active: ReadonlySignal<string>): Slot {
  const open = computed(() => {
    const own = slot.files.value;
    const shown = own.find(({ name }) => name === active.value) ?? own[0];
    return { name: "", text: "", ...shown, editable: true };
  });
  return { ...slot, open };
}

/** A project's names are long, and its steps are not confined to a few of its files. */
export function outgrowsTabs(slot: Slot): boolean {
  const isOfProject = slot === programSlot && isProject.value;
  return slot !== inputSlot && slot.files.value.length > (isOfProject ? 4 : 16);
}

/** Those whose trees are put away. A phone has no room for one beside the text. */
export const treeless = signal(narrow.peek() ? [programSlot, definitionSlot] : []);
const showsTree = (slot: Slot) => outgrowsTabs(slot) && !treeless.value.includes(slot);
export const programShowsTree = computed(() => showsTree(programSlot));
export const definitionShowsTree = computed(() => showsTree(definitionSlot));

/** Where a step is, as far as this editor goes. */
export function spanIn(slot: Slot, view: View | undefined): Span | undefined {
  return [view?.ruleSpan, view?.span, view?.termSpan].find((span) => span && slot.holds(span.file));
}

export function watchBuiltInSource(): () => void {
  return effect(() => {
    const file = activeFile.value;
    if (files.peek().some(({ name }) => name === file)) return;
    main.recording
      .peek()
      ?.ask("source", { file })
      .then((answer) => {
        if (answer) builtIn.value = { name: file, text: answer.text };
      });
  });
}
