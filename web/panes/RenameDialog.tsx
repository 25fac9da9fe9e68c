// Asks for a new name. A refusal is told here, and a capture is drawn.

import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { type Question, question, type Refusal, refactor } from "../state/refactoring.ts";
import { reveal } from "../state/revealing.ts";
import { classes } from "../widgets/classes.ts";
import { IconButton } from "../widgets/Icon.tsx";
import { onDemand } from "../widgets/on-demand.tsx";
import { Prose } from "../widgets/Prose.tsx";
import { CoreSession } from "../workers/core.ts";
import { describePlace } from "./PlaceLink.tsx";

const CapturePicture = onDemand(async () => (await import("./CapturePicture.tsx")).CapturePicture);

const wordings = {
  rename: { title: "Rename", verb: "Rename", link: "to", nothing: "Nothing was renamed." },
  extract: {
    title: "Extract definition",
    verb: "Extract",
    link: "as",
    nothing: "Nothing was extracted.",
  },
};

export function RenameDialog() {
  return question.value ? <Dialog asked={question.value} /> : null;
}

function Dialog({ asked }: { asked: Question }) {
  const [words, renames] = [wordings[asked.op], asked.op === "rename"];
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
    const refused = await refactor(asked, to, session);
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
      aria-label={words.title}
      aria-busy={busy}
      onClose={() => {
        question.value = undefined;
      }}
      // Or the keys would step the program behind it.
      onKeyDown={(event) => event.stopPropagation()}
    >
      <form onSubmit={submit}>
        <h2>
          {words.verb} {asked.text && <code>{asked.text}</code>}{" "}
          <span class="quiet">{words.link}</span>
        </h2>
        <input
          ref={input}
          aria-label="New name"
          defaultValue={renames ? asked.text : ""}
          required
          autocomplete="off"
          autocapitalize="off"
          spellcheck={false}
        />
        <button type="submit" class="primary">
          {busy ? "Checking…" : words.verb}
        </button>
        <IconButton icon="close" label="Cancel" onClick={close} />
      </form>
      {refusal && <Reason refusal={refusal} nothing={words.nothing} close={close} />}
      {refusal?.capture && (
        <CapturePicture
          key={refusal.to}
          program={refusal.program}
          capture={refusal.capture}
          declarations={refusal.diagnostic.related?.flatMap(({ span }) => span ?? []) ?? []}
          titles={[
            "As it is",
            renames
              ? `If \`${asked.text}\` were \`${refusal.to}\``
              : `With a definition of \`${refusal.to}\``,
          ]}
        />
      )}
    </dialog>
  );
}

interface ReasonProps {
  refusal: Refusal;
  nothing: string;
  close(): void;
}

function Reason({ refusal: { diagnostic }, nothing, close }: ReasonProps) {
  const { span, message, hint } = diagnostic;
  return (
    <p class="reason" role="alert">
      <strong>{nothing}</strong>{" "}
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
