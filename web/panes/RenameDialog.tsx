// Asks for a new name. A refusal is told here, and a capture is drawn.

import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { type Question, question, type Refusal, rename } from "../state/renaming.ts";
import { reveal } from "../state/revealing.ts";
import { classes } from "../widgets/classes.ts";
import { IconButton } from "../widgets/Icon.tsx";
import { onDemand } from "../widgets/on-demand.tsx";
import { Prose } from "../widgets/Prose.tsx";
import { CoreSession } from "../workers/core.ts";
import { describePlace } from "./PlaceLink.tsx";

const CapturePicture = onDemand(async () => (await import("./CapturePicture.tsx")).CapturePicture);

export function RenameDialog() {
  return question.value ? <Dialog asked={question.value} /> : null;
}

function Dialog({ asked }: { asked: Question }) {
  const dialog = useRef<HTMLDialogElement>(null);
  const input = useRef<HTMLInputElement>(null);
  const attempt = useRef<CoreSession>(null);
  const [refusal, setRefusal] = useState<Refusal & { to: string }>();
  const [busy, setBusy] = useState(false);
  useLayoutEffect(() => {
    dialog.current?.showModal();
    input.current?.select();
    return () => attempt.current?.close();
  }, []);
  const close = () => dialog.current?.close();

  const submit = async (event: Event) => {
    event.preventDefault();
    if (busy) return;
    const [to, session] = [input.current?.value.trim() ?? "", new CoreSession()];
    attempt.current = session;
    setBusy(true);
    const refused = await rename(asked, to, session);
    session.close();
    setBusy(false);
    if (!refused) return close();
    setRefusal({ ...refused, to });
    input.current?.select();
  };

  return (
    <dialog
      ref={dialog}
      class={classes("rename", { drawn: refusal?.capture })}
      aria-label="Rename"
      aria-busy={busy}
      onClose={() => {
        question.value = undefined;
      }}
      // Or the keys would step the program behind it.
      onKeyDown={(event) => event.stopPropagation()}
    >
      <form onSubmit={submit}>
        <h2>
          Rename {asked.word && <code>{asked.word}</code>} <span class="quiet">to</span>
        </h2>
        <input
          ref={input}
          aria-label="New name"
          defaultValue={asked.word}
          required
          autocomplete="off"
          autocapitalize="off"
          spellcheck={false}
        />
        <button type="submit" class="primary">
          {busy ? "Checking…" : "Rename"}
        </button>
        <IconButton icon="close" label="Cancel" onClick={close} />
      </form>
      {refusal && <Reason refusal={refusal} close={close} />}
      {refusal?.capture && (
        <CapturePicture
          key={refusal.to}
          program={refusal.program}
          capture={refusal.capture}
          declarations={refusal.diagnostic.related?.flatMap(({ span }) => span ?? []) ?? []}
          titles={["As it is", `If \`${asked.word}\` were \`${refusal.to}\``]}
        />
      )}
    </dialog>
  );
}

function Reason({ refusal: { diagnostic }, close }: { refusal: Refusal; close(): void }) {
  const { span, message, hint } = diagnostic;
  return (
    <p class="reason" role="alert">
      <strong>Nothing was renamed.</strong>{" "}
      {span && (
        <>
          <button
            type="button"
            class="link place"
            onClick={() => {
              close();
              reveal(span);
            }}
          >
            At {describePlace(span)}
          </button>
          :{" "}
        </>
      )}
      <Prose text={`${message}. ${hint ?? ""}`} />
    </p>
  );
}
