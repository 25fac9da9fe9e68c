// The Share panel. Opening it copies the link and puts it in the address bar; it also offers the
// snippet for embedding, and lets a teacher add a title, a goal and notes.

import { signal } from "@preact/signals";
import { useEffect, useRef, useState } from "preact/hooks";
import { shortName } from "../formats/folders.ts";
import { LinkError } from "../formats/packing.ts";
import { isSingleFile } from "../platform/assets.ts";
import { copyText } from "../platform/clipboard.ts";
import { writingNoteAt } from "../state/notes.ts";
import { saveNow } from "../state/saving.ts";
import { predicting } from "../state/settings.ts";
import { embedSnippet, filesNeeded, fitsLink, linkToHere } from "../state/sharing.ts";
import { main } from "../state/side.ts";
import { change, files, isProject, work } from "../state/work.ts";
import { Checkbox } from "../widgets/Checkbox.tsx";
import { counted, grouped, listed } from "../widgets/counted.ts";
import { MenuItem } from "../widgets/Menu.tsx";

const copyStatus = signal("");

async function copy(text: string | Promise<string>, what: string): Promise<void> {
  copyStatus.value = "";
  copyStatus.value = (await copyText(text)) ? `${what} copied.` : "Select the text, and copy it.";
}

export function copyLink(): Promise<void> {
  const link = linkToHere().then((made) => (fitsLink(made) ? made : Promise.reject()));
  return copy(link, "Link");
}

export function Share({ close }: { close(): void }) {
  const [link, setLink] = useState("");
  const [failure, setFailure] = useState("");
  /** Set for a project that is too large. It has the link to all of it, if there can be one. */
  const [oversize, setOversize] = useState<{ whole?: string }>();
  /** The files that are shared, if not all. */
  const [only, setOnly] = useState<string[]>();
  const isFirstLink = useRef(true);

  useEffect(() => {
    let wanted = true;
    linkToHere(only).then(
      (made) => {
        if (!wanted) return;
        if (!only && !fitsLink(made)) return setOversize({ whole: made });
        saveNow();
        // A reload must not swap the project for a part of it.
        if (!only) history.replaceState(history.state, "", made);
        setLink(made);
        setFailure("");
        if (!isFirstLink.current) copyStatus.value = "The link has changed. Copy it again.";
        isFirstLink.current = false;
      },
      (error) => {
        if (!(error instanceof LinkError)) setFailure(String(error));
        else if (isProject.peek() && !only) setOversize({});
        else setFailure(`${error.message} Save a file instead.`);
      },
    );
    return () => {
      wanted = false;
    };
  }, [work.value, predicting.value, main.step.value, only]);

  const shareOnly = (names: string[]) => {
    setOnly(names);
    copy(linkToHere(names), "Link");
  };
  if (oversize && !only) return <TooLarge whole={oversize.whole} onShare={shareOnly} />;

  const snippet = link && embedSnippet(link, work.value.title);
  const holds = only ? `${only.length} of ${counted(files.value.length, "file")}` : "every tab";
  return (
    <div class="share">
      {link && <Copyable label="Link" text={link} onCopy={() => copy(link, "Link")} />}
      {link && <Copyable label="Embed" text={snippet} onCopy={() => copy(snippet, "Snippet")} />}
      <p role="status">{failure || copyStatus.value}</p>
      <p class="quiet">
        The link holds {holds}, the rules and this step. Nothing is sent to a server.
        {!fitsLink(link) &&
          ` It has ${grouped(link.length)} characters, which a page or a file can hold, but not every mail or chat.`}
        {isSingleFile &&
          location.protocol === "file:" &&
          " It names this file on this computer; the part from # on works with any copy."}
      </p>
      <h2>For a class</h2>
      <TextField label="Title" field="title" />
      <TextField label="Goal" field="goal" />
      <TextField label="To try" field="exercise" />
      <Checkbox
        label="Ask for a prediction at each contested lookup"
        checked={predicting.value}
        onChange={(checked) => {
          predicting.value = checked;
        }}
      />
      <MenuItem
        label="Write a note on this step"
        description="Or press N at any step"
        onClick={() => {
          close();
          writingNoteAt.value = main.step.value;
        }}
      />
    </div>
  );
}

function TooLarge({ whole, onShare }: { whole?: string; onShare(files: string[]): void }) {
  // It is `null` until the core has answered.
  const [needed, setNeeded] = useState<string[] | undefined | null>(null);
  useEffect(() => {
    filesNeeded().then(setNeeded);
  }, []);
  const all = files.value;
  return (
    <div class="share">
      <p role="alert">
        <strong>This project is too large for a link.</strong>{" "}
        {needed === undefined && "Click a name first, and share the files that its lookup needs."}
      </p>
      {needed && (
        <MenuItem
          label={`Share the ${needed.length > 1 ? `${needed.length} files` : "file"} that this lookup needs`}
          description={listed(needed.map((name) => shortName(name, all)))}
          onClick={() => onShare(needed)}
        />
      )}
      {whole && (
        <MenuItem
          label={`Share all ${counted(all.length, "file")} anyway`}
          description={`${grouped(whole.length)} characters: mail and chat may cut it short`}
          onClick={() => onShare(all.map(({ name }) => name))}
        />
      )}
    </div>
  );
}

function Copyable({ label, text, onCopy }: { label: string; text: string; onCopy(): void }) {
  return (
    <div class="field">
      <label for={`share-${label}`}>{label}</label>
      <input
        id={`share-${label}`}
        readOnly
        value={text}
        onFocus={({ currentTarget }) => currentTarget.select()}
      />
      <button
        type="button"
        class="outlined"
        aria-label={`Copy ${label.toLowerCase()}`}
        onClick={onCopy}
      >
        Copy
      </button>
    </div>
  );
}

function TextField({ label, field }: { label: string; field: "title" | "goal" | "exercise" }) {
  return (
    <div class="field">
      <label for={`share-${field}`}>{label}</label>
      <input
        id={`share-${field}`}
        value={work.value[field]}
        onInput={({ currentTarget }) => change({ [field]: currentTarget.value })}
      />
    </div>
  );
}
