// The note that a lesson or a teacher tied to this step, and the means of writing one.

import { useLayoutEffect, useRef } from "preact/hooks";
import type { View } from "../../wasm/api.ts";
import { noteAt, writeNote, writingNoteAt } from "../state/notes.ts";
import { embedded } from "../state/settings.ts";
import { IconButton } from "../widgets/Icon.tsx";
import { Prose } from "../widgets/Prose.tsx";

export function StepNote({ view }: { view: View }) {
  const note = noteAt(view.step);
  if (writingNoteAt.value === view.step) return <NoteForm view={view} text={note?.text ?? ""} />;
  if (!note) return null;
  return (
    <div class="note" role="note">
      <p>
        <Prose text={note.text} />
      </p>
      {!embedded.value && (
        <IconButton
          icon="edit"
          label="Edit this note"
          onClick={() => {
            writingNoteAt.value = view.step;
          }}
        />
      )}
    </div>
  );
}

function NoteForm({ view, text }: { view: View; text: string }) {
  const field = useRef<HTMLTextAreaElement>(null);
  useLayoutEffect(() => field.current?.focus(), []);
  const finish = () => {
    field.current?.closest<HTMLElement>(".explanation")?.focus();
    writingNoteAt.value = undefined;
  };
  return (
    <div class="note">
      <textarea
        ref={field}
        aria-label="Note"
        rows={2}
        placeholder="What should a student notice here? Leave it empty for no note."
        defaultValue={text}
        onChange={({ currentTarget }) => writeNote(view, currentTarget.value.trim())}
        onKeyDown={(event) => {
          if (event.key !== "Enter" && event.key !== "Escape") return;
          event.preventDefault();
          finish();
        }}
      />
      <button type="button" class="outlined" onClick={finish}>
        Done
      </button>
    </div>
  );
}
