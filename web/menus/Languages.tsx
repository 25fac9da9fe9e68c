// The Language menu: the languages in their groups, and the ways to change one or to start one.

import type { Language } from "../../wasm/api.ts";
import { askForFocus } from "../editor/editor.ts";
import { definitionSlot } from "../editor/slots.ts";
import { languages, ownLanguage } from "../state/languages.ts";
import { entries } from "../state/lessons.ts";
import { openLesson, openNew, programIn } from "../state/opening.ts";
import { baseLanguage, definition, editingLanguage, language } from "../state/work.ts";
import { MenuItem } from "../widgets/Menu.tsx";
import { Prose } from "../widgets/Prose.tsx";

const listed = languages.filter((each) => each !== ownLanguage);
const groups = [...new Set(listed.map(({ group }) => group))];

export function Languages({ close }: { close(): void }) {
  const start = (chosen: Language) => {
    const first = entries.find((entry) => entry.language === chosen.id);
    if (first) openLesson(first);
    else openNew(programIn(chosen, ""));
  };
  const closing = (act: () => unknown) => () => {
    close();
    act();
  };
  const edit = () => {
    editingLanguage.value = true;
    askForFocus(definitionSlot);
  };
  return (
    <div class="languages">
      <div class="workbench">
        <MenuItem
          label="Edit this language"
          description={aboutEditing()}
          unavailable={!definition.value}
          onClick={closing(edit)}
        />
        {ownLanguage && (
          <MenuItem
            label="New language"
            description="Write a grammar and rules of your own."
            onClick={closing(() => ownLanguage && start(ownLanguage))}
          />
        )}
      </div>
      <div class="groups">
        {groups.map((group) => (
          <div key={group}>
            <h2>{group}</h2>
            {listed
              .filter((each) => each.group === group)
              .map((each) => (
                <MenuItem
                  key={each.id}
                  label={each.name}
                  description={<Prose text={each.summary} />}
                  current={each === baseLanguage.value}
                  onClick={closing(() => each === baseLanguage.value || start(each))}
                />
              ))}
          </div>
        ))}
      </div>
    </div>
  );
}

function aboutEditing(): string {
  const { defined } = language.value;
  if (definition.value) return "Shows its grammar and rules beside the program.";
  if (defined) return "Its definition could not be fetched.";
  return "This one is written in C, so it has no grammar and rules to edit.";
}
