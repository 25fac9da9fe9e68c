// The text that the editor shows: one of the program's files, or a built-in one that a step has led
// into, which can only be read.

import { computed, effect, signal } from "@preact/signals";
import type { SourceFile } from "../../wasm/api.ts";
import { main } from "../state/side.ts";
import { activeFile, files } from "../state/work.ts";

const builtIn = signal<SourceFile>();

export const openSource = computed(() => {
  const own = files.value.find(({ name }) => name === activeFile.value);
  if (!own && builtIn.value?.name === activeFile.value)
    return { ...builtIn.value, editable: false };
  return { name: "", text: "", ...(own ?? files.value[0]), editable: true };
});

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
