// Rules in NaBL and TS as the Statix-core that is solved, under their editor.

import { signal, useSignalEffect } from "@preact/signals";
import { useEffect, useRef } from "preact/hooks";
import type { SourceFile, Translation } from "../../wasm/api.ts";
import { askToDefine } from "../state/defining.ts";
import { dismiss, notify } from "../state/notices.ts";
import { keepCopy } from "../state/saving.ts";
import { isTranslated, wantsTranslation } from "../state/translation.ts";
import { baseLanguage, definition, setDefinition, showFile } from "../state/work.ts";
import { mountTranslation } from "./translation-view.ts";

/** The latest that could be made, and the definition that it is of. */
const latest = signal<{ of: SourceFile[]; translation: Translation }>();

/** Not at every key, since each asking starts a core of its own. */
const pause = 250;

export function TranslationPane() {
  const frame = useRef<HTMLDivElement>(null);
  useSignalEffect(() => {
    const [base, of] = [baseLanguage.value, definition.value];
    let wanted = true;
    const ask = async () => {
      const { translation } = of ? await askToDefine(base, of) : {};
      if (wanted && of && translation) latest.value = { of, translation };
    };
    const timer = setTimeout(ask, latest.peek() ? pause : 0);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  });
  useEffect(() => {
    const stop =
      frame.current &&
      mountTranslation(frame.current, () => ({
        translation: latest.value?.translation,
        isLinked: latest.value?.of === definition.value,
      }));
    return () => {
      stop?.();
      latest.value = undefined;
    };
  }, []);
  const isFresh = latest.value !== undefined && latest.value.of === definition.value;
  return (
    <section class="translation" aria-label="Translation into Statix-core" tabIndex={-1}>
      <header>
        <p class="quiet">
          {isFresh
            ? "In Statix-core. Point at a line, here or above."
            : "This will follow once the rules can be read."}
        </p>
        <button type="button" disabled={!isFresh} onClick={takeOver}>
          Take it over
        </button>
      </header>
      <div class={isFresh ? "editor-frame" : "editor-frame earlier"}>
        <div class="editor" ref={frame} />
      </div>
    </section>
  );
}

/** The translation takes the place of the files that it came from. */
function takeOver(): void {
  const { of, translation } = latest.value ?? {};
  if (!of || !translation) return;
  const rules = { name: "rules.mstx", text: translation.text };
  const first = of.findIndex(({ name }) => isTranslated(name));
  const putInPlace = (files: SourceFile[]) => {
    dismiss("definition");
    keepCopy();
    setDefinition(files);
  };
  putInPlace(of.filter(({ name }) => !isTranslated(name)).toSpliced(first, 0, rules));
  wantsTranslation.value = false;
  showFile(rules.name);
  notify({
    topic: "definition",
    text: `The rules are now ${rules.name}, in Statix-core, and are yours to edit.`,
    action: { label: "Go back to NaBL and TS", run: () => putInPlace(of) },
  });
}
